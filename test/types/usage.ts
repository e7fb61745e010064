// Never run: types.test.ts has the compiler check it.
import { dgesv, dlaset, zlange } from 'lapack-native';
import { zdotc } from 'lapack-native/blas';
import * as la from 'lapack-native/linalg';
import { Matrix } from 'ml-matrix';
import { is } from './same';

declare const rows: number[][];
declare const stack: number[][][];
declare const complexRows: la.Complex[][];
declare const doubles: Float64Array;
const singles = { data: new Float32Array(4), shape: [2, 2] };

is<number>()(la.det(rows));
is<number>()(
  la.det([
    [1, 2],
    [3, 4],
  ]),
);
is<number>()(la.det([]));
is<number>()(la.det(new Matrix(rows)));
is<number>()(la.det(la.inv(la.array(rows))));
is<number>()(la.det(la.solve(rows, rows)));
is<number>()(la.norm(la.svd(rows).S));
is<number>()(la.norm(complexRows));
is<number>()(la.lu(rows).det());
is<number>()(la.lstsq(rows, doubles).rank);
is<number>()(la.solve(rows, [1, 2]).get(0));
is<la.Complex>()(la.det(complexRows));
is<la.Complex>()(la.slogdet(complexRows).sign);
is<la.Complex>()(la.eig(rows).values.get(0));
is<Promise<number>>()(la.det.async(rows, { signal: AbortSignal.abort() }));
is<'float64'>()(la.det(stack).dtype);
is<'float64'>()(la.det({ data: doubles, shape: [9, 2, 2] }).dtype);
is<'float64'>()(la.det(la.array(doubles, { shape: [9, 2, 2] })).dtype);
is<'float32'>()(la.svd(singles).S.dtype);
is<'float64'>()(la.solve(singles, doubles).dtype);
is<'complex128'>()(la.cholesky(singles).solve(complexRows).dtype);
is<'complex128'>()(la.eigh(rows, { b: complexRows }).vectors.dtype);
is<'complex64'>()(la.array(rows, { dtype: 'complex64' }).H.dtype);
is<Float32Array>()(la.eigvalsh(la.array(rows, { dtype: 'complex64' })).data);
is<'float64' | 'complex128'>()(la.sqrtm(rows).dtype);
is<'float64'>()(la.schur(rows).T.dtype);
is<'complex128'>()(la.schur(rows, { output: 'complex' }).T.dtype);
is<'complex128'>()(la.solveSylvester(complexRows, rows, rows).dtype);
is<'float64'>()(la.solveTridiagonal([1], [2, 2], [1], [1, 1]).dtype);
is<'float32'>()(la.solveBanded([1, 0], singles, singles).dtype);
new Matrix(la.inv(rows).toArray() as number[][]);
is<Promise<la.LU<'float64'>>>()(la.lu.async<number[][]>(rows));
is<la.EigResult<'complex128'>>()(la.eig<number[][], la.Complex[][]>(rows, { b: complexRows }));
is<la.NDArray<'float64'>>()(la.solve<number[][], number[]>(rows, [1, 2]));
is<Promise<number>>()(Promise.resolve(rows).then(la.det));
is<number[]>()([la.inv, la.expm].map((each) => each(rows).get(0, 0)));
la.schur.async(rows, { output: 'complex' }).then(({ T }) => is<'complex128'>()(T.dtype));
const out = la.zeros([2, 2]);
is<number[][]>()(la.matmul(rows, rows, { out }).toArray());
is<number[][]>()(la.add(rows, 1, { out }).toArray());
is<Promise<'float64'>>()(la.inv.async(rows, { out }).then(({ dtype }) => dtype));
is<number[][]>()([rows].map(la.inv)[0].toArray());
is<number>()([out, out].reduce(la.add).get(0, 0));
// @ts-expect-error out is an NDArray
la.solve(rows, rows, { out: rows });
// @ts-expect-error only the async form takes a signal
la.svd(rows, { signal: AbortSignal.abort() });
// @ts-expect-error a type, with no constructor to call
new la.LU();
// @ts-expect-error an unknown option
la.svd(rows, { fullMatrices: true });
// @ts-expect-error text
la.inv([['1']]);

is<number>()(dgesv('row-major', 1, 1, doubles, 1, new Int32Array(1), doubles, 1));
is<Promise<number>>()(zlange.ndarray.async('F', 1, 1, doubles, 1, 1, 0));
is<la.Complex>()(zdotc(1, doubles, 1, doubles, 1));
// @ts-expect-error the wrong precision
dlaset('row-major', 'all', 1, 1, 0, 0, singles.data, 1);
// @ts-expect-error no such order
dlaset('rows', 'all', 1, 1, 0, 0, doubles, 1);
