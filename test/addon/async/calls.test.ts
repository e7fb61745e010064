import { configure, dgesv, dlacpy, dpttrf, zlacgv } from 'lapack-native';
import { dgemm } from 'lapack-native/blas';
import { inChild } from '../../support/child';

const f64 = (...values: number[]) => Float64Array.from(values);

function product(n: number, options?: { signal: AbortSignal }) {
  const [A, C] = [new Float64Array(n * n).fill(1), new Float64Array(n * n)];
  return { C, done: dgemm.async('row-major', 'N', 'N', n, n, n, 1, A, n, A, n, 0, C, n, options) };
}

test('inputs are read at the call, and outputs written when it settles', async () => {
  const [A, B] = [f64(2, 0, 0, 4), f64(2, 8)];
  const done = dgesv.async('row-major', 2, 1, A, 2, new Int32Array(2), B, 1);
  A.fill(NaN);
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 30);
  expect([...B]).toEqual([2, 8]);
  expect(await done).toBe(0);
  expect([...B]).toEqual([1, 2]);
});

test('it resolves to what the sync form returns', async () => {
  const x = f64(1, 2, 3, 4);
  expect(await zlacgv.ndarray.async(1, x, 1, 1)).toBe(x);
  expect([...x]).toEqual([1, 2, 3, -4]);
  expect(await dpttrf.async(0, f64(), f64())).toBe(0);
});

test('misuse rejects', async () => {
  await expect(dpttrf.async(3, f64(1), f64())).rejects.toMatchObject({ code: 'ERR_LAPACK_BOUNDS' });
  await expect(dpttrf.async(1, f64(1), f64(), { sginal: 1 } as never)).rejects.toThrow('sginal');
  await expect(dpttrf.async(1, f64(1), f64(), { signal: 1 } as never)).rejects.toThrow(
    'AbortSignal',
  );
});

test('a transferred input does no harm, and a lost output rejects', async () => {
  const copy = (A, B) => dlacpy.async('row-major', 'all', 2, 2, A, 2, B, 2);
  const transfer = ({ buffer }) => structuredClone(buffer, { transfer: [buffer] });
  const [A, B, C] = [f64(1, 2, 3, 4), new Float64Array(4), new Float64Array(4)];
  const shrinking = Reflect.construct(ArrayBuffer, [32, { maxByteLength: 32 }]);
  const outcomes = Promise.allSettled([B, C, new Float64Array(shrinking)].map((to) => copy(A, to)));
  [A, C].forEach(transfer);
  shrinking.resize(24);
  const lost = { status: 'rejected', reason: { code: 'ERR_LAPACK_DETACHED' } };
  expect(await outcomes).toMatchObject([{ status: 'fulfilled' }, lost, lost]);
  expect([...B, ...new Float64Array(shrinking)]).toEqual([1, 2, 3, 4, 0, 0, 0]);
});

describe('a signal', () => {
  test('that has already fired rejects', async () => {
    await expect(product(2, { signal: AbortSignal.abort('early') }).done).rejects.toBe('early');
  });

  test('rejects running and queued work at once, and leaves the outputs untouched', async () => {
    configure({ threads: 1 });
    const controller = new AbortController();
    const jobs = Array.from({ length: 12 }, () => product(300, controller));
    const settled: unknown[] = [];
    for (const { done } of jobs) done.catch((reason) => settled.push(reason));
    controller.abort('stop');
    for (let tick = 0; tick < 10; tick++) await null;
    expect(settled).toEqual(jobs.map(() => 'stop'));
    // With one thread, this ends after whatever was running.
    expect((await product(3).done)[0]).toBe(3);
    expect(jobs.every(({ C }) => C.every((x) => x === 0))).toBe(true);
  });
});

test("the pool starts on demand, keeps to its budget and leaves libuv's alone", () => {
  const report = inChild(
    async (lapack, load) => {
      const fs = load('node:fs');
      const threads = () =>
        process.platform === 'linux' ? fs.readdirSync('/proc/self/task').length : 0;
      await fs.promises.stat('.');
      lapack.configure({ threads: 1 });
      const before = threads();
      // A job that asks a predicate holds its thread until this one returns to the event loop.
      const one = () => Float64Array.of(1);
      const jobs = Array.from({ length: 5 }, () =>
        lapack.dgees.async(
          'row-major',
          'N',
          'S',
          () => true,
          1,
          one(),
          1,
          new Int32Array(1),
          one(),
          one(),
          null,
          1,
        ),
      );
      const folder = `${load('node:os').tmpdir()}/lapack-native-${process.pid}`;
      const made = fs.promises.mkdir(folder);
      const gate = new Int32Array(new SharedArrayBuffer(4));
      for (let tries = 0; tries < 3000 && !fs.existsSync(folder); tries++)
        Atomics.wait(gate, 0, 0, 10);
      const fileWaited = !fs.existsSync(folder);
      await Promise.all([...jobs, made]);
      fs.rmdirSync(folder);
      return { started: threads() - before, fileWaited };
    },
    undefined,
    { env: { UV_THREADPOOL_SIZE: '1' } },
  );
  // That the child ended at all shows that an idle pool does not keep a process alive.
  expect(report).toEqual({ started: process.platform === 'linux' ? 1 : 0, fileWaited: false });
});
