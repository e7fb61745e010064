// Singular values and rank.
import { failType } from '../../common/arguments';
import { define } from '../engine/define';
import { allocate } from '../array/layout';
import { booleanOption, choiceOption, countOption, thresholdOption } from '../engine/options';
import { unwrapped, type Input, type Problem } from '../engine/problem';
import { operations, Subset, Triangle } from '../../generated/linalg';
import { commonCount, lastAxisSlice } from '../engine/slices';
import { copyOf, NDArray } from '../array/ndarray';
import { narrowed } from '../array/slicing';
import { cutoff, type RankOptions } from './shared/rank';
import type {
  ArrayInput,
  AxesOf,
  DType,
  Fewer,
  IsBatch,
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

/** How many of each matrix's sorted values exceed both `share` of its largest and `floor` in size. */
function ranksOf({ routine, batch }: Problem, S: NDArray, share: number, floor = 0): NDArray {
  const ranks = allocate(routine, S.dtype, batch);
  const order = S.shape[batch.length];
  const size = (at: number): number => Math.abs(S.data[at]);
  for (let first = 0; first < S.data.length; first += order) {
    const least = Math.max(floor, share * Math.max(size(first), size(first + order - 1)));
    for (let at = first; at < first + order; at++) if (size(at) > least) ranks[first / order]++;
  }
  return new NDArray(ranks, S.dtype, batch);
}

/** The rank that every matrix of the batch has. */
function commonRank(problem: Problem, S: NDArray, share: number): number {
  if (S.data.length === 0) return 0;
  return commonCount(problem, ranksOf(problem, S, share).data, 'the rank');
}

/** A = U diag(S) Vh, with S descending. */
export interface SvdResult<D extends DType = DType, Axes extends number = number> {
  U: NDArray<D, boolean, Axes>;
  S: NDArray<RealOf<D>, boolean, Fewer<Axes>>;
  Vh: NDArray<D, boolean, Axes>;
}

type CountOptions = {
  /** Keep only the largest so many singular values. */
  count?: number | undefined;
};

function keptCount({ routine }: Problem, { rows, cols }: Input, count: unknown): number {
  return countOption(routine, 'count', count, undefined, Math.min(rows, cols));
}

/**
 * Computes the singular value decomposition A = U diag(S) Vh. Unlike NumPy's, it gives the economy
 * form by default.
 * @param A An M by N matrix.
 * @param options.full `true` makes U and Vh square. By default U is M by K and Vh is K by N, where
 *   K is min(M, N).
 * @param options.count Keeps only the largest so many singular values, and their vectors. The default is all.
 * @returns `{ U, S, Vh }`. S holds the K singular values in descending order. The columns of U and
 *   the rows of Vh are orthonormal.
 * @throws `ERR_LAPACK_SHAPE` if A has fewer than two axes.
 * @throws `ERR_LAPACK_RANGE` if `count` is above K.
 * @throws `ERR_LAPACK_TYPE` if both `full` and `count` are given.
 * @throws `ERR_LAPACK_NOT_FINITE` if an element is NaN or infinite.
 * @throws `ERR_LINALG_NO_CONVERGENCE` if the iteration does not converge.
 * @algorithm Divide and conquer (`?gesdd`), and QR iteration (`?gesvd`) if that fails. With `count`
 *   it takes as long, since all values are computed.
 * @example
 * const { U, S } = svd([[3, 0], [0, 4], [0, 0]]);
 * console.log(U.shape, S.toArray().map(Math.round)); // [ 3, 2 ] [ 4, 3 ]
 */
export const svd: <const A extends ArrayInput>(
  A: A,
  options?: CountOptions & { full?: boolean | undefined },
) => SvdResult<ResultDType<A>, AxesOf<A>> = define(
  'svd',
  1,
  ['full', 'count'],
  (problem, { full, count }, A) => {
    const a = problem.matrix('A', A);
    const isFull = booleanOption('svd', 'full', full);
    if (isFull && count !== undefined) failType('svd', 'count', 'left out if full is true', count);
    const kept = count === undefined ? undefined : keptCount(problem, a, count);
    const { U, S, Vh } = factors(problem, a, isFull);
    if (kept === undefined) return () => ({ U, S, Vh });
    return () => ({
      U: lastAxisSlice(problem, U, 0, kept),
      S: lastAxisSlice(problem, S, 0, kept),
      Vh: copyOf('svd', narrowed(Vh, -2, 0, kept), Vh.dtype),
    });
  },
);

/**
 * Computes the singular values without the singular vectors.
 * @param A An M by N matrix.
 * @param options.count Keeps only the largest so many singular values. The default is all.
 * @returns The min(M, N) singular values in descending order.
 * @throws `ERR_LAPACK_RANGE` if `count` is above min(M, N).
 * @throws `ERR_LAPACK_SHAPE` if A has fewer than two axes.
 * @throws `ERR_LAPACK_NOT_FINITE` if an element is NaN or infinite.
 * @throws `ERR_LINALG_NO_CONVERGENCE` if the iteration does not converge.
 * @algorithm The same as in `svd`, without the work on vectors.
 * @example
 * console.log(svdvals([[0, 2], [5, 0]]).toArray().map(Math.round)); // [ 5, 2 ]
 */
export const svdvals: <const A extends ArrayInput>(
  A: A,
  options?: CountOptions,
) => NDArray<RealOf<ResultDType<A>>, boolean, Fewer<AxesOf<A>>> = define(
  'svdvals',
  1,
  ['count'],
  (problem, { count }, A) => {
    const a = problem.matrix('A', A);
    const kept = count === undefined ? undefined : keptCount(problem, a, count);
    const S = singularValues(problem, a);
    return () => (kept === undefined ? S : lastAxisSlice(problem, S, 0, kept));
  },
);

type HermitianOptions = {
  /** A is symmetric or Hermitian. */
  hermitian?: boolean | undefined;
};

/** Adds A as a square matrix if `hermitian` says so. */
function addIfHermitian(problem: Problem, hermitian: unknown, A: unknown): Input | undefined {
  if (!booleanOption(problem.routine, 'hermitian', hermitian)) return undefined;
  problem.whenNotSymmetric = 'leave out hermitian';
  return problem.square('A', A, '; leave out hermitian');
}

/** Makes the problem that of a's eigenvalues, whose magnitudes are its singular values. */
function eigenvalues(problem: Problem, a: Input): NDArray {
  const values = newValues(problem, a);
  const all = { subset: Subset.all, low: 0, high: a.rows - 1 };
  operations.eigh(problem, { a, values, ...all, triangle: Triangle.both });
  return values;
}

type MatrixRankOptions = RankOptions &
  HermitianOptions & {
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
 * @param options.hermitian `true` says that A is symmetric or Hermitian, which is checked, and uses
 *   its eigenvalues. That is faster.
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
) => PerMatrix<RealOf<ResultDType<A>>, IsBatch<A>, AxesOf<A>> = define(
  'matrixRank',
  1,
  ['rcond', 'tol', 'hermitian'],
  (problem, { rcond, tol, hermitian }, A) => {
    const square = addIfHermitian(problem, hermitian, A);
    const a = square ?? problem.vectorOrMatrix('A', A);
    const floor = thresholdOption('matrixRank', 'tol', tol, Infinity, 0);
    const share = cutoff(problem, a, {
      rcond: rcond === undefined && tol !== undefined ? 0 : rcond,
    });
    const S = (square ? eigenvalues : singularValues)(problem, a);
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
) => NDArray<ResultDType<A>, IsBatch<A>, AxesOf<A>> = define(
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
) => NDArray<ResultDType<A>, IsBatch<A>, AxesOf<A>> = define(
  'orth',
  1,
  ['rcond'],
  (problem, options, A) => {
    const a = problem.matrix('A', A);
    const share = cutoff(problem, a, options);
    const { U, S } = factors(problem, a, false);
    return () => lastAxisSlice(problem, U, 0, commonRank(problem, S, share));
  },
);

/**
 * Computes the Moore-Penrose pseudo-inverse of a matrix of any shape and rank.
 * @param A An M by N matrix.
 * @param options.rcond A singular value counts as zero if it is at most `rcond` times the largest
 *   one. The default is max(M, N) times the machine epsilon.
 * @param options.hermitian `true` says that A is symmetric or Hermitian, which is checked, and uses
 *   its eigenvalues. That is faster.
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
  options?: RankOptions & HermitianOptions,
) => NDArray<ResultDType<A>, IsBatch<A>, AxesOf<A>> = define(
  'pinv',
  1,
  ['rcond', 'hermitian'],
  (problem, options, A) => {
    const square = addIfHermitian(problem, options['hermitian'], A);
    const a = square ?? problem.matrix('A', A);
    const inverse = problem.output([a.cols, a.rows]);
    const rcond = cutoff(problem, a, options);
    if (square) operations.pinvh(problem, { a, inverse, rcond, triangle: Triangle.both });
    else operations.pinv(problem, { a, inverse, rcond });
    return () => inverse;
  },
);

/** A = U P, or P U. U has orthonormal columns or rows, and P is positive semidefinite. */
type PolarResult<D extends DType, Axes extends number> = {
  U: NDArray<D, boolean, Axes>;
  P: NDArray<D, boolean, Axes>;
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
) => PolarResult<ResultDType<A>, AxesOf<A>> = define(
  'polar',
  1,
  ['side'],
  (problem, { side }, A) => {
    const onTheLeft = choiceOption('polar', 'side', side, ON_THE_LEFT, false);
    const a = problem.matrix('A', A);
    const u = problem.output([a.rows, a.cols]);
    const p = problem.output(onTheLeft ? [a.rows, a.rows] : [a.cols, a.cols]);
    operations.polar(problem, { a, u, p, onTheLeft });
    return () => ({ U: u, P: p });
  },
);
