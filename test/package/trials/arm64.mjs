// The arm64 binary of the tarball under qemu, on the kernels of Graviton and Ampere.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { PINNED_RELEASE } from '../../../scripts/setup/debian.mjs';
import { fetchOracle } from '../../../scripts/setup/oracle.mjs';
import { root, toolPath } from '../../../scripts/setup/shell.mjs';
import { REPAIR_TESTS } from './samples.mjs';
import {
  emptyFolder,
  installedProject,
  jestIn,
  once,
  prebuildIn,
  shell,
  solves,
  tool,
  toolsFor,
  write,
} from './support.mjs';

/**
 * A script that runs Node for arm64, and that its child processes are started with too.
 * That Node is from npm: Debian 12's is too old, and conda-forge's could not be installed.
 */
function emulatedNode(cpu) {
  const folder = emptyFolder(cpu);
  const script = path.join(folder, 'node');
  write(folder, 'children.cjs', [`process.execPath = ${JSON.stringify(script)};`]);
  write(folder, 'node', [
    '#!/bin/sh',
    // The variable may name kernels for x86.
    'unset OPENBLAS_CORETYPE',
    `export NODE_OPTIONS="--require ${folder}/children.cjs"`,
    `exec qemu-aarch64 -L /usr/aarch64-linux-gnu -cpu ${cpu} "${tool('node-arm64/bin/node')}" "$@"`,
  ]);
  fs.chmodSync(script, 0o755);
  return script;
}

const neoverse = once(() => emulatedNode('neoverse-n1'));

const forTests = once(() => {
  fetchOracle(PINNED_RELEASE, 'arm64');
  return {
    LAPACK_NATIVE_ADDON: prebuildIn(installedProject(), 'arm64'),
    LAPACK_NATIVE_TEST_PATIENCE: '20',
    NODE_PATH: toolsFor('linux', 'arm64'),
    ESBUILD_BINARY_PATH: toolPath('@esbuild/linux-x64/bin/esbuild'),
  };
});

const fuzz = (...args) =>
  shell(
    root,
    [neoverse(), '--import', 'tsx', 'test/fuzz/main.ts', '--jobs=2', ...args],
    forTests(),
  );

/** Routines whose time grows only as the long side of their matrix does. */
const ON_LONG_MATRICES = '[dc](getrf2?|getf2|geqp3|geqrf|gelqf|geequ|lange|gemv)';

export default {
  arm64() {
    for (const main of ['main.cjs', 'main.mjs'])
      assert.equal(solves(installedProject(), [neoverse(), main]).kernel, 'neoversen1');
  },

  'arm64-repairs': () => jestIn(root, [neoverse()], REPAIR_TESTS, forTests()),

  'arm64-linalg': () => jestIn(root, [neoverse()], ['test/linalg'], forTests()),

  /** Beyond 10,000 elements, these kernels share a vector among threads. */
  'arm64-fuzz': () =>
    [
      fuzz('--calls=20', 'level1', 'lu', 'qr', 'svd', 'nonsymmetric-eigenvalues', 'linalg'),
      fuzz('--calls=10', '--sizes=veryWide', 'level1', ON_LONG_MATRICES),
      fuzz('--calls=10', '--sizes=veryTall', ON_LONG_MATRICES),
    ].join('; '),
};
