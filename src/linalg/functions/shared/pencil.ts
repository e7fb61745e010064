import type { Input, Problem } from '../../engine/problem';

/** Adds A, and the B of a generalized eigenproblem if there is one. */
export function addPencil(
  problem: Problem,
  A: unknown,
  B: unknown,
): { a: Input; b: Input | undefined } {
  const a = problem.square('A', A);
  return { a, b: B === undefined ? undefined : problem.squareLike(a, 'b', B) };
}
