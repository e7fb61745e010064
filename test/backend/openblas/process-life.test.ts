// Forks, exits and Workers that meet a call in progress.
import { backend } from 'lapack-native';
import { inChild } from '../../support/child';
import { canCountThreads, isNode, isStatic, testIf, threadCount } from '../../support/limits';

// A shared OpenBLAS installs its own fork and exit handlers, out of our reach.
const { name } = backend();
const ownsHandlers = name !== 'OpenBLAS' || isStatic;
// Reference BLAS is some fifty times slower.
const large = (n: number): number => (name === 'OpenBLAS' ? n : Math.round(n / 5));

/** Says 'started', then multiplies matrices of ones for ever. */
const MULTIPLIER = `
  const { parentPort, workerData: n } = require('node:worker_threads');
  const { dgemm } = require('lapack-native/blas');
  const [A, C] = [new Float64Array(n * n).fill(1), new Float64Array(n * n)];
  for (parentPort.postMessage('started'); ; parentPort.postMessage(C[0]))
    dgemm('column-major', 'N', 'N', n, n, n, 1, A, n, A, n, 0, C, n);`;

if (ownsHandlers) {
  test('spawning during a threaded product lets both finish', () => {
    const n = large(2000);
    const product = inChild(async (lapack, load, n) => {
      const [A, C] = [new Float64Array(n * n).fill(1), new Float64Array(n * n)];
      const { dgemm } = load('lapack-native/blas');
      lapack.configure({ threads: 2 });
      const done = dgemm.async('column-major', 'N', 'N', n, n, n, 1, A, n, A, n, 0, C, n);
      for (let count = 0; count < 20; count++) load('node:child_process').spawnSync('true');
      return (await done).at(-1);
    }, n);
    expect(product).toBe(n);
  });

  test('process.exit() with work running and queued exits at once', () => {
    const exits = (lapack, load, { n, source }) => {
      const { Worker } = load('node:worker_threads');
      new Worker(source, { eval: true, workerData: 100 }).once('message', () => {
        const A = Float64Array.from({ length: n * n }, (_, at) => Math.sin(at * at));
        for (let job = 0; job < 6; job++)
          lapack.dgetrf.async('column-major', n, n, A, n, new Int32Array(n));
        setTimeout(() => process.exit(0), 10);
      });
      return new Promise(() => {});
    };
    for (let run = 0; run < 3; run++)
      expect(inChild(exits, { n: large(1200), source: MULTIPLIER })).toBeUndefined();
  });
}

testIf(isStatic && canCountThreads)(
  "[repair fork-handler] spawning leaves OpenBLAS's threads running",
  () => {
    const counts = inChild(
      (lapack, load, n, { threadCount }) => {
        const [A, C] = [new Float64Array(n * n), new Float64Array(n * n)];
        lapack.configure({ threads: 3 });
        // Bun starts a thread of its own the first time.
        load('node:child_process').spawnSync('true');
        const atFirst = threadCount(load);
        load('lapack-native/blas').dgemm('column-major', 'N', 'N', n, n, n, 1, A, n, A, n, 0, C, n);
        const started = threadCount(load) - atFirst;
        load('node:child_process').spawnSync('true');
        return [started, threadCount(load) - atFirst];
      },
      200,
      { tools: { threadCount } },
    );
    // Bun may start another of its own at any time.
    expect(counts.map((count) => (isNode ? count : Math.min(count, 2)))).toEqual([2, 2]);
  },
);

// Windows ends the other threads before it runs any destructor.
testIf(isStatic && process.platform === 'linux')(
  '[repair exit-while-computing] a call runs on through a slow exit',
  () => {
    const exits = async (lapack, load, n) => {
      lapack.configure({ threads: 1 });
      // Seconds of work, in calls of the BLAS that each go through the table.
      const A = Float64Array.from({ length: n * n }, (_, at) => Math.sin(at * at));
      const [re, im] = [new Float64Array(n), new Float64Array(n)];
      lapack.dgeev.async('column-major', 'N', 'N', n, A, n, re, im, null, 1, null, 1);
      await new Promise((resolve) => setTimeout(resolve, 20));
      // C's streams are flushed after every destructor, and this one's reader is in no hurry.
      // It is opened last, so that none of its delay has passed before the exit.
      const libc = load('koffi').load('libc.so.6');
      const stream = libc.func('void *popen(str, str)')('sleep 0.4; cat >/dev/null', 'w');
      const buffer = libc.func('void *malloc(size_t)')(1 << 22);
      libc.func('int setvbuf(void *, void *, int, size_t)')(stream, buffer, 0, 1 << 22);
      libc.func('int fputs(str, void *)')('x'.repeat(1 << 21), stream);
      process.exit(0);
    };
    expect(inChild(exits, 1500)).toBeUndefined();
  },
);

test('a Worker can be terminated in a call, sync or async', () => {
  const survived = inChild(
    async (lapack, load, { n, source }) => {
      const { Worker } = load('node:worker_threads');
      const { once } = load('node:events');
      const queueing = source
        .replace('dgemm(', 'if (C[1]++ < 8) dgemm.async(')
        .replace('; ;', '; C[1] < 8;');
      for (const code of [source, queueing, source, queueing]) {
        const worker = new Worker(code, { eval: true, workerData: n });
        await once(worker, 'message');
        await once(worker, 'message');
        await worker.terminate();
      }
      return lapack.dpttrf.async(2, Float64Array.of(1, -1), Float64Array.of(0));
    },
    { n: large(600), source: MULTIPLIER },
  );
  expect(survived).toBe(2);
});

test('100 Workers that alone load the addon, and call at once, agree with a serial call', () => {
  const results = inChild(async (_, load) => {
    const { Worker } = load('node:worker_threads');
    const { once } = load('node:events');
    const source = `
      const { parentPort, workerData: { gate, company } } = require('node:worker_threads');
      const { dgesv } = require('lapack-native');
      const n = 120;
      const A = Float64Array.from({ length: n * n }, (_, at) => Math.sin(at * at));
      if (Atomics.add(gate, 0, 1) + 1 >= company) Atomics.store(gate, 1, 1), Atomics.notify(gate, 1);
      Atomics.wait(gate, 1, 0);
      const solve = (form) => {
        const x = new Float64Array(n).fill(1);
        return Promise.resolve(form('row-major', n, 1, A.slice(), n, new Int32Array(n), x, 1)).then(() => x.join());
      };
      Promise.all([dgesv, dgesv, dgesv.async].map(solve)).then((all) => parentPort.postMessage(all));`;
    const run = (company: number) => {
      const workerData = { gate: new Int32Array(new SharedArrayBuffer(8)), company };
      const workers = Array.from(
        { length: company },
        () => new Worker(source, { eval: true, workerData }),
      );
      return Promise.all(
        workers.map(
          async (worker) => (await Promise.all([once(worker, 'message'), once(worker, 'exit')]))[0],
        ),
      );
    };
    const all = [...(await run(100)), ...(await run(1))].flat(2);
    return [all.length, new Set(all).size, all[0].includes('NaN')];
  });
  expect(results).toEqual([303, 1, false]);
});

test('a large LU needs no stack of the caller', () => {
  const infos = inChild(async (_, load, n) => {
    const { Worker } = load('node:worker_threads');
    const source = `
      const { parentPort, workerData: n } = require('node:worker_threads');
      const { dgetrf, configure } = require('lapack-native');
      configure({ threads: 2 });
      const A = Float64Array.from({ length: n * n }, (_, at) => Math.sin(at * at));
      const factor = (order) => dgetrf('column-major', order, order, A, n, new Int32Array(order));
      // Calls from the deepest frame that still has room for the wrapper.
      const dive = () => { try { return dive(); } catch { return factor(n); } };
      parentPort.postMessage([factor(2), dive()]);`;
    const worker = new Worker(source, {
      eval: true,
      workerData: n,
      resourceLimits: { stackSizeMb: 1 },
    });
    return (await load('node:events').once(worker, 'message'))[0];
  }, large(2500));
  expect(infos).toEqual([0, 0]);
});
