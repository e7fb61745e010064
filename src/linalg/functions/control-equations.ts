// The matrix equations of control and estimation.
import { define } from '../engine/define';
import type { Problem } from '../engine/problem';
import { operations } from '../../generated/linalg';
import type { NDArray } from '../array/ndarray';
import type { ArrayInput, CommonAxes, CommonTo, Most, NoOptions, ResultDType } from '../types';

/**
 * Solves the discrete Lyapunov equation A X Aᴴ - X + Q = 0. For a stable A, X is the steady-state
 * covariance of x ← A x + w, where the noise w has the covariance Q.
 * @param A A square matrix of order N.
 * @param Q A square matrix of the same order.
 * @returns The solution X, N by N. It is symmetric (Hermitian) if Q is.
 * @throws `ERR_LAPACK_SHAPE` if A and Q are not square matrices of one order.
 * @throws `ERR_LAPACK_NOT_FINITE` if an element is NaN or infinite.
 * @throws `ERR_LINALG_SINGULAR` if an eigenvalue of A times one of Aᴴ is 1 to working precision,
 *   whatever Q is. No solution is unique then.
 * @throws `ERR_LINALG_NO_CONVERGENCE` if the iteration does not converge.
 * @throws `ERR_LINALG_OVERFLOW` if the result, or the square of A, is too large for its dtype.
 * @throws `ERR_LINALG_INACCURATE` if it is too sensitive to rounding errors to be computed.
 * @algorithm A Schur decomposition of the balanced matrix, then substitution.
 * @example
 * console.log(solveDiscreteLyapunov([[0.5]], [[3]]).toArray()); // [ [ 4 ] ]
 */
export const solveDiscreteLyapunov: <const A extends ArrayInput, const B extends ArrayInput>(
  A: A,
  Q: B,
  options?: NoOptions,
) => NDArray<ResultDType<A, B>, boolean, CommonAxes<A, B>> = define(
  'solveDiscreteLyapunov',
  2,
  [],
  (problem, _, A, Q) => {
    const a = problem.square('A', A);
    const q = problem.squareLike(a, 'Q', Q);
    problem.whenSingular = 'an eigenvalue of A times one of A^H is 1, so no solution is unique';
    const x = problem.output([q.rows, q.cols]);
    operations.discreteLyapunov(problem, { a, q, x });
    return () => x;
  },
);

function riccati(problem: Problem, discrete: boolean, [A, B, Q, R]: unknown[]): () => NDArray {
  const [a, b] = [problem.square('A', A), problem.matrix('B', B)];
  if (b.rows !== a.rows) throw problem.shapeError(`${a} and ${b}, but B must have ${a.rows} rows`);
  const [q, r] = [problem.squareLike(a, 'Q', Q), problem.square('R', R)];
  if (r.rows !== b.cols)
    throw problem.shapeError(`${b} and ${r}, but R must be ${b.cols}x${b.cols}`);
  const boundary = discrete ? 'unit circle' : 'imaginary axis';
  problem.whenSingular = 'R must have an inverse';
  problem.whenNotSymmetric = 'replace it by the mean of itself and its (conjugate) transpose';
  problem.whenUnsolvable = `no X makes the closed loop stable; B must reach every mode of A that is not stable, and Q must weigh every mode on the ${boundary}`;
  const x = problem.output([a.rows, a.rows]);
  operations.riccati(problem, { a, b, q, r, x, discrete });
  return () => x;
}

/**
 * Solves the continuous algebraic Riccati equation Aᴴ X + X A - X B R⁻¹ Bᴴ X + Q = 0. The gain of
 * the linear-quadratic regulator is then K = R⁻¹ Bᴴ X.
 * @param A A square matrix of order N.
 * @param B An N by M matrix.
 * @param Q A symmetric or Hermitian matrix of order N. It need not be definite.
 * @param R A symmetric or Hermitian matrix of order M that has an inverse. It need not be definite.
 * @returns The stabilising solution: the symmetric (Hermitian) X for which every eigenvalue of
 *   A - B K has a negative real part.
 * @throws `ERR_LAPACK_SHAPE` if the shapes do not fit each other.
 * @throws `ERR_LAPACK_NOT_FINITE` if an element is NaN or infinite.
 * @throws `ERR_LAPACK_NOT_SYMMETRIC` if Q or R is not symmetric (Hermitian).
 * @throws `ERR_LINALG_SINGULAR` if R is singular, exactly or to working precision.
 * @throws `ERR_LINALG_NO_SOLUTION` if there is no stabilising solution, or rounding errors could
 *   decide whether there is one.
 * @throws `ERR_LINALG_NO_CONVERGENCE` if the iteration does not converge.
 * @throws `ERR_LINALG_OVERFLOW` if the result is too large for its dtype.
 * @throws `ERR_LINALG_INACCURATE` if it is too sensitive to rounding errors to be computed.
 * @algorithm The equation is balanced. The matrix sign function finds the stable subspace of its
 *   pencil, or the QZ algorithm if that fails. Newton's method then refines X and confirms that it
 *   stabilises.
 * @example
 * // A mass that is pushed by a force.
 * const X = solveContinuousAre([[0, 1], [0, 0]], [[0], [1]], [[1, 0], [0, 2]], [[1]]);
 * console.log(X.toArray().flat().map(Math.round)); // [ 2, 1, 1, 2 ]
 */
export const solveContinuousAre: <
  const A extends ArrayInput,
  const B extends ArrayInput,
  const Q extends ArrayInput,
  const R extends ArrayInput,
>(
  A: A,
  B: B,
  Q: Q,
  R: R,
  options?: NoOptions,
) => NDArray<CommonTo<[A, B, Q, R]>, boolean, Most<CommonAxes<A, B>, CommonAxes<Q, R>>> = define(
  'solveContinuousAre',
  4,
  [],
  (problem, _, ...given) => riccati(problem, false, given),
);

/**
 * Solves the discrete algebraic Riccati equation Aᴴ X A - X - Aᴴ X B (R + Bᴴ X B)⁻¹ Bᴴ X A + Q = 0.
 * The gain of the linear-quadratic regulator is then K = (R + Bᴴ X B)⁻¹ Bᴴ X A.
 * @param A A square matrix of order N. It may be singular.
 * @param B An N by M matrix.
 * @param Q A symmetric or Hermitian matrix of order N. It need not be definite.
 * @param R A symmetric or Hermitian matrix of order M. It may be singular if R + Bᴴ X B is not.
 * @returns The stabilising solution: the symmetric (Hermitian) X for which every eigenvalue of
 *   A - B K lies inside the unit circle.
 * @throws `ERR_LAPACK_SHAPE` if the shapes do not fit each other.
 * @throws `ERR_LAPACK_NOT_FINITE` if an element is NaN or infinite.
 * @throws `ERR_LAPACK_NOT_SYMMETRIC` if Q or R is not symmetric (Hermitian).
 * @throws `ERR_LINALG_NO_SOLUTION` if there is no stabilising solution, or rounding errors could
 *   decide whether there is one.
 * @throws `ERR_LINALG_NO_CONVERGENCE` if the iteration does not converge.
 * @throws `ERR_LINALG_OVERFLOW` if the result is too large for its dtype.
 * @throws `ERR_LINALG_INACCURATE` if it is too sensitive to rounding errors to be computed.
 * @algorithm The same as in `solveContinuousAre`.
 * @example
 * const X = solveDiscreteAre([[1]], [[1]], [[1]], [[1]]); // the golden ratio
 * console.log(X.get(0, 0).toFixed(6)); // 1.618034
 */
export const solveDiscreteAre: <
  const A extends ArrayInput,
  const B extends ArrayInput,
  const Q extends ArrayInput,
  const R extends ArrayInput,
>(
  A: A,
  B: B,
  Q: Q,
  R: R,
  options?: NoOptions,
) => NDArray<CommonTo<[A, B, Q, R]>, boolean, Most<CommonAxes<A, B>, CommonAxes<Q, R>>> = define(
  'solveDiscreteAre',
  4,
  [],
  (problem, _, ...given) => riccati(problem, true, given),
);
