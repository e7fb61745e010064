// How the columns of two matrices lie to each other.
import { define } from '../engine/define';
import { unwrapped } from '../engine/problem';
import { commonCount, lastAxisSlice } from '../engine/slices';
import { operations } from '../../generated/linalg';
import type { NDArray } from '../array/ndarray';
import type {
  ArrayInput,
  CommonAxes,
  DType,
  Fewer,
  IsBatch,
  NoOptions,
  PerMatrix,
  RealOf,
  ResultDType,
} from '../types';

/**
 * Computes the principal angles between the spaces that the columns of A and of B span. The columns
 * need not be independent: each rank is decided as by `orth`.
 * @param A An M by N matrix.
 * @param B An M by K matrix.
 * @returns The angles in radians, from 0 to π/2, in descending order. There are as many as the
 *   smaller of the two ranks.
 * @throws `ERR_LAPACK_SHAPE` if A and B differ in their number of rows, or the number of angles
 *   differs within a batch.
 * @throws `ERR_LAPACK_NOT_FINITE` if an element is NaN or infinite.
 * @throws `ERR_LINALG_NO_CONVERGENCE` if the iteration does not converge.
 * @algorithm Singular values give both the cosines and the sines, so that angles near 0 are as
 *   accurate as those near π/2.
 * @example
 * const angles = subspaceAngles([[1], [0]], [[1], [1]]);
 * console.log(((angles.get(0) * 180) / Math.PI).toFixed(1)); // 45.0
 */
export const subspaceAngles: <const A extends ArrayInput, const B extends ArrayInput>(
  A: A,
  B: B,
  options?: NoOptions,
) => NDArray<RealOf<ResultDType<A, B>>, boolean, Fewer<CommonAxes<A, B>>> = define(
  'subspaceAngles',
  2,
  [],
  (problem, _, A, B) => {
    const [a, b] = [problem.matrix('A', A), problem.matrix('B', B)];
    if (a.rows !== b.rows)
      throw problem.shapeError(`${a} and ${b}, but B must have ${a.rows} rows`);
    const most = Math.min(a.rows, a.cols, b.cols);
    const angles = problem.output([most], problem.realType);
    const count = problem.notes();
    operations.subspaceAngles(problem, { a, b, angles, count });
    return () => {
      const found = commonCount(problem, count, 'the number of angles');
      return found === most ? angles : lastAxisSlice(problem, angles, 0, found);
    };
  },
);

type ProcrustesResult<
  D extends DType = DType,
  Batch extends boolean = false,
  Axes extends number = number,
> = {
  /** Orthogonal, or unitary. */
  R: NDArray<D, boolean, Axes>;
  /** The sum of the singular values of A^H B. */
  scale: PerMatrix<RealOf<D>, Batch, Axes>;
};

/**
 * Finds the orthogonal (unitary) R that brings A R closest to B in the Frobenius norm. With a point
 * in each row, R turns the points of A onto those of B. It may be a reflection, and the points are
 * not centred first.
 * @param A An M by N matrix.
 * @param B A matrix of the same shape.
 * @returns `{ R, scale }`. R is N by N. `scale` is the sum of the singular values of Aᴴ B; divided
 *   by the squared norm of A, it is the factor that brings A R closer still. A batch gives an
 *   NDArray of them.
 * @throws `ERR_LAPACK_SHAPE` if A and B are not matrices of one shape.
 * @throws `ERR_LAPACK_NOT_FINITE` if an element is NaN or infinite.
 * @throws `ERR_LINALG_NO_CONVERGENCE` if the iteration does not converge.
 * @algorithm R is U Vh from the singular value decomposition of Aᴴ B.
 * @example
 * const { R, scale } = orthogonalProcrustes([[1, 0], [0, 2]], [[0, 1], [-2, 0]]); // a quarter turn
 * console.log(R.get(0, 1).toFixed(3), scale.toFixed(3)); // 1.000 5.000
 */
export const orthogonalProcrustes: <const A extends ArrayInput, const B extends ArrayInput>(
  A: A,
  B: B,
  options?: NoOptions,
) => ProcrustesResult<
  ResultDType<A, B>,
  IsBatch<A> extends true ? true : IsBatch<B>,
  CommonAxes<A, B>
> = define('orthogonalProcrustes', 2, [], (problem, _, A, B) => {
  const [a, b] = [problem.matrix('A', A), problem.matrix('B', B)];
  if (a.rows !== b.rows || a.cols !== b.cols)
    throw problem.shapeError(`${a} and ${b}, but B must be ${a.rows}x${a.cols}`);
  const [r, scale] = [problem.output([a.cols, a.cols]), problem.output([], problem.realType)];
  operations.procrustes(problem, { a, b, r, scale });
  return () => ({ R: r, scale: unwrapped(scale) });
});
