import { inChild } from '../../support/child';
import { testOnWasm } from './support';

/** A tool for inChild: a call that holds its worker until this thread has been to its event loop. */
function select(lapack, predicate: () => unknown, options?: object) {
  const [one, count] = [() => Float64Array.of(1), new Int32Array(1)];
  return lapack.dgees
    .async('row-major', 'N', 'S', predicate, 1, one(), 1, count, one(), one(), null, 1, options)
    .then(() => count[0]);
}

const tools = { select };

testOnWasm('workers start on demand, and keep to the number of threads', () => {
  const counts = inChild(
    async (lapack, _, __, { select }) => {
      let started = 0;
      process.on('worker', () => started++);
      const startedAfter = async (threads: number, calls: number) => {
        lapack.configure({ threads });
        await Promise.all(Array.from({ length: calls }, () => select(lapack, () => true)));
        return started;
      };
      lapack.selfTest();
      return [await startedAfter(4, 0), await startedAfter(4, 1), await startedAfter(3, 9)];
    },
    undefined,
    { tools },
  );
  // That the child ended at all shows that idle workers do not keep a process alive.
  expect(counts).toEqual([0, 1, 3]);
});

testOnWasm('an aborted call that is still running does not keep the process alive', () => {
  const reason = inChild(
    async (_, load) => {
      const { matrixPower, NDArray, solve } = load('lapack-native/linalg');
      await solve.async([[1]], [1]);
      // Many minutes of products.
      const batch = new NDArray(Float64Array.of(2 ** -10), 'float64', [20, 1024, 1024], [0, 0, 0]);
      const controller = new AbortController();
      const endless = matrixPower.async(batch, 2 ** 31 - 1, controller);
      controller.abort('stop');
      return endless.catch((thrown) => thrown);
    },
    undefined,
    { limitMs: 30_000 },
  );
  expect(reason).toBe('stop');
});

testOnWasm('a worker that is ended from outside fails its call, and another takes over', () => {
  const outcomes = inChild(
    (lapack, _, __, { select }) => {
      lapack.configure({ threads: 1 });
      let worker;
      process.once('worker', (started) => (worker = started));
      const calls = [() => worker.terminate(), () => true].map((each) => select(lapack, each));
      return Promise.all(calls.map((call) => call.catch(({ code }) => code)));
    },
    undefined,
    { tools },
  );
  expect(outcomes).toEqual(['ERR_LAPACK_BREAKDOWN', 1]);
});

testOnWasm.each(['at once', 'later'])(
  'if a worker fails %s, async calls run on the calling thread',
  (when) => {
    const outcomes = inChild(
      async (lapack, load, when, { select }) => {
        const threads = load('node:worker_threads');
        threads.Worker = class extends threads.Worker {
          constructor(_: string, options: object) {
            if (when === 'at once') throw new Error('there is no room');
            super('throw new Error("there is no room")', options);
          }
        };
        const { solve } = load('lapack-native/linalg');
        const asksLibrary = () => solve([[2]], [6]).data[0] === 3;
        const controller = new AbortController();
        return Promise.all([
          solve.async([[2]], [8]).then((x) => x.data[0]),
          select(lapack, asksLibrary),
          select(lapack, () => controller.abort('stop'), controller).catch((thrown) => thrown),
        ]);
      },
      when,
      { tools },
    );
    expect(outcomes).toEqual([4, 1, 'stop']);
  },
);

testOnWasm("workers do not run the process's preloads", () => {
  const preload = 'data:text/javascript,import%20w%20from%20%22node:worker_threads%22;';
  const x = inChild(
    async (_, load) => (await load('lapack-native/linalg').solve.async([[2]], [8])).data[0],
    undefined,
    { env: { NODE_OPTIONS: `--import=${preload}w.isMainThread||process._rawDebug(1)` } },
  );
  expect(x).toBe(4);
});
