import { array, type ArrayInput, type DType } from 'lapack-native/linalg';
import type { Matrix, Operation } from '../problems';
import type { Timer } from '../timing';

/**
 * How a program makes the call: on its library's own arrays; the same, and then it reads `data` of
 * each result; from nested lists and back to them; or into an array that it keeps.
 */
export type Form = 'arrays' | 'data' | 'nested' | 'out';

export interface Case<Name extends string = Operation> {
  operation: Name;
  n: number;
  dtype: DType;
  count: number;
  inputs: Matrix[];
  form?: Form;
}

export interface Entry {
  timer: Timer;
  /** From one call, in NumPy's order. */
  outputs: Matrix[];
}

export interface Contender<Name extends string = Operation> {
  name: string;
  /** Undefined if it is not installed. */
  version: string | undefined;
  /** Undefined if it lacks the operation, or would take many seconds. */
  enter(problem: Case<Name>): Promise<Entry | undefined> | Entry | undefined;
}

export interface Running<Name extends string = Operation> extends Contender<Name> {
  stop(): void;
}

/** How NumPy and linalg take input `which`. */
export function shapeOf({ n, count, inputs }: Case<string>, which: number): number[] {
  const { rows, cols } = inputs[which];
  return count > 1 ? [count, n, cols] : cols === 1 ? [rows] : [rows, cols];
}

export function toMatrix(value: ArrayInput, count = 1): Matrix {
  const { data, dtype, shape } = array(value);
  const core = count > 1 ? shape.slice(1) : shape;
  return {
    data,
    rows: count * (core[0] ?? 1),
    cols: core[1] ?? 1,
    complex: dtype.startsWith('complex'),
  };
}
