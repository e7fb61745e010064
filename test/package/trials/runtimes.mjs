// Other JavaScript engines and other processors.
import assert from 'node:assert/strict';
import { emptyFolder, installedProject, shell, solves, tool } from './support.mjs';

function runsOn(command, env) {
  const project = installedProject();
  solves(project, [...command, 'main.cjs'], env);
  return solves(project, [...command, 'main.mjs'], env);
}

function runtime(binary, args = [], env = {}) {
  runsOn([tool(binary), ...args], env);
  return shell('.', [tool(binary), '--version'], env).split('\n')[0];
}

export default {
  'node-20': () => runtime('node-20/bin/node'),
  'node-lts': () => runtime('node-lts/bin/node'),
  bun: () => runtime('@oven/bun-linux-x64/bin/bun', ['--no-install']),
  deno: () =>
    runtime(
      '@deno/linux-x64-glibc/deno',
      ['run', '--allow-ffi', '--allow-read', '--allow-env', '--allow-sys'],
      { DENO_DIR: emptyFolder('deno'), DENO_NO_UPDATE_CHECK: '1' },
    ),

  arm64() {
    const emulator = ['qemu-aarch64', '-L', '/usr/aarch64-linux-gnu', '-cpu', 'neoverse-n1'];
    assert.equal(runsOn([...emulator, tool('node-arm64/bin/node')]).kernel, 'neoversen1');
  },

  /** Each gets the nearest kernels that it can run, though newer ones are asked for. */
  'older-cpus'() {
    const nearest = {
      Penryn: 'Prescott',
      Nehalem: 'Nehalem',
      Opteron_G5: 'Sandybridge',
      EPYC: 'Haswell',
    };
    for (const [cpu, kernel] of Object.entries(nearest)) {
      const command = ['qemu-x86_64', '-cpu', cpu, tool('node-20/bin/node'), 'main.cjs'];
      const env = { OPENBLAS_CORETYPE: 'SkylakeX' };
      assert.equal(solves(installedProject(), command, env).kernel, kernel, cpu);
    }
  },
};
