import type { Expr } from '../../../../spec/language';
import type { Problem } from '../problem';
import type { Recipes } from '../recipe';

/** Makes A a triangle that is well conditioned with its own diagonal, and with a unit one. */
function triangular(order: Expr): (problem: Problem) => void {
  return (problem) => {
    const { A } = problem.from('trttf', { scalars: { N: order } }).arrays;
    const scale = 1 / A.rows;
    A.fill((i, j) => A.pair(i, j).map((part) => part * scale));
    problem.from('trttf', { scalars: { N: order }, give: { A }, take: { A: 'ARF' } });
  };
}

export default {
  '[sdcz]trttp [sdcz]tpttr [sdcz]trttf [sdcz]tfttr [sdcz]tpttf [sdcz]tfttp': {
    oracle: 'both orders',
  },
  // In row-major order, LAPACKE takes A to be of order N on either side.
  '[sdcz]tfsm': { prepare: triangular("side == 'L' ? M : N") },
  '[sdcz]tftri': { prepare: triangular('N'), oracle: 'both orders' },
  '[sd]sfrk [cz]hfrk': { oracle: 'both orders' },
} satisfies Recipes;
