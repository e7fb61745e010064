// Products and powers.
import { checkInteger } from '../../common/arguments';
import { define } from '../engine/define';
import { operations } from '../../generated/linalg';
import type { NDArray } from '../array/ndarray';
import { chained, type ChainAxes, type ChainDType, type Pair } from './shared/chain';
import type {
  ArrayInput,
  AxesOf,
  DTypeOf,
  IsBatch,
  NoOptions,
  OutOptions,
  ResultDType,
  SolutionAxes,
} from '../types';

const pair: Pair = define('matmul', 2, ['out'], (problem, { out }, A, B) => {
  const a = problem.vectorOrMatrix('A', A, true);
  const b = problem.vectorOrMatrix('B', B);
  if (a.cols !== b.rows)
    throw problem.shapeError(
      `${a} and ${b}, but the ${a.cols} columns of A must match the ${b.rows} rows of B`,
    );
  const product = problem.outputFor(
    out,
    a.isVector ? (b.isVector ? [] : [b.cols]) : b.isVector ? [a.rows] : [a.rows, b.cols],
  );
  operations.matmul(problem, { a, b, product });
  return () => problem.deliver(product, out);
});

/**
 * Computes the matrix product A B. NaN and Infinity pass through to the result.
 * @param A An M by K matrix, or a vector of length K, which is taken as a row.
 * @param B A K by N matrix, or a vector of length K, which is taken as a column.
 * @param more Further factors. In a product of three or more, only the first and the last may be
 *   vectors. They may be followed by the options `{ out }`: an `NDArray` or view of the result's
 *   shape and dtype, which is written and returned. It may be a factor.
 * @returns The M by N product, less one axis for each vector. Two vectors give an array with no
 *   axes, which holds their product without conjugation; `dot` gives a plain number.
 * @throws `ERR_LAPACK_SHAPE` if the columns of A do not match the rows of B.
 * @algorithm The BLAS product `?gemm`, or our own loops for small matrices. Three or more factors
 *   are multiplied in the order that takes the fewest operations.
 * @example
 * console.log(matmul([[1, 2], [3, 4]], [1, 1]).toArray()); // [ 3, 7 ]
 */
export const matmul: <
  const A extends ArrayInput,
  const B extends ArrayInput,
  const More extends readonly (ArrayInput | OutOptions | undefined)[] = [options?: OutOptions],
>(
  A: A,
  B: B,
  ...more: More
) => NDArray<ChainDType<ResultDType<A, B>, More>, boolean, ChainAxes<SolutionAxes<A, B>, More>> =
  chained(pair);

/**
 * Raises a square matrix to an integer power.
 * @param A A square matrix of order N.
 * @param exponent An integer. 0 gives the identity, and a negative one gives a power of the
 *   inverse.
 * @returns The power, N by N.
 * @throws `ERR_LAPACK_SHAPE` if A is not square.
 * @throws `ERR_LAPACK_TYPE` if the exponent is not an integer.
 * @throws `ERR_LAPACK_NOT_FINITE` if the exponent is negative and an element is NaN or infinite.
 * @throws `ERR_LINALG_SINGULAR` if the exponent is negative and A is singular to working precision.
 * @algorithm Repeated squaring, after inverting A if the exponent is negative.
 * @example
 * console.log(matrixPower([[1, 1], [1, 0]], 10).toArray()); // [ [ 89, 55 ], [ 55, 34 ] ]
 */
export const matrixPower: <const A extends ArrayInput>(
  A: A,
  exponent: number,
  options?: NoOptions,
) => NDArray<DTypeOf<A>, IsBatch<A>, AxesOf<A>> = define(
  'matrixPower',
  2,
  [],
  (problem, _, A, exponent) => {
    const a = problem.square('A', A);
    checkInteger('matrixPower', 'exponent', exponent);
    const power = problem.output([a.rows, a.rows]);
    operations.matrixPower(problem, { a, power, exponent: exponent as number });
    return () => power;
  },
);
