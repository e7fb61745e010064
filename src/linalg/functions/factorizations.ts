// Factorizations.
import { define } from '../engine/define';
import { booleanOption, triangleOption } from '../engine/options';
import { Factoring, operations } from '../../generated/linalg';
import { Factorization, unpermuted } from './shared/factorization';
import { copyOf, type NDArray } from '../array/ndarray';
import * as direct from '../engine/direct-calls';
import type { ArrayInput, DType, IsBatch, NoOptions, ResultDType, Uplo } from '../types';

export type { Cholesky, LDL, LU, QR };

type SymmetryOptions = {
  /** The one triangle to read. Without it the two must agree. */
  uplo?: Uplo | undefined;
};

/**
 * The result of `lu`. Row i of L U is row `perm[i]` of A. It has the methods of every
 * `Factorization`.
 */
class LU<D extends DType = DType, Batch extends boolean = false> extends Factorization<D, Batch> {
  constructor(
    /** The lower triangular factor, M by min(M, N), with ones on its diagonal. */
    readonly L: NDArray<D>,
    /** The upper triangular factor, min(M, N) by N. */
    readonly U: NDArray<D>,
    /** The order of the rows. */
    readonly perm: Int32Array,
    original: NDArray | undefined,
  ) {
    super({ factoring: Factoring.lu, first: L, second: U, original });
  }
}

/**
 * Computes the LU factorization of a matrix of any shape and rank. A singular matrix does not throw
 * until you solve with it.
 * @param A An M by N matrix.
 * @returns An `LU` with `L`, `U` and `perm`, where row i of L U is row `perm[i]` of A.
 * @throws `ERR_LAPACK_SHAPE` if A has fewer than two axes.
 * @throws `ERR_LAPACK_NOT_FINITE` if an element is NaN or infinite.
 * @algorithm Gaussian elimination with partial pivoting, as in `?getrf`.
 * @example
 * const { U, perm } = lu([[1, 2], [2, 2]]);
 * console.log(U.toArray(), [...perm]); // [ [ 2, 2 ], [ 0, 1 ] ] [ 1, 0 ]
 */
export const lu: <const A extends ArrayInput>(
  A: A,
  options?: NoOptions,
) => LU<ResultDType<A>, IsBatch<A>> = define('lu', 1, [], (problem, _, A) => {
  const a = problem.matrix('A', A);
  const { rows, cols } = a;
  const order = Math.min(rows, cols);
  const [L, U, perm] = [
    problem.output([rows, order]),
    problem.output([order, cols]),
    problem.permutations(rows),
  ];
  const original = rows === cols ? problem.output([rows, cols]) : undefined;
  operations.lu(problem, { a, l: L, u: U, original, permutation: perm });
  return () => new LU(L, U, perm, original);
});

/** The result of `cholesky`: A = L U. It has the methods of every `Factorization`. */
class Cholesky<D extends DType = DType, Batch extends boolean = false> extends Factorization<
  D,
  Batch
> {
  #perm: Int32Array | undefined;

  constructor(
    /** The lower triangular factor, with a positive diagonal. */
    readonly L: NDArray<D>,
  ) {
    super({ factoring: Factoring.cholesky, first: L, second: L });
  }

  /** Always 0, 1, 2 and so on, since nothing is permuted. A clone or the JSON form leaves it out. */
  get perm(): Int32Array {
    return (this.#perm ??= unpermuted('cholesky', this.L));
  }

  /** The conjugate transpose of L. Each read makes a new copy. */
  get U(): NDArray<D> {
    return copyOf('cholesky', this.L.H, this.L.dtype) as NDArray<D>;
  }
}

/**
 * Computes the Cholesky factorization A = L Lᴴ of a positive definite matrix.
 * @param A A symmetric or Hermitian matrix of order N.
 * @param options.uplo `'lower'` or `'upper'` (also `'L'` or `'U'`, in either case) reads that
 *   triangle and ignores the other. By default both are read and must agree.
 * @returns A `Cholesky` with the lower triangular `L` and its conjugate transpose `U`, whichever
 *   triangle was read.
 * @throws `ERR_LAPACK_SHAPE` if A is not square.
 * @throws `ERR_LAPACK_NOT_FINITE` if an element is NaN or infinite.
 * @throws `ERR_LAPACK_NOT_SYMMETRIC` if `uplo` is left out and the two triangles disagree.
 * @throws `ERR_LINALG_NOT_POSITIVE_DEFINITE` if A is not positive definite.
 * @algorithm Cholesky's elimination without pivoting, as in `?potrf`.
 * @example
 * console.log(cholesky([[4, 2], [2, 10]]).L.toArray()); // [ [ 2, 0 ], [ 1, 3 ] ]
 */
export const cholesky: <const A extends ArrayInput>(
  A: A,
  options?: SymmetryOptions,
) => Cholesky<ResultDType<A>, IsBatch<A>> = define(
  'cholesky',
  1,
  ['uplo'],
  (problem, { uplo }, A) => {
    const a = problem.square('A', A);
    const L = problem.output([a.rows, a.rows]);
    operations.cholesky(problem, { a, l: L, triangle: triangleOption('cholesky', uplo) });
    return () => new Cholesky(L);
  },
  (A) => {
    const L = direct.choleskyFactor(A);
    return L && new Cholesky(L);
  },
);

/**
 * The result of `ldl`. Element (i, j) of L D Lᴴ is `A[perm[i]][perm[j]]`. It has the methods of
 * every `Factorization`.
 */
class LDL<Type extends DType = DType, Batch extends boolean = false> extends Factorization<
  Type,
  Batch
> {
  constructor(
    /** The lower triangular factor, with ones on its diagonal. */
    readonly L: NDArray<Type>,
    /** The block diagonal factor, whose blocks are 1 by 1 or 2 by 2. */
    readonly D: NDArray<Type>,
    /** The order of both the rows and the columns. */
    readonly perm: Int32Array,
    original: NDArray,
  ) {
    super({ factoring: Factoring.ldl, first: L, second: D, original });
  }
}

/**
 * Computes the factorization L D Lᴴ of a symmetric or Hermitian matrix, which need not be positive
 * definite.
 * @param A A symmetric or Hermitian matrix of order N.
 * @param options.uplo `'lower'` or `'upper'` (also `'L'` or `'U'`, in either case) reads that
 *   triangle and ignores the other. By default both are read and must agree.
 * @returns An `LDL` with `L`, `D` and `perm`, where element (i, j) of L D Lᴴ is
 *   `A[perm[i]][perm[j]]`.
 * @throws `ERR_LAPACK_SHAPE` if A is not square.
 * @throws `ERR_LAPACK_NOT_FINITE` if an element is NaN or infinite.
 * @throws `ERR_LAPACK_NOT_SYMMETRIC` if `uplo` is left out and the two triangles disagree.
 * @algorithm Symmetric elimination with rook pivoting (`?sytrf_rk`, `?hetrf_rk`).
 * @example
 * console.log(ldl([[4, 2], [2, -3]]).D.toArray()); // [ [ 4, 0 ], [ 0, -4 ] ]
 */
export const ldl: <const A extends ArrayInput>(
  A: A,
  options?: SymmetryOptions,
) => LDL<ResultDType<A>, IsBatch<A>> = define('ldl', 1, ['uplo'], (problem, { uplo }, A) => {
  const a = problem.square('A', A);
  const { rows } = a;
  const square = (): NDArray => problem.output([rows, rows]);
  const [L, D, perm, original] = [square(), square(), problem.permutations(rows), square()];
  const triangle = triangleOption('ldl', uplo);
  operations.ldl(problem, { a, l: L, d: D, original, permutation: perm, triangle });
  return () => new LDL(L, D, perm, original);
});

/**
 * The result of `qr`. Column j of Q R is column `perm[j]` of A. It has the methods of every
 * `Factorization`.
 */
class QR<D extends DType = DType, Batch extends boolean = false> extends Factorization<D, Batch> {
  constructor(
    /** The factor with orthonormal columns: M by min(M, N), or M by M with `full`. */
    readonly Q: NDArray<D>,
    /** The upper triangular factor: min(M, N) by N, or M by N with `full`. */
    readonly R: NDArray<D>,
    /** The order of the columns: 0, 1, 2 and so on unless `pivoting` was asked for. */
    readonly perm: Int32Array = unpermuted('qr', R),
  ) {
    super({ factoring: Factoring.qr, first: Q, second: R });
  }
}

type QrOptions = {
  /** Make Q square. By default it has min(M, N) columns. */
  full?: boolean | undefined;
  /** Order the columns so that the diagonal of R descends in magnitude. */
  pivoting?: boolean | undefined;
};

/**
 * Computes the QR factorization, in which Q has orthonormal columns and R is upper triangular.
 * @param A An M by N matrix.
 * @param options.full `true` makes Q square. By default it has min(M, N) columns.
 * @param options.pivoting `true` reorders the columns so that the diagonal of R descends in
 *   magnitude, which shows the rank.
 * @returns A `QR` with `Q`, `R` and `perm`, where column j of Q R is column `perm[j]` of A. The
 *   diagonal of R may be negative.
 * @throws `ERR_LAPACK_SHAPE` if A has fewer than two axes.
 * @throws `ERR_LAPACK_NOT_FINITE` if an element is NaN or infinite.
 * @algorithm Householder reflections, as in `?geqrf`, or `?geqp3` with pivoting.
 * @example
 * const { Q, R } = qr([[3, 1], [4, 1], [0, 1]]);
 * console.log(Q.shape, Math.abs(R.get(0, 0)).toFixed(3)); // [ 3, 2 ] 5.000
 */
export const qr: <const A extends ArrayInput>(
  A: A,
  options?: QrOptions,
) => QR<ResultDType<A>, IsBatch<A>> = define(
  'qr',
  1,
  ['full', 'pivoting'],
  (problem, { full, pivoting }, A) => {
    const a = problem.matrix('A', A);
    const { rows, cols } = a;
    const inner = booleanOption('qr', 'full', full) ? rows : Math.min(rows, cols);
    const Q = problem.output([rows, inner]);
    const R = problem.output([inner, cols]);
    const perm = booleanOption('qr', 'pivoting', pivoting) ? problem.permutations(cols) : undefined;
    operations.qr(problem, { a, q: Q, r: R, permutation: perm });
    return () => new QR(Q, R, perm);
  },
  (A) => {
    const factors = direct.qrFactors(A);
    return factors && new QR(factors.Q, factors.R);
  },
);
