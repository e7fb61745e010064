// The results of lu, cholesky, ldl and qr.
import { Factoring, operations } from '../../../generated/linalg';
import { copyOf, type NDArray } from '../../array/ndarray';
import { define } from '../../engine/define';
import type {
  ArrayInput,
  AxesOf,
  DType,
  DTypeOf,
  More,
  Most,
  NoOptions,
  Promote,
  WithSignal,
} from '../../types';
import { Factorization, unpermuted } from './factorization';

/** The matrix that was factored, from which `solve` starts again if it is badly scaled. */
export interface Original {
  A: NDArray;
  /** Its pivots suggest that it is. */
  isNeeded: boolean;
}

/** As a property it is part of a clone and of the JSON form. */
function showIfNeeded(factorization: object, original: Original | undefined): void {
  if (original?.isNeeded) Object.assign(factorization, { A: original.A });
}

type Updated<D extends DType, Batch extends boolean, Axes extends number, V> = Cholesky<
  Promote<D, DTypeOf<V>>,
  Batch,
  Most<Axes, More<AxesOf<V>>>
>;

function rankOneChange<Signature>(name: 'update' | 'downdate', L: NDArray): Signature {
  return define(name, 1, [], (problem, _, V) => {
    const given = problem.square('A - v v^H', L);
    const v = problem.vector('v', V);
    if (v.rows !== given.rows)
      throw problem.shapeError(`${v}, but it must have ${given.rows} elements`);
    const l = problem.output([v.rows, v.rows]);
    operations.choleskyUpdate(problem, { given, v, l, subtracts: name === 'downdate' });
    return () => new Cholesky(l);
  });
}

/**
 * The result of `lu`. Row i of L U is row `perm[i]` of A. It has the methods of every
 * `Factorization`.
 */
export class LU<
  D extends DType = DType,
  Batch extends boolean = false,
  Axes extends number = number,
> extends Factorization<D, Batch, Axes> {
  constructor(
    /** The lower triangular factor, M by min(M, N), with ones on its diagonal. */
    readonly L: NDArray<D, boolean, Axes>,
    /** The upper triangular factor, min(M, N) by N. */
    readonly U: NDArray<D, boolean, Axes>,
    /** The order of the rows. */
    readonly perm: Int32Array,
    original: Original | undefined,
  ) {
    super({ factoring: Factoring.lu, first: L, second: U, original: original?.A });
    showIfNeeded(this, original);
  }
}

/** The result of `cholesky`: A = L U. It has the methods of every `Factorization`. */
export class Cholesky<
  D extends DType = DType,
  Batch extends boolean = false,
  Axes extends number = number,
> extends Factorization<D, Batch, Axes> {
  #perm: Int32Array | undefined;

  constructor(
    /** The lower triangular factor, with a positive diagonal. */
    readonly L: NDArray<D, boolean, Axes>,
  ) {
    super({ factoring: Factoring.cholesky, first: L, second: L });
  }

  /** Always 0, 1, 2 and so on, since nothing is permuted. A clone or the JSON form leaves it out. */
  get perm(): Int32Array {
    return (this.#perm ??= unpermuted('cholesky', this.L));
  }

  /** The conjugate transpose of L. Each read makes a new copy. */
  get U(): NDArray<D, boolean, Axes> {
    return copyOf('cholesky', this.L.H, this.L.dtype) as NDArray<D, boolean, Axes>;
  }

  /**
   * Factors A + v vᴴ, as when an observation is added. This factorization stays as it is.
   * @param v A vector of length N.
   * @returns A new `Cholesky`.
   * @throws `ERR_LAPACK_SHAPE` if v has another length.
   * @throws `ERR_LAPACK_NOT_FINITE` if an element of v is NaN or infinite.
   * @throws `ERR_LINALG_OVERFLOW` if the new factor is too large for its dtype.
   * @algorithm Plane rotations, in time proportional to N².
   * @example
   * console.log(cholesky([[9]]).update([4]).L.get(0, 0)); // 5
   */
  get update(): {
    <V extends ArrayInput>(v: V, options?: NoOptions): Updated<D, Batch, Axes, V>;
    /** The same, computed on another thread. */
    async<V extends ArrayInput>(
      v: V,
      options?: WithSignal<NoOptions>,
    ): Promise<Updated<D, Batch, Axes, V>>;
  } {
    return rankOneChange('update', this.L);
  }

  /**
   * Factors A - v vᴴ, as when an observation is removed. This factorization stays as it is.
   * @param v A vector of length N.
   * @returns A new `Cholesky`.
   * @throws `ERR_LAPACK_SHAPE` if v has another length.
   * @throws `ERR_LAPACK_NOT_FINITE` if an element of v is NaN or infinite.
   * @throws `ERR_LINALG_NOT_POSITIVE_DEFINITE` if that matrix is not positive definite, to working
   *   precision.
   * @algorithm Hyperbolic rotations, in time proportional to N².
   * @example
   * console.log(cholesky([[25]]).downdate([4]).L.get(0, 0).toFixed(3)); // 3.000
   */
  get downdate(): {
    <V extends ArrayInput>(v: V, options?: NoOptions): Updated<D, Batch, Axes, V>;
    /** The same, computed on another thread. */
    async<V extends ArrayInput>(
      v: V,
      options?: WithSignal<NoOptions>,
    ): Promise<Updated<D, Batch, Axes, V>>;
  } {
    return rankOneChange('downdate', this.L);
  }
}

/**
 * The result of `ldl`. Element (i, j) of L D Lᴴ is `A[perm[i]][perm[j]]`. It has the methods of
 * every `Factorization`.
 */
export class LDL<
  Type extends DType = DType,
  Batch extends boolean = false,
  Axes extends number = number,
> extends Factorization<Type, Batch, Axes> {
  constructor(
    /** The lower triangular factor, with ones on its diagonal. */
    readonly L: NDArray<Type, boolean, Axes>,
    /** The block diagonal factor, whose blocks are 1 by 1 or 2 by 2. */
    readonly D: NDArray<Type, boolean, Axes>,
    /** The order of both the rows and the columns. */
    readonly perm: Int32Array,
    original: Original | undefined,
  ) {
    super({ factoring: Factoring.ldl, first: L, second: D, original: original?.A });
    showIfNeeded(this, original);
  }
}

/**
 * The result of `qr`. Column j of Q R is column `perm[j]` of A. It has the methods of every
 * `Factorization`.
 */
export class QR<
  D extends DType = DType,
  Batch extends boolean = false,
  Axes extends number = number,
> extends Factorization<D, Batch, Axes> {
  constructor(
    /** The factor with orthonormal columns: M by min(M, N), or M by M with `full`. */
    readonly Q: NDArray<D, boolean, Axes>,
    /** The upper triangular factor: min(M, N) by N, or M by N with `full`. */
    readonly R: NDArray<D, boolean, Axes>,
    /** The order of the columns: 0, 1, 2 and so on unless `pivoting` was asked for. */
    readonly perm: Int32Array = unpermuted('qr', R),
  ) {
    super({ factoring: Factoring.qr, first: Q, second: R });
  }
}
