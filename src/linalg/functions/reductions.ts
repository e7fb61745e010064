// Balancing and the RQ decomposition.
import { define } from '../engine/define';
import { booleanOption } from '../engine/options';
import { operations } from '../../generated/linalg';
import type { NDArray } from '../array/ndarray';
import type { ArrayInput, AxesOf, DType, NoOptions, ResultDType } from '../types';

/** A T = T B. */
type BalanceResult<D extends DType, Axes extends number> = {
  B: NDArray<D, boolean, Axes>;
  /** A power of two in each row and column, and zeros elsewhere. */
  T: NDArray<D, boolean, Axes>;
};

/**
 * Balances a matrix: it finds a similar matrix B = T⁻¹ A T in which each row is about as large as
 * the column of the same number. That involves no rounding, and often makes the norm far smaller.
 * @param A A square matrix of order N.
 * @returns `{ B, T }`. T is a permutation matrix whose ones are replaced by powers of two.
 * @throws `ERR_LAPACK_SHAPE` if A is not square.
 * @throws `ERR_LAPACK_NOT_FINITE` if an element is NaN or infinite.
 * @algorithm `?gebal`. It permutes the eigenvalues that can be read off to the ends of the
 *   diagonal, and scales the rows and columns between them.
 * @example
 * const { B } = matrixBalance([[0, 64], [1, 0]]);
 * console.log(B.toArray()); // [ [ 0, 8 ], [ 8, 0 ] ]
 */
export const matrixBalance: <const A extends ArrayInput>(
  A: A,
  options?: NoOptions,
) => BalanceResult<ResultDType<A>, AxesOf<A>> = define('matrixBalance', 1, [], (problem, _, A) => {
  const a = problem.square('A', A);
  const [b, t] = [problem.output([a.rows, a.rows]), problem.output([a.rows, a.rows])];
  operations.matrixBalance(problem, { a, b, t });
  return () => ({ B: b, T: t });
});

/** A = R Q. */
type RqResult<D extends DType, Axes extends number> = {
  /** Upper triangular, with its diagonal ending in the last row and column. */
  R: NDArray<D, boolean, Axes>;
  /** With orthonormal rows. */
  Q: NDArray<D, boolean, Axes>;
};

/**
 * Computes the RQ decomposition A = R Q, which has the triangular factor first.
 * @param A An M by N matrix.
 * @param options.full `true` by default, as in SciPy but unlike in `qr`: R is M by N and Q is N by
 *   N. With `false`, R is M by K and Q is K by N, where K is min(M, N).
 * @returns `{ R, Q }`. R is zero below the diagonal that ends in its last row and column, and the
 *   rows of Q are orthonormal.
 * @throws `ERR_LAPACK_SHAPE` if A has fewer than two axes.
 * @throws `ERR_LAPACK_NOT_FINITE` if an element is NaN or infinite.
 * @algorithm Householder reflections, from the last row up.
 * @example
 * const { R, Q } = rq([[1, 2], [3, 4]]);
 * console.log(R.get(1, 0), Math.abs(R.get(1, 1)).toFixed(3), Q.shape); // 0 5.000 [ 2, 2 ]
 */
export const rq: <const A extends ArrayInput>(
  A: A,
  options?: { full?: boolean | undefined },
) => RqResult<ResultDType<A>, AxesOf<A>> = define('rq', 1, ['full'], (problem, { full }, A) => {
  const a = problem.matrix('A', A);
  const inner = booleanOption('rq', 'full', full, true) ? a.cols : Math.min(a.rows, a.cols);
  const [r, q] = [problem.output([a.rows, inner]), problem.output([inner, a.cols])];
  operations.rq(problem, { a, r, q });
  return () => ({ R: r, Q: q });
});
