import { assertClose } from '../compare';
import { Dense } from '../dense';
import type { Problem } from '../problem';
import type { Recipes } from '../recipe';

/** An input with zeros in the cells that the routine does not read. */
function asRead(problem: Problem, name: string): Dense {
  const arg = problem.routine.args.find((each) => each.name === name);
  const [matrix, isRead] = [problem.array(name), problem.cellTest(arg as never, 'read')];
  return Dense.of(matrix.rows, matrix.cols, (i, j) => (isRead(i, j) ? matrix.pair(i, j) : 0));
}

function above(top: Dense, bottom: Dense): Dense {
  return Dense.of(top.rows + bottom.rows, top.cols, (i, j) =>
    i < top.rows ? top.pair(i, j) : bottom.pair(i - top.rows, j),
  );
}

/** Short vectors and a small T keep products near 1, as those of real reflectors are. */
function shrink(problem: Problem, ...names: string[]): void {
  for (const matrix of names.map((name) => problem.array(name))) {
    const factor = 1 / Math.max(1, Math.sqrt(Math.max(matrix.rows, matrix.cols)));
    matrix.fill(() => [problem.random.signed() * factor, problem.random.signed() * factor]);
  }
}

export default {
  '[sdcz]larft': { prepare: (problem) => shrink(problem, 'V') },
  '[sdcz]larfb': { prepare: (problem) => shrink(problem, 'V', 'T') },
  '[sdcz]tprfb': {
    prepare: (problem) => shrink(problem, 'V', 'T'),
    // LAPACK itself overruns its work array: see native/backend/repairs/orthogonal/tprfb.cc.
    oracle: false,
    verify(problem, { arrays }) {
      if (problem.holds(problem.routine.empty)) return;
      // From the right, everything is transposed, so that A always lies on B.
      const fromRight = problem.holds("side == 'R'");
      const stack = (...parts: Dense[]): Dense => {
        const [A, B] = parts.map((part) => (fromRight ? part.transposed(true) : part));
        return above(A, B);
      };
      const [V, T] = [asRead(problem, 'V'), asRead(problem, 'T')];
      const W = above(
        Dense.identity(T.rows),
        problem.holds("storev == 'C'") ? V : V.transposed(true),
      );
      const C = stack(problem.array('A'), problem.array('B'));
      const factor = problem.holds("trans == 'N'") === fromRight ? T.transposed(true) : T;
      const product = C.plus(W.times(factor.times(W.transposed(true).times(C))), [-1, 0]);
      assertClose(problem, 'the product', stack(arrays.A, arrays.B), product);
    },
  },
} satisfies Recipes;
