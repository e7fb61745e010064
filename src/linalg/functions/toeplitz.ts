// Toeplitz systems.
import { define } from '../engine/define';
import { operations } from '../../generated/linalg';
import type { NDArray } from '../array/ndarray';
import type { ArrayInput, AxesOf, CommonAxes, CommonTo, More, ProductAxes } from '../types';

/**
 * Solves T x = b for a Toeplitz matrix, which is constant along each diagonal. For each column of b
 * it takes time proportional to N² and memory proportional to N. T need not be definite, and its
 * leading minors may be singular.
 * @param c The first column of T, of length N.
 * @param b The right-hand side: a vector of length N, or a matrix with N rows and one column for
 *   each system.
 * @param options.row The first row of T, whose first element is ignored. By default it is the
 *   conjugate of c, so that T is symmetric (Hermitian, if `c[0]` is real).
 * @returns The solution x, which is a vector if b is one.
 * @throws `ERR_LAPACK_SHAPE` if the lengths do not fit each other.
 * @throws `ERR_LAPACK_NOT_FINITE` if an element is NaN or infinite.
 * @throws `ERR_LINALG_SINGULAR` if T is singular, exactly or to working precision, whatever b is.
 *   Unlike `solve`, it cannot scale the rows and columns first.
 * @throws `ERR_LINALG_OVERFLOW` if the result is too large for its dtype.
 * @throws `ERR_LINALG_INACCURATE` if the residual cannot be made small.
 * @algorithm Levinson's recursion, checked and refined by its residual. If that fails, elimination
 *   with pivoting on the Fourier transform of T, which is some 30 times slower.
 * @example
 * // T is [[0, 3], [1, 0]].
 * const x = solveToeplitz([0, 1], [6, 1], { row: [0, 3] });
 * console.log(x.toArray().map(Math.round)); // [ 1, 2 ]
 */
export const solveToeplitz: <
  const C extends ArrayInput,
  const B extends ArrayInput,
  const R extends ArrayInput = C,
>(
  c: C,
  b: B,
  options?: { row?: R | undefined },
) => NDArray<CommonTo<[C, B, R]>, boolean, ProductAxes<More<CommonAxes<C, R>>, AxesOf<B>>> = define(
  'solveToeplitz',
  2,
  ['row'],
  (problem, options, C, B) => {
    const column = problem.vector('c', C);
    const row = options['row'] === undefined ? undefined : problem.vector('row', options['row']);
    if (row && row.rows !== column.rows)
      throw problem.shapeError(`${column} and ${row}; they must have the same length`);
    const b = problem.rightHandSide(column, column.rows, B);
    const x = problem.solution(column.rows, b);
    operations.solveToeplitz(problem, { column, row, b, x });
    return () => x;
  },
);
