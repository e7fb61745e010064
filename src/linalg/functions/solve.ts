// Square linear systems.
import { failType } from '../../common/arguments';
import { define } from '../engine/define';
import {
  booleanOption,
  choiceOption,
  transOption,
  triangleOption,
  type TransOptions,
} from '../engine/options';
import { Assumption, operations, Transposition, Triangle } from '../../generated/linalg';
import { readIntegers } from '../array/readers/strided';
import type { NDArray } from '../array/ndarray';
import { isChecked, type ConditionOptions } from './shared/condition';
import { applyTransposition } from './shared/transposition';
import type {
  ArrayInput,
  AxesOf,
  CommonAxes,
  CommonTo,
  IsBatch,
  More,
  Most,
  OutOptions,
  ProductAxes,
  ResultDType,
  SolutionAxes,
  TriangleOptions,
} from '../types';

const ASSUMPTIONS = {
  general: Assumption.general,
  symmetric: Assumption.symmetric,
  hermitian: Assumption.hermitian,
  'positive-definite': Assumption.positiveDefinite,
  // SciPy's spellings.
  'positive definite': Assumption.positiveDefinite,
  gen: Assumption.general,
  sym: Assumption.symmetric,
  her: Assumption.hermitian,
  pos: Assumption.positiveDefinite,
};
const ASSUMPTION_NAMED = new Map<unknown, Assumption>(Object.entries(ASSUMPTIONS));

type SolveOptions = ConditionOptions &
  OutOptions &
  TriangleOptions &
  TransOptions & {
    /** What is known of A, which picks the factorization. */
    assume?: keyof typeof ASSUMPTIONS | undefined;
  };

const OPPOSITE = {
  [Triangle.both]: Triangle.both,
  [Triangle.lower]: Triangle.upper,
  [Triangle.upper]: Triangle.lower,
};

/**
 * Solves the square system A x = b. It throws if A is so nearly singular that x would be
 * meaningless.
 * @param A A square matrix of order N.
 * @param b The right-hand side: a vector of length N, or a matrix with N rows and one column for
 *   each system.
 * @param options.assume What you know about A: `'general'` (the default), `'symmetric'`,
 *   `'hermitian'` or `'positive-definite'`. SciPy's `'gen'`, `'sym'`, `'her'`, `'pos'` and
 *   `'positive definite'` work too.
 * @param options.uplo `'lower'` or `'upper'` (also `'L'` or `'U'`, in either case) reads that
 *   triangle and ignores the other. By default both are read and must agree.
 * @param options.lower Another way to name the triangle: `true` for the lower, `false` for the upper.
 * @param options.trans `'transpose'` solves Aᵀ x = b, and `'conjugate-transpose'` solves Aᴴ x = b.
 *   The default is `'no-transpose'`. The letters `'T'`, `'C'` and `'N'` work too, in either case.
 * @param options.checkCondition `true` by default. With `false`, a nearly singular matrix is not
 *   refused, and only a pivot that is exactly zero throws.
 * @param options.out An `NDArray` or view of the result's shape and dtype, which is written and
 *   returned. It may be an input.
 * @returns The solution x, which is a vector if b is one.
 * @throws `ERR_LAPACK_SHAPE` if A is not square, or b does not have as many rows as A.
 * @throws `ERR_LAPACK_TYPE` if a triangle is named for a general matrix.
 * @throws `ERR_LAPACK_NOT_FINITE` if an element is NaN or infinite.
 * @throws `ERR_LAPACK_NOT_SYMMETRIC` if A lacks the symmetry that `assume` claims and `uplo` is
 *   left out.
 * @throws `ERR_LINALG_SINGULAR` if A is singular, exactly or to working precision.
 * @throws `ERR_LINALG_NOT_POSITIVE_DEFINITE` if A is assumed to be positive definite and is not.
 * @algorithm LU factorization with partial pivoting; LDL for a symmetric or Hermitian matrix, and
 *   Cholesky for a positive definite one.
 * @example
 * console.log(solve([[2, 1], [1, 3]], [4, 7]).toArray()); // [ 1, 2 ]
 */
export const solve: <const A extends ArrayInput, const B extends ArrayInput>(
  A: A,
  b: B,
  options?: SolveOptions,
) => NDArray<ResultDType<A, B>, boolean, SolutionAxes<A, B>> = define(
  'solve',
  2,
  ['assume', 'uplo', 'lower', 'trans', 'checkCondition', 'out'],
  (problem, options, A, B) => {
    const assumption = choiceOption(
      'solve',
      'assume',
      options['assume'],
      ASSUMPTION_NAMED,
      Assumption.general,
    );
    const named = triangleOption('solve', options);
    const spelling = options['lower'] === undefined ? 'uplo' : 'lower';
    if (assumption === Assumption.general && named !== Triangle.both)
      failType(
        'solve',
        spelling,
        'left out unless assume says that A is symmetric (see solveTriangular)',
        options[spelling],
      );
    const transposition = transOption('solve', options['trans']);
    const a = problem.square('A', A, '; lstsq solves a rectangular system');
    const b = problem.rightHandSide(a, a.rows, B);
    const { out } = options;
    const x = problem.outputFor(out, b.shapeWith(a.rows));
    const checked = isChecked(problem, options);
    applyTransposition(problem, a, transposition);
    const triangle = transposition === Transposition.none ? named : OPPOSITE[named];
    operations.solve(problem, { a, b, x, checked, assumption, triangle });
    return () => problem.deliver(x, out);
  },
);

/**
 * Computes the inverse of a square matrix. To solve a system, `solve` is faster and more accurate.
 * @param A A square matrix of order N.
 * @param options.checkCondition `true` by default. With `false`, a nearly singular matrix is not
 *   refused, and only a pivot that is exactly zero throws.
 * @param options.out An `NDArray` or view of the result's shape and dtype, which is written and
 *   returned. It may be an input.
 * @returns The inverse, N by N.
 * @throws `ERR_LAPACK_SHAPE` if A is not square.
 * @throws `ERR_LAPACK_NOT_FINITE` if an element is NaN or infinite.
 * @throws `ERR_LINALG_SINGULAR` if A is singular, exactly or to working precision.
 * @algorithm LU factorization with partial pivoting, then inversion of the factors.
 * @example
 * console.log(inv([[1, 2], [0, 4]]).toArray()[0]); // [ 1, -0.5 ]
 */
export const inv: <const A extends ArrayInput>(
  A: A,
  options?: ConditionOptions & OutOptions,
) => NDArray<ResultDType<A>, IsBatch<A>, AxesOf<A>> = define(
  'inv',
  1,
  ['checkCondition', 'out'],
  (problem, options, A) => {
    const a = problem.square('A', A, '; pinv inverts a rectangular matrix');
    const { out } = options;
    const inverse = problem.outputFor(out, [a.rows, a.rows]);
    operations.inv(problem, { a, inverse, checked: isChecked(problem, options) });
    return () => problem.deliver(inverse, out);
  },
);

type TriangularOptions = TriangleOptions &
  TransOptions & {
    /** Take the diagonal to be ones. */
    unitDiagonal?: boolean | undefined;
  };

/**
 * Solves A x = b for a triangular matrix. It reads one triangle of A and does not check the
 * condition number.
 * @param A A square matrix of order N.
 * @param b The right-hand side: a vector of length N, or a matrix with N rows and one column for
 *   each system.
 * @param options.lower `true` reads the lower triangle. By default the upper one is read.
 * @param options.uplo Another way to name the triangle: `'lower'` or `'upper'` (also `'L'` or
 *   `'U'`, in either case).
 * @param options.trans `'transpose'` solves Aᵀ x = b, and `'conjugate-transpose'` solves Aᴴ x = b.
 *   The default is `'no-transpose'`. The letters `'T'`, `'C'` and `'N'` work too, in either case.
 * @param options.unitDiagonal `true` takes the diagonal to be all ones, whatever is stored there.
 * @returns The solution x, which is a vector if b is one.
 * @throws `ERR_LAPACK_SHAPE` if A is not square, or b does not have as many rows as A.
 * @throws `ERR_LAPACK_TYPE` if both `lower` and `uplo` are given.
 * @throws `ERR_LAPACK_NOT_FINITE` if an element that is read is NaN or infinite.
 * @throws `ERR_LINALG_SINGULAR` if the diagonal holds an exact zero.
 * @algorithm Forward or back substitution.
 * @example
 * console.log(solveTriangular([[2, 0], [1, 4]], [2, 9], { lower: true }).toArray()); // [ 1, 2 ]
 */
export const solveTriangular: <const A extends ArrayInput, const B extends ArrayInput>(
  A: A,
  b: B,
  options?: TriangularOptions,
) => NDArray<ResultDType<A, B>, boolean, SolutionAxes<A, B>> = define(
  'solveTriangular',
  2,
  ['lower', 'uplo', 'trans', 'unitDiagonal'],
  (problem, options, A, B) => {
    const { routine } = problem;
    const isLower = triangleOption(routine, options) === Triangle.lower;
    const isUnit = booleanOption(routine, 'unitDiagonal', options['unitDiagonal']);
    const transposition = transOption(routine, options['trans']);
    const a = problem.square('A', A);
    const b = problem.rightHandSide(a, a.rows, B);
    const x = problem.solution(a.rows, b);
    operations.solveTriangular(problem, {
      a,
      b,
      x,
      lower: isLower,
      unitDiagonal: isUnit,
      transposition,
    });
    return () => x;
  },
);

/**
 * Solves A x = b for a band matrix of order N that is given by its diagonals.
 * @param bandwidths The pair `[below, above]`: how many diagonals lie below and above the main one.
 * @param ab The diagonals, as a matrix with below + above + 1 rows and N columns. The highest
 *   diagonal is the first row, and each element stays in its column: `ab[above + i - j][j]` is
 *   `A[i][j]`. So the upper diagonals are padded at the start and the lower ones at the end. The
 *   padding is ignored.
 * @param b The right-hand side: a vector of length N, or a matrix with N rows and one column for
 *   each system.
 * @param options.checkCondition `true` by default. With `false`, a nearly singular matrix is not
 *   refused, and only a pivot that is exactly zero throws.
 * @returns The solution x, which is a vector if b is one.
 * @throws `ERR_LAPACK_SHAPE` if `ab` does not have below + above + 1 rows, or b does not have N
 *   rows.
 * @throws `ERR_LAPACK_NOT_FINITE` if an element of the band or of b is NaN or infinite.
 * @throws `ERR_LINALG_SINGULAR` if A is singular, exactly or to working precision.
 * @algorithm Band LU factorization with partial pivoting (`?gbtrf`).
 * @example
 * // A is [[4, 1, 0], [2, 5, 3], [0, 6, 7]].
 * const ab = [
 *   [0, 1, 3], // above the main diagonal
 *   [4, 5, 7], // the main diagonal
 *   [2, 6, 0], // below it
 * ];
 * console.log(solveBanded([1, 1], ab, [6, 21, 33]).toArray().map(Math.round)); // [ 1, 2, 3 ]
 */
export const solveBanded: <const A extends ArrayInput, const B extends ArrayInput>(
  bandwidths: readonly [below: number, above: number],
  ab: A,
  b: B,
  options?: ConditionOptions,
) => NDArray<ResultDType<A, B>, boolean, SolutionAxes<A, B>> = define(
  'solveBanded',
  3,
  ['checkCondition'],
  (problem, options, bandwidths, AB, B) => {
    const widths = readIntegers(problem.routine, '', 'bandwidths', bandwidths, 0);
    const ab = problem.matrix('ab', AB);
    if (widths.length !== 2 || widths[0] + widths[1] + 1 !== ab.rows)
      throw problem.shapeError(
        `the bandwidths [below, above] are [${widths.join(', ')}] and ${ab}, but ab must have below + above + 1 rows`,
      );
    const b = problem.rightHandSide(ab, ab.cols, B);
    const x = problem.solution(ab.cols, b);
    operations.solveBanded(problem, {
      diagonals: ab,
      b,
      x,
      checked: isChecked(problem, options),
      below: widths[0],
    });
    return () => x;
  },
);

/**
 * Solves A x = b for a tridiagonal matrix of order N that is given by its three diagonals.
 * @param lower The N - 1 elements below the main diagonal.
 * @param main The N elements of the main diagonal.
 * @param upper The N - 1 elements above the main diagonal.
 * @param b The right-hand side: a vector of length N, or a matrix with N rows and one column for
 *   each system.
 * @param options.checkCondition `true` by default. With `false`, a nearly singular matrix is not
 *   refused, and only a pivot that is exactly zero throws.
 * @returns The solution x, which is a vector if b is one.
 * @throws `ERR_LAPACK_SHAPE` if the lengths do not fit each other.
 * @throws `ERR_LAPACK_NOT_FINITE` if an element is NaN or infinite.
 * @throws `ERR_LINALG_SINGULAR` if A is singular, exactly or to working precision.
 * @algorithm Tridiagonal LU factorization with partial pivoting (`?gttrf`), in time proportional to
 *   N.
 * @example
 * const x = solveTridiagonal([1, 1], [2, 2, 2], [1, 1], [4, 8, 8]);
 * console.log(x.toArray().map(Math.round)); // [ 1, 2, 3 ]
 */
export const solveTridiagonal: <
  const L extends ArrayInput,
  const D extends ArrayInput,
  const U extends ArrayInput,
  const B extends ArrayInput,
>(
  lower: L,
  main: D,
  upper: U,
  b: B,
  options?: ConditionOptions,
) => NDArray<
  CommonTo<[L, D, U, B]>,
  boolean,
  ProductAxes<More<Most<CommonAxes<L, D>, AxesOf<U>>>, AxesOf<B>>
> = define('solveTridiagonal', 4, ['checkCondition'], (problem, options, DL, D, DU, B) => {
  const [lower, main, upper] = [
    problem.vector('lower', DL),
    problem.vector('main', D),
    problem.vector('upper', DU),
  ];
  for (const beside of [lower, upper]) {
    if (beside.rows !== Math.max(0, main.rows - 1))
      throw problem.shapeError(
        `${main} and ${beside}, but ${beside.name} must be one element shorter than main`,
      );
  }
  const b = problem.rightHandSide(main, main.rows, B);
  const x = problem.solution(main.rows, b);
  operations.solveTridiagonal(problem, {
    lower,
    main,
    upper,
    b,
    x,
    checked: isChecked(problem, options),
  });
  return () => x;
});
