// Never run: types.test.ts has the compiler check it. Results know how many axes they have.
import * as tf from '@tensorflow/tfjs-core';
import * as arrow from 'apache-arrow';
import * as la from 'lapack-native/linalg';
import { Tensor } from 'onnxruntime-common';
import { is } from './same';

declare const A: number[][];
declare const b: number[];
declare const stack: number[][][];
declare const singles: Float32Array;
declare const unknown: la.NDArray<'float64'>;

let P = la.array([
  [4, 1],
  [2, 3],
]);
P = la.matmul(P, P);
P = la.add(la.matmul(P, P.T, P), la.multiply(2, la.eye(2)));
is<number[][]>()(P.toArray());
is<number[]>()(la.solve(A, b).toArray());
is<number>()(la.inv(A).toArray()[0][1]);
is<number[]>()(
  la
    .svd(A)
    .S.toArray()
    .map((s) => s * s),
);
const [p, q] = la.solve(A, b);
is<number>()(p + q);
for (const row of P) is<number[]>()(row.toArray());
is<number[]>()(Array.from(la.array(b)));
is<number[]>()([...P.col(0)]);
new Float64Array(la.array(b));
is<number[]>()([A, A].map(la.det));
is<number>()(la.matmul(b, b).valueOf());
export const quadratic: number = la.matmul(b, A, b).toArray();
is<number[][]>()(la.matmul(A, A, ...stack).toArray());
is<'complex128'>()(la.matmul(A, A, [{ re: 1, im: 0 }]).dtype);
void la.matmul
  .async(A, A, b, { signal: AbortSignal.abort() })
  .then((x) => is<number[]>()(x.toArray()));

is<number[][]>()(la.solve(stack, b).toArray());
is<number[]>()(la.det(la.matmul(stack, A)).toArray());
is<number>()(la.det([la.array(b), la.array(b)]));
is<la.Complex[]>()(la.eig(A).values.toArray());
is<number[][]>()(la.eighTridiagonal(b, b).vectors.toArray());
is<number[]>()(la.lstsq(A, b, { scaleColumns: true }).x.toArray());
is<number[]>()(la.lu(A).solve(b, { trans: 'T' }).toArray());
is<number[][]>()(la.cholesky(A).update(b).L.toArray());
is<number>()(la.qr(A).slogdet().logAbsDet);
is<number[][]>()(la.qr(A, { q: false }).R.toArray());
is<Int32Array>()(la.qr(A, { q: false, pivoting: true }).perm);
is<number>()(la.schur(A, { sort: (re, im) => re < im }).count);
is<la.Complex[][]>()(la.schur(A, { output: 'complex', sort: ({ re }) => re < 0 }).T.toArray());
is<number[]>()(la.norm(A, { axis: 0 }).toArray());
is<number[][]>()(la.solveDiscreteAre(A, A, A, A).toArray());

is<number[]>()(P.slice(0, [1]).toArray());
is<number[][]>()(P.slice(null, [0, 1]).toArray());
is<number[][][]>()(P.reshape([1, -1, 2]).toArray());
is<la.Complex[]>()(
  P.diagonal()
    .map((re) => ({ re, im: 0 }))
    .toArray(),
);
is<number>()(la.sum(A));
is<number[]>()(la.mean(A, { axis: 0 }).toArray());
is<number[][]>()(la.sum(A, { axis: 0, keepDims: true }).toArray());
is<number[]>()(la.sum(stack, { axis: [0, 1] }).toArray());
is<number[][]>()(la.stack([b, b]).toArray());
is<number[][]>()(
  la
    .block([
      [P, la.zeros([2, 1])],
      [b, 1],
    ])
    .toArray(),
);
is<number[]>()(la.diag(la.diag(b)).toArray());
is<'float32'>()(la.subtract(1, singles).dtype);
is<'complex64'>()(la.multiply(singles, { re: 0, im: 1 }).dtype);
is<'float32'>()(la.blockDiag([singles, 1]).dtype);

is<number[][]>()(la.inv(tf.tensor2d(A)).toArray());
is<number>()(la.det(new Tensor('float32', singles, [2, 2])));
is<number>()(la.norm(arrow.makeVector(singles)));
is<number[]>()(la.array([1n, 2n]).toArray());
is<number[]>()(
  la
    .restore(structuredClone(la.lu(A)))
    .solve(b)
    .toArray(),
);
is<number>()(la.restore<la.LU<'float64'>>(JSON.parse('')).det());
la.restore(JSON.parse('')).solve(b);

// @ts-expect-error a matrix gives rows
export const flat: number[] = la.inv(A).toArray();
// @ts-expect-error the type does not tell
export const guess: number[][] = la.inv(unknown).toArray();
// @ts-expect-error float64 is the default
export const wished: la.NDArray<'float32'> = la.zeros(2);
// @ts-expect-error there is no Q
void la.qr(A, { q: false }).Q;
// @ts-expect-error nothing was sorted
void la.schur(A).count;
