// The types of everything that the readers take.
import type { Complex, ComplexArray } from '../../types';

/** Any typed array. Integers are promoted to float64. */
export type TypedVector = ArrayBufferView & ArrayLike<number | bigint>;

/** `{ data, shape }`, an NDArray, a tensor of tfjs, or an ndarray of stdlib or scijs. */
export interface StridedInput {
  readonly data: object;
  readonly shape: ArrayLike<number>;
  readonly strides?: ArrayLike<number>;
  readonly stride?: ArrayLike<number>;
  readonly offset?: number;
  readonly dtype?: unknown;
}

/** A tensor in the style of ONNX. */
export interface TensorInput {
  readonly data: object;
  readonly dims: ArrayLike<number>;
}

/** A vector of Apache Arrow. */
export interface ArrowInput {
  readonly length: number;
  readonly nullCount: number;
  get(index: number): unknown;
}

/** A matrix of ml-matrix or of mathjs. */
export type ForeignMatrix = { to2DArray(): number[][] } | { toArray(): unknown; size(): number[] };

export type Scalar = number | bigint | Complex;

export type NestedInput = readonly Operand[];

export type ArrayInput =
  | NestedInput
  | TypedVector
  | ComplexArray<8 | 16>
  | StridedInput
  | TensorInput
  | ArrowInput
  | ForeignMatrix;

export type Operand = Scalar | ArrayInput;
