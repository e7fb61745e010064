// Whether time and memory grow as they should. Each size runs in a process of its own.
import { execFileSync } from 'node:child_process';
import { check, figure, table, type Findings } from '../report';

interface Usage {
  ms: number;
  /** In units of the input matrices' bytes. */
  peak: number;
  keptMb: number;
  error: number;
}

// A is random, and b its row sums, so x is all ones.
const SCRIPT = `
  const { solve } = require('lapack-native/linalg');
  const [n, count] = process.argv.slice(1).map(Number);
  const A = { data: new Float64Array(count * n * n), shape: [count, n, n] };
  const b = { data: new Float64Array(count * n), shape: [count, n, 1] };
  for (let at = 0, state = 1; at < A.data.length; at++) {
    state = (state * 48271) % 2147483647;
    b.data[Math.floor(at / n)] += A.data[at] = state / 2 ** 30 - 1;
  }
  solve([[1]], [1]);
  gc();
  const before = process.memoryUsage.rss();
  const error = solve(A, b).data.reduce((most, x) => Math.max(most, Math.abs(x - 1)), 0);
  const peak = (process.resourceUsage().maxRSS * 1024 - before) / A.data.byteLength;
  const times = [0, 1, 2, 3, 4].map(() => { const start = performance.now(); solve(A, b); return performance.now() - start; });
  gc();
  setTimeout(() => {
    gc();
    const keptMb = (process.memoryUsage.rss() - before) / 1e6;
    console.log(JSON.stringify({ ms: times.sort((a, b) => a - b)[2], peak, keptMb, error, held: [A.shape, b.shape] }));
  }, 200);`;

export function growthSuite(): Findings {
  const rows = [
    [400, 1],
    [1265, 1],
    [4000, 1],
    [4, 1e5],
    [4, 1e6],
  ].map(([n, count]) => {
    const output = execFileSync(
      process.execPath,
      ['--expose-gc', '--eval', SCRIPT, `${n}`, `${count}`],
      { cwd: `${__dirname}/../..`, encoding: 'utf8' },
    );
    const { ms, peak, keptMb, error } = JSON.parse(output) as Usage;
    check(error < 1e-6, `solve ${n}`);
    const unit =
      count > 1
        ? `${figure((1e6 * ms) / count)} ns each`
        : `${figure((1e9 * ms) / n ** 3)} ps × n³`;
    return [count > 1 ? `${figure(count)} of order ${n}` : `n = ${n}`, ms, unit, peak, keptMb];
  });
  return {
    text: table(['`solve`', 'ms', 'That is', 'Peak memory over A', 'MB kept afterwards'], rows),
  };
}
