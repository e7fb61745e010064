// A process under `ulimit -v`. Each of OpenBLAS's buffers takes 130 MB of that, however little is used.
import { inChild } from '../../support/child';
import { canLimit, isStatic, largeCalls, leaveAddressSpace, testIf } from '../../support/limits';

const REFUSED = 'ERR_LAPACK_OUT_OF_MEMORY';
const testLimited = testIf(isStatic && canLimit);
const options = { tools: { largeCalls, leaveAddressSpace }, limitMs: 20_000 };

/** What the large calls give with each amount of room in turn, in one process. */
function outcomesWith(...megabytes: number[]): unknown[][] {
  const sweep = async (lapack, load, rooms, tools) => {
    const calls = tools.largeCalls(load, 500);
    lapack.configure({ threads: 4 });
    const outcomes: unknown[][] = [];
    for (const room of rooms) {
      tools.leaveAddressSpace(load, room);
      const results: unknown[] = [];
      for (const call of calls) results.push(await call());
      outcomes.push(results);
    }
    return outcomes;
  };
  return inChild(sweep, megabytes, options);
}

testLimited(
  '[repair buffer-table] with no room for a buffer calls throw, and work once there is',
  () => {
    expect(outcomesWith(100, 2000)).toEqual([Array(5).fill(REFUSED), Array(5).fill(500)]);
  },
);

testLimited('with room for one buffer, sync calls run on one thread', () => {
  expect(outcomesWith(240)[0].slice(0, 3)).toEqual([500, 500, 500]);
});

testLimited.each([40, 170, 310, 740])('with %i MB left each call is right or throws', (room) => {
  const [outcomes] = outcomesWith(room);
  expect(outcomes.map((outcome) => (outcome === REFUSED ? 500 : outcome))).toEqual(
    Array(5).fill(500),
  );
});

testLimited('a queue of small calls stops short of the last of the room', () => {
  const outcomes = inChild(
    async (lapack, load, n, { leaveAddressSpace }) => {
      const A = new Float64Array(n * n);
      const clear = () => lapack.dlaset.async('column-major', 'all', n, n, 0, 0, A, n);
      await clear();
      leaveAddressSpace(load, 60);
      const settled = await Promise.allSettled(Array.from({ length: 1500 }, clear));
      await clear();
      return [...new Set(settled.map((outcome) => outcome['reason']?.code ?? 'done'))];
    },
    120,
    options,
  );
  expect(outcomes).toEqual(['done', REFUSED]);
});
