// One call of a native operation: its inputs, brought to one dtype and one batch, and its outputs.
import { newArray } from '../../common/allocation';
import { codedError, type CodedError } from '../../common/coded-errors';
import type { Complex } from '../../types';
import { read } from '../array/readers/read';
import { copyOf, NDArray } from '../array/ndarray';
import type { DType } from '../types';
import { dtypeOf, isSingle, promoted } from '../array/dtype';
import { allocateUncleared, checkSize, formatShape, sizeOf } from '../array/layout';

/** A matrix, or a vector as one column, in the last axes of an array. */
export class Input {
  readonly rows: number;
  readonly cols: number;
  /** How many leading axes are the batch. */
  readonly rank: number;
  /** Its data is an Int32Array, whatever the dtype says. Only kept factorizations pass one. */
  holdsIntegers = false;

  constructor(
    readonly name: string,
    public array: NDArray,
    readonly isVector: boolean,
    /** A row rather than a column. */
    readonly isRow = false,
  ) {
    const { shape } = array;
    this.rank = shape.length - (isVector ? 1 : 2);
    this.rows = isRow ? 1 : shape[this.rank];
    this.cols = isVector && !isRow ? 1 : shape[shape.length - 1];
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

export interface Output {
  data: Float32Array | Float64Array | Int32Array;
  rows: number;
  cols: number;
  holdsIntegers: boolean;
}

const NO_BATCH: readonly number[] = [];
/** The functions whose integers the caller gets to see. */
const PERMUTING = ['lu', 'ldl', 'qr'];

/** Inputs are added first, then outputs, then `run` says what to do. */
export class Problem {
  readonly inputs: Input[] = [];
  readonly outputs: Output[] = [];
  dtype: DType = 'float32';
  batch = NO_BATCH;
  /** The part of the batch that is solved: all of it, unless `dropRepeats` has cut it. */
  solved = NO_BATCH;
  operation = 0;
  options: readonly number[] = NO_BATCH;
  /** What to tell the user after "singular". */
  whenSingular = 'use lstsq for a least-squares solution, or pinv';

  constructor(readonly routine: string) {}

  shapeError(problem: string): CodedError {
    return codedError('ERR_LAPACK_SHAPE', this.routine, problem);
  }

  matrix(name: string, value: unknown): Input {
    const array = read(this.routine, name, value);
    if (array.shape.length >= 2) return this.add(new Input(name, array, false));
    // `[]` is the only way to write a matrix with no rows as nested arrays.
    if (array.shape[0] === 0)
      return this.add(new Input(name, new NDArray(array.data, array.dtype, [0, 0]), false));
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
      this.inputs.length === 0 ? input.array.dtype : promoted(this.dtype, input.array.dtype);
    if (input.rank > 0) this.broadcast(input);
    this.inputs.push(input);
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
    const shape = this.solved.length === 0 ? core : [...this.solved, ...core];
    const data = allocateUncleared(this.routine, dtype, shape);
    this.outputs.push({
      data,
      rows: core.length > 0 ? core[0] : 1,
      cols: core.length > 1 ? core[1] : 1,
      holdsIntegers: false,
    });
    return new NDArray(data, dtype, shape);
  }

  /** The output that solves for `b`. */
  solution(rows: number, b: Input): NDArray {
    return this.output(b.isVector ? [rows] : [rows, b.cols]);
  }

  /** A permutation for each problem; or, after all other outputs, notes on how each went. */
  integers(length: number): Int32Array {
    if (!PERMUTING.includes(this.routine)) this.dropRepeats();
    checkSize(this.routine, [...this.solved, length], 1);
    const data = newArray(this.routine, Int32Array, sizeOf(this.solved) * length);
    this.outputs.push({ data, rows: length, cols: 1, holdsIntegers: true });
    return data;
  }

  /** Returns `finish`, which makes the result once the outputs are written. */
  run<Result>(operation: number, options: readonly number[], finish: () => Result): () => Result {
    this.operation = operation;
    this.options = options;
    this.dropRepeats();
    for (const input of this.inputs) {
      if (input.array.dtype !== this.dtype && !input.holdsIntegers)
        input.array = copyOf(this.routine, input.array, this.dtype);
    }
    return finish;
  }

  /**
   * With nothing to write, a problem is solved only to see whether it fails. Once is enough along
   * an axis on which no input changes, and such an axis takes no memory however long it is.
   */
  private dropRepeats(): void {
    const { batch, inputs, outputs } = this;
    if (batch.length === 0 || outputs.some(({ data }) => data.length > 0)) return;
    this.solved = batch.map((length, axis) =>
      inputs.some((input) => input.changesAlong(axis - batch.length))
        ? length
        : Math.min(length, 1),
    );
  }

  private withAxes(name: string, value: unknown): NDArray {
    const array = read(this.routine, name, value);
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
        `${[...this.inputs, input].join(' and ')}, whose leading dimensions do not broadcast: each pair must be equal, or one of them 1`,
      );
    });
    checkSize(this.routine, this.batch, 1);
  }
}

/** The element of an array that has no axes; else the array. */
export function unwrapped(array: NDArray): NDArray | number | Complex {
  return array.shape.length === 0 ? array.get() : array;
}
