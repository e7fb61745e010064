// One call of a native operation: its inputs, brought to one dtype and one batch, and its outputs.
import { newArray } from '../../common/allocation';
import { codedError, type CodedError } from '../../common/coded-errors';
import type { Complex } from '../../types';
import { readOut, writeOut } from '../array/readers/out';
import { readQuickly } from '../array/readers/own';
import { copied, isContiguous } from '../array/copying';
import { newResult, type NDArray } from '../array/ndarray';
import { axesOf, permuted } from '../array/slicing';
import { viewOf, type View } from '../array/view';
import type { DType } from '../types';
import { dtypeOf, isSingle, promoted } from '../array/dtype';
import { checkSize, formatShape, sizeOf } from '../array/layout';
import type { Output, Runner } from './runner';

/** A matrix, or a vector as one column, in the last axes of an array. */
export class Input {
  readonly rows: number;
  readonly cols: number;
  /** How many leading axes are the batch. */
  readonly rank: number;
  /** Its data is an Int32Array, whatever the dtype says. Only kept factorizations pass one. */
  holdsIntegers = false;
  /** Axis k of `array` is axis `order[k]` of what the user gave, whose elements errors name. */
  order: readonly number[] | undefined = undefined;
  /** The one that was added to the problem before it. */
  previous: Input | undefined = undefined;

  constructor(
    readonly name: string,
    public array: View,
    readonly isVector: boolean,
    /** A row rather than a column. */
    readonly isRow = false,
  ) {
    const { shape } = array;
    this.rank = shape.length - (isVector ? 1 : 2);
    this.rows = isRow ? 1 : shape[this.rank];
    this.cols = isVector && !isRow ? 1 : shape[shape.length - 1];
  }

  /** The shape of one vector or matrix like this, but with so many rows. */
  shapeWith(rows: number): number[] {
    return this.isVector ? [rows] : [rows, this.cols];
  }

  withAxesIn(order: readonly number[]): Input {
    return Object.assign(new Input(this.name, permuted(this.array, order), this.isVector), {
      order,
    });
  }

  /** For a square matrix. */
  transpose(): void {
    this.order = [...axesOf(this.array).slice(0, -2), this.rank + 1, this.rank];
    this.array = permuted(this.array, this.order);
  }

  /** @param axis of the batch, counted back from -1 */
  changesAlong(axis: number): boolean {
    const { shape, strides } = this.array;
    const own = this.rank + axis;
    return own >= 0 && shape[own] > 1 && strides[own] !== 0 && this.rows * this.cols > 0;
  }

  toString(): string {
    return `${this.name} has shape ${formatShape(this.array.shape)}`;
  }
}

const NONE: readonly never[] = [];

/** Inputs are added first, then outputs are made, then one of `operations` is given them all. */
export class Problem implements Runner<Input> {
  dtype: DType = 'float32';
  batch: readonly number[] = NONE;
  /** The part of the batch that is solved: all of it, unless `dropRepeats` has cut it. */
  solved: readonly number[] = NONE;
  operation = 0;
  inputs: readonly (Input | undefined)[] = NONE;
  outputs: readonly (Output | undefined)[] = NONE;
  options: readonly number[] = NONE;
  /** What to tell the user after "singular". */
  whenSingular = 'use lstsq for a least-squares solution, or pinv';
  /** Why there is no solution. */
  whenUnsolvable = '';
  /** What to do about a matrix that is not symmetric. */
  whenNotSymmetric = "pass { uplo: 'lower' } or 'upper' to read one triangle";
  sparesOutputs = false;
  /** An `out` that is not contiguous. */
  private scattered: View | undefined = undefined;
  private last: Input | undefined = undefined;
  private hasNumbersToWrite = false;

  constructor(readonly routine: string) {}

  shapeError(problem: string): CodedError {
    return codedError('ERR_LAPACK_SHAPE', this.routine, problem);
  }

  matrix(name: string, value: unknown): Input {
    const array = readQuickly(this.routine, name, value);
    if (array.shape.length >= 2) return this.add(new Input(name, array, false));
    // `[]` is the only way to write a matrix with no rows as nested arrays.
    if (array.shape[0] === 0)
      return this.add(new Input(name, viewOf(array.data, array.dtype, [0, 0]), false));
    throw this.shapeError(
      `${name} must be a matrix, got shape ${formatShape(array.shape)}; give it as rows, or as { data, shape }`,
    );
  }

  square(name: string, value: unknown, cure = ''): Input {
    const input = this.matrix(name, value);
    if (input.rows === input.cols) return input;
    throw this.shapeError(
      `${name} must be square, got shape ${formatShape(input.array.shape)}${cure}`,
    );
  }

  /** A square matrix of the same order as `other`. */
  squareLike(other: Input, name: string, value: unknown): Input {
    const input = this.square(name, value);
    if (input.rows === other.rows) return input;
    throw this.shapeError(`${other} and ${input}; they must have the same order`);
  }

  /** The last axis is the vector, and any others are the batch. */
  vector(name: string, value: unknown): Input {
    return this.add(new Input(name, this.withAxes(name, value), true));
  }

  /** One axis is a vector, and more are a matrix. */
  vectorOrMatrix(name: string, value: unknown, asRow = false): Input {
    const array = this.withAxes(name, value);
    const isVector = array.shape.length === 1;
    return this.add(new Input(name, array, isVector, asRow && isVector));
  }

  rightHandSide(a: Input, rows: number, value: unknown): Input {
    const array = this.withAxes('b', value);
    const b = new Input('b', array, array.shape.length === 1);
    if (b.rows === rows) return this.add(b);
    const stacked = !b.isVector && b.cols === rows && a.rank > 0;
    const cure = stacked
      ? `; for one vector per matrix, give b the shape ${formatShape([...array.shape, 1])}`
      : '';
    throw this.shapeError(
      `${a} and ${b}, but b must have ${rows} ${b.isVector ? 'elements' : 'rows'}${cure}`,
    );
  }

  add(input: Input): Input {
    this.dtype =
      this.last === undefined ? input.array.dtype : promoted(this.dtype, input.array.dtype);
    if (input.rank > 0) this.broadcast(input);
    input.previous = this.last;
    this.last = input;
    return input;
  }

  get realType(): DType {
    return dtypeOf(isSingle(this.dtype), false);
  }

  get complexType(): DType {
    return dtypeOf(isSingle(this.dtype), true);
  }

  /** @param core the shape for one problem: of a matrix, a vector or a number */
  output(core: number[], dtype = this.dtype): NDArray {
    const shape = this.shapeOf(core);
    this.hasNumbersToWrite ||= sizeOf(shape) > 0;
    return newResult(this.routine, dtype, shape);
  }

  /** The only output, which goes to the caller's `out` if there is one. `deliver` then gives it. */
  outputFor(out: unknown, core: number[]): View {
    if (out === undefined) return this.output(core);
    const target = readOut(this.routine, out, this.dtype, this.shapeOf(core));
    if (isContiguous(target)) return this.outputInPlace(target, true);
    this.scattered = target;
    return this.output(core);
  }

  /** @param spares whether to write it only once all inputs are read, and nothing has failed */
  outputInPlace(contiguous: View, spares: boolean): View {
    this.sparesOutputs = spares;
    this.hasNumbersToWrite ||= sizeOf(contiguous.shape) > 0;
    return contiguous;
  }

  /** Once the problem has run. */
  deliver(output: View, out: unknown): unknown {
    if (this.scattered !== undefined) writeOut(this.routine, this.scattered, output);
    return out ?? output;
  }

  /** The output that solves for `b`. */
  solution(rows: number, b: Input): NDArray {
    return this.output(b.shapeWith(rows));
  }

  /** An output with a permutation for each problem, which the caller gets to see. */
  permutations(length: number): Int32Array {
    return this.integers(length);
  }

  /** An output, made after all others, with one integer on how each solved problem went. */
  notes(): Int32Array {
    this.dropRepeats();
    return this.integers(1);
  }

  /** Only takes note: `define` runs the problem, now or later. */
  run(
    operation: number,
    inputs: Problem['inputs'],
    outputs: Problem['outputs'],
    options: Problem['options'],
  ): void {
    this.operation = operation;
    this.inputs = inputs;
    this.outputs = outputs;
    this.options = options;
    this.dropRepeats();
    for (let input = this.last; input !== undefined; input = input.previous) {
      if (input.array.dtype !== this.dtype && !input.holdsIntegers)
        input.array = copied(this.routine, input.array, this.dtype);
    }
  }

  /**
   * With nothing to write, a problem is solved only to see whether it fails. Once is enough along
   * an axis on which no input changes, and such an axis takes no memory however long it is.
   */
  private dropRepeats(): void {
    if (this.batch.length === 0 || this.hasNumbersToWrite) return;
    const { batch, added } = this;
    this.solved = batch.map((length, axis) =>
      added.some((input) => input.changesAlong(axis - batch.length)) ? length : Math.min(length, 1),
    );
  }

  private get added(): Input[] {
    const inputs: Input[] = [];
    for (let input = this.last; input !== undefined; input = input.previous) inputs.unshift(input);
    return inputs;
  }

  private shapeOf(core: number[]): number[] {
    return this.solved.length === 0 ? core : [...this.solved, ...core];
  }

  private integers(length: number): Int32Array {
    checkSize(this.routine, [...this.solved, length], 1);
    const data = newArray(this.routine, Int32Array, sizeOf(this.solved) * length);
    this.hasNumbersToWrite ||= data.length > 0;
    return data;
  }

  private withAxes(name: string, value: unknown): View {
    const array = readQuickly(this.routine, name, value);
    if (array.shape.length > 0) return array;
    throw this.shapeError(`${name} must have at least one axis, got shape []`);
  }

  private broadcast(input: Input): void {
    const own = input.array.shape.slice(0, input.rank);
    const [long, short] = own.length > this.batch.length ? [own, this.batch] : [this.batch, own];
    this.batch = this.solved = long.map((length, axis) => {
      const other = short[axis - long.length + short.length] ?? 1;
      if (length === other || other === 1 || length === 1) return length === 1 ? other : length;
      throw this.shapeError(
        `${[...this.added, input].join(' and ')}, whose leading dimensions do not broadcast: each pair must be equal, or one of them 1`,
      );
    });
    checkSize(this.routine, this.batch, 1);
  }
}

/** The element of an array that has no axes; else the array. */
export function unwrapped(array: NDArray): NDArray | number | Complex {
  return array.shape.length === 0 ? array.get() : array;
}
