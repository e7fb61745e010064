// Making arrays.
import { codedError } from '../../common/coded-errors';
import { countOption, dtypeOption, optionsAfterOne } from '../engine/options';
import { assignTo } from '../array/broadcasting';
import { copied } from '../array/copying';
import { dtypeOf, isComplex, isSingle } from '../array/dtype';
import { checkSize, formatShape, sizeOf } from '../array/layout';
import { read } from '../array/readers/read';
import { readIntegers } from '../array/readers/strided';
import { arrayOf, copyOf, NDArray } from '../array/ndarray';
import { batchRankOf, diagonalOf, integerOr } from '../array/slicing';
import { newZeros, type View } from '../array/view';
import { identity } from './shared/identity';
import type { ArrayInput, AxesOf, DType, DTypeOf, Fewer, IsBatch, Named } from '../types';

type Lengths = readonly number[] | undefined;
type Shaped<Input, Shape> = Shape extends undefined ? Input : { shape: Shape };

type DiagAxes<Axes> = Axes extends 1 ? 2 : Fewer<Axes>;
type ShapeAxes<Shape> = Shape extends readonly number[] ? Shape['length'] : 1;

/**
 * Copies any input into a new row-major NDArray.
 * @param input Nested arrays, a typed array, `{ data, shape }`, or a matrix of another library.
 * @param options.dtype `'float32'`, `'float64'`, `'complex64'` or `'complex128'`. The default is
 *   the input's own type; plain numbers and integers become float64.
 * @param options.shape A new shape for the same elements. If `dtype` is complex and the input is a
 *   real vector with twice as many numbers as this shape holds, they are read as pairs of real and
 *   imaginary parts.
 * @returns The copy, which shares no memory with the input.
 * @throws `ERR_LAPACK_SHAPE` if the rows differ in length, or `shape` does not fit the number of
 *   elements.
 * @throws `ERR_LAPACK_TYPE` if an element is not a number, or a real `dtype` would drop imaginary
 *   parts.
 * @example
 * const A = array([1, 2, 3, 4], { shape: [2, 2], dtype: 'float32' });
 * console.log(A.toArray(), A.dtype); // [ [ 1, 2 ], [ 3, 4 ] ] float32
 */
export function array<const Input extends ArrayInput, const Shape extends Lengths = undefined>(
  input: Input,
  options?: { dtype?: undefined; shape?: Shape },
): NDArray<DTypeOf<Input>, IsBatch<Shaped<Input, Shape>>, AxesOf<Shaped<Input, Shape>>>;
export function array<
  const Input extends ArrayInput,
  D extends DType,
  const Shape extends Lengths = undefined,
>(
  input: Input,
  options: { dtype: D | undefined; shape?: Shape },
): NDArray<D, IsBatch<Shaped<Input, Shape>>, AxesOf<Shaped<Input, Shape>>>;
export function array(...args: unknown[]): NDArray {
  const given = optionsAfterOne('array', args, ['dtype', 'shape']);
  const source = read('array', 'input', args[0]);
  const dtype = dtypeOption('array', given.dtype, source.dtype);
  const shape = readIntegers('array', '', 'shape', given.shape ?? source.shape, 0);
  checkSize('array', shape, 1);
  if (isComplex(source.dtype) && !isComplex(dtype))
    throw codedError(
      'ERR_LAPACK_TYPE',
      'array',
      `dtype '${dtype}' would drop the imaginary parts of the input`,
    );
  const size = sizeOf(source.shape);
  if (size === sizeOf(shape)) return new NDArray(copyOf('array', source, dtype).data, dtype, shape);
  if (
    isComplex(dtype) &&
    !isComplex(source.dtype) &&
    source.shape.length === 1 &&
    size === 2 * sizeOf(shape)
  )
    return new NDArray(copyOf('array', source, dtypeOf(isSingle(dtype), false)).data, dtype, shape);
  const problem = `shape ${formatShape(shape)} needs ${sizeOf(shape)} elements, but the input has ${size}`;
  throw codedError('ERR_LAPACK_SHAPE', 'array', problem);
}

function zerosFor(routine: string, args: unknown[]): View {
  const { dtype } = optionsAfterOne(routine, args, ['dtype']);
  const lengths = typeof args[0] === 'number' ? [args[0]] : args[0];
  const shape = readIntegers(routine, '', 'shape', lengths, 0);
  return newZeros(routine, dtypeOption(routine, dtype), shape);
}

/**
 * Makes an array of zeros.
 * @param shape The length of each axis, or one number for a vector.
 * @param options.dtype `'float64'` (the default), `'float32'`, `'complex64'` or `'complex128'`.
 * @returns The new array.
 * @throws `ERR_LAPACK_SHAPE` if a length is negative or not an integer.
 * @example
 * console.log(zeros([1, 2]).toArray()); // [ [ 0, 0 ] ]
 */
export function zeros<const Shape extends number | readonly number[], D extends DType = 'float64'>(
  shape: Shape,
  options?: { dtype?: D | undefined },
): NDArray<Named<D>, boolean, ShapeAxes<Shape>>;
export function zeros(...args: unknown[]): NDArray {
  return arrayOf(zerosFor('zeros', args));
}

/**
 * Makes an array of ones.
 * @param shape The length of each axis, or one number for a vector.
 * @param options.dtype `'float64'` (the default), `'float32'`, `'complex64'` or `'complex128'`.
 * @returns The new array.
 * @throws `ERR_LAPACK_SHAPE` if a length is negative or not an integer.
 * @example
 * console.log(ones(3).toArray()); // [ 1, 1, 1 ]
 */
export function ones<const Shape extends number | readonly number[], D extends DType = 'float64'>(
  shape: Shape,
  options?: { dtype?: D | undefined },
): NDArray<Named<D>, boolean, ShapeAxes<Shape>>;
export function ones(...args: unknown[]): NDArray {
  return arrayOf(zerosFor('ones', args)).assign(1);
}

/**
 * Makes a matrix with ones on its diagonal and zeros elsewhere.
 * @param n The number of rows.
 * @param options.cols The number of columns. The default is n.
 * @param options.dtype `'float64'` (the default), `'float32'`, `'complex64'` or `'complex128'`.
 * @returns The new matrix.
 * @throws `ERR_LAPACK_RANGE` if n or `cols` is negative.
 * @example
 * console.log(eye(2).toArray()); // [ [ 1, 0 ], [ 0, 1 ] ]
 */
export function eye<D extends DType = 'float64'>(
  n: number,
  options?: { cols?: number | undefined; dtype?: D | undefined },
): NDArray<Named<D>, boolean, 2>;
export function eye(...args: unknown[]): NDArray {
  const { cols, dtype } = optionsAfterOne('eye', args, ['cols', 'dtype']);
  const rows = countOption('eye', 'n', args[0]);
  const width = countOption('eye', 'cols', cols, rows);
  return arrayOf(identity('eye', dtypeOption('eye', dtype), rows, width));
}

type OffsetOptions = {
  /** Which diagonal: 0 is the main one, and those above it are positive. */
  offset?: number | undefined;
};

/**
 * Makes a diagonal matrix from a vector, or copies the diagonal of a matrix.
 * @param v A vector or a matrix.
 * @param options.offset Which diagonal: 0, the default, is the main one, and those above it are
 *   positive.
 * @returns For a vector, the smallest square matrix that has it on that diagonal. For a matrix, a
 *   copy of that diagonal.
 * @throws `ERR_LAPACK_TYPE` if `offset` is not an integer.
 * @example
 * console.log(diag([1, 2]).toArray()); // [ [ 1, 0 ], [ 0, 2 ] ]
 * console.log(diag([[1, 2], [3, 4]], { offset: -1 }).toArray()); // [ 3 ]
 */
export function diag<const V extends ArrayInput>(
  v: V,
  options?: OffsetOptions,
): NDArray<DTypeOf<V>, boolean, DiagAxes<AxesOf<V>>>;
export function diag(...args: unknown[]): NDArray {
  const { offset } = optionsAfterOne('diag', args, ['offset']);
  const v = read('diag', 'v', args[0]);
  if (v.shape.length !== 1) return arrayOf(copied('diag', diagonalOf('diag', v, offset)));
  const order = v.shape[0] + Math.abs(integerOr('diag', 'offset', offset, 0));
  const matrix = newZeros('diag', v.dtype, [order, order]);
  assignTo('diag', diagonalOf('diag', matrix, offset), v);
  return arrayOf(matrix);
}

function triangle(routine: 'tril' | 'triu', args: unknown[]): NDArray {
  const { offset } = optionsAfterOne(routine, args, ['offset']);
  const A = copied(routine, read(routine, 'A', args[0]));
  const [rows, cols] = A.shape.slice(batchRankOf(routine, A));
  const edge = integerOr(routine, 'offset', offset, 0) + Number(routine === 'tril');
  const parts = isComplex(A.dtype) ? 2 : 1;
  for (let row = 0, start = 0; start < A.data.length; row++, start += parts * cols) {
    const cut = start + parts * Math.min(cols, Math.max(0, (row % rows) + edge));
    if (routine === 'tril') A.data.fill(0, cut, start + parts * cols);
    else A.data.fill(0, start, cut);
  }
  return arrayOf(A);
}

/**
 * Copies the lower triangle of a matrix.
 * @param A A matrix.
 * @param options.offset The highest diagonal that is kept: 0, the default, is the main one, and
 *   those above it are positive.
 * @returns A matrix of the same shape, with zeros above that diagonal.
 * @throws `ERR_LAPACK_SHAPE` if A has fewer than two axes.
 * @example
 * console.log(tril([[1, 2], [3, 4]]).toArray()); // [ [ 1, 0 ], [ 3, 4 ] ]
 */
export function tril<const A extends ArrayInput>(
  A: A,
  options?: OffsetOptions,
): NDArray<DTypeOf<A>, IsBatch<A>, AxesOf<A>>;
export function tril(...args: unknown[]): NDArray {
  return triangle('tril', args);
}

/**
 * Copies the upper triangle of a matrix.
 * @param A A matrix.
 * @param options.offset The lowest diagonal that is kept: 0, the default, is the main one, and
 *   those above it are positive.
 * @returns A matrix of the same shape, with zeros below that diagonal.
 * @throws `ERR_LAPACK_SHAPE` if A has fewer than two axes.
 * @example
 * console.log(triu([[1, 2], [3, 4]], { offset: 1 }).toArray()); // [ [ 0, 2 ], [ 0, 0 ] ]
 */
export function triu<const A extends ArrayInput>(
  A: A,
  options?: OffsetOptions,
): NDArray<DTypeOf<A>, IsBatch<A>, AxesOf<A>>;
export function triu(...args: unknown[]): NDArray {
  return triangle('triu', args);
}
