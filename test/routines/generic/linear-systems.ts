// What the recipes of the linear solvers share: well-conditioned input, and checks by residual.
import type { Outcome } from './call';
import { assertClose } from './compare';
import { Dense } from './dense';
import type { Problem } from './problem';
import type { Recipe } from './recipe';

export const isAbove = (i: number, j: number): boolean => i <= j;
export const isBelow = (i: number, j: number): boolean => i >= j;

/** The cells that `keeps` picks, with ones on the diagonal if `unit`. */
export function partOf(A: Dense, keeps: typeof isAbove, unit = false): Dense {
  return Dense.of(A.rows, A.cols, (i, j) => (unit && i === j ? 1 : keeps(i, j) ? A.pair(i, j) : 0));
}

/** The triangle that the flag uplo names. */
export function storedTriangle(problem: Problem, A: Dense, unit = false): Dense {
  return partOf(A, problem.holds("uplo == 'U'") ? isAbove : isBelow, unit);
}

/** A or its transpose or conjugate transpose, as the flag trans says. */
export function operated(problem: Problem, A: Dense): Dense {
  return problem.holds("trans == 'N'") ? A : A.transposed(problem.holds("trans == 'C'"));
}

export function assertSolves(problem: Problem, A: Dense, X: Dense, B: Dense): void {
  assertClose(problem, 'A X', A.times(X), B);
}

export function hasArgument({ routine }: Problem, name: string): boolean {
  return routine.args.some((arg) => arg.name === name);
}

/** The errors are rounding noise, which differs from call to call; their size does not. */
export const SMALL_ERRORS: Recipe = {
  unspecified: ['FERR', 'BERR'],
  verify(problem: Problem, { arrays: { FERR, BERR } }: Outcome) {
    const order = problem.get('N');
    // A bound cannot be below the rounding of the solution itself.
    const least = order > 0 ? problem.epsilon / 4 : 0;
    if (!FERR.re.every((bound) => bound >= least && bound <= 1e4 * order * problem.epsilon))
      throw new Error(`FERR is ${FERR.re}`);
    if (!BERR.re.every((error) => error >= 0 && error <= 8 * problem.epsilon))
      throw new Error(`BERR is ${BERR.re}`);
  },
};

/** Gives X the solution with its third digit spoiled. */
export function nearSolution(problem: Problem, solution: Dense): void {
  problem.array('X').fill((i, j) => {
    const factor = 1 + 1e-3 * problem.random.signed();
    return solution.pair(i, j).map((part) => part * factor);
  });
}

/** For fact F: some scaling that the given matrix is taken to have had. */
export function givenScaling(problem: Problem, letters: string, factors: string[]): void {
  problem.array('equed').set(0, 0, problem.random.pick([...letters]).charCodeAt(0));
  for (const name of factors) problem.array(name).fill(() => 0.5 + problem.random.next());
}

/** The number of steps depends on rounding, but single precision must have been enough. */
export const MIXED_PRECISION: Recipe = {
  unspecified: ['iter'],
  verify(problem, { arrays: { iter } }) {
    // At the smallest orders the residual has to be below one rounding error, which takes luck.
    if (problem.holds('N < 5') && iter.at(0) === -31) return;
    if (!(iter.at(0) >= 0 && iter.at(0) <= 5)) throw new Error(`iter is ${iter.at(0)}`);
  },
};
