// Async calls: how long the event loop stalls, and how the pool scales.
import { backend, configure, dgesv } from 'lapack-native';
import { multiply, problemFor, relativeError } from '../problems';
import { check, figure, table, type Findings } from '../report';
import { median, race, type Timer } from '../timing';

/** Times `solve` on `copies` fresh systems of order n. */
function solving(
  n: number,
  copies: number,
  solve: (systems: Parameters<typeof dgesv>[]) => unknown,
): Timer {
  const [a, b] = problemFor('solve', n, 'float64');
  const systems = Array.from({ length: copies }, (): Parameters<typeof dgesv> => [
    'row-major',
    n,
    1,
    new Float64Array(n * n),
    n,
    new Int32Array(n),
    new Float64Array(n),
    1,
  ]);
  return async (count) => {
    let ms = 0;
    for (let turn = 0; turn < count; turn++) {
      systems.forEach((args) => [args[3].set(a.data), args[6].set(b.data)]);
      const start = performance.now();
      await solve(systems);
      ms += performance.now() - start;
    }
    for (const args of systems)
      check(relativeError(multiply(a, { ...b, data: args[6] }), b) < 1e-9, `dgesv ${n}`);
    return ms;
  };
}

async function longestStall(work: () => Promise<unknown>): Promise<number> {
  let [last, longest] = [performance.now(), 0];
  const tick = (): void => {
    longest = Math.max(longest, performance.now() - last);
    last = performance.now();
  };
  const ticker = setInterval(tick, 1);
  await work();
  tick();
  clearInterval(ticker);
  return longest;
}

export async function serverSuite(): Promise<Findings> {
  const stalls: number[] = [];
  const [syncUs] = await race(
    [
      solving(2000, 1, ([args]) => dgesv(...args)),
      solving(2000, 1, async ([args]) =>
        stalls.push(await longestStall(() => dgesv.async(...args))),
      ),
    ],
    { threaded: true },
  );

  const { threads } = backend();
  const onThreads = (count: number, solve: Parameters<typeof solving>[2]): Timer =>
    solving(200, 200, (systems) => {
      configure({ threads: count });
      return solve(systems);
    });
  const together: Parameters<typeof solving>[2] = (systems) =>
    Promise.all(systems.map((args) => dgesv.async(...args)));
  const [serial, oneThread, pool] = await race(
    [
      onThreads(1, (systems) => systems.forEach((args) => dgesv(...args))),
      onThreads(1, together),
      onThreads(threads, together),
    ],
    { threaded: true, rounds: 15 },
  );
  const stall = median(stalls);
  return {
    text: table(
      ['Async `dgesv`', ''],
      [
        [
          'Longest stall of the event loop at n = 2000',
          `${figure(stall)} ms, ${figure((1e5 * stall) / syncUs)}% of the sync call`,
        ],
        [`200 at once at n = 200, on ${threads} threads`, `${figure(pool / 1000)} ms`],
        ['Its throughput over sync calls on one thread', serial / pool],
        ['Its throughput over a pool of one thread', oneThread / pool],
      ],
    ),
  };
}
