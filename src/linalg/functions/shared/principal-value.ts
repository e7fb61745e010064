// A function of a matrix that is real for a real matrix, unless that has a negative eigenvalue.
import { isComplex } from '../../array/dtype';
import { copyOf, NDArray } from '../../array/ndarray';
import type { Input, Problem } from '../../engine/problem';

type Operation = (
  problem: Problem,
  operands: { a: Input; result: NDArray; onTheCut: Int32Array },
) => void;

export function principalValue(
  problem: Problem,
  operation: Operation,
  A: unknown,
  whenSingular: string,
): () => NDArray {
  const a = problem.square('A', A);
  const result = problem.output([a.rows, a.rows], problem.complexType);
  const onTheCut = problem.notes();
  problem.whenSingular = whenSingular;
  operation(problem, { a, result, onTheCut });
  return () => {
    const { routine, dtype } = problem;
    if (isComplex(dtype) || onTheCut.includes(1)) return result;
    const realParts = new NDArray(
      result.data,
      dtype,
      result.shape,
      result.strides.map((stride) => 2 * stride),
    );
    return copyOf(routine, realParts, dtype);
  };
}
