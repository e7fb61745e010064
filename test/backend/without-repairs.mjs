// Proves that each repair has a test which fails without it: the addon is linked again with the
// repair's file left out. Usage: npm run test:repairs [-- name... | --older]
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { linkInputs, sourcesOf } from '../../scripts/setup/linking.mjs';
import { root, stop, toolPath } from '../../scripts/setup/shell.mjs';
import { linkShared, objectOf, target } from '../support/relink.mjs';
import { listRepairs } from '../support/repairs.ts';

/** Several times what any of these tests takes with its repair. */
const HUNG_AFTER_MS = 45_000;

/** These mend kernels that only a CPU with AVX-512 can run. */
const FOR_AVX_512 = ['gemm-zero-alpha'];
const hasAvx512 = /\bavx512vl\b/.test(fs.readFileSync('/proc/cpuinfo', 'utf8'));

const { values: options, positionals: chosen } = parseArgs({
  options: { older: { type: 'boolean' } },
  allowPositionals: true,
});
const repairs = listRepairs(root)
  .filter(({ source }) => sourcesOf(target).includes(source))
  .filter(({ name }) => process.arch === 'arm64' || !name.startsWith('arm64-'))
  .filter(({ source }) => !options.older || source.includes('/older/'))
  .filter(({ name }) => chosen.length === 0 || chosen.includes(name));
if (repairs.length < Math.max(1, chosen.length)) stop('this build has no such repair');
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'lapack-native-repairs-'));
process.on('exit', () => fs.rmSync(scratch, { recursive: true, force: true }));

function linkWithout(source, file) {
  const others = sourcesOf(target).filter((other) => other !== source);
  linkShared(file, [...others.map(objectOf), ...linkInputs(target, others), '-Wl,--strip-all']);
}

/** Resolves to how a Node program ended: 'passed', 'failed', 'crashed' or 'hung'. */
async function outcomeOf(args, addon) {
  const env = { ...process.env, LAPACK_NATIVE_ADDON: addon };
  const child = spawn(process.execPath, args, { cwd: root, env, stdio: 'ignore', detached: true });
  // A test's own child may be the one that hangs, so the whole group is ended.
  const timer = setTimeout(() => process.kill(-child.pid, 'SIGKILL'), HUNG_AFTER_MS);
  const [status, signal] = await once(child, 'exit');
  clearTimeout(timer);
  if (signal !== null) return signal === 'SIGKILL' ? 'hung' : 'crashed';
  return status === 0 ? 'passed' : 'failed';
}

/** Returns whether the repair is proved, and how its tests ended. */
async function prove({ name, source, tag, testFiles }) {
  if (testFiles.length === 0) return [false, `no test has ${tag} in its title`];
  const addon = path.join(scratch, `${name}.node`);
  linkWithout(source, addon);
  // A binary that cannot work at all would fail every test.
  const works = `const { backend, selfTest } = require('lapack-native');
    process.exitCode = Number(backend().repairs.includes('${name}') || !selfTest().ok);`;
  if ((await outcomeOf(['--eval', works], addon)) !== 'passed')
    return [false, 'the addon does not work without its file'];
  const pattern = tag.replace(/[[\]]/g, '\\$&');
  const jest = [toolPath('jest/bin/jest.js'), '--runInBand', '--bail', '-t', pattern, ...testFiles];
  const outcome = await outcomeOf(jest, addon);
  fs.rmSync(addon);
  return [outcome !== 'passed', `its tests ${outcome} without it`];
}

let [unproved, skipped] = [0, 0];
async function work(queue) {
  for (const repair of queue) {
    if (FOR_AVX_512.includes(repair.name) && !hasAvx512) {
      console.log(`skip    ${repair.name}: this CPU cannot run the kernels that need it`);
      skipped++;
      continue;
    }
    const [proved, how] = await prove(repair);
    console.log(`${proved ? 'ok    ' : 'FAILED'}  ${repair.name}: ${how}`);
    if (!proved) unproved++;
  }
}

const queue = repairs.values();
await Promise.all(Array.from({ length: os.availableParallelism() }, () => work(queue)));
console.log(
  `${repairs.length - unproved - skipped} passed, ${unproved} failed, ${skipped} skipped`,
);
process.exitCode = Number(unproved > 0);
