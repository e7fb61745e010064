// How the types of linalg's results follow from those of its inputs.
import type { AsyncOptions, Complex, ComplexArray } from '../types';
import type { Fewer, More, Most, ProductAxes } from './array/axes';
import type { ComplexOf, DType, ElementOf, RealOf } from './array/dtype';
import type {
  ArrayInput,
  ArrowInput,
  ForeignMatrix,
  Operand,
  Scalar,
  StridedInput,
  TypedVector,
} from './array/inputs';
import type { NDArray } from './array/ndarray';

export type { ArrayInput, ComplexOf, DType, ElementOf, Fewer, More, Most, Operand };
export type { ProductAxes, RealOf };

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
          : Input extends { dtype: infer Own extends DType }
            ? Own
            : Input extends ArrowInput | { dataSync: unknown }
              ? 'float32' | 'float64'
              : Input extends
                    | readonly (infer Element)[]
                    | { data: infer Element; shape: unknown }
                    | { data: infer Element; dims: unknown }
                ? [Element] extends [never]
                  ? 'float64'
                  : DTypeOf<Element, Shallower[Depth]>
                : 'float64';

/** The number of axes that an input has once it is read, or `number` if its type does not tell. */
export type AxesOf<Input, Depth extends number = 6> = [Depth] extends [never]
  ? number
  : 0 extends 1 & Input
    ? number
    : Input extends NDArray<DType, boolean, infer Axes>
      ? Axes
      : Input extends Scalar
        ? 0
        : Input extends TypedVector | ComplexArray<8 | 16>
          ? 1
          : Input extends readonly (infer Element)[]
            ? [Element] extends [never]
              ? number
              : More<AxesOf<Element, Shallower[Depth]>>
            : Input extends { shape: { length: infer Axes extends number } }
              ? Axes
              : Input extends { dims: { length: infer Axes extends number } }
                ? Axes
                : Input extends { to2DArray: unknown }
                  ? 2
                  : number;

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

/** The dtype that holds all of these inputs. */
export type CommonTo<Inputs> = Inputs extends readonly [infer First, ...infer Rest]
  ? Promote<DTypeOf<First>, CommonTo<Rest>>
  : Inputs extends readonly []
    ? 'float32'
    : DTypeOf<Inputs>;

/** A plain number has no precision of its own. */
type Narrowest<Input> = Input extends number | bigint
  ? 'float32'
  : Input extends Complex
    ? 'complex64'
    : DTypeOf<Input>;

/** The dtype of an elementwise function of these operands. */
export type OperandsDType<A, B> = [A | B] extends [Scalar]
  ? ResultDType<A, B>
  : Promote<Narrowest<A>, Narrowest<B>>;

/** The dtype of an array that is joined from these operands. */
export type JoinedDType<Item> = [Item] extends [Scalar]
  ? DTypeOf<Item[]>
  : Promote<DTypeOf<Exclude<Item, Scalar>>, Narrowest<Item>>;

/** The axes of a result that is like the matrices of two inputs, which broadcast. */
export type CommonAxes<A, B> = Most<AxesOf<A>, AxesOf<B>>;

/** The axes of A B, or of the solution of A x = B. */
export type SolutionAxes<A, B> = ProductAxes<AxesOf<A>, AxesOf<B>>;

type LooksLikeBatch<Input> =
  Input extends NDArray<DType, infer Batch>
    ? [Batch] extends [true]
      ? true
      : false
    : Input extends
          | readonly (readonly (readonly unknown[] | TypedVector)[])[]
          | readonly (StridedInput | ForeignMatrix)[]
          | { shape: readonly [number, number, number, ...number[]] }
      ? [Input] extends [readonly never[] | readonly (readonly never[])[]]
        ? false
        : true
      : false;

/** True where an input's type shows three or more axes. */
export type IsBatch<Input> = Input extends unknown
  ? number extends AxesOf<Input>
    ? LooksLikeBatch<Input>
    : AxesOf<Input> extends 0 | 1 | 2
      ? false
      : true
  : never;

/** One value for each matrix: itself, or an array of them for a batch. */
export type PerMatrix<
  D extends DType,
  Batch extends boolean,
  Axes extends number = number,
> = Batch extends true ? NDArray<D, boolean, Fewer<Fewer<Axes>>> : ElementOf<D>;

/** Which triangle of a matrix is read. */
export type Uplo = 'lower' | 'upper' | 'L' | 'U' | 'l' | 'u';

export type TriangleOptions = {
  /** The one triangle to read. */
  uplo?: Uplo | undefined;
  /** Another way to say `uplo`. */
  lower?: boolean | undefined;
};

/** With `NoOptions`, a function that takes these can still be given to `list.map`. */
export type OutOptions = NoOptions & {
  /** An array or view of the result's shape and dtype, which is written and returned. */
  out?: NDArray | undefined;
};

/** The dtype that an option names. The type that a result is assigned to cannot stand in for it. */
export type Named<D extends DType> = [D][D extends unknown ? 0 : never];

export type WithSignal<Options> = Options & AsyncOptions;

export type NoOptions = Record<never, never>;
