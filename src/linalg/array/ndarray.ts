import { complexPart, failType } from '../../common/arguments';
import { codedError, mustBe } from '../../common/coded-errors';
import { isDetached } from '../../common/typed-arrays';
import type { Complex } from '../../types';
import { formatArray } from './format';
import { checkRoomForLists } from './heap';
import { isComplex, type DType, type ElementOf } from './dtype';
import { allocate, forEachElement, formatShape, rowMajorStrides, sizeOf } from './layout';
import { checkReach, isWithinData } from './reach';

export type Nested<Element> = Element[] | Nested<Element>[];

/** What `JSON.stringify` writes, and `array` reads back. Complex data is interleaved. */
export interface NDArrayJSON<D extends DType = DType> {
  dtype: D;
  shape: number[];
  data: number[];
}

type DataOf<D extends DType> = D extends 'float32' | 'complex64' ? Float32Array : Float64Array;

declare const isBatch: unique symbol;

/** A view of a typed array as a vector, a matrix or a batch of them. `array` makes one. */
export class NDArray<D extends DType = DType, Batch extends boolean = boolean> {
  /** For the type checker only: whether this is known to have three or more dimensions. */
  declare readonly [isBatch]?: Batch;
  /** The numbers; for a complex dtype, real and imaginary parts interleaved. */
  declare readonly data: DataOf<D>;
  declare readonly dtype: D;
  declare readonly shape: readonly number[];
  /** The step along each axis, in elements. */
  declare readonly strides: readonly number[];
  /** Where the first element is, in elements. */
  declare readonly offset: number;

  /** Wraps `data` without copying it. It is checked against the layout when a function reads it. */
  constructor(
    data: DataOf<D>,
    dtype: D,
    shape: readonly number[],
    strides: readonly number[] = rowMajorStrides(shape),
    offset = 0,
  ) {
    this.data = data;
    this.dtype = dtype;
    this.shape = shape;
    this.strides = strides;
    this.offset = offset;
  }

  /** The element at one index for each axis. */
  get(...indices: number[]): ElementOf<D> {
    return elementAt(this, indexOf('get', this, indices)) as ElementOf<D>;
  }

  /** Takes one index for each axis, then the value. */
  set(...args: [...indices: number[], value: ElementOf<D> | number]): this {
    const value: unknown = args.at(-1);
    const index = indexOf('set', this, args.slice(0, -1));
    if (isComplex(this.dtype)) {
      const parts = (['re', 'im'] as const).map((part) => complexPart('set', 'value', value, part));
      this.data.set(parts, 2 * index);
    } else {
      this.data[index] =
        typeof value === 'number' ? value : failType('set', 'value', 'a number', value);
    }
    return this;
  }

  /** A view with the last two axes swapped. */
  get T(): NDArray<D, Batch> {
    const swapped = (list: readonly number[]): number[] => [
      ...list.slice(0, -2),
      ...list.slice(-2).reverse(),
    ];
    return new NDArray(
      this.data,
      this.dtype,
      swapped(this.shape),
      swapped(this.strides),
      this.offset,
    );
  }

  /** The conjugate transpose: a view of real data, a copy of complex data. */
  get H(): NDArray<D, Batch> {
    if (!isComplex(this.dtype)) return this.T;
    checkReach('H', 'the array', this);
    const adjoint = copyOf('H', this.T, this.dtype);
    for (let at = 1; at < adjoint.data.length; at += 2) adjoint.data[at] = 0 - adjoint.data[at];
    return adjoint as NDArray<D, Batch>;
  }

  /** Nested arrays of numbers, or of `{ re, im }`. With no axes, the element itself. */
  toArray(): Nested<ElementOf<D>> {
    const { shape, strides } = this;
    checkReach('toArray', 'the array', this);
    checkRoomForLists('toArray', shape, isComplex(this.dtype));
    const nest = (axis: number, start: number): unknown => {
      if (axis === shape.length) return elementAt(this, start);
      const list: unknown[] = [];
      for (let i = 0; i < shape[axis]; i++) list.push(nest(axis + 1, start + i * strides[axis]));
      return list;
    };
    return nest(0, this.offset) as Nested<ElementOf<D>>;
  }

  toJSON(): NDArrayJSON<D> {
    const { dtype, shape } = this;
    checkReach('toJSON', 'the array', this);
    checkRoomForLists('toJSON', [sizeOf(shape) * (isComplex(dtype) ? 2 : 1)], false);
    return { dtype, shape: [...shape], data: Array.from(copyOf('toJSON', this, dtype).data) };
  }

  toString(): string {
    const title = `NDArray ${this.dtype} ${formatShape(this.shape)}`;
    if (!isWithinData(this))
      return `${title} (its data is ${isDetached(this.data) ? 'detached' : 'too short'})`;
    return `${title}\n${formatArray(this, (index) => elementAt(this, index))}`;
  }

  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return this.toString();
  }
}

export function elementAt({ data, dtype }: NDArray, index: number): number | Complex {
  return isComplex(dtype) ? { re: data[2 * index], im: data[2 * index + 1] } : data[index];
}

function indexOf(method: string, array: NDArray, indices: unknown[]): number {
  const { data, dtype, shape, strides, offset } = array;
  if (indices.length !== shape.length) {
    const problem = `shape ${formatShape(shape)} takes ${shape.length} indices, got ${indices.length}`;
    throw codedError('ERR_LAPACK_INDEX', method, problem);
  }
  let index = offset;
  for (let axis = 0; axis < shape.length; axis++) {
    const at = indices[axis] as number;
    if (!Number.isInteger(at) || at < 0 || at >= shape[axis])
      throw mustBe(
        'ERR_LAPACK_INDEX',
        method,
        `index ${axis}`,
        `an integer from 0 to ${shape[axis] - 1}`,
        at,
      );
    index += at * strides[axis];
  }
  if (data[isComplex(dtype) ? 2 * index + 1 : index] === undefined)
    checkReach(method, 'the array', array);
  return index;
}

/** A row-major copy. A complex source needs a complex `dtype`. */
export function copyOf(routine: string, source: NDArray, dtype: DType): NDArray {
  const from = source.data;
  const to = allocate(routine, dtype, source.shape);
  const step = isComplex(dtype) ? 2 : 1;
  const copy = new NDArray(to, dtype, source.shape.slice());
  const contiguous = copy.strides.every((stride, axis) => stride === source.strides[axis]);
  if (contiguous && isComplex(source.dtype) === isComplex(dtype)) {
    if (to.length > 0)
      to.set(from.subarray(step * source.offset, step * source.offset + to.length));
  } else if (isComplex(source.dtype)) {
    forEachElement(source, (index, place) => {
      to[2 * place] = from[2 * index];
      to[2 * place + 1] = from[2 * index + 1];
    });
  } else {
    forEachElement(source, (index, place) => (to[step * place] = from[index]));
  }
  return copy;
}
