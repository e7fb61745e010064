// Makes a function and its async form from one description of the problem.
import { checkedOptions, checkedSignal } from '../../common/options';
import { runLater, runNow } from './execute';
import { unlessMapped } from './options';
import { Problem } from './problem';

export type Options = Readonly<Record<string, unknown>>;

/** Makes the result once the outputs are written, or gives the next step. */
type Finish = () => unknown;

/** Fills in the problem. */
type Describe = (
  problem: Problem,
  options: Options,
  a: unknown,
  b: unknown,
  c: unknown,
  d: unknown,
) => Finish;

/** A problem that needs the outputs of the one before. It must not read the user's arrays. */
export class NextStep {
  constructor(readonly describe: (problem: Problem) => Finish) {}
}

export function solveNow(name: string, first: NextStep): unknown {
  let outcome: unknown = first;
  while (outcome instanceof NextStep) {
    const problem = new Problem(name);
    const finish = outcome.describe(problem);
    runNow(problem);
    outcome = finish();
  }
  return outcome;
}

export async function solveLater(
  name: string,
  first: NextStep,
  signal: AbortSignal | undefined,
): Promise<unknown> {
  let outcome: unknown = first;
  while (outcome instanceof NextStep) {
    signal?.throwIfAborted();
    const problem = new Problem(name);
    const finish = outcome.describe(problem);
    await runLater(problem, signal);
    outcome = finish();
  }
  return outcome;
}

const NO_OPTIONS: Options = {};

/**
 * Assign the result to a constant whose type is the signature of the sync form, with `options` last.
 * The build declares the function and its `.async` from that (scripts/generate/linalg-declarations.ts).
 * @param arity how many arguments come before the options
 * @param keys the options that it takes
 */
export function define<Signature>(
  name: string,
  arity: number,
  keys: readonly string[],
  describe: Describe,
): Signature {
  const optionsAmong = (a: unknown, b: unknown, c: unknown, d: unknown, e: unknown): unknown =>
    arity === 1 ? unlessMapped(a, b, c) : arity === 2 ? c : arity === 3 ? d : arity === 4 ? e : a;
  const now = (a: unknown, b: unknown, c: unknown, d: unknown, e: unknown): unknown => {
    const given = optionsAmong(a, b, c, d, e);
    const options = given === undefined ? NO_OPTIONS : checkedOptions(name, given, keys);
    const problem = new Problem(name);
    const finish = describe(problem, options, a, b, c, d);
    runNow(problem);
    const outcome = finish();
    return outcome instanceof NextStep ? solveNow(name, outcome) : outcome;
  };
  const later = async (...[a, b, c, d, e]: unknown[]): Promise<unknown> => {
    const options = checkedOptions(name, optionsAmong(a, b, c, d, e), [...keys, 'signal']);
    const signal = checkedSignal(name, options['signal']);
    const first = new NextStep((problem) => describe(problem, options, a, b, c, d));
    return solveLater(name, first, signal);
  };
  Object.defineProperties(now, { name: { value: name }, length: { value: arity } });
  return Object.assign(now, { async: later }) as Signature;
}
