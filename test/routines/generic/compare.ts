import { arraysOf, storageOf } from '../../../spec/language/signatures';
import type { Outcome } from './call';
import type { Dense } from './dense';
import { oracleRoundsOtherwise, type Judgement } from './oracle/sensitivity';
import { JUNK } from './placement';
import type { Problem } from './problem';
import { recipeFor } from './recipe';

/** In units of epsilon times the largest element: what sums of 140 terms in another order can do. */
const TOLERANCE = 512;

function isNear(actual: number, expected: number, slack: number): boolean {
  return actual === expected || Math.abs(actual - expected) <= slack;
}

/** For `verify`: equal up to rounding, relative to `scale` or else to the largest expected element. */
export function assertClose(
  problem: Problem,
  what: string,
  actual: Dense,
  expected: Dense,
  scale = expected.largest(),
): void {
  const error = actual.plus(expected, [-1, 0]).largest();
  if (
    actual.rows !== expected.rows ||
    actual.cols !== expected.cols ||
    !(error <= TOLERANCE * problem.epsilon * scale)
  ) {
    throw new Error(`${what} is off by ${error}, on a scale of ${scale}`);
  }
}

/** A cell that neither call wrote still holds each one's poison: NaN in ours, NaN or JUNK in the other. */
export function assertSameOutcome(
  problem: Problem,
  actual: Outcome,
  expected: Judgement,
  peer: string,
): void {
  const { routine } = problem;
  const {
    unspecified = [],
    signsFollowRounding,
    hasUnitScale,
    estimates,
  } = recipeFor(routine.name);
  // Our repairs round norms differently from the oracle, and `verify` has judged the signs.
  const upToSign = signsFollowRounding && peer === 'the oracle';
  const [got, wanted] = [actual, expected].map(({ result }) =>
    typeof result === 'object' ? [result.re, result.im] : [Number(result ?? 0)],
  );
  const exact = routine.returns.kind !== 'value' || ['int', 'index'].includes(routine.returns.type);
  // A sum may cancel, so its error is measured against 1, the size of its terms.
  if (
    !got.every((part, at) =>
      isNear(
        part,
        wanted[at],
        exact ? 0 : TOLERANCE * problem.epsilon * Math.max(1, ...wanted.map(Math.abs)),
      ),
    )
  ) {
    throw new Error(`it returned ${got}, but ${peer} returned ${wanted}`);
  }
  for (const arg of arraysOf(routine).filter(({ written }) => problem.holds(written))) {
    const { name } = arg;
    if (Array.isArray(unspecified) && unspecified.includes(name)) continue;
    const [ours, theirs] = [actual.arrays[name], expected.arrays[name]];
    const [touched, read] = [problem.cellTest(arg, 'touched'), problem.cellTest(arg, 'read')];
    const epsilon = Math.max(
      problem.epsilon,
      /float32|complex64/.test(storageOf(routine, arg.type)) ? 2 ** -23 : 0,
    );
    const sensitivity =
      oracleRoundsOtherwise || estimates?.includes(name) ? expected.sensitivity : undefined;
    let scale = problem.holds(arg.read) || (hasUnitScale && sensitivity) ? 1 : 0;
    for (const part of [theirs.re, theirs.im])
      for (const value of part)
        if (Number.isFinite(value) && value !== JUNK) scale = Math.max(scale, Math.abs(value));
    const slack = arg.type === 'int' ? 0 : TOLERANCE * epsilon * scale;
    for (const part of ['re', 'im'] as const) {
      ours[part].forEach((value, cell) => {
        const other = theirs[part][cell];
        if (isNear(value, other, slack) || (upToSign && isNear(-value, other, slack))) return;
        const [i, j] = [cell % ours.rows, Math.floor(cell / ours.rows)];
        const unwritten =
          Number.isNaN(value) &&
          (other === JUNK || (Number.isNaN(other) && peer === 'column-major')) &&
          !read(i, j);
        if (
          !touched(i, j) ||
          unwritten ||
          (typeof unspecified === 'function' && unspecified(problem, expected, name, i, j)) ||
          (slack > 0 && sensitivity?.explains(name, ours, theirs, cell, slack))
        )
          return;
        throw new Error(`${name}(${i}, ${j}).${part} is ${value}, but ${peer} gave ${other}`);
      });
    }
  }
}
