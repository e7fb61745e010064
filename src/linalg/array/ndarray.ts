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

/**
 * A vector, a matrix or a batch of matrices, as a view of a typed array. The functions return
 * these, and `array` makes one from any input.
 */
export class NDArray<D extends DType = DType, Batch extends boolean = boolean> {
  /** For the type checker only: whether this is known to have three or more dimensions. */
  declare readonly [isBatch]?: Batch;
  /**
   * The typed array that holds the numbers. A complex element takes two: its real part, then its
   * imaginary part.
   */
  declare readonly data: DataOf<D>;
  /** The type of the elements: `'float32'`, `'float64'`, `'complex64'` or `'complex128'`. */
  declare readonly dtype: D;
  /** The length of each axis. For a matrix it is `[rows, columns]`. */
  declare readonly shape: readonly number[];
  /** For each axis, how many elements apart two neighbours lie in `data`. */
  declare readonly strides: readonly number[];
  /** How many elements of `data` come before the first element of this array. */
  declare readonly offset: number;

  /**
   * Wraps a typed array without copying it. Nothing is checked until the array is used.
   * @param data A `Float32Array` for float32 and complex64, or a `Float64Array` for the other two
   *   types.
   * @param dtype `'float32'`, `'float64'`, `'complex64'` or `'complex128'`.
   * @param shape The length of each axis.
   * @param strides The step along each axis, in elements. The default is row-major order.
   * @param offset The position of the first element, in elements. The default is 0.
   * @example
   * const columnMajor = new NDArray(Float64Array.of(1, 2, 3, 4), 'float64', [2, 2], [1, 2]);
   * console.log(columnMajor.toArray()); // [ [ 1, 3 ], [ 2, 4 ] ]
   */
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

  /**
   * Reads one element.
   * @param indices One index for each axis, counted from 0.
   * @returns A number, or `{ re, im }` if the array is complex.
   * @throws `ERR_LAPACK_INDEX` if an index is out of range, or there is not one for each axis.
   * @example
   * console.log(array([[1, 2], [3, 4]]).get(1, 0)); // 3
   */
  get(...indices: number[]): ElementOf<D> {
    return elementAt(this, indexOf('get', this, indices)) as ElementOf<D>;
  }

  /**
   * Writes one element. Every view of the same data sees the change.
   * @param args One index for each axis, then the value: a number, or for a complex array also
   *   `{ re, im }`.
   * @returns This array.
   * @throws `ERR_LAPACK_INDEX` if an index is out of range, or there is not one for each axis.
   * @throws `ERR_LAPACK_TYPE` if the value has the wrong type.
   * @example
   * console.log(array([1, 2]).set(0, 9).toArray()); // [ 9, 2 ]
   */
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

  /**
   * The transpose: a view of the same data with the last two axes swapped.
   * @example
   * console.log(array([[1, 2]]).T.toArray()); // [ [ 1 ], [ 2 ] ]
   */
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

  /**
   * The conjugate transpose. It is a view of a real array, and a copy of a complex one.
   * @example
   * console.log(array([[{ re: 1, im: 2 }]]).H.get(0, 0)); // { re: 1, im: -2 }
   */
  get H(): NDArray<D, Batch> {
    if (!isComplex(this.dtype)) return this.T;
    checkReach('H', 'the array', this);
    const adjoint = copyOf('H', this.T, this.dtype);
    for (let at = 1; at < adjoint.data.length; at += 2) adjoint.data[at] = 0 - adjoint.data[at];
    return adjoint as NDArray<D, Batch>;
  }

  /**
   * Copies the elements into nested JavaScript arrays.
   * @returns Nested arrays of numbers, or of `{ re, im }`. An array with no axes gives its one
   *   element.
   * @throws `ERR_LAPACK_OUT_OF_MEMORY` if the result would not fit in JavaScript's heap.
   * @throws `ERR_LAPACK_TOO_LARGE` if an axis is too long for a JavaScript array.
   * @example
   * console.log(array([1, 2, 3, 4], { shape: [2, 2] }).toArray()); // [ [ 1, 2 ], [ 3, 4 ] ]
   */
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

  /**
   * Gives what `JSON.stringify` writes, which `array` can read back. JSON cannot hold NaN or
   * Infinity.
   * @returns `{ dtype, shape, data }`, with the numbers in row-major order in a plain array.
   * @throws `ERR_LAPACK_OUT_OF_MEMORY` if the result would not fit in JavaScript's heap.
   * @throws `ERR_LAPACK_TOO_LARGE` if there are too many numbers for a JavaScript array.
   * @example
   * console.log(JSON.stringify(array([1, 2]))); // {"dtype":"float64","shape":[2],"data":[1,2]}
   */
  toJSON(): NDArrayJSON<D> {
    const { dtype, shape } = this;
    checkReach('toJSON', 'the array', this);
    checkRoomForLists('toJSON', [sizeOf(shape) * (isComplex(dtype) ? 2 : 1)], false);
    return { dtype, shape: [...shape], data: Array.from(copyOf('toJSON', this, dtype).data) };
  }

  /**
   * Formats the array as `console.log` shows it.
   * @returns A line with the dtype and shape, followed by the elements. A large array is
   *   abbreviated.
   * @example
   * console.log(array([1, 2]).toString().split('\n')[0]); // NDArray float64 [2]
   */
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
