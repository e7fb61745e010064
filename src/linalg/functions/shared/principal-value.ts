// A function of a matrix that is real for a real matrix, unless that has a negative eigenvalue.
import { isComplex } from '../../array/dtype';
import { copyOf, type NDArray } from '../../array/ndarray';
import { partOf } from '../../array/view';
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
    return copyOf(routine, partOf(result, 0), dtype);
  };
}
