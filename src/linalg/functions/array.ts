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
 * Copies any input into a new row-major NDArray.
 * @param options.dtype by default the input's own: float64 for plain numbers and for integers
 * @param options.shape another shape for the same elements. With a complex `dtype` it may hold half
 *   as many as a real vector, which is then read as interleaved parts.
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
