// Factor once, solve often.
import { define } from '../engine/define';
import { booleanOption, triangleOption } from '../engine/options';
import { Factoring, Operation } from '../engine/protocol';
import { Factorization, unpermuted } from './factorization-methods';
import { copyOf, type NDArray } from '../array/ndarray';
import * as direct from '../engine/direct-calls';
import type { DType, ResultShape, Unary, Uplo } from '../types';

export interface SymmetryOptions {
  /** The one triangle to read. Without it the two must agree. */
  uplo?: Uplo | undefined;
}

/** Row i of L U is row perm[i] of A. L has a unit diagonal. */
export class LU<D extends DType = DType, Batch extends boolean = false> extends Factorization<
  D,
  Batch
> {
  constructor(
    readonly L: NDArray<D>,
    readonly U: NDArray<D>,
    readonly perm: Int32Array,
    original: NDArray | undefined,
  ) {
    super({ factoring: Factoring.lu, first: L, second: U, original });
  }
}

export interface LuShape extends ResultShape {
  result: LU<this['dtype'], this['batch']>;
}

/** The LU factorization with partial pivoting, of any shape and any rank. */
export const lu = define<Unary<LuShape>>('lu', 1, [], (problem, _, A) => {
  const { rows, cols } = problem.matrix('A', A);
  const order = Math.min(rows, cols);
  const [L, U, perm] = [
    problem.output([rows, order]),
    problem.output([order, cols]),
    problem.integers(rows),
  ];
  const original = rows === cols ? problem.output([rows, cols]) : undefined;
  return problem.run(Operation.lu, [], () => new LU(L, U, perm, original));
});

/** A = L U, where U is the conjugate transpose of L. */
export class Cholesky<D extends DType = DType, Batch extends boolean = false> extends Factorization<
  D,
  Batch
> {
  #perm: Int32Array | undefined;

  constructor(readonly L: NDArray<D>) {
    super({ factoring: Factoring.cholesky, first: L, second: L });
  }

  /** Nothing is ever permuted, so a copy of this factorization does not need it. */
  get perm(): Int32Array {
    return (this.#perm ??= unpermuted('cholesky', this.L));
  }

  get U(): NDArray<D> {
    return copyOf('cholesky', this.L.H, this.L.dtype) as NDArray<D>;
  }
}

export interface CholeskyShape extends ResultShape {
  result: Cholesky<this['dtype'], this['batch']>;
}

/** The Cholesky factorization of a positive definite matrix. */
export const cholesky = define<Unary<CholeskyShape, SymmetryOptions>>(
  'cholesky',
  1,
  ['uplo'],
  (problem, { uplo }, A) => {
    const { rows } = problem.square('A', A);
    const L = problem.output([rows, rows]);
    return problem.run(
      Operation.cholesky,
      [triangleOption('cholesky', uplo)],
      () => new Cholesky(L),
    );
  },
  (A) => {
    const L = direct.choleskyFactor(A);
    return L && new Cholesky(L);
  },
);

/** Entry (i, j) of L D L^H is A[perm[i]][perm[j]]. L has a unit diagonal, and D blocks of order 1 and 2. */
export class LDL<Type extends DType = DType, Batch extends boolean = false> extends Factorization<
  Type,
  Batch
> {
  constructor(
    readonly L: NDArray<Type>,
    readonly D: NDArray<Type>,
    readonly perm: Int32Array,
    original: NDArray,
  ) {
    super({ factoring: Factoring.ldl, first: L, second: D, original });
  }
}

export interface LdlShape extends ResultShape {
  result: LDL<this['dtype'], this['batch']>;
}

/** The factorization of a symmetric or Hermitian matrix that need not be definite. */
export const ldl = define<Unary<LdlShape, SymmetryOptions>>(
  'ldl',
  1,
  ['uplo'],
  (problem, { uplo }, A) => {
    const { rows } = problem.square('A', A);
    const square = (): NDArray => problem.output([rows, rows]);
    const [L, D, perm, original] = [square(), square(), problem.integers(rows), square()];
    return problem.run(
      Operation.ldl,
      [triangleOption('ldl', uplo)],
      () => new LDL(L, D, perm, original),
    );
  },
);

/** Column j of Q R is column perm[j] of A. */
export class QR<D extends DType = DType, Batch extends boolean = false> extends Factorization<
  D,
  Batch
> {
  constructor(
    readonly Q: NDArray<D>,
    readonly R: NDArray<D>,
    readonly perm: Int32Array = unpermuted('qr', R),
  ) {
    super({ factoring: Factoring.qr, first: Q, second: R });
  }
}

export interface QrShape extends ResultShape {
  result: QR<this['dtype'], this['batch']>;
}

export interface QrOptions {
  /** Make Q square. By default it has min(M, N) columns. */
  full?: boolean | undefined;
  /** Order the columns so that the diagonal of R descends in magnitude. */
  pivoting?: boolean | undefined;
}

/** The QR factorization. */
export const qr = define<Unary<QrShape, QrOptions>>(
  'qr',
  1,
  ['full', 'pivoting'],
  (problem, { full, pivoting }, A) => {
    const { rows, cols } = problem.matrix('A', A);
    const inner = booleanOption('qr', 'full', full) ? rows : Math.min(rows, cols);
    const Q = problem.output([rows, inner]);
    const R = problem.output([inner, cols]);
    const perm = booleanOption('qr', 'pivoting', pivoting) ? problem.integers(cols) : undefined;
    return problem.run(Operation.qr, [], () => new QR(Q, R, perm));
  },
  (A) => {
    const factors = direct.qrFactors(A);
    return factors && new QR(factors.Q, factors.R);
  },
);
