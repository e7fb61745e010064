// `operations.eigh(runner, { a, values, ... })` puts what it is given in the order that
// spec/linalg/operations.ts declares, and hands that to the runner: a Problem, or `directly`.
import { maxOptions, PlanHeader } from '../../generated/linalg';
import type { NDArray } from '../array/ndarray';

export type Output = NDArray | Int32Array;

export interface Runner<Input, Result> {
  /** An optional operand that was left out is undefined. */
  run(
    operation: number,
    inputs: readonly (Input | undefined)[],
    outputs: readonly (Output | undefined)[],
    options: readonly number[],
  ): Result;
}

/** Where the plan of spec/linalg/plan.ts holds the options, and the shape of the batch. */
export const OPTIONS_SLOT = PlanHeader.size;
export const SHAPE_SLOT = OPTIONS_SLOT + maxOptions;

/**
 * An array of up to this many numbers is staged: copied into the plan, or out of it. V8 keeps a
 * small typed array on its heap, and takes 400 ns to move it out for the addon.
 */
export const MOST_STAGED = 16;
