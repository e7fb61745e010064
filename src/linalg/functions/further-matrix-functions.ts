// Further functions of a matrix.
import { failRange, failType } from '../../common/arguments';
import { define } from '../engine/define';
import type { Problem } from '../engine/problem';
import { operations } from '../../generated/linalg';
import type { NDArray } from '../array/ndarray';
import { principalValue } from './shared/principal-value';
import type {
  ArrayInput,
  AxesOf,
  CommonAxes,
  ComplexOf,
  DType,
  IsBatch,
  NoOptions,
  ResultDType,
} from '../types';

/** Rounding errors grow in proportion to the exponent. */
const LARGEST_EXPONENT = 2 ** 31;

/**
 * Raises a square matrix to a real power. The result is the principal power, which for a regular
 * matrix is expm(t logm(A)).
 *
 * A singular matrix has a positive fractional power wherever it has a `sqrtm`, so every positive
 * semidefinite matrix has one.
 * @param A A square matrix of order N.
 * @param t A number of magnitude below 2³¹. For a whole number, the result and the errors are those
 *   of `matrixPower`.
 * @returns The power. For a real matrix it is real, unless A has a negative eigenvalue and t is not
 *   a whole number.
 * @throws `ERR_LAPACK_SHAPE` if A is not square.
 * @throws `ERR_LAPACK_TYPE` if t is not a number.
 * @throws `ERR_LAPACK_RANGE` if t is NaN or too large.
 * @throws `ERR_LAPACK_NOT_FINITE` if an element is NaN or infinite.
 * @throws `ERR_LINALG_SINGULAR` if t is negative and A is singular, or A² has a lower rank than A,
 *   both to working precision.
 * @throws `ERR_LINALG_NO_CONVERGENCE` if the iteration does not converge.
 * @throws `ERR_LINALG_OVERFLOW` if the result is too large for its dtype.
 * @throws `ERR_LINALG_INACCURATE` if it is too sensitive to rounding errors to be computed.
 * @algorithm A Schur decomposition of the balanced matrix, then a product of repeated squares and
 *   square roots, one for each binary digit of t. A series ends it once a root is near I.
 * @example
 * const X = fractionalMatrixPower([[1, 7], [0, 8]], 1 / 3);
 * console.log(X.toArray()[0].map(Math.round), X.get(1, 1).toFixed(3)); // [ 1, 1 ] 2.000
 */
export const fractionalMatrixPower: <const A extends ArrayInput>(
  A: A,
  t: number,
  options?: NoOptions,
) => NDArray<ResultDType<A> | ComplexOf<ResultDType<A>>, IsBatch<A>, AxesOf<A>> = define(
  'fractionalMatrixPower',
  2,
  [],
  (problem, _, A, exponent) => {
    if (typeof exponent !== 'number') failType(problem.routine, 't', 'a number', exponent);
    if (!(Math.abs(exponent) < LARGEST_EXPONENT))
      failRange(problem.routine, 't', `of magnitude below ${LARGEST_EXPONENT}`, exponent);
    const whenSingular =
      exponent < 0
        ? 'it has no negative power'
        : 'its zero eigenvalue is defective, so it has no principal root';
    if (!Number.isInteger(exponent))
      return principalValue(
        problem,
        (runner, operands) => operations.fractionalPower(runner, { ...operands, exponent }),
        A,
        whenSingular,
      );
    const a = problem.square('A', A);
    const power = problem.output([a.rows, a.rows]);
    problem.whenSingular = whenSingular;
    operations.matrixPower(problem, { a, power, exponent });
    return () => power;
  },
);

function trigonometric(problem: Problem, A: unknown, sine: boolean): () => NDArray {
  const a = problem.square('A', A);
  const result = problem.output([a.rows, a.rows]);
  operations.trigonometric(problem, { a, result, sine });
  return () => result;
}

/**
 * Computes the matrix sine, A - A³/3! + A⁵/5! and so on.
 * @param A A square matrix of order N.
 * @returns The sine, N by N.
 * @throws `ERR_LAPACK_SHAPE` if A is not square.
 * @throws `ERR_LAPACK_NOT_FINITE` if an element is NaN or infinite.
 * @throws `ERR_LINALG_OVERFLOW` if the result is too large for its dtype.
 * @throws `ERR_LINALG_INACCURATE` if it is too sensitive to rounding errors to be computed.
 * @algorithm It is (expm(i A) - expm(-i A)) / 2i. A real matrix needs only the first exponential.
 * @example
 * console.log(sinm([[0, 2], [0, 0]]).get(0, 1).toFixed(3)); // 2.000
 */
export const sinm: <const A extends ArrayInput>(
  A: A,
  options?: NoOptions,
) => NDArray<ResultDType<A>, IsBatch<A>, AxesOf<A>> = define('sinm', 1, [], (problem, _, A) =>
  trigonometric(problem, A, true),
);

/**
 * Computes the matrix cosine, I - A²/2! + A⁴/4! and so on.
 * @param A A square matrix of order N.
 * @returns The cosine, N by N.
 * @throws `ERR_LAPACK_SHAPE` if A is not square.
 * @throws `ERR_LAPACK_NOT_FINITE` if an element is NaN or infinite.
 * @throws `ERR_LINALG_OVERFLOW` if the result is too large for its dtype.
 * @throws `ERR_LINALG_INACCURATE` if it is too sensitive to rounding errors to be computed.
 * @algorithm It is (expm(i A) + expm(-i A)) / 2. A real matrix needs only the first exponential.
 * @example
 * console.log(cosm([[0, 1], [1, 0]]).get(0, 0).toFixed(4), Math.cos(1).toFixed(4)); // 0.5403 0.5403
 */
export const cosm: <const A extends ArrayInput>(
  A: A,
  options?: NoOptions,
) => NDArray<ResultDType<A>, IsBatch<A>, AxesOf<A>> = define('cosm', 1, [], (problem, _, A) =>
  trigonometric(problem, A, false),
);

/**
 * Computes the matrix sign function. It has the invariant subspaces of A, and the eigenvalue 1 or
 * -1 wherever A has one with a positive or a negative real part.
 * @param A A square matrix of order N.
 * @returns The sign S, for which S S = I and A S = S A. It is real if A is.
 * @throws `ERR_LAPACK_SHAPE` if A is not square.
 * @throws `ERR_LAPACK_NOT_FINITE` if an element is NaN or infinite.
 * @throws `ERR_LINALG_NO_SOLUTION` if an eigenvalue lies on the imaginary axis to working
 *   precision, as that of a singular matrix does.
 * @throws `ERR_LINALG_NO_CONVERGENCE` if the iteration does not converge.
 * @throws `ERR_LINALG_OVERFLOW` if the result is too large for its dtype.
 * @throws `ERR_LINALG_INACCURATE` if it is too sensitive to rounding errors to be computed.
 * @algorithm A Schur decomposition of the balanced matrix, then the sign of its triangular factor.
 * @example
 * console.log(signm([[2, 5], [0, -3]]).toArray()); // [ [ 1, 2 ], [ 0, -1 ] ]
 */
export const signm: <const A extends ArrayInput>(
  A: A,
  options?: NoOptions,
) => NDArray<ResultDType<A>, IsBatch<A>, AxesOf<A>> = define('signm', 1, [], (problem, _, A) => {
  const a = problem.square('A', A);
  const result = problem.output([a.rows, a.rows]);
  problem.whenUnsolvable = 'an eigenvalue of A lies on the imaginary axis, where it has no sign';
  operations.signm(problem, { a, result });
  return () => result;
});

type FrechetResult<D extends DType, Axes extends number> = {
  /** The exponential of A. */
  expm: NDArray<D, boolean, Axes>;
  /** The derivative of expm(A + t E) at t = 0. */
  frechet: NDArray<D, boolean, Axes>;
};

/**
 * Computes the matrix exponential and its Fréchet derivative, which says how the exponential changes
 * as A moves in the direction E.
 * @param A A square matrix of order N.
 * @param E A square matrix of the same order.
 * @returns `{ expm, frechet }`: the exponential of A, and the derivative of expm(A + t E) at t = 0.
 * @throws `ERR_LAPACK_SHAPE` if A and E are not square matrices of one order.
 * @throws `ERR_LAPACK_NOT_FINITE` if an element is NaN or infinite.
 * @throws `ERR_LINALG_OVERFLOW` if a result is too large for its dtype.
 * @throws `ERR_LINALG_INACCURATE` if it is too sensitive to rounding errors to be computed, or the
 *   units of A's rows differ by more than about 10¹³⁵.
 * @algorithm Each step of `expm`'s scaling and squaring is differentiated, which takes about three
 *   times as long as `expm`.
 * @example
 * const { frechet } = expmFrechet([[0, 0], [0, 1]], [[0, 1], [0, 0]]);
 * console.log(frechet.get(0, 1).toFixed(4), (Math.E - 1).toFixed(4)); // 1.7183 1.7183
 */
export const expmFrechet: <const A extends ArrayInput, const B extends ArrayInput>(
  A: A,
  E: B,
  options?: NoOptions,
) => FrechetResult<ResultDType<A, B>, CommonAxes<A, B>> = define(
  'expmFrechet',
  2,
  [],
  (problem, _, A, E) => {
    const a = problem.square('A', A);
    const e = problem.squareLike(a, 'E', E);
    const [expm, frechet] = [problem.output([a.rows, a.rows]), problem.output([a.rows, a.rows])];
    operations.expmFrechet(problem, { a, e, exponential: expm, derivative: frechet });
    return () => ({ expm, frechet });
  },
);
