// Eigenvalues of symmetric and Hermitian matrices.
import { failRange, failType } from '../../common/arguments';
import { codedError } from '../../common/coded-errors';
import { checkedOptions } from '../../common/options';
import { define } from '../engine/define';
import { isComplex } from '../array/dtype';
import { triangleOption } from '../engine/options';
import type { Problem } from '../engine/problem';
import { Operation, Subset } from '../engine/protocol';
import { commonCount, lastAxisSlice } from '../engine/slices';
import { addPencil } from './shared/pencil';
import type { NDArray } from '../array/ndarray';
import * as direct from '../engine/direct-calls';
import type { ArrayInput, DType, RealOf, ResultDType, Uplo } from '../types';

type Ends = readonly [number, number];

type SubsetOptions = {
  /**
   * `[first, last]` or `{ index: [first, last] }` counts from the smallest, both ends included.
   * `{ value: [low, high] }` takes the eigenvalues with low < value <= high.
   */
  subset?: Ends | { index: Ends } | { value: Ends } | undefined;
};

type EighOptions = SubsetOptions & {
  /** The one triangle to read. Without it the two must agree. */
  uplo?: Uplo | undefined;
};

export interface EighResult<D extends DType = DType> {
  /** Ascending. */
  values: NDArray<RealOf<D>>;
  /** In columns, and orthonormal; with `b`, V^H b V = I. */
  vectors: NDArray<D>;
}

/** The Subset and its two ends. */
function readSubset(routine: string, subset: unknown, order: number): number[] {
  if (subset === undefined) return [Subset.all, 0, order - 1];
  const { index, value } =
    Array.isArray(subset) || typeof subset !== 'object'
      ? { index: subset, value: undefined }
      : checkedOptions(routine, subset, ['index', 'value']);
  const ends = index ?? value;
  const [low, high]: unknown[] = Array.isArray(ends) && ends.length === 2 ? ends : [];
  if (
    typeof low !== 'number' ||
    typeof high !== 'number' ||
    (index !== undefined && value !== undefined)
  )
    failType(
      routine,
      'subset',
      '[first, last], { index: [first, last] } or { value: [low, high] }',
      subset,
    );
  if (index === undefined)
    return low < high
      ? [Subset.byValue, low, high]
      : failRange(routine, 'the high end of subset', `above ${low}`, high);
  if (!Number.isInteger(low) || low < 0 || low >= order)
    failRange(routine, 'the first index of subset', `an integer from 0 to ${order - 1}`, low);
  if (!Number.isInteger(high) || high < low || high >= order)
    failRange(routine, 'the last index of subset', `an integer from ${low} to ${order - 1}`, high);
  return [Subset.byIndex, low, high];
}

function spectrum(
  problem: Problem,
  operation: number,
  order: number,
  withVectors: boolean,
  subset: unknown,
  uplo?: unknown,
): () => unknown {
  const settings = readSubset(problem.routine, subset, order);
  settings.push(triangleOption(problem.routine, uplo));
  const byValue = settings[0] === Subset.byValue;
  const room = byValue ? order : settings[2] - settings[1] + 1;
  const values = problem.output([room], problem.realType);
  const vectors = withVectors ? problem.output([order, room]) : undefined;
  const counts = byValue ? problem.integers(1) : undefined;
  const found = (all: NDArray): NDArray =>
    counts
      ? lastAxisSlice(
          problem,
          all,
          0,
          commonCount(problem, counts, 'the number of eigenvalues in range'),
        )
      : all;
  return problem.run(operation, settings, () =>
    vectors ? { values: found(values), vectors: found(vectors) } : found(values),
  );
}

const KEYS = ['b', 'subset', 'uplo'];

/**
 * Computes the eigenvalues and eigenvectors of a symmetric or Hermitian matrix.
 * @param A A symmetric or Hermitian matrix of order N.
 * @param options.b A positive definite matrix of order N, for the generalized problem A v = λ b v.
 * @param options.subset Which eigenvalues to compute; by default all. `[first, last]` or
 *   `{ index: [first, last] }` selects by position, where 0 is the smallest and both ends are
 *   included. `{ value: [low, high] }` selects those with low < value ≤ high.
 * @param options.uplo `'lower'` or `'upper'` (also `'L'` or `'U'`, in either case) reads that
 *   triangle and ignores the other. By default both are read and must agree.
 * @returns `{ values, vectors }`. The values are real and ascend, and column j of `vectors` belongs
 *   to value j. The columns are orthonormal; with `b` they satisfy Vᴴ b V = I instead.
 * @throws `ERR_LAPACK_SHAPE` if A is not square, `b` has another order, or a subset by value
 *   differs in size within a batch.
 * @throws `ERR_LAPACK_RANGE` if an index of `subset` is out of range, or its ends are out of order.
 * @throws `ERR_LAPACK_NOT_FINITE` if an element is NaN or infinite.
 * @throws `ERR_LAPACK_NOT_SYMMETRIC` if `uplo` is left out and the two triangles disagree.
 * @throws `ERR_LINALG_NOT_POSITIVE_DEFINITE` if `b` is not positive definite.
 * @throws `ERR_LINALG_NO_CONVERGENCE` if the iteration does not converge.
 * @algorithm Divide and conquer as in `?syevd`, or `?syevr` for a subset. With `b`, its
 *   Cholesky factor first reduces the problem to an ordinary one.
 * @example
 * const { values, vectors } = eigh([[2, 1], [1, 2]]);
 * console.log(values.toArray().map(Math.round)); // [ 1, 3 ]
 * console.log(Math.abs(vectors.get(0, 0)).toFixed(4)); // 0.7071
 */
export const eigh: <const A extends ArrayInput, B extends ArrayInput = A>(
  A: A,
  options?: EighOptions & { b?: B },
) => EighResult<ResultDType<A, B>> = define(
  'eigh',
  1,
  KEYS,
  (problem, { b, subset, uplo }, A) =>
    spectrum(problem, Operation.eigh, addPencil(problem, A, b), true, subset, uplo),
  direct.eigh,
);

/**
 * Computes the eigenvalues of a symmetric or Hermitian matrix, without the eigenvectors.
 * @param A A symmetric or Hermitian matrix of order N.
 * @param options.b A positive definite matrix of order N, for the generalized problem A v = λ b v.
 * @param options.subset Which eigenvalues to compute; by default all. `[first, last]` or
 *   `{ index: [first, last] }` selects by position, where 0 is the smallest and both ends are
 *   included. `{ value: [low, high] }` selects those with low < value ≤ high.
 * @param options.uplo `'lower'` or `'upper'` (also `'L'` or `'U'`, in either case) reads that
 *   triangle and ignores the other. By default both are read and must agree.
 * @returns The real eigenvalues in ascending order.
 * @throws `ERR_LAPACK_SHAPE` if A is not square, `b` has another order, or a subset by value
 *   differs in size within a batch.
 * @throws `ERR_LAPACK_RANGE` if an index of `subset` is out of range, or its ends are out of order.
 * @throws `ERR_LAPACK_NOT_FINITE` if an element is NaN or infinite.
 * @throws `ERR_LAPACK_NOT_SYMMETRIC` if `uplo` is left out and the two triangles disagree.
 * @throws `ERR_LINALG_NOT_POSITIVE_DEFINITE` if `b` is not positive definite.
 * @throws `ERR_LINALG_NO_CONVERGENCE` if the iteration does not converge.
 * @algorithm The same as in `eigh`, without the work on vectors.
 * @example
 * const largest = eigvalsh([[2, 1], [1, 2]], { subset: [1, 1] });
 * console.log(largest.get(0).toFixed(3)); // 3.000
 */
export const eigvalsh: <const A extends ArrayInput, B extends ArrayInput = A>(
  A: A,
  options?: EighOptions & { b?: B },
) => NDArray<RealOf<ResultDType<A, B>>> = define(
  'eigvalsh',
  1,
  KEYS,
  (problem, { b, subset, uplo }, A) =>
    spectrum(problem, Operation.eigh, addPencil(problem, A, b), false, subset, uplo),
);

/**
 * Computes the eigenvalues and eigenvectors of a real symmetric tridiagonal matrix.
 * @param d The N elements of the main diagonal.
 * @param e The N - 1 elements next to the main diagonal.
 * @param options.subset Which eigenvalues to compute; by default all. `[first, last]` or
 *   `{ index: [first, last] }` selects by position, where 0 is the smallest and both ends are
 *   included. `{ value: [low, high] }` selects those with low < value ≤ high.
 * @returns `{ values, vectors }`. The values ascend, and the orthonormal column j of `vectors`
 *   belongs to value j.
 * @throws `ERR_LAPACK_SHAPE` if e is not one element shorter than d, or a subset by value differs
 *   in size within a batch.
 * @throws `ERR_LAPACK_TYPE` if d or e is complex.
 * @throws `ERR_LAPACK_RANGE` if an index of `subset` is out of range, or its ends are out of order.
 * @throws `ERR_LAPACK_NOT_FINITE` if an element is NaN or infinite.
 * @throws `ERR_LINALG_NO_CONVERGENCE` if the iteration does not converge.
 * @algorithm Divide and conquer (`?stevd`), or bisection and inverse iteration (`?stevx`) for a
 *   subset.
 * @example
 * console.log(eighTridiagonal([2, 2], [1]).values.toArray().map(Math.round)); // [ 1, 3 ]
 */
export const eighTridiagonal: <const A extends ArrayInput, B extends ArrayInput>(
  d: A,
  e: B,
  options?: SubsetOptions,
) => EighResult<ResultDType<A, B>> = define(
  'eighTridiagonal',
  2,
  ['subset'],
  (problem, { subset }, D, E) => {
    const [d, e] = [problem.vector('d', D), problem.vector('e', E)];
    if (isComplex(problem.dtype))
      throw codedError(
        'ERR_LAPACK_TYPE',
        problem.routine,
        'd and e must be real; eigh takes a complex matrix',
      );
    if (e.rows !== Math.max(0, d.rows - 1))
      throw problem.shapeError(`${d} and ${e}, but e must be one element shorter than d`);
    return spectrum(problem, Operation.eighTridiagonal, d.rows, true, subset);
  },
);
