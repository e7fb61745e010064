// Symmetric and Hermitian band matrices.
import { define, type Options } from '../engine/define';
import type { Input, Problem } from '../engine/problem';
import { operations, Triangle } from '../../generated/linalg';
import type { NDArray } from '../array/ndarray';
import type { EighResult } from './hermitian-eigen';
import { BandCholesky } from './shared/band-cholesky';
import { isChecked, type ConditionOptions } from './shared/condition';
import { readSubset, Spectrum, tridiagonalSpectrum, type SubsetOptions } from './shared/spectrum';
import { triangleOption } from '../engine/options';
import type {
  ArrayInput,
  AxesOf,
  CommonAxes,
  IsBatch,
  RealOf,
  ResultDType,
  SolutionAxes,
  TriangleOptions,
} from '../types';

export type { BandCholesky };

function addBand(
  problem: Problem,
  options: Options,
  AB: unknown,
): { diagonals: Input; lower: boolean } {
  const lower = triangleOption(problem.routine, options) === Triangle.lower;
  const diagonals = problem.matrix('ab', AB);
  if (diagonals.rows === 0)
    throw problem.shapeError(`${diagonals}, but it needs a row for the main diagonal`);
  return { diagonals, lower };
}

/**
 * Solves A x = b for a positive definite band matrix of order N that is given by the diagonals of
 * one triangle. `solveBanded` takes a matrix that is not definite.
 * @param ab The diagonals, as a matrix with K + 1 rows and N columns, where K diagonals lie on each
 *   side of the main one. The highest is the first row, and each element stays in its column. So
 *   for the upper triangle `ab[K + i - j][j]` is `A[i][j]`, and for the lower one `ab[i - j][j]` is.
 *   The padding is ignored, and so are the imaginary parts of the main diagonal.
 * @param b The right-hand side: a vector of length N, or a matrix with N rows and one column for
 *   each system.
 * @param options.lower `true` if `ab` holds the lower triangle. By default it holds the upper one.
 * @param options.uplo Another way to name the triangle: `'lower'` or `'upper'` (also `'L'` or
 *   `'U'`, in either case).
 * @param options.checkCondition `true` by default. With `false`, a nearly singular matrix is not
 *   refused.
 * @returns The solution x, which is a vector if b is one.
 * @throws `ERR_LAPACK_SHAPE` if `ab` has no rows, or b does not have N rows.
 * @throws `ERR_LAPACK_TYPE` if `lower` and `uplo` name different triangles.
 * @throws `ERR_LAPACK_NOT_FINITE` if an element of the band or of b is NaN or infinite.
 * @throws `ERR_LINALG_NOT_POSITIVE_DEFINITE` if A is not positive definite.
 * @throws `ERR_LINALG_SINGULAR` if A is singular to working precision.
 * @algorithm Band Cholesky factorization (`?pbtrf`), in time proportional to N K².
 * @example
 * // A is [[2, 1, 0], [1, 2, 1], [0, 1, 2]].
 * const x = solvehBanded([[0, 1, 1], [2, 2, 2]], [4, 8, 8]);
 * console.log(x.toArray().map(Math.round)); // [ 1, 2, 3 ]
 */
export const solvehBanded: <const A extends ArrayInput, const B extends ArrayInput>(
  ab: A,
  b: B,
  options?: TriangleOptions & ConditionOptions,
) => NDArray<ResultDType<A, B>, boolean, SolutionAxes<A, B>> = define(
  'solvehBanded',
  2,
  ['lower', 'uplo', 'checkCondition'],
  (problem, options, AB, B) => {
    const { diagonals, lower } = addBand(problem, options, AB);
    const b = problem.rightHandSide(diagonals, diagonals.cols, B);
    const x = problem.solution(diagonals.cols, b);
    const checked = isChecked(problem, options);
    operations.solvehBanded(problem, { diagonals, b, x, checked, lower });
    return () => x;
  },
);

/**
 * Computes the Cholesky factorization A = L Lᴴ of a positive definite band matrix of order N, and
 * keeps only the band of L.
 * @param ab The diagonals of one triangle, as a matrix with N columns, laid out as for
 *   `solvehBanded`.
 * @param options.lower `true` if `ab` holds the lower triangle. By default it holds the upper one.
 * @param options.uplo Another way to name the triangle: `'lower'` or `'upper'` (also `'L'` or
 *   `'U'`, in either case).
 * @returns A factorization with the methods `solve`, `inv`, `det` and `rcond`. Its `band` has the
 *   shape of `ab`, and `band[i - j][j]` is `L[i][j]`, whichever triangle was given. Reading `L` or
 *   its conjugate transpose `U` makes the full N by N matrix.
 * @throws `ERR_LAPACK_SHAPE` if `ab` is not a matrix, or has no rows.
 * @throws `ERR_LAPACK_TYPE` if `lower` and `uplo` name different triangles.
 * @throws `ERR_LAPACK_NOT_FINITE` if an element of the band is NaN or infinite.
 * @throws `ERR_LINALG_NOT_POSITIVE_DEFINITE` if A is not positive definite.
 * @algorithm Band Cholesky factorization (`?pbtrf`).
 * @example
 * const factors = choleskyBanded([[4, 10], [2, 0]], { lower: true }); // of [[4, 2], [2, 10]]
 * console.log(factors.band.toArray()); // [ [ 2, 3 ], [ 1, 0 ] ]
 * console.log(factors.solve([6, 12]).toArray()); // [ 1, 1 ]
 */
export const choleskyBanded: <const A extends ArrayInput>(
  ab: A,
  options?: TriangleOptions,
) => BandCholesky<ResultDType<A>, IsBatch<A>, AxesOf<A>> = define(
  'choleskyBanded',
  1,
  ['lower', 'uplo'],
  (problem, options, AB) => {
    const { diagonals, lower } = addBand(problem, options, AB);
    const band = problem.output([diagonals.rows, diagonals.cols]);
    operations.choleskyBanded(problem, { diagonals, band, lower });
    return () => new BandCholesky(band);
  },
);

/**
 * Computes the eigenvalues and eigenvectors of a symmetric or Hermitian band matrix of order N.
 * @param ab The diagonals of one triangle, as a matrix with N columns, laid out as for
 *   `solvehBanded`.
 * @param options.lower `true` if `ab` holds the lower triangle. By default it holds the upper one.
 * @param options.uplo Another way to name the triangle: `'lower'` or `'upper'` (also `'L'` or
 *   `'U'`, in either case).
 * @param options.subset Which eigenvalues to compute; by default all. `[first, last]` or
 *   `{ index: [first, last] }` selects by position, where 0 is the smallest and both ends are
 *   included. `{ value: [low, high] }` selects those with low < value ≤ high.
 * @returns `{ values, vectors }`. The values are real and ascend, and the orthonormal column j of
 *   `vectors` belongs to value j.
 * @throws `ERR_LAPACK_SHAPE` if `ab` is not a matrix or has no rows, or a subset by value differs
 *   in size within a batch.
 * @throws `ERR_LAPACK_TYPE` if `lower` and `uplo` name different triangles.
 * @throws `ERR_LAPACK_RANGE` if an index of `subset` is out of range, or its ends are out of order.
 * @throws `ERR_LAPACK_NOT_FINITE` if an element of the band is NaN or infinite.
 * @throws `ERR_LINALG_NO_CONVERGENCE` if the iteration does not converge.
 * @algorithm Rotations make the band tridiagonal. Divide and conquer follows (`?sbevd`), or
 *   bisection and inverse iteration (`?sbevx`) for a subset. Both take memory for N by N matrices.
 * @example
 * console.log(eigBanded([[0, 1], [2, 2]]).values.toArray().map(Math.round)); // [ 1, 3 ]
 */
export const eigBanded: <const A extends ArrayInput>(
  ab: A,
  options?: TriangleOptions & SubsetOptions,
) => EighResult<ResultDType<A>, AxesOf<A>> = define(
  'eigBanded',
  1,
  ['lower', 'uplo', 'subset'],
  (problem, options, AB) => {
    const { diagonals, lower } = addBand(problem, options, AB);
    const selection = readSubset(problem.routine, options['subset'], diagonals.cols);
    const spectrum = new Spectrum(problem, diagonals.cols, selection, true);
    const { values, vectors, count } = spectrum;
    const { subset, low, high } = selection;
    operations.eigBanded(problem, { diagonals, values, vectors, count, subset, low, high, lower });
    return () => spectrum.result();
  },
);

/**
 * Computes the eigenvalues of a real symmetric tridiagonal matrix, without the eigenvectors.
 * @param d The N elements of the main diagonal.
 * @param e The N - 1 elements next to the main diagonal.
 * @param options.subset Which eigenvalues to compute; by default all. `[first, last]` or
 *   `{ index: [first, last] }` selects by position, where 0 is the smallest and both ends are
 *   included. `{ value: [low, high] }` selects those with low < value ≤ high.
 * @returns The eigenvalues in ascending order.
 * @throws `ERR_LAPACK_SHAPE` if e is not one element shorter than d, or a subset by value differs
 *   in size within a batch.
 * @throws `ERR_LAPACK_TYPE` if d or e is complex.
 * @throws `ERR_LAPACK_RANGE` if an index of `subset` is out of range, or its ends are out of order.
 * @throws `ERR_LAPACK_NOT_FINITE` if an element is NaN or infinite.
 * @throws `ERR_LINALG_NO_CONVERGENCE` if the iteration does not converge.
 * @algorithm QR iteration without square roots (`?sterf`), or bisection for a subset. The memory is
 *   proportional to N.
 * @example
 * console.log(eigvalshTridiagonal([2, 2], [1]).toArray().map(Math.round)); // [ 1, 3 ]
 */
export const eigvalshTridiagonal: <const A extends ArrayInput, const B extends ArrayInput>(
  d: A,
  e: B,
  options?: SubsetOptions,
) => NDArray<RealOf<ResultDType<A, B>>, boolean, CommonAxes<A, B>> = define(
  'eigvalshTridiagonal',
  2,
  ['subset'],
  (problem, options, d, e) => tridiagonalSpectrum(problem, options, d, e, false),
);
