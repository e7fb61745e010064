// A valid call of every function, for the tests that treat them all alike.
import * as la from 'lapack-native/linalg';
import { Dense } from '../routines/generic/dense';
import type { Matrices } from './support';

/** `arrays` makes the array arguments, and `args` puts any others around them. */
export interface Sample {
  arrays(m: Matrices, n: number): la.NDArray[];
  args?(arrays: unknown[]): unknown[];
}

const vector = (m: Matrices, n: number, shift = 0) => {
  const column = m.general(Math.max(0, n), 1);
  column.re.forEach((value, at) => (column.re[at] = value + shift));
  return la.array(m.input(column), { shape: [column.rows] });
};
const definite = (m: Matrices, n: number) => m.input(m.positiveDefinite(n));
const nearIdentity = (m: Matrices, n: number) =>
  m.input(Dense.identity(n).plus(m.general(n), [0.5 / n, 0]));
/** The upper diagonals of a positive definite matrix. */
const band = (m: Matrices, n: number) =>
  m.input(m.general(3, n).plus(Dense.of(3, n, (row) => (row === 2 ? 7 : 0))));
const square: Sample = { arrays: (m, n) => [m.input(m.wellConditioned(n))] };
const symmetric: Sample = { arrays: (m, n) => [definite(m, n)] };
const system: Sample = { arrays: (m, n) => [definite(m, n), m.input(m.general(n, 1))] };
const pair: Sample = { arrays: (m, n) => [definite(m, n), m.input(m.general(n))] };

const regulator: Sample = {
  arrays: (m, n) => [
    ...[n, n + 1].map((cols) => m.input(m.general(n, cols))),
    definite(m, n),
    definite(m, n + 1),
  ],
};

const each = (names: string, sample: Sample) =>
  names.split(' ').map((name) => [name, sample] as const);

export const SAMPLES = new Map<string, Sample>([
  ...each('inv pinv expm det slogdet norm cond matrixRank svd svdvals nullSpace orth', square),
  ...each('eig eigvals lu qr schur hessenberg polar', square),
  ...each('eigh eigvalsh cholesky ldl logm sqrtm', symmetric),
  ...each('solve solveTriangular lstsq', system),
  ...each('matmul solveLyapunov qz', pair),
  ...each('solveDiscreteLyapunov', pair),
  ...each('solveContinuousAre solveDiscreteAre', regulator),
  ['matrixPower', { ...square, args: ([A]) => [A, -3] }],
  ['solveSylvester', { arrays: (m, n) => [definite(m, n), ...pair.arrays(m, n)] }],
  [
    'solveBanded',
    {
      arrays: (m, n) => [m.input(m.general(2, n)), m.input(m.general(n, 2))],
      args: (arrays) => [[1, 0], ...arrays],
    },
  ],
  [
    'solveTridiagonal',
    {
      arrays: (m, n) => [
        vector(m, n - 1),
        vector(m, n, 5),
        vector(m, n - 1),
        m.input(m.general(n, 2)),
      ],
    },
  ],
  ...each('eighTridiagonal eigvalshTridiagonal', {
    arrays: (m, n) =>
      [n, n - 1].map((length) => la.array(vector(m, length).data.slice(0, Math.max(0, length)))),
  }),
  ...each('sinm cosm signm matrixBalance rq', square),
  ...each('pinvh', symmetric),
  ...each('expmFrechet subspaceAngles orthogonalProcrustes', pair),
  ['fractionalMatrixPower', { arrays: (m, n) => [nearIdentity(m, n)], args: ([A]) => [A, 1.3] }],
  ['solveToeplitz', { arrays: (m, n) => [vector(m, n), m.input(m.general(n, 2))] }],
  ['solvehBanded', { arrays: (m, n) => [band(m, n), m.input(m.general(n, 2))] }],
  ...each('choleskyBanded eigBanded', { arrays: (m, n) => [band(m, n)] }),
]);

export function argumentsOf(name: string, arrays: unknown[]): unknown[] {
  return SAMPLES.get(name)?.args?.(arrays) ?? arrays;
}
