// The problems that a routine is tried on: its flag combinations crossed with kinds of size.
import type { RoutineSpec } from '../../../spec/language';
import type { Random } from '../../support/random';
import { DISCARDED, Problem } from './problem';
import { recipeFor } from './recipe';
import type { ProfileName } from './sizes';

function flagCombinations({ name, args }: RoutineSpec): Record<string, unknown>[] {
  let combinations: Record<string, unknown>[] = [{}];
  for (const arg of args.filter((each) => recipeFor(name).scalars?.[each.name] === undefined)) {
    const values =
      arg.kind === 'flag'
        ? Object.keys(arg.choices)
        : arg.kind === 'bool'
          ? [true, false]
          : undefined;
    if (values)
      combinations = combinations.flatMap((flags) =>
        values.map((value) => ({ ...flags, [arg.name]: value })),
      );
  }
  return combinations;
}

export function drawProblem(
  routine: RoutineSpec,
  random: Random,
  profile: ProfileName,
  flags = {},
): Problem | undefined {
  for (let attempt = 0; attempt < 30; attempt++) {
    try {
      return new Problem(routine, random, profile, { ...flags }).complete();
    } catch (error) {
      if (error !== DISCARDED) throw error;
    }
  }
  return undefined;
}

const SMALL: ProfileName[] = ['small', 'tall', 'edge', 'wide', 'one', 'odd', 'edge', 'zero'];

/** Each round tries every flag combination (up to 32) at least once; more rounds dig deeper. */
export function* problemsOf(
  routine: RoutineSpec,
  random: Random,
  rounds: number,
): Generator<Problem> {
  for (let round = 0; round < rounds; round++) {
    const combinations = random.shuffled(flagCombinations(routine));
    const count = Math.min(32, Math.max(12, 2 * combinations.length));
    const shift = random.integer(0, SMALL.length - 1);
    for (let at = 0; at < count; at++) {
      const profile = SMALL[(at + shift + Math.floor(at / SMALL.length)) % SMALL.length];
      const problem = drawProblem(routine, random, profile, combinations[at % combinations.length]);
      if (problem) yield problem;
    }
    for (const profile of ['medium', 'blocked'] as const) {
      const problem = drawProblem(routine, random, profile);
      if (problem) yield problem;
    }
  }
}
