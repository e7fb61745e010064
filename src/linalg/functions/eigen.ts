// Eigenvalues of general matrices, and the reductions on the way to them.
import { define } from '../engine/define';
import { booleanOption, choiceOption } from '../engine/options';
import type { Problem } from '../engine/problem';
import { Operation } from '../engine/protocol';
import type { NDArray } from '../array/ndarray';
import * as direct from '../engine/direct-calls';
import type { Binary, ComplexOf, DType, Generalized, ResultShape, Unary } from '../types';

/** Adds A, and b if there is one, and returns their order. */
export function addPencil(problem: Problem, A: unknown, b: unknown): number {
  const a = problem.square('A', A);
  if (b !== undefined) problem.squareLike(a, 'b', b);
  return a.rows;
}

export interface EigResult<D extends DType = DType> {
  /** With `b`, Infinity where b is singular, and NaN where the whole pencil is. */
  values: NDArray<ComplexOf<D>>;
  /** Column j has length 1 and belongs to value j: A v = value v, or value b v. */
  vectors: NDArray<ComplexOf<D>>;
  /** With `left`: u^H A = value u^H, or value u^H b. */
  leftVectors?: NDArray<ComplexOf<D>>;
}

export interface EigShape extends ResultShape {
  result: EigResult<this['dtype']>;
}

/** The eigenvalues and eigenvectors of A, or of the pair A and `b`. */
export const eig = define<Generalized<EigShape, { left?: boolean | undefined }>>(
  'eig',
  1,
  ['b', 'left'],
  (problem, { b, left }, A) => {
    const n = addPencil(problem, A, b);
    const type = problem.complexType;
    const result: Record<string, NDArray> = {
      values: problem.output([n], type),
      vectors: problem.output([n, n], type),
    };
    if (booleanOption('eig', 'left', left)) result['leftVectors'] = problem.output([n, n], type);
    return problem.run(Operation.eig, [], () => result);
  },
  direct.eig,
);

export interface ComplexVector extends ResultShape {
  result: NDArray<ComplexOf<this['dtype']>>;
}

/** The eigenvalues of A, or of the pair A and `b`. */
export const eigvals = define<Generalized<ComplexVector>>(
  'eigvals',
  1,
  ['b'],
  (problem, { b }, A) => {
    const values = problem.output([addPencil(problem, A, b)], problem.complexType);
    return problem.run(Operation.eig, [], () => values);
  },
);

export interface ReductionOptions {
  /** 'complex' gives a real matrix triangular factors, without 2x2 blocks. */
  output?: 'real' | 'complex' | undefined;
}

const IS_COMPLEX = new Map([
  ['real', false],
  ['complex', true],
]);

function reduce(
  problem: Problem,
  operation: number,
  order: number,
  names: string[],
  output?: unknown,
): () => unknown {
  if (choiceOption(problem.routine, 'output', output, IS_COMPLEX, false))
    problem.dtype = problem.complexType;
  const result = Object.fromEntries(names.map((name) => [name, problem.output([order, order])]));
  return problem.run(operation, [], () => result);
}

type Forced<D extends DType, Complex extends boolean> = Complex extends true ? ComplexOf<D> : D;
type Factors<Names extends string, D extends DType> = Record<Names, NDArray<D>>;

export interface SchurShape<Complex extends boolean> extends ResultShape {
  result: Factors<'T' | 'Z', Forced<this['dtype'], Complex>>;
}

/** A = Z T Z^H with Z unitary. T is upper triangular, but for 2x2 blocks if it is real. */
export const schur = define<
  Unary<SchurShape<false>, { output?: 'real' | undefined }> &
    Unary<SchurShape<true>, { output: 'complex' }> &
    Unary<SchurShape<boolean>, ReductionOptions>
>('schur', 1, ['output'], (problem, { output }, A) =>
  reduce(problem, Operation.schur, problem.square('A', A).rows, ['T', 'Z'], output),
);

export interface QzShape<Complex extends boolean> extends ResultShape {
  result: Factors<'AA' | 'BB' | 'Q' | 'Z', Forced<this['dtype'], Complex>>;
}

/** A = Q AA Z^H and B = Q BB Z^H, with Q and Z unitary, AA a Schur form and BB upper triangular. */
export const qz = define<
  Binary<QzShape<false>, { output?: 'real' | undefined }> &
    Binary<QzShape<true>, { output: 'complex' }> &
    Binary<QzShape<boolean>, ReductionOptions>
>('qz', 2, ['output'], (problem, { output }, A, B) => {
  const { rows } = problem.squareLike(problem.square('A', A), 'B', B);
  return reduce(problem, Operation.qz, rows, ['AA', 'BB', 'Q', 'Z'], output);
});

export interface HessenbergShape extends ResultShape {
  result: Factors<'H' | 'Q', this['dtype']>;
}

/** A = Q H Q^H with Q unitary and H zero below its first subdiagonal. */
export const hessenberg = define<Unary<HessenbergShape>>('hessenberg', 1, [], (problem, _, A) =>
  reduce(problem, Operation.hessenberg, problem.square('A', A).rows, ['H', 'Q']),
);
