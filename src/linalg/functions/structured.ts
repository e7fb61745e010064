// Structured matrices.
import { failRange } from '../../common/arguments';
import { codedError } from '../../common/coded-errors';
import { assignTo, commonShape } from '../array/broadcasting';
import { applyLoop, conjugated, copied } from '../array/copying';
import { isComplex, type DType } from '../array/dtype';
import { forEachElement, formatShape, sizeOf } from '../array/layout';
import { arrayOf, type NDArray } from '../array/ndarray';
import { commonType, readOperands } from '../array/readers/operands';
import { diagonalOf, lineOf, narrowed, sliced } from '../array/slicing';
import { laidOut, newZeros, type View } from '../array/view';
import { booleanOption, countOption, dtypeOption, optionsAfterOne } from '../engine/options';
import { combined } from './shared/arithmetic';
import type { ArrayInput, AxesOf, CommonAxes, DTypeOf, More, ResultDType, Named } from '../types';

/** The last axis of each is the vector, and any others are a batch. */
function readVectors(routine: string, byName: Record<string, unknown>): View[] {
  const vectors = readOperands(routine, byName);
  const scalar = Object.keys(byName).find((_, at) => vectors[at].shape.length === 0);
  if (scalar === undefined) return vectors;
  throw codedError('ERR_LAPACK_SHAPE', routine, `${scalar} must be a vector, got shape []`);
}

const lengthOf = ({ shape }: View): number => shape[shape.length - 1];

function lastAxis(routine: string, vector: View, range: (number | null)[]): View {
  return sliced(routine, vector, [...vector.shape.slice(1).map(() => null), range]);
}

/** A view whose element (i, j) is element i + j of `column` followed by the rest of `row`. */
function antidiagonals(routine: string, column: View, row: View): View {
  const [rows, cols] = [lengthOf(column), lengthOf(row)];
  const batches = [column, row].map(({ shape }) => shape.slice(0, -1));
  const batch = commonShape(routine, batches, 'the batches');
  const rest = lastAxis(routine, row, [1]);
  const line = newZeros(routine, commonType([column, row]), [...batch, rows + lengthOf(rest)]);
  assignTo(routine, narrowed(line, -1, 0, rows), column);
  assignTo(routine, narrowed(line, -1, rows, lengthOf(rest)), rest);
  return laidOut(line, { shape: [...batch, rows, cols], strides: [...line.strides, 1], offset: 0 });
}

const REVERSED = [null, null, -1];

/** A Toeplitz matrix is a Hankel matrix upside down. */
function constantDiagonals(routine: string, column: View, row: View): NDArray {
  const flipped = antidiagonals(routine, lastAxis(routine, column, REVERSED), row);
  const slices = [...flipped.shape.slice(2).map(() => null), REVERSED];
  return arrayOf(copied(routine, sliced(routine, flipped, slices)));
}

/**
 * Makes a Toeplitz matrix, which is constant along each diagonal.
 * @param c The first column.
 * @param options.row The first row, whose first element is ignored. The default is the complex
 *   conjugate of c.
 * @returns A matrix with a row for each element of c.
 * @throws `ERR_LAPACK_SHAPE` if c or `row` has no axes.
 * @example
 * console.log(toeplitz([1, 2], { row: [1, 3, 4] }).toArray()); // [ [ 1, 3, 4 ], [ 2, 1, 3 ] ]
 */
export function toeplitz<const C extends ArrayInput, const Row extends ArrayInput = C>(
  c: C,
  options?: { row?: Row | undefined },
): NDArray<ResultDType<C, Row>, boolean, More<CommonAxes<C, Row>>>;
export function toeplitz(...args: unknown[]): NDArray {
  const { row } = optionsAfterOne('toeplitz', args, ['row']);
  const [c, given] = readVectors('toeplitz', { c: args[0], ...(row !== undefined && { row }) });
  return constantDiagonals('toeplitz', c, given ?? conjugated('toeplitz', c));
}

/**
 * Makes a Hankel matrix, which is constant along each antidiagonal.
 * @param c The first column.
 * @param options.row The last row, whose first element is ignored. The default is as many zeros as
 *   c has elements.
 * @returns A matrix with a row for each element of c.
 * @throws `ERR_LAPACK_SHAPE` if c or `row` has no axes.
 * @example
 * console.log(hankel([1, 2], { row: [2, 3, 4] }).toArray()); // [ [ 1, 2, 3 ], [ 2, 3, 4 ] ]
 */
export function hankel<const C extends ArrayInput, const Row extends ArrayInput = C>(
  c: C,
  options?: { row?: Row | undefined },
): NDArray<ResultDType<C, Row>, boolean, More<CommonAxes<C, Row>>>;
export function hankel(...args: unknown[]): NDArray {
  const { row } = optionsAfterOne('hankel', args, ['row']);
  const [c, given] = readVectors('hankel', { c: args[0], ...(row !== undefined && { row }) });
  const last = given ?? newZeros('hankel', c.dtype, [lengthOf(c)]);
  return arrayOf(copied('hankel', antidiagonals('hankel', c, last)));
}

/**
 * Makes a circulant matrix, in which each column is the one before it, rotated down by one place.
 * @param c The first column.
 * @returns A square matrix.
 * @throws `ERR_LAPACK_SHAPE` if c has no axes.
 * @example
 * console.log(circulant([1, 2, 3]).row(0).toArray()); // [ 1, 3, 2 ]
 */
export function circulant<const C extends ArrayInput>(
  c: C,
): NDArray<DTypeOf<C>, boolean, More<AxesOf<C>>>;
export function circulant(...args: unknown[]): NDArray {
  const routine = 'circulant';
  optionsAfterOne(routine, args, []);
  const [c] = readVectors(routine, { c: args[0] });
  const row = newZeros(routine, c.dtype, c.shape);
  assignTo(routine, lastAxis(routine, row, [1]), lastAxis(routine, c, [null, 0, -1]));
  return constantDiagonals(routine, c, row);
}

/**
 * Makes the companion matrix of a polynomial, whose eigenvalues are the polynomial's roots.
 * @param a The N + 1 coefficients, from that of the highest power down.
 * @returns A matrix of order N. Its first row is -a[1] / a[0], -a[2] / a[0] and so on, and it has
 *   ones below its diagonal.
 * @throws `ERR_LAPACK_SHAPE` if there are fewer than two coefficients.
 * @throws `ERR_LAPACK_RANGE` if the first one is 0.
 * @example
 * console.log(companion([1, -3, 2]).toArray()); // [ [ 3, -2 ], [ 1, 0 ] ]
 */
export function companion<const A extends ArrayInput>(
  a: A,
): NDArray<DTypeOf<A>, boolean, More<AxesOf<A>>>;
export function companion(...args: unknown[]): NDArray {
  const routine = 'companion';
  optionsAfterOne(routine, args, []);
  const [a] = readVectors(routine, { a: args[0] });
  const order = lengthOf(a) - 1;
  if (order < 1) {
    const problem = `a must have at least two coefficients, got shape ${formatShape(a.shape)}`;
    throw codedError('ERR_LAPACK_SHAPE', routine, problem);
  }
  const leading = narrowed(a, -1, 0, 1);
  const isZero = (at: number): boolean =>
    isComplex(a.dtype) ? a.data[2 * at] === 0 && a.data[2 * at + 1] === 0 : a.data[at] === 0;
  forEachElement(leading, (at) => {
    if (isZero(at)) failRange(routine, 'the first coefficient', 'other than 0', 0);
  });
  const ratios = combined(routine, 'divide', narrowed(a, -1, 1, order), leading);
  const matrix = newZeros(routine, a.dtype, [...a.shape.slice(0, -1), order, order]);
  const top = lineOf(routine, matrix, 0, 0);
  applyLoop(isComplex(a.dtype) ? 'subtractComplex' : 'subtract', top, top, ratios);
  arrayOf(diagonalOf(routine, matrix, -1)).assign(1);
  return arrayOf(matrix);
}

/**
 * Makes a Vandermonde matrix, whose columns are the powers of a vector.
 * @param x A vector.
 * @param options.cols The number of columns. The default is the length of x.
 * @param options.increasing `true` starts with the power 0. By default the highest power comes
 *   first.
 * @returns A matrix with a row for each element of x.
 * @throws `ERR_LAPACK_SHAPE` if x has no axes.
 * @throws `ERR_LAPACK_RANGE` if `cols` is negative.
 * @example
 * console.log(vander([2, 3], { cols: 3 }).toArray()); // [ [ 4, 2, 1 ], [ 9, 3, 1 ] ]
 */
export function vander<const X extends ArrayInput>(
  x: X,
  options?: { cols?: number | undefined; increasing?: boolean | undefined },
): NDArray<DTypeOf<X>, boolean, More<AxesOf<X>>>;
export function vander(...args: unknown[]): NDArray {
  const routine = 'vander';
  const { cols, increasing } = optionsAfterOne(routine, args, ['cols', 'increasing']);
  const [x] = readVectors(routine, { x: args[0] });
  const count = countOption(routine, 'cols', cols, lengthOf(x));
  const isIncreasing = booleanOption(routine, 'increasing', increasing);
  const matrix = newZeros(routine, x.dtype, [...x.shape, count]);
  if (sizeOf(matrix.shape) === 0) return arrayOf(matrix);
  const power = (k: number): View => lineOf(routine, matrix, 1, isIncreasing ? k : count - 1 - k);
  arrayOf(power(0)).assign(1);
  const loop = isComplex(x.dtype) ? 'multiplyComplex' : 'multiply';
  for (let k = 1; k < count; k++) applyLoop(loop, power(k), power(k - 1), x);
  return arrayOf(matrix);
}

function tabulated(
  routine: string,
  order: number,
  dtype: DType,
  element: (i: number, j: number) => number,
): NDArray {
  const matrix = newZeros(routine, dtype, [order, order]);
  const parts = isComplex(dtype) ? 2 : 1;
  for (let i = 0; i < order; i++)
    for (let j = 0; j < order; j++) matrix.data[parts * (i * order + j)] = element(i, j);
  return arrayOf(matrix);
}

/**
 * Makes the Hilbert matrix, whose element (i, j) is 1 / (i + j + 1). It is very ill-conditioned.
 * @param n The order.
 * @param options.dtype `'float64'` (the default), `'float32'`, `'complex64'` or `'complex128'`.
 * @returns A square matrix.
 * @throws `ERR_LAPACK_RANGE` if n is negative.
 * @example
 * console.log(hilbert(2).row(0).toArray()); // [ 1, 0.5 ]
 */
export function hilbert<D extends DType = 'float64'>(
  n: number,
  options?: { dtype?: D | undefined },
): NDArray<Named<D>, boolean, 2>;
export function hilbert(...args: unknown[]): NDArray {
  const dtype = dtypeOption('hilbert', optionsAfterOne('hilbert', args, ['dtype']).dtype);
  const order = countOption('hilbert', 'n', args[0]);
  return tabulated('hilbert', order, dtype, (i, j) => 1 / (i + j + 1));
}

/**
 * Makes Sylvester's Hadamard matrix, whose elements are 1 or -1 and whose rows are orthogonal.
 * @param n The order, a power of two.
 * @param options.dtype `'float64'` (the default), `'float32'`, `'complex64'` or `'complex128'`.
 * @returns A square matrix.
 * @throws `ERR_LAPACK_RANGE` if n is not a power of two.
 * @example
 * console.log(hadamard(2).toArray()); // [ [ 1, 1 ], [ 1, -1 ] ]
 */
export function hadamard<D extends DType = 'float64'>(
  n: number,
  options?: { dtype?: D | undefined },
): NDArray<Named<D>, boolean, 2>;
export function hadamard(...args: unknown[]): NDArray {
  const dtype = dtypeOption('hadamard', optionsAfterOne('hadamard', args, ['dtype']).dtype);
  const order = countOption('hadamard', 'n', args[0]);
  if (!/^10*$/.test(order.toString(2))) failRange('hadamard', 'n', 'a power of two', order);
  return tabulated('hadamard', order, dtype, (i, j) => {
    let sign = 1;
    for (let shared = i & j; shared !== 0; shared &= shared - 1) sign = -sign;
    return sign;
  });
}
