// Makes a function and its async form from one description of the problem.
import { checkedOptions, checkedSignal } from '../../common/options';
import { runLater, runNow } from './execute';
import { Problem } from './problem';

export type Options = Readonly<Record<string, unknown>>;

/** Fills in the problem, and returns what makes the result once the outputs are written. */
type Describe = (
  problem: Problem,
  options: Options,
  a: unknown,
  b: unknown,
  c: unknown,
  d: unknown,
) => () => unknown;

const NO_OPTIONS: Options = {};

/**
 * Assign the result to a constant whose type is the signature of the sync form, with `options` last.
 * The build declares the function and its `.async` from that (scripts/generate/linalg-declarations.ts).
 * @param arity how many arguments come before the options
 * @param keys the options that it takes
 * @param direct may answer a sync call that has no options
 */
export function define<Signature>(
  name: string,
  arity: number,
  keys: readonly string[],
  describe: Describe,
  direct?: (a: unknown, b: unknown) => unknown,
): Signature {
  const now = (a: unknown, b: unknown, c: unknown, d: unknown, e: unknown): unknown => {
    const given = arity === 1 ? b : arity === 2 ? c : arity === 3 ? d : arity === 4 ? e : a;
    const quick = given === undefined ? direct?.(a, b) : undefined;
    if (quick !== undefined) return quick;
    const options = given === undefined ? NO_OPTIONS : checkedOptions(name, given, keys);
    const problem = new Problem(name);
    const finish = describe(problem, options, a, b, c, d);
    runNow(problem);
    return finish();
  };
  const later = async (...args: unknown[]): Promise<unknown> => {
    const options = checkedOptions(name, args[arity], [...keys, 'signal']);
    const signal = checkedSignal(name, options['signal']);
    const problem = new Problem(name);
    const finish = describe(problem, options, args[0], args[1], args[2], args[3]);
    await runLater(problem, signal);
    return finish();
  };
  Object.defineProperties(now, { name: { value: name }, length: { value: arity } });
  return Object.assign(now, { async: later }) as Signature;
}
