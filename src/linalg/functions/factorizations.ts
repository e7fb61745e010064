// Factorizations.
import { define } from '../engine/define';
import { booleanOption, triangleOption } from '../engine/options';
import { operations } from '../../generated/linalg';
import { Cholesky, LDL, LU, QR } from './shared/factorization-kinds';
import type { NDArray } from '../array/ndarray';
import type {
  ArrayInput,
  AxesOf,
  DType,
  IsBatch,
  NoOptions,
  ResultDType,
  TriangleOptions,
} from '../types';

export type { Cholesky, LDL, LU, QR };

/**
 * Computes the LU factorization of a matrix of any shape and rank. A singular matrix does not throw
 * until you solve with it.
 * @param A An M by N matrix.
 * @returns An `LU` with `L`, `U` and `perm`, where row i of L U is row `perm[i]` of A.
 * @throws `ERR_LAPACK_SHAPE` if A has fewer than two axes.
 * @throws `ERR_LAPACK_NOT_FINITE` if an element is NaN or infinite.
 * @algorithm Gaussian elimination with partial pivoting, as in `?getrf`.
 * @example
 * const { U, perm } = lu([[1, 2], [2, 2]]);
 * console.log(U.toArray(), [...perm]); // [ [ 2, 2 ], [ 0, 1 ] ] [ 1, 0 ]
 */
export const lu: <const A extends ArrayInput>(
  A: A,
  options?: NoOptions,
) => LU<ResultDType<A>, IsBatch<A>, AxesOf<A>> = define('lu', 1, [], (problem, _, A) => {
  const a = problem.matrix('A', A);
  const { rows, cols } = a;
  const order = Math.min(rows, cols);
  const [L, U, perm] = [
    problem.output([rows, order]),
    problem.output([order, cols]),
    problem.permutations(rows),
  ];
  const original = rows === cols ? problem.output([rows, cols]) : undefined;
  const uneven = problem.notes();
  operations.lu(problem, { a, l: L, u: U, original, permutation: perm, uneven });
  return () => new LU(L, U, perm, original && { A: original, isNeeded: uneven.includes(1) });
});

/**
 * Computes the Cholesky factorization A = L Lᴴ of a positive definite matrix.
 * @param A A symmetric or Hermitian matrix of order N.
 * @param options.uplo `'lower'` or `'upper'` (also `'L'` or `'U'`, in either case) reads that
 *   triangle and ignores the other. By default both are read and must agree.
 * @param options.lower Another way to name the triangle: `true` for the lower, `false` for the upper.
 * @returns A `Cholesky` with the lower triangular `L` and its conjugate transpose `U`, whichever
 *   triangle was read.
 * @throws `ERR_LAPACK_SHAPE` if A is not square.
 * @throws `ERR_LAPACK_NOT_FINITE` if an element is NaN or infinite.
 * @throws `ERR_LAPACK_NOT_SYMMETRIC` if `uplo` is left out and the two triangles disagree.
 * @throws `ERR_LINALG_NOT_POSITIVE_DEFINITE` if A is not positive definite.
 * @algorithm Cholesky's elimination without pivoting, as in `?potrf`.
 * @example
 * console.log(cholesky([[4, 2], [2, 10]]).L.toArray()); // [ [ 2, 0 ], [ 1, 3 ] ]
 */
export const cholesky: <const A extends ArrayInput>(
  A: A,
  options?: TriangleOptions,
) => Cholesky<ResultDType<A>, IsBatch<A>, AxesOf<A>> = define(
  'cholesky',
  1,
  ['uplo', 'lower'],
  (problem, options, A) => {
    const a = problem.square('A', A);
    const L = problem.output([a.rows, a.rows]);
    operations.cholesky(problem, { a, l: L, triangle: triangleOption('cholesky', options) });
    return () => new Cholesky(L);
  },
);

/**
 * Computes the factorization L D Lᴴ of a symmetric or Hermitian matrix, which need not be positive
 * definite.
 * @param A A symmetric or Hermitian matrix of order N.
 * @param options.uplo `'lower'` or `'upper'` (also `'L'` or `'U'`, in either case) reads that
 *   triangle and ignores the other. By default both are read and must agree.
 * @param options.lower Another way to name the triangle: `true` for the lower, `false` for the upper.
 * @returns An `LDL` with `L`, `D` and `perm`, where element (i, j) of L D Lᴴ is
 *   `A[perm[i]][perm[j]]`.
 * @throws `ERR_LAPACK_SHAPE` if A is not square.
 * @throws `ERR_LAPACK_NOT_FINITE` if an element is NaN or infinite.
 * @throws `ERR_LAPACK_NOT_SYMMETRIC` if `uplo` is left out and the two triangles disagree.
 * @algorithm Symmetric elimination with rook pivoting (`?sytrf_rk`, `?hetrf_rk`).
 * @example
 * console.log(ldl([[4, 2], [2, -3]]).D.toArray()); // [ [ 4, 0 ], [ 0, -4 ] ]
 */
export const ldl: <const A extends ArrayInput>(
  A: A,
  options?: TriangleOptions,
) => LDL<ResultDType<A>, IsBatch<A>, AxesOf<A>> = define(
  'ldl',
  1,
  ['uplo', 'lower'],
  (problem, options, A) => {
    const a = problem.square('A', A);
    const { rows } = a;
    const square = (): NDArray => problem.output([rows, rows]);
    const [L, D, perm, original] = [square(), square(), problem.permutations(rows), square()];
    const triangle = triangleOption('ldl', options);
    const uneven = problem.notes();
    operations.ldl(problem, { a, l: L, d: D, original, permutation: perm, uneven, triangle });
    return () => new LDL(L, D, perm, { A: original, isNeeded: uneven.includes(1) });
  },
);

type QrOptions<WithQ, Pivoting> = {
  /** Make Q square. By default it has min(M, N) columns. */
  full?: boolean | undefined;
  /** Order the columns so that the diagonal of R descends in magnitude. */
  pivoting?: Pivoting;
  /** With `false`, Q is not formed. */
  q?: WithQ;
};

type OnlyR<D extends DType, Axes extends number, Pivoting> = Pivoting extends true
  ? { R: NDArray<D, boolean, Axes>; perm: Int32Array }
  : { R: NDArray<D, boolean, Axes> };

/**
 * Computes the QR factorization, in which Q has orthonormal columns and R is upper triangular.
 * @param A An M by N matrix.
 * @param options.full `true` makes Q square. By default it has min(M, N) columns.
 * @param options.pivoting `true` reorders the columns so that the diagonal of R descends in
 *   magnitude, which shows the rank.
 * @param options.q `false` gives `{ R }` alone, or `{ R, perm }` with `pivoting`, in about half the
 *   time.
 * @returns A `QR` with `Q`, `R` and `perm`, where column j of Q R is column `perm[j]` of A. The
 *   diagonal of R may be negative.
 * @throws `ERR_LAPACK_SHAPE` if A has fewer than two axes.
 * @throws `ERR_LAPACK_NOT_FINITE` if an element is NaN or infinite.
 * @algorithm Householder reflections, as in `?geqrf`, or `?geqp3` with pivoting.
 * @example
 * const { Q, R } = qr([[3, 1], [4, 1], [0, 1]]);
 * console.log(Q.shape, Math.abs(R.get(0, 0)).toFixed(3)); // [ 3, 2 ] 5.000
 */
export const qr: <
  const A extends ArrayInput,
  WithQ extends boolean | undefined = true,
  Pivoting extends boolean | undefined = boolean | undefined,
>(
  A: A,
  options?: QrOptions<WithQ, Pivoting>,
) => WithQ extends false
  ? OnlyR<ResultDType<A>, AxesOf<A>, Pivoting>
  : QR<ResultDType<A>, IsBatch<A>, AxesOf<A>> = define(
  'qr',
  1,
  ['full', 'pivoting', 'q'],
  (problem, { full, pivoting, q }, A) => {
    const a = problem.matrix('A', A);
    const { rows, cols } = a;
    const inner = booleanOption('qr', 'full', full) ? rows : Math.min(rows, cols);
    const Q = booleanOption('qr', 'q', q, true) ? problem.output([rows, inner]) : undefined;
    const R = problem.output([inner, cols]);
    const perm = booleanOption('qr', 'pivoting', pivoting) ? problem.permutations(cols) : undefined;
    operations.qr(problem, { a, q: Q, r: R, permutation: perm });
    return () => (Q ? new QR(Q, R, perm) : perm ? { R, perm } : { R });
  },
);
