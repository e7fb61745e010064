// The WebAssembly build against our native one, numpy-ts and ml-matrix.
import { backend } from 'lapack-native';
import { isRight, measure } from '../measure';
import type { Case, Contender } from '../peers/contender';
import { LARGEST_ORDERS } from '../peers/numpy-ts';
import { startProcess } from '../peers/process';
import { OPERATIONS, problemFor, type Operation } from '../problems';
import { check, figure, table, type Findings, type Settings } from '../report';
import { IMPORT, inNewProcess } from './calls';

const SIZES = [256, 1000];

function caseOf(operation: Operation, n: number): Case {
  const dtype = 'float64';
  return { operation, n, dtype, count: 1, inputs: problemFor(operation, n, dtype) };
}

/** The microseconds of one call, or why they do not count. */
async function timeOnce(peer: Contender, problem: Case): Promise<number | string> {
  const entry = await peer.enter(problem);
  return entry && isRight(problem, entry) ? 1000 * (await entry.timer(1)) : 'wrong';
}

export async function wasmSuite({ verbose, only, rounds }: Settings): Promise<Findings> {
  check(backend().target === 'wasm32', 'this is not the WebAssembly build');
  const native = await startProcess('usOnOneThread', { LAPACK_NATIVE_TARGET: 'native' });
  const [us, numpyTs, mlMatrix] = [
    await startProcess('us'),
    await startProcess('numpyTs'),
    await startProcess('mlMatrix'),
  ];
  const rows: (string | number)[][] = [];
  try {
    for (const operation of OPERATIONS) {
      const limit = LARGEST_ORDERS[operation] ?? Infinity;
      let atLimit: number | string | undefined;
      for (const n of SIZES) {
        const label = `\`${operation}\` ${n}`;
        if (!only.test(label)) continue;
        const isSmall = n === SIZES[0];
        const contenders = [us, native, numpyTs, ...(isSmall ? [mlMatrix] : [])];
        const cells = await measure(contenders, caseOf(operation, n), rounds);
        const [ours, overNative, , overMlMatrix = '–'] = cells as number[];
        check(typeof overNative === 'number', `native ${label}`);
        let overNumpyTs = cells[2];
        // A larger problem takes it no less time, so a smaller one gives a bound.
        if (overNumpyTs === '–') {
          atLimit ??= await timeOnce(numpyTs, caseOf(operation, limit));
          const bound = typeof atLimit === 'number' ? `over ${figure(atLimit / ours)}` : atLimit;
          overNumpyTs = `${bound} (n = ${limit})`;
        }
        rows.push([label, ours / 1000, 1 / overNative, overNumpyTs, overMlMatrix]);
        if (verbose) console.error(...rows[rows.length - 1]);
      }
    }
  } finally {
    for (const each of [us, native, numpyTs, mlMatrix]) each.stop();
  }
  const peers = [numpyTs, mlMatrix].map(
    ({ name, version }) => `Speed over ${name} ${version ?? '(missing)'}`,
  );
  const head = ['Operation, n', 'Our ms', 'Time over native', ...peers];
  const [, firstCall] = inNewProcess(IMPORT);
  const about = `The first call, which loads the module, takes ${figure(firstCall)} ms. The native build uses the ${native.kernel} kernel, on one thread.`;
  return { text: `${about}\n\n${table(head, rows)}` };
}
