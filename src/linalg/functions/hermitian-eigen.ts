// Eigenvalues of symmetric and Hermitian matrices.
import { failRange, failType } from '../../common/arguments';
import { codedError } from '../../common/coded-errors';
import { checkedOptions } from '../../common/options';
import { define, type Options } from '../engine/define';
import { isComplex } from '../array/dtype';
import { triangleOption } from '../engine/options';
import type { Problem } from '../engine/problem';
import { operations, Subset } from '../../generated/linalg';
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

interface Selection {
  subset: Subset;
  low: number;
  high: number;
}

function readSubset(routine: string, subset: unknown, order: number): Selection {
  if (subset === undefined) return { subset: Subset.all, low: 0, high: order - 1 };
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
      ? { subset: Subset.byValue, low, high }
      : failRange(routine, 'the high end of subset', `above ${low}`, high);
  if (!Number.isInteger(low) || low < 0 || low >= order)
    failRange(routine, 'the first index of subset', `an integer from 0 to ${order - 1}`, low);
  if (!Number.isInteger(high) || high < low || high >= order)
    failRange(routine, 'the last index of subset', `an integer from ${low} to ${order - 1}`, high);
  return { subset: Subset.byIndex, low, high };
}

/** The outputs for the selected eigenvalues. */
class Spectrum {
  readonly values: NDArray;
  readonly vectors: NDArray | undefined;
  readonly count: Int32Array | undefined;

  constructor(
    private readonly problem: Problem,
    order: number,
    { subset, low, high }: Selection,
    withVectors: boolean,
  ) {
    const room = subset === Subset.byValue ? order : high - low + 1;
    this.values = problem.output([room], problem.realType);
    this.vectors = withVectors ? problem.output([order, room]) : undefined;
    this.count = subset === Subset.byValue ? problem.notes() : undefined;
  }

  result(): unknown {
    const values = this.found(this.values);
    return this.vectors ? { values, vectors: this.found(this.vectors) } : values;
  }

  private found(all: NDArray): NDArray {
    const { problem, count } = this;
    if (count === undefined) return all;
    return lastAxisSlice(
      problem,
      all,
      0,
      commonCount(problem, count, 'the number of eigenvalues in range'),
    );
  }
}

function denseSpectrum(
  problem: Problem,
  options: Options,
  A: unknown,
  withVectors: boolean,
): () => unknown {
  const { b: B, subset: wanted, uplo } = options;
  const { a, b } = addPencil(problem, A, B);
  const selection = readSubset(problem.routine, wanted, a.rows);
  const triangle = triangleOption(problem.routine, uplo);
  const spectrum = new Spectrum(problem, a.rows, selection, withVectors);
  const { values, vectors, count } = spectrum;
  const { subset, low, high } = selection;
  operations.eigh(problem, { a, b, values, vectors, count, subset, low, high, triangle });
  return () => spectrum.result();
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
  (problem, options, A) => denseSpectrum(problem, options, A, true),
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
) => NDArray<RealOf<ResultDType<A, B>>> = define('eigvalsh', 1, KEYS, (problem, options, A) =>
  denseSpectrum(problem, options, A, false),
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
    const selection = readSubset(problem.routine, subset, d.rows);
    const spectrum = new Spectrum(problem, d.rows, selection, true);
    const { values, vectors, count } = spectrum;
    operations.eighTridiagonal(problem, {
      main: d,
      beside: e,
      values,
      vectors,
      count,
      ...selection,
    });
    return () => spectrum.result();
  },
);
