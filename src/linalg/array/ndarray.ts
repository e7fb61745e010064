import { complexPart, failType } from '../../common/arguments';
import { codedError, mustBe } from '../../common/coded-errors';
import { isDetached } from '../../common/typed-arrays';
import type { Complex } from '../../types';
import type { Fewer, Listed, SlicedAxes } from './axes';
import { assignTo } from './broadcasting';
import { conjugated, copied } from './copying';
import { formatArray } from './format';
import { isComplex, type ComplexOf, type DType, type ElementOf, type RealOf } from './dtype';
import { Held, newStore } from './held';
import type { Operand } from './inputs';
import { jsonOf, type NDArrayJSON } from './json';
import { addLateData } from './late-data';
import { formatShape, rowMajorStrides, sizeOf, type Data } from './layout';
import { listed } from './listing';
import { mapped } from './mapping';
import { checkReach, isWithinData } from './reach';
import { readOperand } from './readers/operands';
import { read } from './readers/read';
import { reshaped } from './reshaping';
import { diagonalOf, lineOf, sliced, transposed, type Slice } from './slicing';
import { elementAt, numbersOf, storeOf, type View } from './view';

type DataOf<D extends DType> = D extends 'float32' | 'complex64' ? Float32Array : Float64Array;

/** What iteration gives. */
type ItemOf<D extends DType, Axes> = number extends Axes
  ? ElementOf<D> | NDArray<D>
  : Axes extends 1
    ? ElementOf<D>
    : NDArray<D, boolean, Fewer<Axes>>;

type ValueOf<D extends DType, Axes> = Axes extends 0
  ? ElementOf<D>
  : number extends Axes
    ? ElementOf<D> | object
    : object;

declare const isBatch: unique symbol;

/**
 * A vector, a matrix or a batch of matrices, as a view of a typed array. The functions return
 * these, and `array` makes one from any input. In TypeScript, `NDArray<'float64', boolean, 2>` is a
 * float64 array with two axes.
 */
export class NDArray<
  D extends DType = DType,
  Batch extends boolean = boolean,
  // It shapes the types of results but never refuses an assignment, since programs reuse one
  // variable for a vector and a matrix. So no member's own type may depend on it, except as the
  // same parameter of another NDArray: methods read it from `this`.
  Axes extends number = number,
> {
  /**
   * For the type checker only: whether this is known to have three or more dimensions. As the
   * argument of a method, `boolean` can be assigned to either value.
   */
  declare readonly [isBatch]?: { is(batch: Batch): void };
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
    if (data instanceof Held) addLateData(this, strides, data);
    else this.data = data;
    this.dtype = dtype;
    this.shape = shape;
    this.strides = strides;
    this.offset = offset;
  }

  /** The length of the first axis. An array with no axes has none, and throws. */
  get length(): number {
    if (this.shape.length > 0) return this.shape[0];
    throw codedError(
      'ERR_LAPACK_SHAPE',
      'length',
      'the array has no axes; get() gives its element',
    );
  }

  /** The number of elements. */
  get size(): number {
    return sizeOf(this.shape);
  }

  /** The number of axes. */
  get ndim(): number {
    return this.shape.length;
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
  get T(): NDArray<D, Batch, Axes> {
    return arrayOf(transposed(this));
  }

  /**
   * The conjugate transpose. It is a view of a real array, and a copy of a complex one.
   * @example
   * console.log(array([[{ re: 1, im: 2 }]]).H.get(0, 0)); // { re: 1, im: -2 }
   */
  get H(): NDArray<D, Batch, Axes> {
    if (!isComplex(this.dtype)) return this.T;
    return arrayOf(conjugated('H', transposed(checked('H', this))));
  }

  /**
   * Picks part of the array, as brackets do in NumPy.
   * @param axes For each axis an index, which takes that axis away, `[start, stop, step]`, or `null`
   *   for all of it. `stop` is not included, and `null` or nothing gives the default. Negative
   *   positions count from the end. Axes that are left out are taken whole.
   * @returns A view of the same data.
   * @throws `ERR_LAPACK_INDEX` if an index is out of range, or there are more slices than axes. A
   *   range that is too long is only cut short.
   * @throws `ERR_LAPACK_RANGE` if a step is 0.
   * @example
   * const A = array([[1, 2, 3], [4, 5, 6]]);
   * console.log(A.slice(null, [1]).toArray()); // [ [ 2, 3 ], [ 5, 6 ] ]
   * console.log(A.slice(-1, [null, null, -1]).toArray()); // [ 6, 5, 4 ]
   */
  slice<const Slices extends readonly Slice[]>(
    ...axes: Slices
  ): NDArray<D, boolean, SlicedAxes<Axes, Slices>> {
    return arrayOf(sliced('slice', checked('slice', this), axes));
  }

  /**
   * Picks a row of a matrix, or of each matrix of a batch.
   * @param i Its index. A negative one counts from the end.
   * @returns A view with one axis fewer.
   * @throws `ERR_LAPACK_INDEX` if there is no such row.
   * @throws `ERR_LAPACK_SHAPE` if the array has fewer than two axes.
   * @example
   * console.log(array([[1, 2], [3, 4]]).row(1).toArray()); // [ 3, 4 ]
   */
  row(i: number): NDArray<D, boolean, Fewer<Axes>> {
    return arrayOf(lineOf('row', checked('row', this), 0, i));
  }

  /**
   * Picks a column of a matrix, or of each matrix of a batch.
   * @param j Its index. A negative one counts from the end.
   * @returns A view with one axis fewer.
   * @throws `ERR_LAPACK_INDEX` if there is no such column.
   * @throws `ERR_LAPACK_SHAPE` if the array has fewer than two axes.
   * @example
   * console.log(array([[1, 2], [3, 4]]).col(-1).toArray()); // [ 2, 4 ]
   */
  col(j: number): NDArray<D, boolean, Fewer<Axes>> {
    return arrayOf(lineOf('col', checked('col', this), 1, j));
  }

  /**
   * Picks a diagonal of a matrix, or of each matrix of a batch.
   * @param offset 0, the default, is the main diagonal. Those above it are positive.
   * @returns A view with one axis fewer, which is empty if the diagonal misses the matrix.
   * @throws `ERR_LAPACK_SHAPE` if the array has fewer than two axes.
   * @example
   * console.log(array([[1, 2], [3, 4]]).diagonal().toArray()); // [ 1, 4 ]
   */
  diagonal(offset?: number): NDArray<D, boolean, Fewer<Axes>> {
    return arrayOf(diagonalOf('diagonal', checked('diagonal', this), offset));
  }

  /**
   * Gives the same elements, in row-major order, another shape.
   * @param shape The length of each axis, or of the only one. One length may be -1, and is then
   *   worked out.
   * @returns A view if strides can describe it, and otherwise a copy.
   * @throws `ERR_LAPACK_SHAPE` if the shape does not fit the number of elements.
   * @example
   * console.log(array([1, 2, 3, 4]).reshape([-1, 2]).toArray()); // [ [ 1, 2 ], [ 3, 4 ] ]
   */
  reshape<const Shape extends number | readonly number[]>(
    shape: Shape,
  ): NDArray<D, boolean, Shape extends readonly number[] ? Shape['length'] : 1> {
    return arrayOf(reshaped('reshape', checked('reshape', this), shape));
  }

  /**
   * Copies the array.
   * @returns A row-major array in a buffer of its own.
   * @example
   * console.log(array([[1, 2], [3, 4]]).col(0).copy().data); // Float64Array(2) [ 1, 3 ]
   */
  copy(): NDArray<D, Batch, Axes> {
    return arrayOf(copied('copy', checked('copy', this)));
  }

  /**
   * Calls a function on each element, in row-major order.
   * @param fn Gets the element and then its index along each axis, and returns a number or
   *   `{ re, im }`.
   * @returns A new row-major array of the same shape and precision. It is complex if `fn` returns
   *   any complex number.
   * @throws `ERR_LAPACK_TYPE` if `fn` returns anything else.
   * @example
   * console.log(array([[1, 4]]).map(Math.sqrt).toArray()); // [ [ 1, 2 ] ]
   * console.log(zeros([2, 2]).map((_, i, j) => i - j).toArray()); // [ [ 0, -1 ], [ 1, 0 ] ]
   */
  map<Result extends number | Complex>(
    fn: (value: ElementOf<D>, ...indices: number[]) => Result,
  ): NDArray<Result extends number ? RealOf<D> : ComplexOf<D>, Batch, Axes> {
    return arrayOf(mapped(checked('map', this), fn));
  }

  /**
   * Writes into this array or view. The source may overlap it.
   * @param source A number, `{ re, im }`, or any input whose shape broadcasts to this one.
   * @returns This array.
   * @throws `ERR_LAPACK_SHAPE` if the source does not broadcast to this shape.
   * @throws `ERR_LAPACK_TYPE` if the source is complex and this array is not.
   * @example
   * const A = zeros([2, 2]);
   * A.col(1).assign([5, 6]);
   * console.log(A.toArray()); // [ [ 0, 5 ], [ 0, 6 ] ]
   */
  assign(source: Operand): this {
    const given = readOperand('assign', 'source', source);
    assignTo('assign', checked('assign', this), given);
    return this;
  }

  /**
   * Goes along the first axis: over the elements of a vector, or views of the rows of a matrix.
   * (Where two NDArray types are compared, `Erased` stands for any type, and so hides the axes.)
   */
  [Symbol.iterator]<Erased>(): IterableIterator<ItemOf<D, Axes>> & Erased;
  [Symbol.iterator](): IterableIterator<unknown> {
    return itemsOf(this, this.length);
  }

  /**
   * Lets an array with no axes, such as the product of two vectors, be used as a number.
   * @returns The element of an array with no axes. Any other array gives itself.
   * @throws `ERR_LAPACK_TYPE` where JavaScript needs a number, as in `2 * x`, unless x is real and
   *   has no axes.
   * @example
   * console.log(matmul([1, 2], [3, 4]).valueOf() + 1); // 12
   */
  valueOf<N extends number>(this: NDArray<D, boolean, N>): ValueOf<D, N>;
  valueOf(): unknown {
    return this.shape.length === 0 ? this.get() : this;
  }

  [Symbol.toPrimitive](hint: string): number | string {
    const value: unknown = hint === 'string' ? this : this.valueOf();
    if (typeof value === 'number') return value;
    // `x + 1` cannot be told from `'x is ' + x`.
    if (hint !== 'number') return this.toString();
    const problem = `a ${this.dtype} array of shape ${formatShape(this.shape)} is not a number; compute with add, multiply and the like, or take its elements with get or reshape([-1])`;
    throw codedError('ERR_LAPACK_TYPE', 'NDArray', problem);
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
  toArray<N extends number>(this: NDArray<D, boolean, N>): Listed<ElementOf<D>, N>;
  toArray(): unknown {
    return listed(this);
  }

  /**
   * Gives what `JSON.stringify` writes, which `array` can read back. In that text, NaN and the
   * infinities are the strings `"NaN"`, `"Infinity"` and `"-Infinity"`.
   * @returns `{ dtype, shape, data }`, with the numbers in row-major order in a plain array.
   * @throws `ERR_LAPACK_OUT_OF_MEMORY` if the result would not fit in JavaScript's heap.
   * @throws `ERR_LAPACK_TOO_LARGE` if there are too many numbers for a JavaScript array.
   * @example
   * console.log(JSON.stringify(array([1, 2]))); // {"dtype":"float64","shape":[2],"data":[1,2]}
   */
  toJSON(): NDArrayJSON<D> {
    return jsonOf(checked('toJSON', this)) as NDArrayJSON<D>;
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

/** The caller vouches for the type of the result. */
export function arrayOf<Result = NDArray>(view: View): Result {
  const store = storeOf(view);
  const strides = store instanceof Held ? view.strides.slice() : view.strides;
  return new NDArray(store as Data, view.dtype, view.shape, strides, view.offset) as Result;
}

/** Row-major. The caller writes every element. */
export function newResult(routine: string, dtype: DType, shape: readonly number[]): NDArray {
  return new NDArray(newStore(routine, dtype, shape) as Data, dtype, shape);
}

/** A row-major copy. A complex source needs a complex `dtype`. */
export function copyOf(routine: string, source: View, dtype: DType): NDArray {
  return arrayOf(copied(routine, source, dtype));
}

/** The constructor checks nothing, and the data may have been transferred since. */
const checked = (method: string, array: View): View => read(method, 'the array', array);

function* itemsOf(array: NDArray, length: number): IterableIterator<unknown> {
  for (let i = 0; i < length; i++) yield array.ndim === 1 ? array.get(i) : array.slice(i);
}

function indexOf(method: string, array: NDArray, indices: unknown[]): number {
  const { dtype, shape, strides, offset } = array;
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
  if (numbersOf(array)[isComplex(dtype) ? 2 * index + 1 : index] === undefined)
    checkReach(method, 'the array', array);
  return index;
}
