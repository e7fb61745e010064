// Singular values, rank and least squares.
import { define } from '../engine/define';
import { allocate } from '../array/layout';
import { booleanOption, choiceOption, thresholdOption } from '../engine/options';
import { unwrapped, type Input, type Problem } from '../engine/problem';
import { operations } from '../../generated/linalg';
import { commonCount, lastAxisSlice } from '../engine/slices';
import { NDArray } from '../array/ndarray';
import { cutoff, type RankOptions } from './shared/rank';
import * as direct from '../engine/direct-calls';
import type {
  ArrayInput,
  DType,
  IsBatch,
  NoOptions,
  PerMatrix,
  RealOf,
  ResultDType,
} from '../types';

function newValues(problem: Problem, { rows, cols }: Input): NDArray {
  return problem.output([Math.min(rows, cols)], problem.realType);
}

/** Makes the problem that of a's singular values. */
function singularValues(problem: Problem, a: Input): NDArray {
  const values = newValues(problem, a);
  operations.svd(problem, { a, values });
  return values;
}

/** Makes the problem that of a's whole decomposition. */
function factors(problem: Problem, a: Input, full: boolean): SvdResult {
  const order = Math.min(a.rows, a.cols);
  const values = newValues(problem, a) as SvdResult['S'];
  const u = problem.output([a.rows, full ? a.rows : order]);
  const vh = problem.output([full ? a.cols : order, a.cols]);
  operations.svd(problem, { a, values, u, vh });
  return { U: u, S: values, Vh: vh };
}

/** How many singular values of each matrix are above both `share` of its largest and `floor`. */
function ranksOf({ routine, batch }: Problem, S: NDArray, share: number, floor = 0): NDArray {
  const ranks = allocate(routine, S.dtype, batch);
  const order = S.shape[batch.length];
  for (let at = 0; at < S.data.length; at++)
    if (S.data[at] > Math.max(floor, share * S.data[at - (at % order)]))
      ranks[Math.floor(at / order)]++;
  return new NDArray(ranks, S.dtype, batch);
}

/** The rank that every matrix of the batch has. */
function commonRank(problem: Problem, S: NDArray, share: number): number {
  if (S.data.length === 0) return 0;
  return commonCount(problem, ranksOf(problem, S, share).data, 'the rank');
}

/** A = U diag(S) Vh, with S descending. */
export interface SvdResult<D extends DType = DType> {
  U: NDArray<D>;
  S: NDArray<RealOf<D>>;
  Vh: NDArray<D>;
}

/**
 * Computes the singular value decomposition A = U diag(S) Vh. Unlike NumPy's, it gives the economy
 * form by default.
 * @param A An M by N matrix.
 * @param options.full `true` makes U and Vh square. By default U is M by K and Vh is K by N, where
 *   K is min(M, N).
 * @returns `{ U, S, Vh }`. S holds the K singular values in descending order. The columns of U and
 *   the rows of Vh are orthonormal.
 * @throws `ERR_LAPACK_SHAPE` if A has fewer than two axes.
 * @throws `ERR_LAPACK_NOT_FINITE` if an element is NaN or infinite.
 * @throws `ERR_LINALG_NO_CONVERGENCE` if the iteration does not converge.
 * @algorithm Divide and conquer (`?gesdd`), and QR iteration (`?gesvd`) if that fails.
 * @example
 * const { U, S } = svd([[3, 0], [0, 4], [0, 0]]);
 * console.log(U.shape, S.toArray().map(Math.round)); // [ 3, 2 ] [ 4, 3 ]
 */
export const svd: <const A extends ArrayInput>(
  A: A,
  options?: { full?: boolean | undefined },
) => SvdResult<ResultDType<A>> = define(
  'svd',
  1,
  ['full'],
  (problem, { full }, A) => {
    const result = factors(problem, problem.matrix('A', A), booleanOption('svd', 'full', full));
    return () => result;
  },
  direct.svd,
);

/**
 * Computes the singular values without the singular vectors.
 * @param A An M by N matrix.
 * @returns The min(M, N) singular values in descending order.
 * @throws `ERR_LAPACK_SHAPE` if A has fewer than two axes.
 * @throws `ERR_LAPACK_NOT_FINITE` if an element is NaN or infinite.
 * @throws `ERR_LINALG_NO_CONVERGENCE` if the iteration does not converge.
 * @algorithm The same as in `svd`, without the work on vectors.
 * @example
 * console.log(svdvals([[0, 2], [5, 0]]).toArray().map(Math.round)); // [ 5, 2 ]
 */
export const svdvals: <const A extends ArrayInput>(
  A: A,
  options?: NoOptions,
) => NDArray<RealOf<ResultDType<A>>> = define('svdvals', 1, [], (problem, _, A) => {
  const S = singularValues(problem, problem.matrix('A', A));
  return () => S;
});

type MatrixRankOptions = RankOptions & {
  /** A singular value counts as zero if it is at most `tol`. */
  tol?: number | undefined;
};

/**
 * Computes the rank: the number of singular values that do not count as zero.
 * @param A An M by N matrix, or a vector.
 * @param options.rcond A singular value counts as zero if it is at most `rcond` times the largest
 *   one. The default is max(M, N) times the machine epsilon.
 * @param options.tol A singular value counts as zero if it is at most `tol`. This replaces the
 *   default `rcond`; if you give both, the higher threshold applies.
 * @returns A whole number. A batch gives an NDArray of them.
 * @throws `ERR_LAPACK_RANGE` if `rcond` is not at least 0 and below 1, or `tol` is negative or not
 *   finite.
 * @throws `ERR_LAPACK_NOT_FINITE` if an element is NaN or infinite.
 * @throws `ERR_LINALG_NO_CONVERGENCE` if the iteration does not converge.
 * @algorithm It counts the values of `svdvals` that are above the threshold.
 * @example
 * console.log(matrixRank([[1, 2], [2, 4]])); // 1
 */
export const matrixRank: <const A extends ArrayInput>(
  A: A,
  options?: MatrixRankOptions,
) => PerMatrix<RealOf<ResultDType<A>>, IsBatch<A>> = define(
  'matrixRank',
  1,
  ['rcond', 'tol'],
  (problem, { rcond, tol }, A) => {
    const a = problem.vectorOrMatrix('A', A);
    const floor = thresholdOption('matrixRank', 'tol', tol, Infinity, 0);
    const share = cutoff(problem, a, {
      rcond: rcond === undefined && tol !== undefined ? 0 : rcond,
    });
    const S = singularValues(problem, a);
    return () => unwrapped(ranksOf(problem, S, share, floor));
  },
);

/**
 * Finds an orthonormal basis of the null space: the vectors x for which A x = 0.
 * @param A An M by N matrix.
 * @param options.rcond A singular value counts as zero if it is at most `rcond` times the largest
 *   one. The default is max(M, N) times the machine epsilon.
 * @returns A matrix with N rows, whose N - rank columns are the basis.
 * @throws `ERR_LAPACK_SHAPE` if A has fewer than two axes, or the matrices of a batch differ in
 *   rank.
 * @throws `ERR_LAPACK_RANGE` if `rcond` is not at least 0 and below 1.
 * @throws `ERR_LAPACK_NOT_FINITE` if an element is NaN or infinite.
 * @throws `ERR_LINALG_NO_CONVERGENCE` if the iteration does not converge.
 * @algorithm The right singular vectors whose singular values count as zero.
 * @example
 * const basis = nullSpace([[4, -3]]);
 * console.log(basis.shape, Math.abs(basis.get(0, 0)).toFixed(3)); // [ 2, 1 ] 0.600
 */
export const nullSpace: <const A extends ArrayInput>(
  A: A,
  options?: RankOptions,
) => NDArray<ResultDType<A>, IsBatch<A>> = define(
  'nullSpace',
  1,
  ['rcond'],
  (problem, options, A) => {
    const a = problem.matrix('A', A);
    const share = cutoff(problem, a, options);
    const { S, Vh } = factors(problem, a, a.cols > a.rows);
    return () => {
      const rank = commonRank(problem, S, share);
      return lastAxisSlice(problem, Vh.H, rank, a.cols - rank);
    };
  },
);

/**
 * Finds an orthonormal basis of the space that the columns of A span.
 * @param A An M by N matrix.
 * @param options.rcond A singular value counts as zero if it is at most `rcond` times the largest
 *   one. The default is max(M, N) times the machine epsilon.
 * @returns A matrix with M rows and as many columns as the rank of A.
 * @throws `ERR_LAPACK_SHAPE` if A has fewer than two axes, or the matrices of a batch differ in
 *   rank.
 * @throws `ERR_LAPACK_RANGE` if `rcond` is not at least 0 and below 1.
 * @throws `ERR_LAPACK_NOT_FINITE` if an element is NaN or infinite.
 * @throws `ERR_LINALG_NO_CONVERGENCE` if the iteration does not converge.
 * @algorithm The left singular vectors whose singular values do not count as zero.
 * @example
 * const basis = orth([[3, 6], [4, 8]]);
 * console.log(basis.shape, Math.abs(basis.get(1, 0)).toFixed(3)); // [ 2, 1 ] 0.800
 */
export const orth: <const A extends ArrayInput>(
  A: A,
  options?: RankOptions,
) => NDArray<ResultDType<A>, IsBatch<A>> = define('orth', 1, ['rcond'], (problem, options, A) => {
  const a = problem.matrix('A', A);
  const share = cutoff(problem, a, options);
  const { U, S } = factors(problem, a, false);
  return () => lastAxisSlice(problem, U, 0, commonRank(problem, S, share));
});

/**
 * Computes the Moore-Penrose pseudo-inverse of a matrix of any shape and rank.
 * @param A An M by N matrix.
 * @param options.rcond A singular value counts as zero if it is at most `rcond` times the largest
 *   one. The default is max(M, N) times the machine epsilon.
 * @returns The pseudo-inverse, N by M.
 * @throws `ERR_LAPACK_SHAPE` if A has fewer than two axes.
 * @throws `ERR_LAPACK_RANGE` if `rcond` is not at least 0 and below 1.
 * @throws `ERR_LAPACK_NOT_FINITE` if an element is NaN or infinite.
 * @throws `ERR_LINALG_NO_CONVERGENCE` if the iteration does not converge.
 * @algorithm The singular value decomposition, with each value that does not count as zero
 *   inverted.
 * @example
 * console.log(pinv([[3], [4]]).get(0, 1).toFixed(2)); // 0.16
 */
export const pinv: <const A extends ArrayInput>(
  A: A,
  options?: RankOptions,
) => NDArray<ResultDType<A>, IsBatch<A>> = define('pinv', 1, ['rcond'], (problem, options, A) => {
  const a = problem.matrix('A', A);
  const inverse = problem.output([a.cols, a.rows]);
  operations.pinv(problem, { a, inverse, rcond: cutoff(problem, a, options) });
  return () => inverse;
});

export interface LstsqResult<D extends DType = DType, Batch extends boolean = false> {
  x: NDArray<D>;
  /** The squared norm of each column of b - A x, whatever the rank. */
  residuals: NDArray<RealOf<D>>;
  rank: PerMatrix<RealOf<D>, Batch>;
  singularValues: NDArray<RealOf<D>>;
}

/**
 * Finds the x that minimizes the Euclidean norm of b - A x. If there are many, it returns the
 * shortest.
 * @param A An M by N matrix of any rank.
 * @param b A vector of length M, or a matrix with M rows and one column for each problem.
 * @param options.rcond A singular value counts as zero if it is at most `rcond` times the largest
 *   one. The default is max(M, N) times the machine epsilon.
 * @returns `{ x, residuals, rank, singularValues }`. `residuals` holds the squared norm of each
 *   column of b - A x, whatever the rank. `rank` and `singularValues` are those of A.
 * @throws `ERR_LAPACK_SHAPE` if A is not a matrix, or b does not have as many rows as A.
 * @throws `ERR_LAPACK_RANGE` if `rcond` is not at least 0 and below 1.
 * @throws `ERR_LAPACK_NOT_FINITE` if an element is NaN or infinite.
 * @throws `ERR_LINALG_NO_CONVERGENCE` if the iteration does not converge.
 * @algorithm The singular value decomposition (`?gelsd`, and `?gelss` if that fails). A very tall
 *   problem is first made smaller by a QR factorization.
 * @example
 * // Fit a line through (0, 1), (1, 3) and (2, 5).
 * const { x, rank } = lstsq([[1, 0], [1, 1], [1, 2]], [1, 3, 5]);
 * console.log(x.toArray().map(Math.round), rank); // [ 1, 2 ] 2
 */
export const lstsq: <const A extends ArrayInput, B extends ArrayInput>(
  A: A,
  b: B,
  options?: RankOptions,
) => LstsqResult<ResultDType<A, B>, IsBatch<A>> = define(
  'lstsq',
  2,
  ['rcond'],
  (problem, options, A, B) => {
    const a = problem.matrix('A', A);
    const b = problem.rightHandSide(a, a.rows, B);
    const x = problem.solution(a.cols, b);
    const residuals = problem.output([b.cols], problem.realType);
    const values = newValues(problem, a);
    const rank = problem.output([], problem.realType);
    operations.lstsq(problem, {
      a,
      b,
      x,
      residuals,
      singularValues: values,
      rank,
      rcond: cutoff(problem, a, options),
    });
    return () => ({
      x,
      residuals,
      rank: unwrapped(rank),
      singularValues: values,
    });
  },
);

/** A = U P, or P U. U has orthonormal columns or rows, and P is positive semidefinite. */
type PolarResult<D extends DType = DType> = {
  U: NDArray<D>;
  P: NDArray<D>;
};

const ON_THE_LEFT = new Map([
  ['right', false],
  ['left', true],
]);

/**
 * Computes the polar decomposition, which splits A into a factor U with orthonormal columns or rows
 * and a positive semidefinite factor P.
 * @param A An M by N matrix.
 * @param options.side The side on which P stands. `'right'`, the default, gives A = U P with P of
 *   order N. `'left'` gives A = P U with P of order M.
 * @returns `{ U, P }`, where U has the shape of A.
 * @throws `ERR_LAPACK_SHAPE` if A has fewer than two axes.
 * @throws `ERR_LAPACK_NOT_FINITE` if an element is NaN or infinite.
 * @throws `ERR_LINALG_NO_CONVERGENCE` if the iteration does not converge.
 * @algorithm Both factors are multiplied together from the singular value decomposition.
 * @example
 * const { U, P } = polar([[0, -2], [2, 0]]); // a quarter turn, and a stretch by 2
 * console.log(U.get(1, 0).toFixed(3), P.get(0, 0).toFixed(3)); // 1.000 2.000
 */
export const polar: <const A extends ArrayInput>(
  A: A,
  options?: { side?: 'left' | 'right' | undefined },
) => PolarResult<ResultDType<A>> = define('polar', 1, ['side'], (problem, { side }, A) => {
  const onTheLeft = choiceOption('polar', 'side', side, ON_THE_LEFT, false);
  const a = problem.matrix('A', A);
  const u = problem.output([a.rows, a.cols]);
  const p = problem.output(onTheLeft ? [a.rows, a.rows] : [a.cols, a.cols]);
  operations.polar(problem, { a, u, p, onTheLeft });
  return () => ({ U: u, P: p });
});
