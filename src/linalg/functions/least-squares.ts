// Least squares.
import { define } from '../engine/define';
import { booleanOption } from '../engine/options';
import { unwrapped } from '../engine/problem';
import { operations } from '../../generated/linalg';
import type { NDArray } from '../array/ndarray';
import { cutoff, type RankOptions } from './shared/rank';
import type {
  ArrayInput,
  CommonAxes,
  DType,
  Fewer,
  IsBatch,
  PerMatrix,
  RealOf,
  ResultDType,
  SolutionAxes,
} from '../types';

type LstsqOptions = RankOptions & {
  /** Judge the rank after scaling each column to length 1. */
  scaleColumns?: boolean | undefined;
};

export interface LstsqResult<
  D extends DType = DType,
  Batch extends boolean = false,
  Axes extends number = number,
  XAxes extends number = number,
> {
  x: NDArray<D, boolean, XAxes>;
  /** The squared norm of each column of b - A x, whatever the rank. */
  residuals: NDArray<RealOf<D>, boolean, Fewer<Axes>>;
  rank: PerMatrix<RealOf<D>, Batch, Axes>;
  singularValues: NDArray<RealOf<D>, boolean, Fewer<Axes>>;
}

/**
 * Finds the x that minimizes the Euclidean norm of b - A x. If there are many, it returns the
 * shortest.
 * @param A An M by N matrix of any rank.
 * @param b A vector of length M, or a matrix with M rows and one column for each problem.
 * @param options.rcond A singular value counts as zero if it is at most `rcond` times the largest
 *   one. The default is max(M, N) times the machine epsilon.
 * @param options.scaleColumns `true` scales each column of A to length 1 first, so that the rank does
 *   not depend on their units. Use it to fit timestamps or polynomials. `singularValues` are then
 *   those of the scaled matrix, and among many solutions x is the shortest in the scaled units.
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
export const lstsq: <const A extends ArrayInput, const B extends ArrayInput>(
  A: A,
  b: B,
  options?: LstsqOptions,
) => LstsqResult<ResultDType<A, B>, IsBatch<A>, CommonAxes<A, B>, SolutionAxes<A, B>> = define(
  'lstsq',
  2,
  ['rcond', 'scaleColumns'],
  (problem, options, A, B) => {
    const a = problem.matrix('A', A);
    const b = problem.rightHandSide(a, a.rows, B);
    const x = problem.solution(a.cols, b);
    const residuals = problem.output([b.cols], problem.realType);
    const values = problem.output([Math.min(a.rows, a.cols)], problem.realType);
    const rank = problem.output([], problem.realType);
    operations.lstsq(problem, {
      a,
      b,
      x,
      residuals,
      singularValues: values,
      rank,
      rcond: cutoff(problem, a, options),
      scaleColumns: booleanOption('lstsq', 'scaleColumns', options['scaleColumns']),
    });
    return () => ({
      x,
      residuals,
      rank: unwrapped(rank),
      singularValues: values,
    });
  },
);
