// Runs Netlib's own tests of LAPACK and BLAS on the backend as the addon links it. Some fail on the
// bare OpenBLAS too, by rounding or by faults of the tests; any other failure is ours.
// Usage: npm run test:netlib [-- <pattern for the runs, such as '^d', 'svd$' or 'fast'>]
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { stop } from '../../../scripts/setup/shell.mjs';
import { target } from '../../support/relink.mjs';
import { linkBare, linkRepaired, routinesUsedBy } from './libraries.mjs';
import { execute, fetchPrograms, listRuns } from './programs.mjs';
import { newFailures, tally } from './reports.ts';

const MOST_LINES_SHOWN = 30;
/** Our kernels inside LAPACK's drivers, by the names that they give the probe. */
const KERNELS = [
  ...['make-reflector', 'apply-reflector', 'reflect-three', 'rotate-neighbours'],
  ...['double-shift', 'multishift', 'schur-eigenvectors', 'secular-root'],
];
const [pattern] = process.argv.slice(2);
const { folder, fortran } = fetchPrograms(target.backend.release);
const runs = listRuns(folder).filter(({ name }) => RegExp(pattern ?? '').test(name));
if (runs.length === 0) stop(`no run matches ${pattern}`);

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'lapack-native-netlib-'));
process.on('exit', () => fs.rmSync(scratch, { recursive: true, force: true }));
const [repaired, bare] = ['repaired', 'bare'].map((name) => path.join(scratch, name));
const programs = new Set(runs.map(({ program }) => program));
const routines = routinesUsedBy([...programs, path.join(folder, 'libtmglib.so.3')]);
linkRepaired(repaired, routines);
linkBare(bare, routines, fortran);

const unreached = new Set(pattern === undefined ? KERNELS : []);
async function judge(run) {
  const { printed, status, kernels } = await execute(run, [repaired, folder, fortran], scratch);
  for (const kernel of kernels) unreached.delete(kernel);
  const counts = tally(printed);
  let faults = [];
  if (status !== 0 || !counts.ended || counts.run === 0)
    faults = [`it did not finish (${status}):`, ...printed.trimEnd().split('\n').slice(-5)];
  else if (counts.failed > 0)
    faults = newFailures(printed, (await execute(run, [bare, folder, fortran], scratch)).printed);
  return { ...counts, faults };
}

const total = { run: 0, failed: 0 };
const faulty = [];
async function work(queue) {
  for (const run of queue) {
    const { faults, ...counts } = await judge(run);
    total.run += counts.run;
    total.failed += counts.failed;
    const verdict = faults.length > 0 ? ', FAILED' : counts.failed > 0 ? ', as when bare' : '';
    const [tests, failed] = [`${counts.run}`.padStart(8), `${counts.failed}`.padStart(4)];
    console.log(`${run.name.padEnd(12)}${tests} run ${failed} failed${verdict}`);
    for (const line of faults.slice(-MOST_LINES_SHOWN)) console.log(`    ${line}`);
    if (faults.length > 0) faulty.push(run.name);
  }
}

const queue = runs.values();
await Promise.all(Array.from({ length: os.availableParallelism() }, () => work(queue)));
if (faulty.length > 0) {
  console.log(`Failures that the bare backend does not have: ${faulty.join(', ')}`);
  process.exitCode = 1;
}
if (unreached.size > 0) {
  console.log(`No test reached these kernels: ${[...unreached].join(', ')}`);
  process.exitCode = 1;
}
console.log(`${total.run} tests run, ${total.failed} failed`);
