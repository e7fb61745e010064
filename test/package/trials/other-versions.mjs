// Static builds on other versions of OpenBLAS than the pinned one. Each repair must be right there,
// whether or not that version has the fault.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { root } from '../../../scripts/setup/shell.mjs';
import { fromCondaForge } from './conda.mjs';
import { REPAIR_TESTS, ROUTINE_SAMPLE } from './samples.mjs';
import { attempt, checkoutIn, emptyFolder, jestIn, shell } from './support.mjs';

/** Builds in a checkout of its own, tests there, and returns what the build said. */
function passesOn(version, isOlder, env) {
  const checkout = checkoutIn(emptyFolder('checkout'));
  fs.symlinkSync(path.join(root, 'node_modules'), path.join(checkout, 'node_modules'));
  const oracle = env.LAPACKE_PREFIX ? [] : ['--with-oracle'];
  const built = attempt(checkout, [process.execPath, 'scripts/build.mjs', ...oracle], env);
  assert.equal(built.status, 0, built.stderr);
  const report = [process.execPath, '--print', "JSON.stringify(require('./').backend())"];
  const backend = JSON.parse(shell(checkout, report));
  assert.deepEqual([backend.version, backend.repairs.includes('lassq')], [version, isOlder]);

  const repairs = jestIn(checkout, [process.execPath], REPAIR_TESTS, env);
  const check = ['--import', 'tsx', 'test/routines/generic/main.ts', ROUTINE_SAMPLE];
  // The oracle must round as we do, on one thread.
  const routines = shell(checkout, [process.execPath, ...check], {
    ...env,
    OPENBLAS_NUM_THREADS: '1',
  });
  return { checkout, said: built.stderr, note: `repairs: ${repairs}; routines: ${routines}` };
}

/** conda-forge's package also holds LAPACKE, for the oracle. */
function passesOnCondas(version, isOlder) {
  const archive = fromCondaForge(`openblas=${version}=pthreads*`, 'lib/libopenblas.a')();
  const env = { LAPACK_NATIVE_ARCHIVE: archive, LAPACKE_PREFIX: path.join(archive, '../..') };
  return passesOn(version, isOlder, env).note;
}

export default {
  /** As on Ubuntu, where apt knows no Debian mirror. */
  'openblas-0.3.21'() {
    const bin = emptyFolder('bin');
    const apt = `[ "$1" = indextargets ] || exec ${shell('.', ['which', 'apt-get'])} "$@"`;
    fs.writeFileSync(path.join(bin, 'apt-get'), `#!/bin/sh\n${apt}\n`, { mode: 0o755 });
    const { checkout, said, note } = passesOn('0.3.21', true, {
      PATH: `${bin}:${process.env.PATH}`,
    });
    assert.match(said, /cannot supply Debian 13's OpenBLAS 0\.3\.29, so the system's 0\.3\.21/);
    // Only here can it be shown that the repairs for older backends are needed.
    const prove = ['--import', 'tsx', 'test/backend/without-repairs.mjs', '--older'];
    return `${note}; without each: ${shell(checkout, [process.execPath, ...prove])
      .split('\n')
      .at(-1)}`;
  },
  'openblas-0.3.26': () => passesOnCondas('0.3.26', true),
  'openblas-0.3.34': () => passesOnCondas('0.3.34', false),
};
