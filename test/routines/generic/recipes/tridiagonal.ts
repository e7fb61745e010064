import { nearSolution, SMALL_ERRORS } from '../linear-systems';
import type { Problem } from '../problem';
import type { Recipes } from '../recipe';

function definite(problem: Problem): void {
  problem.array('D').fill(() => 3 + problem.random.next());
}

/** Well conditioned, with 2x2 blocks here and there that need a row swap. */
function general(problem: Problem): void {
  definite(problem);
  const [DL, D, DU] = ['DL', 'D', 'DU'].map((name) => problem.array(name));
  for (let j = 0; j < DL.rows; j += problem.random.integer(2, 3)) {
    for (const [at, beside] of [DL, DU].entries()) {
      const large = D.pair(j + at);
      D.set(j + at, 0, beside.pair(j));
      beside.set(j, 0, large);
    }
  }
}

function arraysOf(problem: Problem, names: string[], suffix = '') {
  return Object.fromEntries(names.map((name) => [name, problem.array(name + suffix)]));
}

function factorDefinite(problem: Problem): void {
  definite(problem);
  problem.from('pttrf', { give: arraysOf(problem, ['D', 'E']), take: { DF: 'D', EF: 'E' } });
}

function factorGeneral(problem: Problem, suffix: '' | 'F'): void {
  general(problem);
  const names = ['DL', 'D', 'DU'];
  const diagonals = Object.fromEntries(names.map((name) => [name + suffix, name]));
  problem.from('gttrf', {
    give: arraysOf(problem, names),
    take: { ...diagonals, DU2: 'DU2', IPIV: 'IPIV' },
  });
}

export default {
  '[sdcz]pttrf [sdcz]pttrs [sdcz]ptsv': { prepare: definite },
  '[sdcz]ptcon': { prepare: (problem) => problem.from('pttrf', { take: { D: 'D', E: 'E' } }) },
  '[sdcz]ptsvx': { ...SMALL_ERRORS, prepare: factorDefinite },
  '[sdcz]ptrfs': {
    ...SMALL_ERRORS,
    prepare(problem) {
      factorDefinite(problem);
      const give = { ...arraysOf(problem, ['D', 'E'], 'F'), B: problem.array('B') };
      nearSolution(problem, problem.from('pttrs', { give }).arrays.B);
    },
  },

  '[sdcz]gtsv': { prepare: general },
  '[sdcz]gttrs [sdcz]gtcon': { prepare: (problem) => factorGeneral(problem, '') },
  '[sdcz]gtsvx': { ...SMALL_ERRORS, prepare: (problem) => factorGeneral(problem, 'F') },
  '[sdcz]gtrfs': {
    ...SMALL_ERRORS,
    prepare(problem) {
      factorGeneral(problem, 'F');
      const give = {
        ...arraysOf(problem, ['DL', 'D', 'DU'], 'F'),
        ...arraysOf(problem, ['DU2', 'IPIV', 'B']),
      };
      nearSolution(problem, problem.from('gttrs', { give }).arrays.B);
    },
  },
} satisfies Recipes;
