// The pseudo-inverse of a symmetric or Hermitian matrix.
import { define } from '../engine/define';
import { operations } from '../../generated/linalg';
import type { NDArray } from '../array/ndarray';
import { cutoff, type RankOptions } from './shared/rank';
import { triangleOption } from '../engine/options';
import type { ArrayInput, AxesOf, IsBatch, ResultDType, TriangleOptions } from '../types';

/**
 * Computes the Moore-Penrose pseudo-inverse of a symmetric or Hermitian matrix, faster than `pinv`.
 * @param A A symmetric or Hermitian matrix of order N. It need not be definite.
 * @param options.rcond An eigenvalue counts as zero if its magnitude is at most `rcond` times the
 *   largest one. The default is N times the machine epsilon.
 * @param options.uplo `'lower'` or `'upper'` (also `'L'` or `'U'`, in either case) reads that
 *   triangle and ignores the other. By default both are read and must agree.
 * @param options.lower Another way to name the triangle: `true` for the lower, `false` for the upper.
 * @returns The pseudo-inverse, which is symmetric (Hermitian).
 * @throws `ERR_LAPACK_SHAPE` if A is not square.
 * @throws `ERR_LAPACK_TYPE` if `lower` and `uplo` name different triangles.
 * @throws `ERR_LAPACK_RANGE` if `rcond` is not at least 0 and below 1.
 * @throws `ERR_LAPACK_NOT_FINITE` if an element is NaN or infinite.
 * @throws `ERR_LAPACK_NOT_SYMMETRIC` if no triangle is named and the two disagree.
 * @throws `ERR_LINALG_NO_CONVERGENCE` if the iteration does not converge.
 * @throws `ERR_LINALG_OVERFLOW` if the result is too large for its dtype.
 * @algorithm The eigendecomposition, with each value that does not count as zero inverted.
 * @example
 * console.log(pinvh([[1, 1], [1, 1]]).get(0, 1).toFixed(2)); // 0.25
 */
export const pinvh: <const A extends ArrayInput>(
  A: A,
  options?: RankOptions & TriangleOptions,
) => NDArray<ResultDType<A>, IsBatch<A>, AxesOf<A>> = define(
  'pinvh',
  1,
  ['rcond', 'uplo', 'lower'],
  (problem, options, A) => {
    const a = problem.square('A', A);
    const [rcond, triangle] = [
      cutoff(problem, a, options),
      triangleOption(problem.routine, options),
    ];
    const inverse = problem.output([a.rows, a.rows]);
    operations.pinvh(problem, { a, inverse, rcond, triangle });
    return () => inverse;
  },
);
