// Eigenvalues of general matrices.
import { define } from '../engine/define';
import { booleanOption } from '../engine/options';
import { operations } from '../../generated/linalg';
import type { NDArray } from '../array/ndarray';
import { addPencil } from './shared/pencil';
import type {
  ArrayInput,
  CommonAxes,
  ComplexOf,
  DType,
  Fewer,
  NoOptions,
  ResultDType,
} from '../types';

export interface EigResult<D extends DType = DType, Axes extends number = number> {
  /** With `b`, Infinity where b is singular, and NaN where the whole pencil is. */
  values: NDArray<ComplexOf<D>, boolean, Fewer<Axes>>;
  /** Column j has length 1 and belongs to value j: A v = value v, or value b v. */
  vectors: NDArray<ComplexOf<D>, boolean, Axes>;
  /** With `left`: u^H A = value u^H, or value u^H b. */
  leftVectors?: NDArray<ComplexOf<D>, boolean, Axes>;
}

/**
 * Computes the eigenvalues and eigenvectors of a general square matrix. For a symmetric one, `eigh`
 * is faster and gives real values.
 * @param A A square matrix of order N.
 * @param options.b A second matrix of order N, for the generalized problem A v = λ b v.
 * @param options.left `true` also computes the left eigenvectors u, for which uᴴ A = λ uᴴ, or λ uᴴ
 *   b.
 * @returns `{ values, vectors }`, and `leftVectors` if asked for. All are complex, and the values
 *   are not sorted. Column j has length 1 and belongs to value j. A singular `b` gives infinite
 *   values, and NaN where A - λ b is singular for every λ.
 * @throws `ERR_LAPACK_SHAPE` if A is not square, or `b` has another order.
 * @throws `ERR_LAPACK_NOT_FINITE` if an element is NaN or infinite.
 * @throws `ERR_LINALG_NO_CONVERGENCE` if the iteration does not converge.
 * @algorithm The QR algorithm (`?geev`), or with `b` the QZ algorithm (`?ggev`).
 * @example
 * const { values, vectors } = eig([[0, -1], [1, 0]]);
 * console.log(values.toArray().map(({ im }) => Math.round(im))); // [ 1, -1 ]
 * console.log(vectors.dtype); // complex128
 */
export const eig: <const A extends ArrayInput, const B extends ArrayInput = A>(
  A: A,
  options?: { b?: B; left?: boolean | undefined },
) => EigResult<ResultDType<A, B>, CommonAxes<A, B>> = define(
  'eig',
  1,
  ['b', 'left'],
  (problem, { b: B, left }, A) => {
    const { a, b } = addPencil(problem, A, B);
    const [n, type] = [a.rows, problem.complexType];
    const values = problem.output([n], type);
    const vectors = problem.output([n, n], type);
    const leftVectors = booleanOption('eig', 'left', left)
      ? problem.output([n, n], type)
      : undefined;
    operations.eig(problem, { a, b, values, vectors, leftVectors });
    return () => (leftVectors ? { values, vectors, leftVectors } : { values, vectors });
  },
);

/**
 * Computes the eigenvalues of a general square matrix, without the eigenvectors.
 * @param A A square matrix of order N.
 * @param options.b A second matrix of order N, for the generalized problem A v = λ b v.
 * @returns The N eigenvalues, complex and not sorted. A singular `b` gives infinite values or NaN,
 *   as in `eig`.
 * @throws `ERR_LAPACK_SHAPE` if A is not square, or `b` has another order.
 * @throws `ERR_LAPACK_NOT_FINITE` if an element is NaN or infinite.
 * @throws `ERR_LINALG_NO_CONVERGENCE` if the iteration does not converge.
 * @algorithm The same as in `eig`, without the work on vectors.
 * @example
 * console.log(eigvals([[2, 7], [0, 3]]).toArray().map(({ re }) => re)); // [ 2, 3 ]
 */
export const eigvals: <const A extends ArrayInput, const B extends ArrayInput = A>(
  A: A,
  options?: NoOptions & { b?: B },
) => NDArray<ComplexOf<ResultDType<A, B>>, boolean, Fewer<CommonAxes<A, B>>> = define(
  'eigvals',
  1,
  ['b'],
  (problem, { b: B }, A) => {
    const { a, b } = addPencil(problem, A, B);
    const values = problem.output([a.rows], problem.complexType);
    operations.eig(problem, { a, b, values });
    return () => values;
  },
);
