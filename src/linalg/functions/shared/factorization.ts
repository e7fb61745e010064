// What every kept factorization can do.
import { newArray } from '../../../common/allocation';
import { define, type Options } from '../../engine/define';
import { checkRoomForLists } from '../../array/heap';
import { epsilonOf } from '../../array/dtype';
import { formatShape, sizeOf } from '../../array/layout';
import { transOption, type TransOptions } from '../../engine/options';
import { Input, unwrapped, type Problem } from '../../engine/problem';
import { Factoring, operations, Transposition } from '../../../generated/linalg';
import type { NDArray } from '../../array/ndarray';
import { storeOf, viewOf } from '../../array/view';
import { isChecked, type ConditionOptions } from './condition';
import { identity } from './identity';
import { applyTransposition } from './transposition';
import type {
  ArrayInput,
  AxesOf,
  DType,
  DTypeOf,
  NoOptions,
  PerMatrix,
  ProductAxes,
  Promote,
  RealOf,
  WithSignal,
} from '../../types';

export interface Factors {
  factoring: Factoring;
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

export type SlogdetResult<D extends DType, Batch extends boolean, Axes extends number> = {
  /** 1, -1 or 0; for a complex matrix, a number of modulus 1, or 0. */
  sign: PerMatrix<D, Batch, Axes>;
  logAbsDet: PerMatrix<RealOf<D>, Batch, Axes>;
};

type SolveOptions = ConditionOptions & TransOptions;

/**
 * What the results of `lu`, `cholesky`, `ldl` and `qr` have in common. Their methods reuse the
 * factors, and all but `toJSON` have an `.async` form. Below, A is the matrix that was factored.
 */
export abstract class Factorization<
  D extends DType = DType,
  Batch extends boolean = false,
  Axes extends number = number,
> {
  readonly #factors: Factors;
  /** Each is made when it is first asked for, so that a factorization costs little to create. */
  #methods: Map<string, unknown> | undefined;
  /** Once the factors have passed the check of their condition, later solves skip it. */
  #trusted = false;

  protected constructor(factors: Factors) {
    this.#factors = factors;
  }

  /**
   * The order of the rows, or for QR of the columns. For a batch, the permutations follow one
   * another.
   */
  abstract readonly perm: Int32Array;

  /**
   * Solves A x = b. For the QR factorization of a tall matrix it gives the least-squares solution.
   * @param b A vector or a matrix with as many rows as A.
   * @param options.checkCondition `true` by default. With `false`, a nearly singular matrix is not
   *   refused, and only a pivot that is exactly zero throws.
   * @param options.trans `'transpose'` solves Aᵀ x = b, and `'conjugate-transpose'` solves Aᴴ x = b.
   *   The default is `'no-transpose'`. The letters `'T'`, `'C'` and `'N'` work too, in either case.
   *   For a tall matrix it then gives the shortest solution.
   * @returns The solution x, which is a vector if b is one.
   * @throws `ERR_LAPACK_SHAPE` if b has the wrong number of rows, or A is neither square nor a tall
   *   matrix factored by `qr`.
   * @throws `ERR_LAPACK_NOT_FINITE` if an element is NaN or infinite.
   * @throws `ERR_LINALG_SINGULAR` if A is singular, exactly or to working precision.
   * @algorithm Substitution with the factors. The condition number is estimated until one call has
   *   passed that check.
   * @example
   * const factors = lu([[2, 1], [1, 3]]);
   * console.log(factors.solve([4, 7]).toArray()); // [ 1, 2 ]
   * console.log((await factors.solve.async([3, 4])).toArray()); // [ 1, 1 ]
   */
  get solve(): {
    <const B extends ArrayInput>(
      b: B,
      options?: SolveOptions,
    ): NDArray<Promote<D, DTypeOf<B>>, boolean, ProductAxes<Axes, AxesOf<B>>>;
    /** The same, computed on another thread. */
    async<const B extends ArrayInput>(
      b: B,
      options?: WithSignal<SolveOptions>,
    ): Promise<NDArray<Promote<D, DTypeOf<B>>, boolean, ProductAxes<Axes, AxesOf<B>>>>;
  } {
    return this.#method('solve', 1, ['checkCondition', 'trans'], (problem, options, b) =>
      this.#solve(problem, options, () => b),
    );
  }

  /**
   * Computes the inverse of A.
   * @param options.checkCondition `true` by default. With `false`, a nearly singular matrix is not
   *   refused, and only a pivot that is exactly zero throws.
   * @returns The inverse.
   * @throws `ERR_LAPACK_SHAPE` if the matrix that was factored is not square.
   * @throws `ERR_LINALG_SINGULAR` if A is singular, exactly or to working precision.
   * @algorithm It solves for each column of the identity matrix.
   * @example
   * console.log(cholesky([[4, 0], [0, 16]]).inv().get(1, 1)); // 0.0625
   */
  get inv(): {
    (options?: ConditionOptions): NDArray<D, Batch, Axes>;
    /** The same, computed on another thread. */
    async(options?: WithSignal<ConditionOptions>): Promise<NDArray<D, Batch, Axes>>;
  } {
    return this.#method('inv', 0, ['checkCondition'], (problem, options) =>
      this.#solve(problem, options, (order) => identity(problem.routine, problem.dtype, order)),
    );
  }

  /**
   * Computes the determinant of A.
   * @returns A number, or `{ re, im }` for a complex matrix. A batch gives an NDArray of them.
   * @throws `ERR_LAPACK_SHAPE` if the matrix that was factored is not square.
   * @algorithm The product of the determinants of the factors and the sign of the permutation.
   * @example
   * console.log(lu([[2, 1], [1, 3]]).det()); // 5
   */
  get det(): {
    (options?: NoOptions): PerMatrix<D, Batch, Axes>;
    /** The same, computed on another thread. */
    async(options?: WithSignal<NoOptions>): Promise<PerMatrix<D, Batch, Axes>>;
  } {
    return this.#method('det', 0, [], (problem) => this.#measure(problem, 'factoredDet'));
  }

  /**
   * Computes the sign of the determinant of A and the natural logarithm of its magnitude.
   * @returns `{ sign, logAbsDet }`, as the function `slogdet` does.
   * @throws `ERR_LAPACK_SHAPE` if the matrix that was factored is not square.
   * @algorithm The same product as in `det`, with its exponent kept apart.
   * @example
   * console.log(cholesky([[1e200, 0], [0, 1e200]]).slogdet().logAbsDet.toFixed(2)); // 921.03
   */
  get slogdet(): {
    (options?: NoOptions): SlogdetResult<D, Batch, Axes>;
    /** The same, computed on another thread. */
    async(options?: WithSignal<NoOptions>): Promise<SlogdetResult<D, Batch, Axes>>;
  } {
    return this.#method('slogdet', 0, [], (problem) => {
      const { factoring } = this.#factors;
      const { first, second, permutation } = this.#addFactors(problem);
      const [sign, logarithm] = [problem.output([]), problem.output([], problem.realType)];
      operations.factoredDet(problem, { first, second, permutation, sign, logarithm, factoring });
      return () => ({ sign: unwrapped(sign), logAbsDet: unwrapped(logarithm) });
    });
  }

  /**
   * Estimates 1 divided by the condition number of A in the 1-norm. For the QR factorization of a
   * tall matrix it is that of R.
   * @returns A number from 0, for a singular matrix, to about 1. A batch gives an NDArray of them.
   * @throws `ERR_LAPACK_SHAPE` if A is neither square nor a tall matrix factored by `qr`.
   * @algorithm A few solves with the factors estimate the norm of the inverse.
   * @example
   * console.log(lu([[1, 0], [0, 100]]).rcond().toFixed(3)); // 0.010
   */
  get rcond(): {
    (options?: NoOptions): PerMatrix<RealOf<D>, Batch, Axes>;
    /** The same, computed on another thread. */
    async(options?: WithSignal<NoOptions>): Promise<PerMatrix<RealOf<D>, Batch, Axes>>;
  } {
    return this.#method('rcond', 0, [], (problem) => this.#measure(problem, 'factoredRcond'));
  }

  /**
   * Gives what `JSON.stringify` writes, from which `restore` makes the factorization again.
   * @returns The factors, and `perm` as a plain array. For `cholesky` it holds only `L`.
   * @throws `ERR_LAPACK_OUT_OF_MEMORY` if the result would not fit in JavaScript's heap.
   * @example
   * console.log(JSON.stringify(lu([[1, 2], [2, 2]]).toJSON().perm)); // [1,0]
   */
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
  #addFactors(problem: Problem): Record<'first' | 'second' | 'permutation' | 'a', Input> {
    const { factoring } = this.#factors;
    const first = problem.matrix('the first factor', this.#factors.first);
    const second = problem.matrix('the second factor', this.#factors.second);
    const { array } = first;
    const { cols } = second;
    const rows = factoring === Factoring.bandCholesky ? cols : first.rows;
    const batch = array.shape.slice(0, -2);
    const takesTall = factoring === Factoring.qr && ['solve', 'rcond'].includes(problem.routine);
    if (takesTall ? rows < cols : rows !== cols) {
      const needed = takesTall ? 'have no more columns than rows' : 'be square';
      throw problem.shapeError(
        `A must ${needed}, got shape ${formatShape([...batch, rows, cols])}; see lstsq and pinv`,
      );
    }
    const perm = viewOf(this.perm as unknown as Float32Array, 'float32', [...batch, cols]);
    const permutation = problem.add(new Input('perm', perm, true));
    permutation.holdsIntegers = true;
    const a = new Input('A', viewOf(storeOf(array), array.dtype, [...batch, rows, cols]), false);
    return { first, second, permutation, a };
  }

  #solve(
    problem: Problem,
    options: Options,
    rightHandSide: (order: number) => unknown,
  ): () => NDArray {
    const { factoring, original: kept } = this.#factors;
    const { first, second, permutation, a } = this.#addFactors(problem);
    const epsilon = epsilonOf(problem.dtype);
    const transposition = transOption(problem.routine, options['trans']);
    const [rows, cols] = transposition === Transposition.none ? [a.rows, a.cols] : [a.cols, a.rows];
    const b = problem.rightHandSide(a, rows, rightHandSide(rows));
    const checked = isChecked(problem, options) && !this.#trusted;
    const original = checked && kept ? problem.squareLike(a, 'A', kept) : undefined;
    if (original) applyTransposition(problem, original, transposition);
    const x = problem.solution(cols, b);
    const trusted = problem.notes();
    operations.factoredSolve(problem, {
      first,
      second,
      permutation,
      b,
      original,
      x,
      trusted,
      factoring,
      checked,
      epsilon,
      transposition,
    });
    return () => {
      this.#trusted ||= checked && trusted.length > 0 && !trusted.includes(0);
      return x;
    };
  }

  #measure(problem: Problem, operation: 'factoredDet' | 'factoredRcond'): () => unknown {
    const { factoring } = this.#factors;
    const { first, second, permutation } = this.#addFactors(problem);
    const value = problem.output(
      [],
      operation === 'factoredDet' ? problem.dtype : problem.realType,
    );
    operations[operation](problem, { first, second, permutation, value, factoring });
    return () => unwrapped(value);
  }
}
