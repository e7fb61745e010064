// Arithmetic on shapes and strides, and the memory for a shape.
import { builtin } from '../../common/builtins';
import { allocated, newArray } from '../../common/allocation';
import { codedError } from '../../common/coded-errors';
import { MAX_COUNT } from '../../addon/protocol';
import { isComplex, isSingle, type DType } from './dtype';

const { Buffer } = builtin('buffer');

export type Data = Float32Array | Float64Array;

export const MAX_DIMENSIONS = 32;

export function sizeOf(shape: readonly number[]): number {
  if (shape.length === 2) return shape[0] * shape[1];
  let size = 1;
  for (let axis = 0; axis < shape.length; axis++) size *= shape[axis];
  return size;
}

export function rowMajorStrides(shape: readonly number[]): number[] {
  if (shape.length === 2) return [shape[1], 1];
  if (shape.length === 1) return [1];
  const strides = shape.slice();
  for (let axis = shape.length - 1, stride = 1; axis >= 0; stride *= shape[axis--])
    strides[axis] = stride;
  return strides;
}

/** Of two shapes, or two lists of strides. */
export function areEqual(a: readonly number[], b: readonly number[]): boolean {
  if (a.length !== b.length) return false;
  for (let axis = 0; axis < a.length; axis++) if (a[axis] !== b[axis]) return false;
  return true;
}

export function formatShape(shape: readonly number[]): string {
  return `[${shape.join(', ')}]`;
}

/** An axis of length 0 does not excuse the others, over which loops would still run. */
export function checkSize(routine: string, shape: readonly number[], parts: number): void {
  let size = parts;
  for (let axis = 0; axis < shape.length; axis++) size *= shape[axis] || 1;
  if (size > MAX_COUNT) {
    const problem = `an array of shape ${formatShape(shape)} has more than the ${MAX_COUNT} numbers that LAPACK can count`;
    throw codedError('ERR_LAPACK_TOO_LARGE', routine, problem);
  }
}

/** How many numbers the elements of this shape take. */
export function numbersFor(dtype: DType, shape: readonly number[]): number {
  return (isComplex(dtype) ? 2 : 1) * sizeOf(shape);
}

function checkedLength(routine: string, dtype: DType, shape: readonly number[]): number {
  checkSize(routine, shape, isComplex(dtype) ? 2 : 1);
  return numbersFor(dtype, shape);
}

function zeros(routine: string, dtype: DType, length: number): Data {
  const Numbers = isSingle(dtype) ? Float32Array : Float64Array;
  return newArray<Data>(routine, Numbers, length);
}

export function allocate(routine: string, dtype: DType, shape: readonly number[]): Data {
  return zeros(routine, dtype, checkedLength(routine, dtype, shape));
}

/** Less takes no time to clear, and more comes from the system clear. */
const UNCLEARED_BYTES = { least: 2 ** 17, most: 2 ** 25 };

/**
 * For an output, every element of which is written before anyone sees it. Clearing it would be a
 * pass through memory on one thread, while the others wait.
 */
export function allocateUncleared(routine: string, dtype: DType, shape: readonly number[]): Data {
  const length = checkedLength(routine, dtype, shape);
  const Numbers = isSingle(dtype) ? Float32Array : Float64Array;
  const bytes = length * Numbers.BYTES_PER_ELEMENT;
  if (bytes < UNCLEARED_BYTES.least || bytes > UNCLEARED_BYTES.most)
    return zeros(routine, dtype, length);
  const { buffer, byteOffset } = allocated(routine, bytes, () => Buffer.allocUnsafeSlow(bytes));
  return new Numbers(buffer, byteOffset, length);
}

export interface Strided {
  readonly shape: readonly number[];
  readonly strides: readonly number[];
  readonly offset: number;
}

/** The index of the first element of a view that is not empty (end -1), or of the last (end 1). */
export function endOf({ shape, strides, offset }: Strided, end: 1 | -1): number {
  let index = offset;
  for (let axis = 0; axis < shape.length; axis++)
    if (strides[axis] * end > 0) index += (shape[axis] - 1) * strides[axis];
  return index;
}

/** Visits each element in row-major order, with its index in the data and its place in that order. */
export function forEachElement(
  { shape, strides, offset }: Strided,
  visit: (index: number, place: number) => void,
): void {
  let place = 0;
  const walk = (axis: number, start: number): void => {
    const stride = strides[axis];
    if (axis === shape.length - 1)
      for (let i = 0; i < shape[axis]; i++) visit(start + i * stride, place++);
    else for (let i = 0; i < shape[axis]; i++) walk(axis + 1, start + i * stride);
  };
  if (shape.length === 0) visit(offset, 0);
  else if (sizeOf(shape) > 0) walk(0, offset);
}

/** The indices of the element at a place in row-major order. */
export function positionOf(place: number, shape: readonly number[]): number[] {
  return rowMajorStrides(shape).map((stride, axis) => Math.floor(place / stride) % shape[axis]);
}

export function formatPosition(name: string, position: readonly number[]): string {
  return name + position.map((index) => `[${index}]`).join('');
}
