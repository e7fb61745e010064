// Never run: types.test.ts has the compiler check it. All of this compiled before types had axes.
import * as la from 'lapack-native/linalg';

declare const A: number[][];
declare const b: number[];
declare const stack: number[][][];
declare const parsed: ReturnType<typeof JSON.parse>;
declare const shape: number[];

export let x = la.solve(A, b);
x = la.solve(A, A);
x = la.matmul(stack, A);
export let y = la.array(b);
y = la.array(A);
export let factors = la.lu(A);
factors = la.lu({ data: b, shape });
export const results = [la.svd(A), la.svd(stack)];
results.push(la.svd(x));

export const plain: la.NDArray[] = [x, y, la.eig(A).values, la.array(stack)];
export const single: la.NDArray<'float64', false> = la.inv(A);
export const batch: la.NDArray<'float64', true> = la.inv(stack);
export const kept: [la.LU<'float64'>, la.QR, la.Cholesky<'float64', true>] = [
  la.lu(A),
  la.qr(A),
  la.cholesky(stack),
];
export const parts: [la.SvdResult, la.EighResult<'float64'>, la.LstsqResult<'float64', false>] = [
  la.svd(A),
  la.eigh(A),
  la.lstsq(A, b),
];
export const numbers: number[] = [la.det(single), la.det(parsed) as number, ...x.toJSON().data];
export const each: la.NDArray<'float64'> = la.det(batch);

export const casts = [
  la.inv(A).toArray() as number[][],
  la.solve(A, b).toArray() as number[],
  la.sqrtm(A).toArray() as number[][],
  la.eig(A).values.toArray() as la.Complex[],
  la.inv({ data: b, shape }).toArray() as number[][][],
  la.array(parsed).toArray() as number[][],
  single.toArray() as number[],
  la.matmul(A, A) as la.NDArray<'float64', false>,
  la.det(stack) as la.NDArray,
];

function same<D extends la.DType, Batch extends boolean>(given: la.NDArray<D, Batch>) {
  const view: la.NDArray<D, Batch> = given.T.T;
  return view;
}
export const throughGenerics = la.det(same(batch)).toArray();

export function generic<Input extends la.ArrayInput>(given: Input) {
  const inverse: la.NDArray = la.inv(given);
  const rows = la.matmul(given, given).toArray();
  return [
    inverse,
    rows.length,
    la.solve(given, b).toArray() as number[],
    la.qr(given).Q,
    la.norm(given),
    la.svd(given).S.get(0),
  ];
}

export class Named extends la.NDArray<'float64'> {
  name = '';
}
export const named: number = la.det(new Named(new Float64Array(1), 'float64', [1, 1]));
export type Rows = ReturnType<la.NDArray<'float64'>['toArray']>;
export const rows: Rows[] = [A, b, x.toArray()];
export const explicit = la.matmul<number[][], number[]>(A, b, {});
export const later = la.matmul.async(A, A, { signal: AbortSignal.abort() });
export const options: Parameters<typeof la.solve>[2] = { assume: 'pos', uplo: 'L' };
