// `operations.eigh(problem, { a, values, ... })` puts what it is given in the order that
// spec/linalg/operations.ts declares, and hands that to the problem.
import type { View } from '../array/view';

/** A view is contiguous. */
export type Output = View | Int32Array;

export interface Runner<Input> {
  /** An optional operand that was left out is undefined. */
  run(
    operation: number,
    inputs: readonly (Input | undefined)[],
    outputs: readonly (Output | undefined)[],
    options: readonly number[],
  ): void;
}
