// What the wrappers cost: importing, one call, and row-major order.
import { execFileSync } from 'node:child_process';
import { dgesv, dpotrf } from 'lapack-native';
import { dgemm } from 'lapack-native/blas';
import { frame } from '../../dist/addon/connection';
import { constants } from '../../dist/addon/protocol';
import { multiply, problemFor, relativeError } from '../problems';
import { loadNlapack } from '../peers/nlapack';
import { check, figure, table, type Findings } from '../report';
import { median, race, type Timer } from '../timing';

export function inNewProcess(script: string): number[] {
  const runs = Array.from({ length: 7 }, () =>
    execFileSync(process.execPath, ['--expose-gc', '--print', script], {
      cwd: `${__dirname}/../..`,
      encoding: 'utf8',
    })
      .split(',')
      .map(Number),
  );
  return runs[0].map((_, at) => median(runs.map((run) => run[at])));
}

export const IMPORT = `
  gc(); const heap = process.memoryUsage().heapUsed, start = performance.now();
  const lapack = require('lapack-native'), imported = performance.now();
  lapack.dlapy2(3, 4); const called = performance.now();
  gc(); [imported - start, called - imported, (process.memoryUsage().heapUsed - heap) / 1e6].join()`;

// The Fortran routine is swapped for one that only stores three integers, so all that is left is ours.
const OVERHEAD = `
  const { session } = require('./dist/addon/connection').connect(), { bind } = session;
  session.bind = (symbol, ...rest) => bind('ilaver_', ...rest);
  const { dgesv } = require('lapack-native');
  const A = new Float64Array(16), pivots = new Int32Array(4), B = new Float64Array(4);
  const loop = () => { const start = performance.now();
    for (let i = 0; i < 1e6; i++) dgesv('column-major', 4, 1, A, 4, pivots, B, 4);
    return performance.now() - start; };
  loop(); String(loop())`;

type Solver = (A: Float64Array, pivots: Int32Array, b: Float64Array) => unknown;

/** Solves fresh copies in place, and leaves the copying off the clock. */
function inPlace(n: number, byRows: boolean, solver: Solver): Timer {
  const [a, b] = problemFor('solve', n, 'float64');
  const stored = byRows ? a.data : a.data.map((_, at) => a.data[(at % n) * n + Math.floor(at / n)]);
  const copies = Array.from({ length: Math.ceil(1e4 / n / n) }, () => [
    new Float64Array(n * n),
    new Float64Array(n),
  ]);
  const pivots = new Int32Array(n);
  return (count) => {
    let ms = 0;
    for (let done = 0; done < count; done += copies.length) {
      const used = copies.slice(0, count - done);
      used.forEach(([A, x]) => [A.set(stored), x.set(b.data)]);
      const start = performance.now();
      for (const copy of used) solver(copy[0], pivots, copy[1]);
      ms += performance.now() - start;
    }
    check(relativeError(multiply(a, { ...b, data: copies[0][1] }), b) < 1e-9, `dgesv ${n}`);
    return ms;
  };
}

function scratchOf(call: () => unknown): string {
  call();
  return `${frame[constants.scratchSlot]} bytes`;
}

export async function callsSuite(): Promise<Findings> {
  const [importMs, firstCallMs, heapMb] = inNewProcess(IMPORT);
  const [overheadNs] = inNewProcess(OVERHEAD);
  const [{ data }] = problemFor('cholesky', 100, 'float64');
  const S = data as Float64Array;
  const costs = [
    ["`require('lapack-native')`", `${figure(importMs)} ms, ${figure(heapMb)} MB of heap`],
    ['The first call, which loads the addon', `${figure(firstCallMs)} ms`],
    ['A column-major `dgesv`, less its Fortran', `${figure(overheadNs)} ns`],
    [
      'Copied by row-major `dgemm`',
      scratchOf(() =>
        dgemm('row-major', 'N', 'T', 100, 100, 100, 1, S, 100, S, 100, 0, S.slice(), 100),
      ),
    ],
    [
      'Copied by row-major `dpotrf`',
      scratchOf(() => dpotrf('row-major', 'lower', 100, S.slice(), 100)),
    ],
  ];

  const nlapack = loadNlapack();
  const rows: (string | number)[][] = [];
  for (const n of [4, 8, 32, 256, 1000]) {
    const timers = [
      inPlace(n, true, (A, pivots, b) => dgesv('row-major', n, 1, A, n, pivots, b, 1)),
      inPlace(n, false, (A, pivots, b) => dgesv('column-major', n, 1, A, n, pivots, b, n)),
      ...(nlapack
        ? [inPlace(n, true, (A, pivots, b) => nlapack.dgesv(n, 1, A, n, pivots, b, 1))]
        : []),
    ];
    const [byRows, byColumns, peer] = await race(timers, {
      threaded: n > 32,
      rounds: 15,
      turnMs: n > 32 ? 50 : 20,
    });
    rows.push([`${n}`, byRows, byRows / byColumns, nlapack ? peer / byRows : 'missing']);
  }
  const head = ['`dgesv`, n', 'Row-major, µs', 'Time over column-major', 'Speed over nlapack'];
  return { text: `${table(['Cost', ''], costs)}\n\n${table(head, rows)}` };
}
