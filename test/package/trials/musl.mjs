// The Linux binaries of the tarball, in a host that runs on musl.
import assert from 'node:assert/strict';
import path from 'node:path';
import { root } from '../../../scripts/setup/shell.mjs';
import { filesBelow } from '../../../scripts/setup/stamps.mjs';
import { muslOracle } from './foreign-oracle.mjs';
import { muslBun, muslEnvironment } from './musl-host.mjs';
import { ROUTINE_SAMPLE } from './samples.mjs';
import { installedProject, once, prebuildIn, shell, solves } from './support.mjs';

const onX64 = once(() => muslEnvironment('x64'));

/** The manual's examples print as Node does, and the host is Bun. */
const TEST_FILES = ['test/linalg', 'test/backend/repairs', 'test/backend/openblas']
  .flatMap(filesBelow)
  .filter((file) => file.endsWith('.test.ts') && !file.endsWith('manual.test.ts'));

export default {
  'musl-x64'() {
    const onGlibc = solves(installedProject());
    for (const main of ['main.cjs', 'main.mjs']) {
      const onMusl = solves(installedProject(), [muslBun('x64'), '--no-install', main], onX64());
      assert.deepEqual(onMusl, { ...onGlibc, target: 'linux-x64-musl' });
    }
  },

  'musl-arm64'() {
    const command = [
      'qemu-aarch64',
      '-cpu',
      'neoverse-n1',
      muslBun('arm64'),
      '--no-install',
      'main.cjs',
    ];
    const { target, kernel, repairs } = solves(
      installedProject(),
      command,
      muslEnvironment('arm64'),
    );
    assert.deepEqual([target, kernel], ['linux-arm64-musl', 'neoversen1']);
    assert.ok(repairs.includes('arm64-amax') && repairs.includes('threads-on-demand'));
  },

  async 'musl-suite'() {
    const env = {
      ...onX64(),
      LAPACK_NATIVE_ADDON: prebuildIn(installedProject()),
      LAPACKE_PREFIX: await muslOracle(),
    };
    const files = TEST_FILES.map((file) => path.join(root, file));
    const test = [
      'test',
      '--timeout',
      '60000',
      '--preload',
      './test/support/poison-outputs.ts',
      ...files,
    ];
    // Bun reports on stderr.
    const report = shell(root, ['sh', '-c', '"$@" 2>&1', 'sh', muslBun('x64'), ...test], env);
    const generic = shell(
      root,
      [muslBun('x64'), 'test/routines/generic/main.ts', ROUTINE_SAMPLE],
      env,
    );
    return `${report.match(/(?<=^ +)\d+ (pass|skip)$/gm).join(', ')}; routines: ${generic}`;
  },
};
