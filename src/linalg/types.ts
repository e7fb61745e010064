// What linalg takes, and how the types of its results follow from that.
import type { AsyncOptions, Complex, ComplexArray } from '../types';
import type { DType, ElementOf } from './array/dtype';
import type { NDArray } from './array/ndarray';

export type { DType, ElementOf };

/** Any typed array. Integers are promoted to float64. */
export type TypedVector = ArrayBufferView & ArrayLike<number | bigint>;

/** `{ data, shape }`, an NDArray, or an ndarray of stdlib or scijs. Row-major without strides. */
export interface StridedInput {
  readonly data: object;
  readonly shape: ArrayLike<number>;
  readonly strides?: ArrayLike<number>;
  readonly stride?: ArrayLike<number>;
  readonly offset?: number;
  readonly dtype?: unknown;
}

/** A matrix of ml-matrix or of mathjs. */
export type ForeignMatrix = { to2DArray(): number[][] } | { toArray(): unknown; size(): number[] };

export type NestedInput = readonly (number | Complex | ArrayInput)[];

export type ArrayInput =
  NestedInput | TypedVector | ComplexArray<8 | 16> | StridedInput | ForeignMatrix;

type Shallower = [never, 0, 1, 2, 3, 4, 5];

/** The dtype that an input has once it is read. */
export type DTypeOf<Input, Depth extends number = 6> = [Depth] extends [never]
  ? DType
  : Input extends number
    ? 'float64'
    : Input extends Complex | ComplexArray<16>
      ? 'complex128'
      : Input extends Float32Array
        ? 'float32'
        : Input extends ComplexArray<8>
          ? 'complex64'
          : Input extends { dtype: infer Named extends DType }
            ? Named
            : Input extends readonly (infer Element)[] | { data: infer Element; shape: unknown }
              ? [Element] extends [never]
                ? 'float64'
                : DTypeOf<Element, Shallower[Depth]>
              : 'float64';

export type RealOf<D extends DType> = D extends 'float32' | 'complex64' ? 'float32' : 'float64';
export type ComplexOf<D extends DType> = D extends 'float32' | 'complex64'
  ? 'complex64'
  : 'complex128';

/** The narrowest dtype that holds both. */
export type Promote<A extends DType, B extends DType> = A extends unknown
  ? B extends unknown
    ? (A | B extends 'float32' | 'complex64' ? 'float32' : 'float64') extends infer Real extends
        DType
      ? A | B extends 'float32' | 'float64'
        ? Real
        : ComplexOf<Real>
      : never
    : never
  : never;

/** The dtype in which a function computes on these inputs. */
export type ResultDType<A, B = A> = Promote<DTypeOf<A>, DTypeOf<B>>;

/** True where an input's type shows three or more dimensions. */
export type IsBatch<Input> = Input extends
  | readonly (readonly (readonly unknown[] | TypedVector)[])[]
  | readonly (StridedInput | ForeignMatrix)[]
  | { shape: readonly [number, number, number, ...number[]] }
  | NDArray<DType, true>
  ? [Input] extends [readonly never[] | readonly (readonly never[])[]]
    ? false
    : true
  : false;

/** One value for each matrix: itself, or an array of them for a batch. */
export type PerMatrix<D extends DType, Batch extends boolean> = Batch extends true
  ? NDArray<D>
  : ElementOf<D>;

/** Which triangle of a matrix is read. */
export type Uplo = 'lower' | 'upper' | 'L' | 'U' | 'l' | 'u';

export type WithSignal<Options> = Options & AsyncOptions;

export type NoOptions = Record<never, never>;

/** The dtype that holds all of these inputs. */
export type CommonTo<Inputs> = Inputs extends readonly [infer First, ...infer Rest]
  ? Promote<DTypeOf<First>, CommonTo<Rest>>
  : 'float32';
