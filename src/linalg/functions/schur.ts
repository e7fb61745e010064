// Schur and Hessenberg forms.
import { define, NextStep } from '../engine/define';
import { choiceOption } from '../engine/options';
import { unwrapped, type Input, type Problem } from '../engine/problem';
import { operations } from '../../generated/linalg';
import type { NDArray } from '../array/ndarray';
import { selectionOf, sortOption, type PencilSort, type Sort } from './shared/selection';
import type {
  ArrayInput,
  AxesOf,
  CommonAxes,
  ComplexOf,
  DType,
  IsBatch,
  NoOptions,
  PerMatrix,
  RealOf,
  ResultDType,
} from '../types';

type ReductionOptions<Choice> = {
  /** With 'complex', a real matrix too gets triangular factors, without 2 by 2 blocks. */
  output?: 'real' | 'complex' | undefined;
  /** Which eigenvalues to move to the top left. */
  sort?: Choice | undefined;
};

type InForm<D extends DType, Output> = Output extends 'complex' ? ComplexOf<D> : D;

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
 * @param options.sort Which eigenvalues to move to the top left: `'lhp'` or `'rhp'` for the left or
 *   right half-plane, `'iuc'` for those inside or on the unit circle, `'ouc'` for those outside it,
 *   or a function. It gets `(re, im)` if the factors are real, and then picks a pair by picking
 *   either value. If they are complex it gets `{ re, im }`.
 * @returns `{ T, Z }`. T is upper triangular, apart from any 2 by 2 blocks. With `sort` there is also
 *   `count`, the number of eigenvalues that were picked.
 * @throws `ERR_LAPACK_SHAPE` if A is not square.
 * @throws `ERR_LAPACK_NOT_FINITE` if an element is NaN or infinite.
 * @throws `ERR_LINALG_NO_CONVERGENCE` if the iteration does not converge.
 * @throws `ERR_LINALG_INACCURATE` if two eigenvalues that `sort` parts are too close to swap.
 * @algorithm Reduction to Hessenberg form, then the QR algorithm (`?gees`). `?trsen` sorts.
 * @example
 * const rotation = [[0, -1], [1, 0]];
 * console.log(schur(rotation).T.dtype); // float64
 * const { T } = schur(rotation, { output: 'complex' });
 * console.log(Math.abs(T.get(0, 0).im).toFixed(3)); // 1.000
 * console.log(schur([[1, 5], [0, -2]], { sort: 'lhp' }).T.get(0, 0)); // -2
 */
export const schur: {
  <const A extends ArrayInput, Output extends 'real' | 'complex' = 'real'>(
    A: A,
    options: { output?: Output | undefined; sort: Sort<InForm<ResultDType<A>, Output>> },
  ): Record<'T' | 'Z', NDArray<InForm<ResultDType<A>, Output>, boolean, AxesOf<A>>> & {
    count: PerMatrix<RealOf<ResultDType<A>>, IsBatch<A>, AxesOf<A>>;
  };
  <const A extends ArrayInput>(
    A: A,
    options?: { output?: 'real' | undefined },
  ): Record<'T' | 'Z', NDArray<ResultDType<A>, boolean, AxesOf<A>>>;
  <const A extends ArrayInput>(
    A: A,
    options?: { output: 'complex' },
  ): Record<'T' | 'Z', NDArray<ComplexOf<ResultDType<A>>, boolean, AxesOf<A>>>;
  <const A extends ArrayInput>(
    A: A,
    options?: ReductionOptions<Sort<ResultDType<A>>>,
  ): Record<'T' | 'Z', NDArray<ResultDType<A> | ComplexOf<ResultDType<A>>, boolean, AxesOf<A>>>;
} = define('schur', 1, ['output', 'sort'], (problem, { output, sort }, A) => {
  const a = problem.square('A', A);
  const factor = factorMaker(problem, a, output);
  const [t, z] = [factor(), factor()];
  const choice = sortOption(problem, sort);
  if (choice === undefined) {
    operations.schur(problem, { a, t, z });
    return () => ({ T: t, Z: z });
  }
  const values = problem.output([a.rows], problem.complexType);
  operations.schur(problem, { a, t, z, values });
  const reorder = (next: Problem): (() => unknown) => {
    const [givenT, givenZ] = [next.square('T', t), next.square('Z', z)];
    const picked = next.vector('sort', selectionOf(problem, choice, values));
    const sorted = factorMaker(next, a);
    const [T, Z, count] = [sorted(), sorted(), next.output([], next.realType)];
    operations.reorderSchur(next, { givenT, givenZ, picked, t: T, z: Z, count });
    return () => ({ T, Z, count: unwrapped(count) });
  };
  return () => new NextStep(reorder);
});

/**
 * Computes the generalized Schur decomposition A = Q AA Zᴴ and B = Q BB Zᴴ, in which Q and Z are
 * unitary.
 * @param A A square matrix of order N.
 * @param B A square matrix of the same order.
 * @param options.output `'real'`, the default, keeps the factors of real input real, so each pair
 *   of complex eigenvalues appears as a 2 by 2 block on the diagonal. `'complex'` gives complex
 *   factors without such blocks. Complex input always gives complex factors.
 * @param options.sort Which eigenvalues to move to the top left: `'lhp'` or `'rhp'` for the left or
 *   right half-plane, `'iuc'` for those inside or on the unit circle, `'ouc'` for those outside it,
 *   or a function. It gets what it gets in `schur`, and then beta, by which that value is to be
 *   divided.
 * @returns `{ AA, BB, Q, Z }`, and with `sort` the `count` of eigenvalues that were picked.
 *   AA and BB are upper triangular, apart from any 2 by 2 blocks in AA.
 *   Outside those blocks, the ratios of their diagonal elements are the generalized eigenvalues.
 * @throws `ERR_LAPACK_SHAPE` if A and B are not square matrices of one order.
 * @throws `ERR_LAPACK_NOT_FINITE` if an element is NaN or infinite.
 * @throws `ERR_LINALG_NO_CONVERGENCE` if the iteration does not converge.
 * @throws `ERR_LINALG_INACCURATE` if two eigenvalues that `sort` parts are too close to swap.
 * @algorithm The QZ algorithm (`?gges`). `?tgsen` sorts.
 * @example
 * const { AA, BB } = qz([[6, 1], [0, 4]], [[2, 1], [0, 1]]);
 * console.log((AA.get(0, 0) / BB.get(0, 0)).toFixed(3)); // 3.000
 */
export const qz: {
  <
    const A extends ArrayInput,
    const B extends ArrayInput,
    Output extends 'real' | 'complex' = 'real',
  >(
    A: A,
    B: B,
    options: { output?: Output | undefined; sort: PencilSort<InForm<ResultDType<A, B>, Output>> },
  ): Record<
    'AA' | 'BB' | 'Q' | 'Z',
    NDArray<InForm<ResultDType<A, B>, Output>, boolean, CommonAxes<A, B>>
  > & { count: PerMatrix<RealOf<ResultDType<A, B>>, IsBatch<A>, CommonAxes<A, B>> };
  <const A extends ArrayInput, const B extends ArrayInput>(
    A: A,
    B: B,
    options?: { output?: 'real' | undefined },
  ): Record<'AA' | 'BB' | 'Q' | 'Z', NDArray<ResultDType<A, B>, boolean, CommonAxes<A, B>>>;
  <const A extends ArrayInput, const B extends ArrayInput>(
    A: A,
    B: B,
    options?: { output: 'complex' },
  ): Record<
    'AA' | 'BB' | 'Q' | 'Z',
    NDArray<ComplexOf<ResultDType<A, B>>, boolean, CommonAxes<A, B>>
  >;
  <const A extends ArrayInput, const B extends ArrayInput>(
    A: A,
    B: B,
    options?: ReductionOptions<PencilSort<ResultDType<A, B>>>,
  ): Record<
    'AA' | 'BB' | 'Q' | 'Z',
    NDArray<ResultDType<A, B> | ComplexOf<ResultDType<A, B>>, boolean, CommonAxes<A, B>>
  >;
} = define('qz', 2, ['output', 'sort'], (problem, { output, sort }, A, B) => {
  const a = problem.square('A', A);
  const b = problem.squareLike(a, 'B', B);
  const factor = factorMaker(problem, a, output);
  const [aa, bb, q, z] = [factor(), factor(), factor(), factor()];
  const choice = sortOption(problem, sort);
  if (choice === undefined) {
    operations.qz(problem, { a, b, aa, bb, q, z });
    return () => ({ AA: aa, BB: bb, Q: q, Z: z });
  }
  const vector = (): NDArray => problem.output([a.rows], problem.complexType);
  const [alpha, beta] = [vector(), vector()];
  operations.qz(problem, { a, b, aa, bb, q, z, alpha, beta });
  const reorder = (next: Problem): (() => unknown) => {
    const [givenA, givenB, givenQ, givenZ] = [aa, bb, q, z].map((each) => next.square('A', each));
    const picked = next.vector('sort', selectionOf(problem, choice, alpha, beta));
    const sorted = factorMaker(next, a);
    const [AA, BB, Q, Z] = [sorted(), sorted(), sorted(), sorted()];
    const count = next.output([], next.realType);
    const given = { givenA, givenB, givenQ, givenZ, picked };
    operations.reorderQz(next, { ...given, aa: AA, bb: BB, q: Q, z: Z, count });
    return () => ({ AA, BB, Q, Z, count: unwrapped(count) });
  };
  return () => new NextStep(reorder);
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
) => Record<'H' | 'Q', NDArray<ResultDType<A>, boolean, AxesOf<A>>> = define(
  'hessenberg',
  1,
  [],
  (problem, _, A) => {
    const a = problem.square('A', A);
    const factor = factorMaker(problem, a);
    const [h, q] = [factor(), factor()];
    operations.hessenberg(problem, { a, h, q });
    return () => ({ H: h, Q: q });
  },
);
