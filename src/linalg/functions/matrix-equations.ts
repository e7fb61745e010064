// Matrix equations.
import { define } from '../engine/define';
import { operations } from '../../generated/linalg';
import type { NDArray } from '../array/ndarray';
import type {
  ArrayInput,
  AxesOf,
  CommonAxes,
  CommonTo,
  Most,
  NoOptions,
  ResultDType,
} from '../types';

/**
 * Solves Sylvester's equation A X + X B = Q.
 * @param A A square matrix of order M.
 * @param B A square matrix of order N.
 * @param Q An M by N matrix.
 * @returns The solution X, M by N.
 * @throws `ERR_LAPACK_SHAPE` if A or B is not square, or Q is not M by N.
 * @throws `ERR_LAPACK_NOT_FINITE` if an element is NaN or infinite.
 * @throws `ERR_LINALG_SINGULAR` if A and -B share an eigenvalue to working precision, whatever Q
 *   is. No solution is unique then.
 * @throws `ERR_LINALG_NO_CONVERGENCE` if the iteration does not converge.
 * @throws `ERR_LINALG_OVERFLOW` if the result is too large for its dtype.
 * @throws `ERR_LINALG_INACCURATE` if it is too sensitive to rounding errors to be computed.
 * @algorithm Bartels and Stewart's method: Schur decompositions of A and B, then substitution.
 * @example
 * const X = solveSylvester([[1, 1], [0, 2]], [[3]], [[6], [10]]);
 * console.log(X.toArray().flat().map(Math.round)); // [ 1, 2 ]
 */
export const solveSylvester: <
  const A extends ArrayInput,
  const B extends ArrayInput,
  const Q extends ArrayInput,
>(
  A: A,
  B: B,
  Q: Q,
  options?: NoOptions,
) => NDArray<CommonTo<[A, B, Q]>, boolean, Most<CommonAxes<A, B>, AxesOf<Q>>> = define(
  'solveSylvester',
  3,
  [],
  (problem, _, A, B, Q) => {
    const [a, b, q] = [problem.square('A', A), problem.square('B', B), problem.matrix('Q', Q)];
    if (q.rows !== a.rows || q.cols !== b.rows)
      throw problem.shapeError(`${a}, ${b} and ${q}, but Q must be ${a.rows}x${b.rows}`);
    problem.whenSingular = 'A and -B have an eigenvalue in common, so no solution is unique';
    const x = problem.output([q.rows, q.cols]);
    operations.sylvester(problem, { a, b, q, x });
    return () => x;
  },
);

/**
 * Solves the continuous Lyapunov equation A X + X Aᴴ = Q.
 * @param A A square matrix of order N.
 * @param Q A square matrix of the same order.
 * @returns The solution X, N by N.
 * @throws `ERR_LAPACK_SHAPE` if A and Q are not square matrices of one order.
 * @throws `ERR_LAPACK_NOT_FINITE` if an element is NaN or infinite.
 * @throws `ERR_LINALG_SINGULAR` if A and -Aᴴ share an eigenvalue to working precision, whatever Q
 *   is. No solution is unique then.
 * @throws `ERR_LINALG_NO_CONVERGENCE` if the iteration does not converge.
 * @throws `ERR_LINALG_OVERFLOW` if the result is too large for its dtype.
 * @throws `ERR_LINALG_INACCURATE` if it is too sensitive to rounding errors to be computed.
 * @algorithm Bartels and Stewart's method, with one Schur decomposition of A.
 * @example
 * const X = solveLyapunov([[-1, 0], [0, -2]], [[-2, -3], [-3, -8]]);
 * console.log(X.toArray().flat().map(Math.round)); // [ 1, 1, 1, 2 ]
 */
export const solveLyapunov: <const A extends ArrayInput, const B extends ArrayInput>(
  A: A,
  Q: B,
  options?: NoOptions,
) => NDArray<ResultDType<A, B>, boolean, CommonAxes<A, B>> = define(
  'solveLyapunov',
  2,
  [],
  (problem, _, A, Q) => {
    const a = problem.square('A', A);
    const q = problem.squareLike(a, 'Q', Q);
    problem.whenSingular = 'A and -A^H have an eigenvalue in common, so no solution is unique';
    const x = problem.output([q.rows, q.cols]);
    operations.sylvester(problem, { a, q, x });
    return () => x;
  },
);
