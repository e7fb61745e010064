// Eigenvalues of symmetric and Hermitian matrices.
import { define, type Options } from '../engine/define';
import { triangleOption } from '../engine/options';
import type { Problem } from '../engine/problem';
import { operations } from '../../generated/linalg';
import { addPencil } from './shared/pencil';
import { readSubset, Spectrum, tridiagonalSpectrum, type SubsetOptions } from './shared/spectrum';
import type { NDArray } from '../array/ndarray';
import type {
  ArrayInput,
  CommonAxes,
  DType,
  Fewer,
  More,
  RealOf,
  ResultDType,
  TriangleOptions,
} from '../types';

type EighOptions = SubsetOptions & TriangleOptions;

export interface EighResult<D extends DType = DType, Axes extends number = number> {
  /** Ascending. */
  values: NDArray<RealOf<D>, boolean, Fewer<Axes>>;
  /** In columns, and orthonormal; with `b`, V^H b V = I. */
  vectors: NDArray<D, boolean, Axes>;
}

function denseSpectrum(
  problem: Problem,
  options: Options,
  A: unknown,
  withVectors: boolean,
): () => unknown {
  const { b: B, subset: wanted } = options;
  const { a, b } = addPencil(problem, A, B);
  const selection = readSubset(problem.routine, wanted, a.rows);
  const triangle = triangleOption(problem.routine, options);
  const spectrum = new Spectrum(problem, a.rows, selection, withVectors);
  const { values, vectors, count } = spectrum;
  const { subset, low, high } = selection;
  operations.eigh(problem, { a, b, values, vectors, count, subset, low, high, triangle });
  return () => spectrum.result();
}

const KEYS = ['b', 'subset', 'uplo', 'lower'];

/**
 * Computes the eigenvalues and eigenvectors of a symmetric or Hermitian matrix.
 * @param A A symmetric or Hermitian matrix of order N.
 * @param options.b A positive definite matrix of order N, for the generalized problem A v = λ b v.
 * @param options.subset Which eigenvalues to compute; by default all. `[first, last]` or
 *   `{ index: [first, last] }` selects by position, where 0 is the smallest and both ends are
 *   included. `{ value: [low, high] }` selects those with low < value ≤ high.
 * @param options.uplo `'lower'` or `'upper'` (also `'L'` or `'U'`, in either case) reads that
 *   triangle and ignores the other. By default both are read and must agree.
 * @param options.lower Another way to name the triangle: `true` for the lower, `false` for the upper.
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
export const eigh: <const A extends ArrayInput, const B extends ArrayInput = A>(
  A: A,
  options?: EighOptions & { b?: B },
) => EighResult<ResultDType<A, B>, CommonAxes<A, B>> = define(
  'eigh',
  1,
  KEYS,
  (problem, options, A) => denseSpectrum(problem, options, A, true),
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
 * @param options.lower Another way to name the triangle: `true` for the lower, `false` for the upper.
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
export const eigvalsh: <const A extends ArrayInput, const B extends ArrayInput = A>(
  A: A,
  options?: EighOptions & { b?: B },
) => NDArray<RealOf<ResultDType<A, B>>, boolean, Fewer<CommonAxes<A, B>>> = define(
  'eigvalsh',
  1,
  KEYS,
  (problem, options, A) => denseSpectrum(problem, options, A, false),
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
export const eighTridiagonal: <const A extends ArrayInput, const B extends ArrayInput>(
  d: A,
  e: B,
  options?: SubsetOptions,
) => EighResult<ResultDType<A, B>, More<CommonAxes<A, B>>> = define(
  'eighTridiagonal',
  2,
  ['subset'],
  (problem, options, d, e) => tridiagonalSpectrum(problem, options, d, e, true),
);
