import type { Outcome } from '../call';
import { assertClose } from '../compare';
import { Dense } from '../dense';
import {
  assertSolves,
  givenScaling,
  MIXED_PRECISION,
  nearSolution,
  SMALL_ERRORS,
  storedTriangle,
} from '../linear-systems';
import type { Problem } from '../problem';
import type { Recipe, Recipes } from '../recipe';

const BOTH_ORDERS: Recipe = { oracle: 'both orders' };

/** The stem of the routines and the names of the arrays for this problem's storage. */
function storageOf({ routine }: Problem) {
  const prefix = routine.name.slice(1, 3);
  const suffix = { pp: 'P', pb: 'B' }[prefix] ?? '';
  return { prefix, A: `A${suffix}`, AF: `AF${suffix}` };
}

function factored(problem: Problem): void {
  const { prefix, A } = storageOf(problem);
  problem.from(`${prefix}trf`, { take: { [A]: A } });
}

function factoredBeside(problem: Problem): void {
  const { prefix, A, AF } = storageOf(problem);
  problem.from(`${prefix}trf`, { give: { [A]: problem.array(A) }, take: { [AF]: A } });
}

function hermitian(problem: Problem, A: Dense): Dense {
  const stored = storedTriangle(problem, A);
  const sum = stored.plus(stored.transposed(true));
  return Dense.of(A.rows, A.cols, (i, j) => (i === j ? A.at(i, i) : sum.pair(i, j)));
}

/** U^H U or L L^H; the other way round if `reversed`. */
function multiplied(problem: Problem, A: Dense, reversed = false): Dense {
  const factor = storedTriangle(problem, A);
  const adjoint = factor.transposed(true);
  return problem.holds("uplo == 'U'") !== reversed ? adjoint.times(factor) : factor.times(adjoint);
}

function verifyFactor(problem: Problem, { arrays: { A, PIV } }: Outcome): void {
  const whole = hermitian(problem, problem.array('A'));
  const permuted = PIV
    ? Dense.of(A.rows, A.cols, (i, j) => whole.pair(PIV.at(i), PIV.at(j)))
    : whole;
  assertClose(problem, 'the product of the factors', multiplied(problem, A), permuted);
}

export default {
  '[sdcz]potrs [sdcz]pptrs [sdcz]pbtrs [sdcz]pftrs [sdcz]potri [sdcz]pptri [sdcz]pftri': {
    prepare: factored,
  },
  '[sdcz]pocon [sdcz]ppcon [sdcz]pbcon': { prepare: factored },
  '[sdcz]porfs [sdcz]pprfs [sdcz]pbrfs': {
    ...SMALL_ERRORS,
    prepare(problem) {
      factoredBeside(problem);
      const { prefix, A, AF } = storageOf(problem);
      const give = { [A]: problem.array(AF), B: problem.array('B') };
      nearSolution(problem, problem.from(`${prefix}trs`, { give }).arrays.B);
    },
  },
  '[sdcz]posvx [sdcz]ppsvx [sdcz]pbsvx': {
    ...SMALL_ERRORS,
    prepare(problem) {
      if (problem.holds("fact == 'F'")) {
        factoredBeside(problem);
        givenScaling(problem, 'NY', ['S']);
      } else if (problem.holds("fact == 'E' && N > 0") && problem.random.chance(0.7)) {
        // A first diagonal element that stands out, for equilibration to have something to do.
        const { prefix, A } = storageOf(problem);
        const row = prefix === 'pb' ? problem.get("uplo == 'U' ? KD : 0") : 0;
        problem.array(A).set(row, 0, 256 * problem.array(A).at(row));
      }
    },
  },
  '[d]sposv [z]cposv': MIXED_PRECISION,

  '[sdcz]potrf [sdcz]potrf2': { verify: verifyFactor },
  '[sdcz]posv': {
    verify: (problem, { arrays: { B } }) =>
      assertSolves(problem, hermitian(problem, problem.array('A')), B, problem.array('B')),
  },
  // LAPACKE leaves the rank of an empty matrix unset, and lacks pstf2.
  '[sdcz]pstrf': { oracleWhen: 'N > 0' },
  '[sdcz]pstf2': { oracle: false },
  '[sdcz]pstrf [sdcz]pstf2': {
    verify(problem, outcome) {
      verifyFactor(problem, outcome);
      const { A, rank } = outcome.arrays;
      if (outcome.result !== 0 || rank.at(0) !== A.rows)
        throw new Error(`info is ${outcome.result} and rank ${rank.at(0)}`);
      for (let k = 1; k < A.rows; k++)
        if (A.at(k, k) > A.at(k - 1, k - 1)) throw new Error(`pivot ${k} is above the one before`);
    },
  },
  '[sdcz]lauum': {
    verify: (problem, { arrays: { A } }) =>
      assertClose(
        problem,
        'the product',
        hermitian(problem, A),
        multiplied(problem, problem.array('A'), true),
      ),
  },

  '[sdcz]pftrf': { prepare: (problem) => problem.from('trttf', { take: { A: 'ARF' } }) },
  '[sdcz]pftrf [sdcz]pftrs [sdcz]pftri': BOTH_ORDERS,
  '[sdcz]ppsv [sdcz]pptrf [sdcz]pptrs [sdcz]pptri [sdcz]ppcon [sdcz]ppequ [sdcz]pprfs': BOTH_ORDERS,
  '[sdcz]pbsv [sdcz]pbtrf [sdcz]pbtrs [sdcz]pbcon [sdcz]pbequ [sdcz]pbrfs': BOTH_ORDERS,
} satisfies Recipes;
