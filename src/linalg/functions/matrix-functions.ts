import { define } from '../engine/define';
import { isComplex } from '../array/dtype';
import type { Problem } from '../engine/problem';
import { Operation } from '../engine/protocol';
import { copyOf, NDArray } from '../array/ndarray';
import type { ComplexOf, ResultShape, SameType, Unary } from '../types';

/** The matrix exponential. */
export const expm = define<Unary<SameType>>('expm', 1, [], (problem, _, A) => {
  const { rows } = problem.square('A', A);
  const result = problem.output([rows, rows]);
  return problem.run(Operation.expm, [], () => result);
});

export interface PerhapsComplex extends ResultShape {
  result: NDArray<this['dtype'] | ComplexOf<this['dtype']>, this['batch']>;
}

function principalValue(
  problem: Problem,
  operation: number,
  A: unknown,
  whenSingular: string,
): () => NDArray {
  const { rows } = problem.square('A', A);
  const result = problem.output([rows, rows], problem.complexType);
  const onTheCut = problem.integers(1);
  problem.whenSingular = whenSingular;
  return problem.run(operation, [], () => {
    const { routine, dtype } = problem;
    if (isComplex(dtype) || onTheCut.includes(1)) return result;
    const realParts = new NDArray(
      result.data,
      dtype,
      result.shape,
      result.strides.map((stride) => 2 * stride),
    );
    return copyOf(routine, realParts, dtype);
  });
}

/** The principal square root. That of a real matrix is complex if it has a negative eigenvalue. */
export const sqrtm = define<Unary<PerhapsComplex>>('sqrtm', 1, [], (problem, _, A) =>
  principalValue(
    problem,
    Operation.sqrtm,
    A,
    'its zero eigenvalue is defective, so it has no principal square root',
  ),
);

/** The principal logarithm. That of a real matrix is complex if it has a negative eigenvalue. */
export const logm = define<Unary<PerhapsComplex>>('logm', 1, [], (problem, _, A) =>
  principalValue(problem, Operation.logm, A, 'it has no logarithm'),
);
