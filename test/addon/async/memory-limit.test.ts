// The limit is a mock, so a process that passes it lives to report its peak.
import { backend } from 'lapack-native';
import { inChild } from '../../support/child';
import { testIf } from '../../support/limits';

const REFUSED = 'ERR_LAPACK_OUT_OF_MEMORY';
/** The module and its workers take about 100 MB themselves. */
const LIMIT = backend().target === 'wasm32' ? 256 : 128;
const testOnLinux = testIf(process.platform === 'linux');

/** Limits the process, and makes what the tests share. Sizes are in MB. */
function setUp(load, limit: number) {
  process.constrainedMemory = () => limit * 2 ** 20;
  const lapack = load('lapack-native');
  lapack.configure({ threads: 2 });
  const linalg = load('lapack-native/linalg');
  const n = 1000;
  const ones = (...shape) => linalg.array(new Float64Array(n).fill(1), { shape });
  const triangle = new Float64Array(n * n).map((_, at) => Number(at % n >= Math.floor(at / n)));
  const A = linalg.array(triangle, { shape: [n, n] });
  const one = () => Float64Array.of(1);
  return {
    linalg,
    /** Holds a thread of the pool until this one has been to its event loop, and collects garbage. */
    pause: () =>
      lapack.dgees.async(
        'row-major',
        'N',
        'S',
        () => globalThis.gc?.(),
        1,
        one(),
        1,
        new Int32Array(1),
        one(),
        one(),
        null,
        1,
      ),
    /** Copies 8 MB, and gives 1. */
    norm: async () => (await linalg.norm.async(A, { ord: 1 })) / n,
    /** Copies next to nothing, and gives 8 MB of ones. */
    outer: () => linalg.matmul.async(ones(n, 1), ones(1, n)),
    async tally(count: number, call: () => Promise<unknown>) {
      const counts = {};
      for (const outcome of await Promise.allSettled(Array.from({ length: count }, call))) {
        const key = outcome['reason']?.code ?? outcome['value'].data?.at(-1) ?? outcome['value'];
        counts[key] = (counts[key] ?? 0) + 1;
      }
      return counts;
    },
    /** Less the program's own files, which the system can drop. */
    peak() {
      const status = load('node:fs').readFileSync('/proc/self/status', 'utf8');
      const [most, files] = [/VmHWM:\s*(\d+)/, /RssFile:\s*(\d+)/].map((field) =>
        Number(field.exec(status)?.[1]),
      );
      return (most - files) / 1024;
    },
  };
}

const options = {
  tools: { setUp },
  flags: ['--expose-gc'],
  // Makes malloc give a freed result back to the system.
  env: { MALLOC_MMAP_THRESHOLD_: '131072' },
};

testOnLinux.each(['norm', 'outer'])('a queue of %s calls stays within the limit', (name) => {
  const { counts, peak, later } = inChild(
    async (_, load, { limit, name }, { setUp }) => {
      const tools = setUp(load, limit);
      const pauses = [tools.pause(), tools.pause()];
      const counts = await tools.tally(40, tools[name]);
      const peak = tools.peak();
      // A call that starts beside another must fit beside the uncollected results too.
      await Promise.all(pauses);
      return { counts, peak, later: await tools.tally(1, tools[name]) };
    },
    { limit: LIMIT, name },
    options,
  );
  expect(Object.keys(counts)).toEqual(['1', REFUSED]);
  expect(counts[1]).toBeGreaterThanOrEqual(4);
  // Two jobs that start together do not see each other's pages.
  expect(peak).toBeLessThan(LIMIT + 16);
  expect(later).toEqual({ 1: 1 });
});

test('a queue that fits is served, again and again', () => {
  const counts = inChild(
    async (_, load, limit, { setUp }) => {
      const { tally, norm } = setUp(load, limit);
      const rounds: unknown[] = [];
      for (let round = 0; round < 5; round++) rounds.push(await tally(6, norm));
      return rounds;
    },
    LIMIT,
    options,
  );
  expect(counts).toEqual(Array(5).fill({ 1: 6 }));
});

testOnLinux('results that are dropped as they come may add up to more than the limit', () => {
  const counts = inChild(
    async (lapack, load, limit, { setUp }) => {
      const { outer, pause } = setUp(load, limit);
      lapack.configure({ threads: 1 });
      const last = () => [outer().then(({ data }) => data.at(-1)), pause()][0];
      return Promise.all(Array.from({ length: 24 }, last));
    },
    LIMIT,
    options,
  );
  expect(counts).toEqual(Array(24).fill(1));
});

test("a Worker's queue counts against this thread's calls, until it is gone", () => {
  const outcomes = inChild(
    async (lapack, load, limit, { setUp }) => {
      const { linalg, tally } = setUp(load, limit);
      lapack.configure({ threads: 1 });
      // It never returns to its event loop, so its 64 MB of outputs stay in the addon.
      const source = `
        const A = new Float64Array(1e6);
        for (let job = 0; job < 8; job++)
          require('lapack-native').dlaset.async('column-major', 'all', 1000, 1000, 0, 0, A, 1000);
        require('node:worker_threads').parentPort.postMessage('queued');
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);`;
      const worker = new (load('node:worker_threads').Worker)(source, { eval: true });
      await load('node:events').once(worker, 'message');
      const ones = (...shape) => new linalg.NDArray(Float64Array.of(1), 'float64', shape, [0, 0]);
      const fill72Megabytes = async () => linalg.matmul(ones(3000, 1), ones(1, 3000));
      const during = await tally(1, fill72Megabytes);
      await worker.terminate();
      return [during, await tally(1, fill72Megabytes)];
    },
    LIMIT,
    options,
  );
  expect(outcomes).toEqual([{ [REFUSED]: 1 }, { 1: 1 }]);
});

test("a sync call's results count together", () => {
  const counts = inChild(
    (_, load, limit, { setUp }) => {
      const { linalg, tally } = setUp(load, limit);
      // Three results of 50 MB, and next to no workspace.
      const batch = new linalg.NDArray(Float64Array.of(1), 'float64', [6.5e6, 1, 1], [0, 0, 0]);
      return tally(1, async () => linalg.svd(batch));
    },
    LIMIT,
    options,
  );
  expect(counts).toEqual({ [REFUSED]: 1 });
});
