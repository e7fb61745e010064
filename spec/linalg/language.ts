// How an operation of linalg is declared. A name that ends in `?` is that of an optional operand.
import type { choices } from './choices';

export type OptionType = 'boolean' | 'integer' | 'number' | keyof typeof choices;

export interface Declaration {
  /** Strided arrays. The first is required, and its size decides how threads share a batch. */
  inputs?: readonly string[];
  /** New row-major arrays. They are not cleared, so the algorithm must write every element. */
  outputs?: readonly string[];
  /** Outputs that are Int32Arrays. */
  integers?: readonly string[];
  options?: Readonly<Record<string, OptionType>>;
}

/** `common` comes first, so that its C++ handles serve every operation that extends it. */
export function extend(common: Declaration, own: Declaration): Declaration {
  if (common.integers && own.outputs) throw new Error('outputs cannot follow common integers');
  return {
    inputs: [...(common.inputs ?? []), ...(own.inputs ?? [])],
    outputs: [...(common.outputs ?? []), ...(own.outputs ?? [])],
    integers: [...(common.integers ?? []), ...(own.integers ?? [])],
    options: { ...common.options, ...own.options },
  };
}
