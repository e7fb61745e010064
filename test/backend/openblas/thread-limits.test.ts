// A process that may start no thread, as under `ulimit -u` or a cgroup's pids.max.
import { inChild } from '../../support/child';
import {
  canCountThreads,
  canForbidThreads,
  forbidThreads,
  isStatic,
  largeCalls,
  testIf,
  threadCount,
} from '../../support/limits';

const options = { tools: { forbidThreads, largeCalls, threadCount }, limitMs: 20_000 };

testIf(isStatic && canCountThreads)('[repair threads-on-demand] loading starts no thread', () => {
  const started = inChild(
    (lapack, load, _, { threadCount }) => {
      const before = threadCount(load);
      return [lapack.backend().repairs.includes('threads-on-demand'), threadCount(load) - before];
    },
    undefined,
    { ...options, env: { OPENBLAS_NUM_THREADS: '2' } },
  );
  expect(started).toEqual([true, 0]);
});

// With two threads at first, OpenBLAS, the team and the pool each have some but not all they want.
testIf(isStatic && canForbidThreads).each([0, 2])(
  '[repair threads-on-demand] large calls run on fewer threads, when %i were allowed at first',
  (allowed) => {
    const outcome = inChild(
      async (lapack, load, threads, tools) => {
        const calls = tools.largeCalls(load, 500);
        if (threads > 0) {
          lapack.configure({ threads });
          for (const call of calls) await call();
        }
        lapack.configure({ threads: 64 });
        tools.forbidThreads(load);
        const before = tools.threadCount(load);
        const results: unknown[] = [];
        for (const call of calls) results.push(await call());
        return { results, started: tools.threadCount(load) - before };
      },
      allowed,
      options,
    );
    expect(outcome).toEqual({ results: Array(5).fill(500), started: 0 });
  },
);

testIf(canForbidThreads)('only a predicate cannot do without a thread, and says so', () => {
  const outcomes = inChild(
    async (lapack, load, _, { forbidThreads }) => {
      const one = () => Float64Array.of(1);
      const select = async (form, how, ...options) =>
        form(
          'row-major',
          'N',
          'S',
          how,
          1,
          one(),
          1,
          new Int32Array(1),
          one(),
          one(),
          null,
          1,
          ...options,
        );
      await select(lapack.dgees, 'lhp');
      forbidThreads(load);
      const calls = [
        select(lapack.dgees.async, 'lhp'),
        select(lapack.dgees.async, 'lhp', { signal: AbortSignal.abort({ message: 'aborted' }) }),
        select(lapack.dgees.async, () => true),
        select(lapack.dgees, () => true),
      ];
      return Promise.all(calls.map((call) => call.catch(({ code, message }) => [code, message])));
    },
    undefined,
    options,
  );
  const refused = ['ERR_LAPACK_OUT_OF_MEMORY', expect.stringContaining('needs a thread')];
  expect(outcomes).toEqual([0, [null, 'aborted'], refused, refused]);
});
