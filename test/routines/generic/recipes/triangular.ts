import { Dense } from '../dense';
import { assertSolves, operated, storedTriangle } from '../linear-systems';
import type { Problem } from '../problem';
import type { Recipes } from '../recipe';

/** Shrinks the triangle, so that it is well conditioned with a unit diagonal too. */
function shrunk(problem: Problem): void {
  const name = { tp: 'AP', tb: 'AB' }[problem.routine.name.slice(1, 3)] ?? 'A';
  const A = problem.array(name);
  const width = problem.get(name === 'AB' ? 'KD + 1' : 'N');
  A.fill((i, j) => A.pair(i, j).map((part) => part / width));
}

function whole(problem: Problem, A: Dense): Dense {
  return storedTriangle(problem, A, problem.holds("diag == 'U'"));
}

export default {
  '[sdcz]trcon [sdcz]trrfs': { prepare: shrunk },
  '[sdcz]tptrs [sdcz]tptri [sdcz]tpcon [sdcz]tprfs [sdcz]tbtrs [sdcz]tbcon [sdcz]tbrfs': {
    prepare: shrunk,
    oracle: 'both orders',
  },
  '[sdcz]trtrs': {
    prepare: shrunk,
    verify: (problem, { arrays: { B } }) =>
      assertSolves(
        problem,
        operated(problem, whole(problem, problem.array('A'))),
        B,
        problem.array('B'),
      ),
  },
  '[sdcz]trtri': {
    prepare: shrunk,
    verify: (problem, { arrays: { A } }) =>
      assertSolves(
        problem,
        whole(problem, problem.array('A')),
        whole(problem, A),
        Dense.identity(A.rows),
      ),
  },
} satisfies Recipes;
