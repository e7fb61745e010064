// One case of linalg: checks each contender's result, then times those that are right.
import type { Case, Contender, Entry } from './peers/contender';
import { itemOf, residual } from './problems';
import { check } from './report';
import { median, timeLoop } from './timing';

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

async function entryOf(peer: Contender, problem: Case): Promise<Entry | string> {
  if (peer.version === undefined) return 'missing';
  try {
    const entry = await peer.enter(problem);
    return entry === undefined ? '–' : isRight(problem, entry) ? entry : 'wrong';
  } catch {
    return 'fails';
  }
}

/**
 * Our time, then each peer's over ours, or why there is none. The machine's speed drifts, so we and
 * the first peer take turns for some rounds, and the median counts. The others get one loop.
 */
export async function measure(
  [us, ...peers]: Contender[],
  problem: Case,
  rounds: number,
): Promise<[number, ...(number | string)[]]> {
  const ours = await us.enter(problem);
  if (ours === undefined) throw new Error(`we have no ${problem.operation}`);
  check(isRight(problem, ours), `${problem.operation} ${problem.n}`);
  const entries: (Entry | string)[] = [];
  for (const peer of peers) entries.push(await entryOf(peer, problem));
  const times: number[] = [];
  const theirs = entries.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    times.push(await timeLoop(ours.timer));
    for (const [at, entry] of entries.entries())
      if (typeof entry === 'object' && (at === 0 || round === 0))
        theirs[at].push(await timeLoop(entry.timer));
  }
  const time = median(times);
  return [
    time,
    ...entries.map((entry, at) => (typeof entry === 'string' ? entry : median(theirs[at]) / time)),
  ];
}
