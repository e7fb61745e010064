// Making arrays.
import { codedError } from '../../common/coded-errors';
import { checkedOptions } from '../../common/options';
import { choiceOption } from '../engine/options';
import { DTYPES, dtypeOf, isComplex, isSingle } from '../array/dtype';
import { checkSize, formatShape, sizeOf } from '../array/layout';
import { read } from '../array/readers/read';
import { readIntegers } from '../array/readers/strided';
import { copyOf, NDArray } from '../array/ndarray';
import type { ArrayInput, DType, DTypeOf, IsBatch } from '../types';

type Lengths = readonly number[] | undefined;
type Shaped<Input, Shape> = Shape extends undefined ? Input : { shape: Shape };

const BY_NAME = new Map(DTYPES.map((dtype) => [dtype, dtype]));

/**
 * Copies any input into a new row-major NDArray. It has no async form.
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
 * @algorithm The elements are copied in row-major order and converted to `dtype`.
 * @example
 * const A = array([1, 2, 3, 4], { shape: [2, 2], dtype: 'float32' });
 * console.log(A.toArray(), A.dtype); // [ [ 1, 2 ], [ 3, 4 ] ] float32
 */
export function array<const Input extends ArrayInput, const Shape extends Lengths = undefined>(
  input: Input,
  options?: { dtype?: undefined; shape?: Shape },
): NDArray<DTypeOf<Input>, IsBatch<Shaped<Input, Shape>>>;
export function array<
  const Input extends ArrayInput,
  D extends DType,
  const Shape extends Lengths = undefined,
>(
  input: Input,
  options: { dtype: D | undefined; shape?: Shape },
): NDArray<D, IsBatch<Shaped<Input, Shape>>>;
export function array(input: unknown, options?: unknown): NDArray {
  const given = checkedOptions('array', options, ['dtype', 'shape']);
  const source = read('array', 'input', input);
  const dtype = choiceOption('array', 'dtype', given.dtype, BY_NAME, source.dtype);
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
