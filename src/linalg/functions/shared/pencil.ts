import type { Problem } from '../../engine/problem';

/** Adds A, and b if there is one, and returns their order. */
export function addPencil(problem: Problem, A: unknown, b: unknown): number {
  const a = problem.square('A', A);
  if (b !== undefined) problem.squareLike(a, 'b', b);
  return a.rows;
}
