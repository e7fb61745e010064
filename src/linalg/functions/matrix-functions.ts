// Functions of a matrix.
import { define } from '../engine/define';
import { operations } from '../../generated/linalg';
import type { NDArray } from '../array/ndarray';
import { principalValue } from './shared/principal-value';
import type { ArrayInput, AxesOf, ComplexOf, IsBatch, NoOptions, ResultDType } from '../types';

/**
 * Computes the matrix exponential, I + A + A²/2! + A³/3! and so on.
 * @param A A square matrix of order N.
 * @returns The exponential, N by N. If A is diagonal, an element that overflows is Infinity, as in
 *   `Math.exp`, and nothing is thrown.
 * @throws `ERR_LAPACK_SHAPE` if A is not square.
 * @throws `ERR_LAPACK_NOT_FINITE` if an element is NaN or infinite.
 * @throws `ERR_LINALG_OVERFLOW` if the result is too large for its dtype.
 * @throws `ERR_LINALG_INACCURATE` if it is too sensitive to rounding errors to be computed.
 * @algorithm Scaling and squaring with a Padé approximant, after Al-Mohy and Higham (2009).
 * @example
 * const turn = expm([[0, -1], [1, 0]]); // a rotation by one radian
 * console.log(turn.get(0, 0).toFixed(4), Math.cos(1).toFixed(4)); // 0.5403 0.5403
 */
export const expm: <const A extends ArrayInput>(
  A: A,
  options?: NoOptions,
) => NDArray<ResultDType<A>, IsBatch<A>, AxesOf<A>> = define('expm', 1, [], (problem, _, A) => {
  const a = problem.square('A', A);
  const result = problem.output([a.rows, a.rows]);
  operations.expm(problem, { a, result });
  return () => result;
});

/**
 * Computes the principal square root: the X with X X = A whose eigenvalues have no negative real
 * part.
 *
 * A singular matrix has one only if A and A² have the same rank, that is, if its zero eigenvalue
 * has a full set of eigenvectors. So every positive semidefinite matrix is accepted, and
 * `[[0, 1], [0, 0]]` is refused.
 * @param A A square matrix of order N.
 * @returns The root. For a real matrix it is real, unless A has a negative eigenvalue.
 * @throws `ERR_LAPACK_SHAPE` if A is not square.
 * @throws `ERR_LAPACK_NOT_FINITE` if an element is NaN or infinite.
 * @throws `ERR_LINALG_SINGULAR` if A² has a lower rank than A, to working precision.
 * @throws `ERR_LINALG_NO_CONVERGENCE` if the iteration does not converge.
 * @throws `ERR_LINALG_OVERFLOW` if the result is too large for its dtype.
 * @throws `ERR_LINALG_INACCURATE` if it is too sensitive to rounding errors to be computed.
 * @algorithm A Schur decomposition of the balanced matrix, then the root of its triangular factor.
 * @example
 * console.log(sqrtm([[5, 4], [4, 5]]).toArray()[0].map(Math.round)); // [ 2, 1 ]
 * console.log(sqrtm([[-4]]).get(0, 0).im.toFixed(3)); // 2.000
 */
export const sqrtm: <const A extends ArrayInput>(
  A: A,
  options?: NoOptions,
) => NDArray<ResultDType<A> | ComplexOf<ResultDType<A>>, IsBatch<A>, AxesOf<A>> = define(
  'sqrtm',
  1,
  [],
  (problem, _, A) =>
    principalValue(
      problem,
      operations.sqrtm,
      A,
      'its zero eigenvalue is defective, so it has no principal square root',
    ),
);

/**
 * Computes the principal logarithm: the X with expm(X) = A whose eigenvalues have imaginary parts
 * above -π and at most π.
 *
 * No singular matrix has a logarithm, so every matrix that is singular to working precision is
 * refused. A matrix that is only badly scaled, such as `[[1e-20, 0], [0, 1]]`, is accepted.
 * @param A A square matrix of order N.
 * @returns The logarithm. For a real matrix it is real, unless A has a negative eigenvalue.
 * @throws `ERR_LAPACK_SHAPE` if A is not square.
 * @throws `ERR_LAPACK_NOT_FINITE` if an element is NaN or infinite.
 * @throws `ERR_LINALG_SINGULAR` if A is singular, exactly or to working precision.
 * @throws `ERR_LINALG_NO_CONVERGENCE` if the iteration does not converge.
 * @throws `ERR_LINALG_OVERFLOW` if the result is too large for its dtype.
 * @throws `ERR_LINALG_INACCURATE` if it is too sensitive to rounding errors to be computed.
 * @algorithm A Schur decomposition of the balanced matrix, then repeated square roots and a Padé
 *   approximant (inverse scaling and squaring).
 * @example
 * console.log(logm([[1, 3], [0, 1]]).get(0, 1).toFixed(3)); // 3.000
 */
export const logm: <const A extends ArrayInput>(
  A: A,
  options?: NoOptions,
) => NDArray<ResultDType<A> | ComplexOf<ResultDType<A>>, IsBatch<A>, AxesOf<A>> = define(
  'logm',
  1,
  [],
  (problem, _, A) => principalValue(problem, operations.logm, A, 'it has no logarithm'),
);
