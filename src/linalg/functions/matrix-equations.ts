import { define } from '../engine/define';
import { Operation } from '../engine/protocol';
import type { NDArray } from '../array/ndarray';
import type { AnyRank, ArrayInput, Binary, CommonTo, NoOptions, WithSignal } from '../types';

export interface SolveSylvester {
  <A extends ArrayInput, B extends ArrayInput, Q extends ArrayInput>(
    A: A,
    B: B,
    Q: Q,
    options?: NoOptions,
  ): NDArray<CommonTo<[A, B, Q]>>;
  async<A extends ArrayInput, B extends ArrayInput, Q extends ArrayInput>(
    A: A,
    B: B,
    Q: Q,
    options?: WithSignal<NoOptions>,
  ): Promise<NDArray<CommonTo<[A, B, Q]>>>;
}

/** Solves A X + X B = Q, as `solveSylvester(A, B, Q)`. */
export const solveSylvester = define<SolveSylvester>(
  'solveSylvester',
  3,
  [],
  (problem, _, A, B, Q) => {
    const [a, b, q] = [problem.square('A', A), problem.square('B', B), problem.matrix('Q', Q)];
    if (q.rows !== a.rows || q.cols !== b.rows)
      throw problem.shapeError(`${a}, ${b} and ${q}, but Q must be ${a.rows}x${b.rows}`);
    problem.whenSingular = 'A and -B have an eigenvalue in common, so no solution is unique';
    const x = problem.output([q.rows, q.cols]);
    return problem.run(Operation.sylvester, [], () => x);
  },
);

/** Solves the continuous Lyapunov equation A X + X A^H = Q. */
export const solveLyapunov = define<Binary<AnyRank>>('solveLyapunov', 2, [], (problem, _, A, Q) => {
  const { rows } = problem.squareLike(problem.square('A', A), 'Q', Q);
  problem.whenSingular = 'A and -A^H have an eigenvalue in common, so no solution is unique';
  const x = problem.output([rows, rows]);
  return problem.run(Operation.sylvester, [], () => x);
});
