import type { Outcome } from '../call';
import { assertClose } from '../compare';
import { Dense } from '../dense';
import {
  assertSolves,
  givenScaling,
  hasArgument,
  isAbove,
  isBelow,
  MIXED_PRECISION,
  nearSolution,
  operated,
  partOf,
  SMALL_ERRORS,
} from '../linear-systems';
import type { Problem } from '../problem';
import type { Recipe, Recipes } from '../recipe';

/** Large elements at the places of a permutation make A well conditioned, yet in need of pivoting. */
function general(problem: Problem): void {
  const A = problem.array('A');
  const large = 1 + 3 * Math.sqrt(Math.max(A.rows, A.cols));
  A.fill(() => [problem.random.signed(), problem.routine.complex ? problem.random.signed() : 0]);
  const rows = problem.random.shuffled(Array.from({ length: A.rows }, (_, i) => i));
  for (const [j, i] of rows.slice(0, A.cols).entries())
    A.set(i, j, [large * (1 + problem.random.next()), A.pair(i, j)[1]]);
}

/** Trades the dominant diagonal for the elements beside it in some 2x2 blocks, for the same end. */
function banded(problem: Problem): void {
  if (problem.holds('KL == 0 || KU == 0')) return;
  const AB = problem.array('AB');
  const diagonal = AB.rows - 1 - problem.get('KL');
  const order = problem.get(hasArgument(problem, 'M') ? 'min(M, N)' : 'N');
  for (let j = 0; j + 1 < order; j += problem.random.integer(2, 3)) {
    for (const [column, beside] of [
      [j, diagonal + 1],
      [j + 1, diagonal - 1],
    ]) {
      const large = AB.pair(diagonal, column);
      AB.set(diagonal, column, AB.pair(beside, column));
      AB.set(beside, column, large);
    }
  }
}

const SQUARE = { M: 'N' };

function factorGeneral(problem: Problem, factors: string): Outcome {
  general(problem);
  const take = { [factors]: 'A', ...(hasArgument(problem, 'IPIV') && { IPIV: 'IPIV' }) };
  return problem.from('getrf', { scalars: SQUARE, give: { A: problem.array('A') }, take });
}

function factorBand(problem: Problem): void {
  banded(problem);
  const [AB, fill] = [problem.array('AB'), problem.get('KL')];
  const padded = Dense.of(AB.rows + fill, AB.cols, (i, j) => (i < fill ? 0 : AB.pair(i - fill, j)));
  problem.from('gbtrf', {
    scalars: SQUARE,
    give: { AB: padded },
    take: { AFB: 'AB', IPIV: 'IPIV' },
  });
}

function refining(stem: string, factors: string, factor: (problem: Problem) => void): Recipe {
  return {
    ...SMALL_ERRORS,
    prepare(problem) {
      factor(problem);
      const [B, IPIV] = [problem.array('B'), problem.array('IPIV')];
      const give = { [factors.replace('F', '')]: problem.array(factors), IPIV, B };
      nearSolution(problem, problem.from(stem, { give }).arrays.B);
    },
  };
}

function expert(name: string, draw: typeof banded, factor: typeof banded): Recipe {
  return {
    ...SMALL_ERRORS,
    prepare(problem) {
      if (problem.holds("fact == 'F'")) {
        factor(problem);
        return givenScaling(problem, 'NRCB', ['R', 'C']);
      }
      draw(problem);
      if (problem.holds("fact == 'N'")) return;
      // Columns or rows of unlike size, for equilibration to have something to do.
      const A = problem.array(name);
      const byRows = problem.random.chance(0.5);
      const line = (i: number, j: number) => (!byRows ? j : name === 'A' ? i : i + j);
      A.fill((i, j) => A.pair(i, j).map((part) => (line(i, j) % 3 === 0 ? part * 16 : part)));
    },
  };
}

/** Where each row came from, after the swaps. */
function originsOf(pivots: Dense, count: number): number[] {
  const origins = Array.from({ length: count }, (_, i) => i);
  pivots.re.forEach((pivot, i) => ([origins[i], origins[pivot]] = [origins[pivot], origins[i]]));
  return origins;
}

/** The matrix that has these factors and pivots. */
function multiplied({ A, IPIV, JPIV = new Dense(0) }: Record<string, Dense>): Dense {
  const steps = Math.min(A.rows, A.cols);
  const L = partOf(
    Dense.of(A.rows, steps, (i, j) => A.pair(i, j)),
    isBelow,
    true,
  );
  const product = L.times(
    partOf(
      Dense.of(steps, A.cols, (i, j) => A.pair(i, j)),
      isAbove,
    ),
  );
  const [rows, columns] = [originsOf(IPIV, A.rows), originsOf(JPIV, A.cols)];
  const whole = new Dense(A.rows, A.cols);
  rows.forEach((row, i) =>
    columns.forEach((column, j) => whole.set(row, column, product.pair(i, j))),
  );
  return whole;
}

function givenMatrix(problem: Problem, ...names: string[]): Dense {
  return multiplied(Object.fromEntries(names.map((name) => [name, problem.array(name)])));
}

function verifyFactors(problem: Problem, { arrays }: Outcome): void {
  assertClose(problem, 'the product of the factors', multiplied(arrays), problem.array('A'));
}

export default {
  '[sdcz]getrf [sdcz]getrf2 [sdcz]getf2': { prepare: general, verify: verifyFactors },
  '[sdcz]gesv': {
    prepare: general,
    // OpenBLAS's own gesv, which the oracle calls, factors nothing without a right-hand side.
    oracleWhen: 'NRHS > 0',
    verify(problem, outcome) {
      verifyFactors(problem, outcome);
      assertSolves(problem, problem.array('A'), outcome.arrays.B, problem.array('B'));
    },
  },
  '[d]sgesv [z]cgesv': { ...MIXED_PRECISION, prepare: general },
  '[sdcz]getri [sdcz]gecon': { prepare: (problem) => factorGeneral(problem, 'A') },
  // LAPACKE refuses its own workspace for order 0.
  '[sdcz]getri': { oracleWhen: 'N > 0' },
  '[sdcz]getrs': {
    prepare: (problem) => factorGeneral(problem, 'A'),
    verify: (problem, { arrays: { B } }) =>
      assertSolves(
        problem,
        operated(problem, givenMatrix(problem, 'A', 'IPIV')),
        B,
        problem.array('B'),
      ),
  },
  '[sdcz]gerfs': refining('getrs', 'AF', (problem) => factorGeneral(problem, 'AF')),
  '[sdcz]gesvx': expert('A', general, (problem) => factorGeneral(problem, 'AF')),

  '[sdcz]getc2': { prepare: general, oracle: false, verify: verifyFactors },
  '[sdcz]gesc2': {
    prepare: (problem) => problem.from('getc2', { take: { A: 'A', IPIV: 'IPIV', JPIV: 'JPIV' } }),
    oracle: false,
    verify(problem, { arrays: { RHS, scale } }) {
      assertClose(problem, 'scale', scale, Dense.identity(1));
      assertSolves(problem, givenMatrix(problem, 'A', 'IPIV', 'JPIV'), RHS, problem.array('RHS'));
    },
  },

  '[sdcz]gbsv [sdcz]gbtrf': { prepare: banded },
  '[sdcz]gbtrs [sdcz]gbcon': {
    prepare: (problem) =>
      problem.from('gbtrf', { scalars: SQUARE, take: { AB: 'AB', IPIV: 'IPIV' } }),
  },
  '[sdcz]gbrfs': refining('gbtrs', 'AFB', factorBand),
  '[sdcz]gbsvx': expert('AB', banded, factorBand),
  '[sdcz]gbsv [sdcz]gbtrs [sdcz]gbcon [sdcz]gbequ [sdcz]gbequb [sdcz]gbrfs': {
    oracle: 'both orders',
  },
} satisfies Recipes;
