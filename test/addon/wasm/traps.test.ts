import { inChild } from '../../support/child';
import { testOnWasm } from './support';

testOnWasm.each(['sync', 'async'])(
  'a trap in a %s call is an error, and the next works',
  (mode) => {
    const outcomes = inChild(async (lapack, load, mode) => {
      // No arguments can cause a trap, so a pivot is spoilt after the wrapper has checked it.
      const { session } = load('./dist/addon/connection').connect();
      const { bind } = session;
      let pivot: number;
      session.bind = (...description) => {
        const call = bind(...description);
        return (A, pivots) => call(A, pivots.fill(pivot));
      };
      lapack.configure({ threads: 1, fastPaths: false });
      const swap = async (row: number) => {
        pivot = row;
        const A = Float64Array.from({ length: 100 }, (_, at) => at);
        const form = mode === 'sync' ? lapack.dlaswp.ndarray : lapack.dlaswp.ndarray.async;
        try {
          await form(1, A, 1, 100, 0, 0, 1, 1, Int32Array.of(99, 99), 1, 0);
        } catch (error) {
          return [(error as { code: string }).code, A[0]];
        }
        return A[0];
      };
      return Promise.all([swap(2 ** 27), swap(5), swap(2 ** 27), swap(7)]);
    }, mode);
    const trapped = ['ERR_LAPACK_BREAKDOWN', 0];
    expect(outcomes).toEqual([trapped, 5, trapped, 7]);
  },
);

testOnWasm('a full call stack gives the right result or an error, and the next call works', () => {
  const outcomes = inChild((lapack) => {
    const n = 40;
    const matrix = new Float64Array(n * n).map((_, at) => Number(at % (n + 1) === 0) * n + 1);
    const [A, B, pivots] = [matrix.slice(), new Float64Array(n), new Int32Array(n)];
    const solve = () => {
      A.set(matrix);
      lapack.dgesv('row-major', n, 1, A, n, pivots, B.fill(2 * n), 1);
      return Math.abs(B[0] - 1) < 1e-12 ? 'right' : 'wrong';
    };
    solve();
    // Tries at each depth, from the deepest on, until there is room.
    const seen: unknown[] = [];
    const descend = () => {
      try {
        descend();
      } catch {
        // This is the deepest.
      }
      if (seen[seen.length - 1] === 'right') return;
      try {
        seen[seen.length] = solve();
      } catch (error) {
        seen[seen.length] = error;
      }
    };
    descend();
    return [...new Set(seen.map((each) => each?.['code'] ?? each?.['name'] ?? each)), solve()];
  });
  const errors = ['RangeError', 'ERR_LAPACK_BREAKDOWN', 'ERR_LAPACK_OUT_OF_MEMORY'];
  expect(errors).toContain(outcomes[0]);
  expect(outcomes.filter((each) => !errors.includes(each))).toEqual(['right', 'right']);
});
