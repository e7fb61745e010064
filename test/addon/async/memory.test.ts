import { inChild } from '../../support/child';

/** How many MB the process grows while `measured` runs, after `warmUp` has: the least of the rounds. */
function growth(source: { warmUp: string; measured: string; rounds?: number }): number {
  return inChild(
    async (lapack, _, { warmUp, measured, rounds = 1 }) => {
      const solve = (form, n: number, A = new Float64Array(n * n), B = new Float64Array(n)) => {
        const pivots = new Int32Array(n);
        for (let i = 0; i < n; i++) A[i * n + i] = 1;
        return () => form('row-major', n, 1, A, n, pivots, B, 1);
      };
      const resident = async (code: string) => {
        await new Function('lapack', 'solve', `return (async () => { ${code} })();`)(lapack, solve);
        for (let round = 0; round < 3; round++) {
          globalThis.gc?.();
          await new Promise((resolve) => setTimeout(resolve, 20));
        }
        return process.memoryUsage.rss() / 2 ** 20;
      };
      const sizes = [await resident(warmUp)];
      while (sizes.length <= rounds) sizes.push(await resident(measured));
      return Math.min(...sizes.slice(1).map((size, at) => size - sizes[at]));
    },
    source,
    { flags: ['--expose-gc', '--max-semi-space-size=1'] },
  );
}

test('memory stays flat over a million small sync calls', () => {
  const calls = (count: number) =>
    `const call = solve(lapack.dgesv, 4); for (let i = 0; i < ${count}; i++) call();`;
  expect(growth({ warmUp: calls(1e5), measured: calls(1e6) })).toBeLessThan(4);
});

test('memory stays flat over ten thousand async calls', () => {
  const calls = (count: number) => `
    const call = solve(lapack.dgesv.async, 30);
    for (let i = 0; i < ${count}; i += 20) await Promise.all(Array.from({ length: 20 }, call));`;
  // Node 24 grows by 7 MB once, at a time that varies. A leak would show in both rounds.
  expect(growth({ warmUp: calls(1e4), measured: calls(1e4), rounds: 2 })).toBeLessThan(6);
});

test('large scratch is given back', () => {
  const fill = 'lapack.backend(); globalThis.A = new Float64Array(16e6).fill(1);';
  const scale = "await lapack.dlaset.async('row-major', 'all', 4000, 4000, 2, 3, A, 4000);";
  expect(growth({ warmUp: fill, measured: scale })).toBeLessThan(16);
});
