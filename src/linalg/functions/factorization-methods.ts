// What every kept factorization can do.
import { newArray } from '../../common/allocation';
import { define, type Options } from '../engine/define';
import { checkRoomForLists } from '../array/heap';
import { epsilonOf, isComplex } from '../array/dtype';
import { allocate, formatShape, sizeOf } from '../array/layout';
import { Input, unwrapped, type Problem } from '../engine/problem';
import { Factoring, Operation } from '../engine/protocol';
import { NDArray } from '../array/ndarray';
import { isChecked, type ConditionOptions } from './solve';
import type {
  ArrayInput,
  DType,
  DTypeOf,
  Method,
  NoOptions,
  PerMatrix,
  Promote,
  RealOf,
  WithSignal,
} from '../types';

export interface FactoredSolve<D extends DType> {
  <B extends ArrayInput>(b: B, options?: ConditionOptions): NDArray<Promote<D, DTypeOf<B>>>;
  async<B extends ArrayInput>(
    b: B,
    options?: WithSignal<ConditionOptions>,
  ): Promise<NDArray<Promote<D, DTypeOf<B>>>>;
}

export interface Factors {
  factoring: number;
  first: NDArray;
  second: NDArray;
  /** The matrix itself, for a factorization whose pivoting bad scaling can mislead. */
  original?: NDArray | undefined;
}

/** The columns of each matrix of `factor`, in the order that they have. */
export function unpermuted(routine: string, { shape }: NDArray): Int32Array {
  const order = shape[shape.length - 1];
  const perm = newArray(
    routine,
    Int32Array,
    order * (shape.length > 2 ? sizeOf(shape.slice(0, -2)) : 1),
  );
  for (let start = 0; start < perm.length; start += order)
    for (let at = 0; at < order; at++) perm[start + at] = at;
  return perm;
}

function identity(routine: string, dtype: DType, order: number): NDArray {
  const data = allocate(routine, dtype, [order, order]);
  for (let at = 0; at < data.length; at += (order + 1) * (isComplex(dtype) ? 2 : 1)) data[at] = 1;
  return new NDArray(data, dtype, [order, order]);
}

/** Each method is made when it is first asked for, so that a factorization costs little to create. */
export abstract class Factorization<D extends DType = DType, Batch extends boolean = false> {
  readonly #factors: Factors;
  #methods: Map<string, unknown> | undefined;
  /** Once the factors have passed the check of their condition, later solves skip it. */
  #trusted = false;

  protected constructor(factors: Factors) {
    this.#factors = factors;
  }

  /** The order of the rows, or for QR of the columns; for a batch, one after the other. */
  abstract readonly perm: Int32Array;

  /** Solves A x = b; for a tall QR factorization, in the least-squares sense. */
  get solve(): FactoredSolve<D> {
    return this.#method('solve', 1, ['checkCondition'], (problem, options, b) =>
      this.#solve(problem, options, () => b),
    );
  }

  get inv(): Method<[], ConditionOptions, NDArray<D, Batch>> {
    return this.#method('inv', 0, ['checkCondition'], (problem, options) =>
      this.#solve(problem, options, (order) => identity(problem.routine, problem.dtype, order)),
    );
  }

  get det(): Method<[], NoOptions, PerMatrix<D, Batch>> {
    return this.#method('det', 0, [], (problem) => this.#measure(problem, Operation.factoredDet));
  }

  /** Estimates the reciprocal of the condition number in the 1-norm: A's, or a tall QR's R's. */
  get rcond(): Method<[], NoOptions, PerMatrix<RealOf<D>, Batch>> {
    return this.#method('rcond', 0, [], (problem) =>
      this.#measure(problem, Operation.factoredRcond),
    );
  }

  /** The factors, and `perm` as a list: JSON would make an object of a typed array. */
  toJSON(): object {
    if (!Object.hasOwn(this, 'perm')) return { ...this };
    checkRoomForLists('toJSON', [this.perm.length], false);
    return { ...this, perm: Array.from(this.perm) };
  }

  #method<Signature>(...definition: Parameters<typeof define>): Signature {
    const [name] = definition;
    this.#methods ??= new Map();
    if (!this.#methods.has(name)) this.#methods.set(name, define(...definition));
    return this.#methods.get(name) as Signature;
  }

  /** Returns an input with the shape of A. */
  #addFactors(problem: Problem): Input {
    const { factoring, first, second } = this.#factors;
    const { rows, array } = problem.matrix('the first factor', first);
    const { cols } = problem.matrix('the second factor', second);
    const batch = array.shape.slice(0, -2);
    const takesTall = factoring === Factoring.qr && ['solve', 'rcond'].includes(problem.routine);
    if (takesTall ? rows < cols : rows !== cols) {
      const needed = takesTall ? 'have no more columns than rows' : 'be square';
      throw problem.shapeError(
        `A must ${needed}, got shape ${formatShape([...batch, rows, cols])}; see lstsq and pinv`,
      );
    }
    const perm = new NDArray(this.perm as unknown as Float32Array, 'float32', [...batch, cols]);
    problem.add(new Input('perm', perm, true)).holdsIntegers = true;
    return new Input('A', new NDArray(array.data, array.dtype, [...batch, rows, cols]), false);
  }

  #solve(
    problem: Problem,
    options: Options,
    rightHandSide: (order: number) => unknown,
  ): () => NDArray {
    const { factoring, original } = this.#factors;
    const a = this.#addFactors(problem);
    const epsilon = epsilonOf(problem.dtype);
    const b = problem.rightHandSide(a, a.rows, rightHandSide(a.rows));
    const checked = isChecked(problem, options) === 1 && !this.#trusted;
    if (checked && original) problem.matrix('A', original);
    const x = problem.solution(a.cols, b);
    const trusted = problem.integers(1);
    const settings = [factoring, Number(checked), epsilon];
    return problem.run(Operation.factoredSolve, settings, () => {
      this.#trusted ||= checked && trusted.length > 0 && !trusted.includes(0);
      return x;
    });
  }

  #measure(problem: Problem, operation: number): () => unknown {
    this.#addFactors(problem);
    const value = problem.output(
      [],
      operation === Operation.factoredDet ? problem.dtype : problem.realType,
    );
    return problem.run(operation, [this.#factors.factoring], () => unwrapped(value));
  }
}
