// Eigenvalues of general matrices, and reductions.
import { define } from '../engine/define';
import { booleanOption, choiceOption } from '../engine/options';
import type { Input, Problem } from '../engine/problem';
import { operations } from '../../generated/linalg';
import type { NDArray } from '../array/ndarray';
import { addPencil } from './shared/pencil';
import * as direct from '../engine/direct-calls';
import type { ArrayInput, ComplexOf, DType, NoOptions, ResultDType } from '../types';

export interface EigResult<D extends DType = DType> {
  /** With `b`, Infinity where b is singular, and NaN where the whole pencil is. */
  values: NDArray<ComplexOf<D>>;
  /** Column j has length 1 and belongs to value j: A v = value v, or value b v. */
  vectors: NDArray<ComplexOf<D>>;
  /** With `left`: u^H A = value u^H, or value u^H b. */
  leftVectors?: NDArray<ComplexOf<D>>;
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
export const eig: <const A extends ArrayInput, B extends ArrayInput = A>(
  A: A,
  options?: { b?: B; left?: boolean | undefined },
) => EigResult<ResultDType<A, B>> = define(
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
  direct.eig,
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
export const eigvals: <const A extends ArrayInput, B extends ArrayInput = A>(
  A: A,
  options?: NoOptions & { b?: B },
) => NDArray<ComplexOf<ResultDType<A, B>>> = define('eigvals', 1, ['b'], (problem, { b: B }, A) => {
  const { a, b } = addPencil(problem, A, B);
  const values = problem.output([a.rows], problem.complexType);
  operations.eig(problem, { a, b, values });
  return () => values;
});

type ReductionOptions = {
  /** With 'complex', a real matrix too gets triangular factors, without 2 by 2 blocks. */
  output?: 'real' | 'complex' | undefined;
};

const IS_COMPLEX = new Map([
  ['real', false],
  ['complex', true],
]);

/** Gives the way to make each factor of a reduction of a, in the form that `output` asks for. */
function factorMaker(problem: Problem, a: Input, output?: unknown): () => NDArray {
  if (choiceOption(problem.routine, 'output', output, IS_COMPLEX, false))
    problem.dtype = problem.complexType;
  return () => problem.output([a.rows, a.rows]);
}

/**
 * Computes the Schur decomposition A = Z T Zᴴ, in which Z is unitary and T has the eigenvalues on
 * its diagonal.
 * @param A A square matrix of order N.
 * @param options.output `'real'`, the default, keeps the factors of real input real, so each pair
 *   of complex eigenvalues appears as a 2 by 2 block on the diagonal. `'complex'` gives complex
 *   factors without such blocks. Complex input always gives complex factors.
 * @returns `{ T, Z }`. T is upper triangular, apart from any 2 by 2 blocks.
 * @throws `ERR_LAPACK_SHAPE` if A is not square.
 * @throws `ERR_LAPACK_NOT_FINITE` if an element is NaN or infinite.
 * @throws `ERR_LINALG_NO_CONVERGENCE` if the iteration does not converge.
 * @algorithm Reduction to Hessenberg form, then the QR algorithm (`?gees`).
 * @example
 * const rotation = [[0, -1], [1, 0]];
 * console.log(schur(rotation).T.dtype); // float64
 * const { T } = schur(rotation, { output: 'complex' });
 * console.log(Math.abs(T.get(0, 0).im).toFixed(3)); // 1.000
 */
export const schur: {
  <const A extends ArrayInput>(
    A: A,
    options?: { output?: 'real' | undefined },
  ): Record<'T' | 'Z', NDArray<ResultDType<A>>>;
  <const A extends ArrayInput>(
    A: A,
    options?: { output: 'complex' },
  ): Record<'T' | 'Z', NDArray<ComplexOf<ResultDType<A>>>>;
  <const A extends ArrayInput>(
    A: A,
    options?: ReductionOptions,
  ): Record<'T' | 'Z', NDArray<ResultDType<A> | ComplexOf<ResultDType<A>>>>;
} = define('schur', 1, ['output'], (problem, { output }, A) => {
  const a = problem.square('A', A);
  const factor = factorMaker(problem, a, output);
  const [t, z] = [factor(), factor()];
  operations.schur(problem, { a, t, z });
  return () => ({ T: t, Z: z });
});

/**
 * Computes the generalized Schur decomposition A = Q AA Zᴴ and B = Q BB Zᴴ, in which Q and Z are
 * unitary.
 * @param A A square matrix of order N.
 * @param B A square matrix of the same order.
 * @param options.output `'real'`, the default, keeps the factors of real input real, so each pair
 *   of complex eigenvalues appears as a 2 by 2 block on the diagonal. `'complex'` gives complex
 *   factors without such blocks. Complex input always gives complex factors.
 * @returns `{ AA, BB, Q, Z }`. AA and BB are upper triangular, apart from any 2 by 2 blocks in AA.
 *   Outside those blocks, the ratios of their diagonal elements are the generalized eigenvalues.
 * @throws `ERR_LAPACK_SHAPE` if A and B are not square matrices of one order.
 * @throws `ERR_LAPACK_NOT_FINITE` if an element is NaN or infinite.
 * @throws `ERR_LINALG_NO_CONVERGENCE` if the iteration does not converge.
 * @algorithm The QZ algorithm (`?gges`).
 * @example
 * const { AA, BB } = qz([[6, 1], [0, 4]], [[2, 1], [0, 1]]);
 * console.log((AA.get(0, 0) / BB.get(0, 0)).toFixed(3)); // 3.000
 */
export const qz: {
  <const A extends ArrayInput, B extends ArrayInput>(
    A: A,
    B: B,
    options?: { output?: 'real' | undefined },
  ): Record<'AA' | 'BB' | 'Q' | 'Z', NDArray<ResultDType<A, B>>>;
  <const A extends ArrayInput, B extends ArrayInput>(
    A: A,
    B: B,
    options?: { output: 'complex' },
  ): Record<'AA' | 'BB' | 'Q' | 'Z', NDArray<ComplexOf<ResultDType<A, B>>>>;
  <const A extends ArrayInput, B extends ArrayInput>(
    A: A,
    B: B,
    options?: ReductionOptions,
  ): Record<'AA' | 'BB' | 'Q' | 'Z', NDArray<ResultDType<A, B> | ComplexOf<ResultDType<A, B>>>>;
} = define('qz', 2, ['output'], (problem, { output }, A, B) => {
  const a = problem.square('A', A);
  const b = problem.squareLike(a, 'B', B);
  const factor = factorMaker(problem, a, output);
  const [aa, bb, q, z] = [factor(), factor(), factor(), factor()];
  operations.qz(problem, { a, b, aa, bb, q, z });
  return () => ({ AA: aa, BB: bb, Q: q, Z: z });
});

/**
 * Reduces a matrix to Hessenberg form: A = Q H Qᴴ, where H is zero below its first subdiagonal.
 * @param A A square matrix of order N.
 * @returns `{ H, Q }`, where Q is unitary.
 * @throws `ERR_LAPACK_SHAPE` if A is not square.
 * @throws `ERR_LAPACK_NOT_FINITE` if an element is NaN or infinite.
 * @algorithm Householder reflections from both sides (`?gehrd`).
 * @example
 * const { H } = hessenberg([[1, 2, 3], [3, 5, 6], [4, 8, 9]]);
 * console.log(Math.abs(H.get(1, 0)).toFixed(3), H.get(2, 0)); // 5.000 0
 */
export const hessenberg: <const A extends ArrayInput>(
  A: A,
  options?: NoOptions,
) => Record<'H' | 'Q', NDArray<ResultDType<A>>> = define('hessenberg', 1, [], (problem, _, A) => {
  const a = problem.square('A', A);
  const factor = factorMaker(problem, a);
  const [h, q] = [factor(), factor()];
  operations.hessenberg(problem, { a, h, q });
  return () => ({ H: h, Q: q });
});
