// One case of linalg: checks each contender's result, then races those that are right.
import type { Case, Contender, Entry } from './peers/contender';
import { us } from './peers/javascript';
import { itemOf, residual } from './problems';
import { check } from './report';
import { race } from './timing';

export function isRight({ operation, dtype, count, inputs }: Case, { outputs }: Entry): boolean {
  const items = count > 1 ? [0, count >> 1, count - 1] : [0];
  const errors = items.map((item) => {
    const [given, found] = [inputs, outputs].map((list) =>
      list.map((each) => itemOf(each, item, count)),
    );
    return residual(operation, given, found);
  });
  return Math.max(...errors) < (dtype === 'float32' ? 1e-5 : 1e-10);
}

/** Our time, then each peer's over ours, or why there is none. */
export async function measure(
  peers: Contender[],
  problem: Case,
  rounds?: number,
): Promise<(number | string)[]> {
  const entries: (Entry | string)[] = [];
  for (const contender of [us, ...peers]) {
    const entry =
      contender.version === undefined
        ? 'missing'
        : await (async () => contender.enter(problem))().catch((error: unknown) => {
            if (contender === us) throw error;
            return 'fails';
          });
    entries.push(typeof entry === 'object' && !isRight(problem, entry) ? 'wrong' : (entry ?? '–'));
  }
  check(typeof entries[0] === 'object', `${problem.operation} ${problem.n}`);
  const running = entries.filter((entry) => typeof entry === 'object');
  // A new dtype makes V8 throw our optimised code away, and it is slow to try again.
  if (problem.n === 4 && problem.count === 1) await running[0].timer(200_000);
  const threaded = problem.n > 32 || problem.count > 1;
  const times = await race(
    running.map(({ timer }) => timer),
    { threaded, turnMs: threaded ? 50 : 20, rounds: rounds ?? (threaded ? 11 : 15) },
  );
  return entries.map((entry, at) =>
    typeof entry === 'string' ? entry : times[running.indexOf(entry)] / (at === 0 ? 1 : times[0]),
  );
}
