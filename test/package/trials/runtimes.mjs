// Other JavaScript engines and other processors.
import assert from 'node:assert/strict';
import { node20, nodeLts } from './conda.mjs';
import { emptyFolder, installedProject, shell, solves, tool } from './support.mjs';

function runsOn(command, env) {
  const project = installedProject();
  solves(project, [...command, 'main.cjs'], env);
  return solves(project, [...command, 'main.mjs'], env);
}

function runtime(binary, args = [], env = {}) {
  runsOn([binary, ...args], env);
  return shell('.', [binary, '--version'], env).split('\n')[0];
}

export default {
  'node-20': () => runtime(node20()),
  'node-lts': () => runtime(nodeLts()),
  bun: () => runtime(tool('@oven/bun-linux-x64/bin/bun'), ['--no-install']),
  deno: () =>
    runtime(
      tool('@deno/linux-x64-glibc/deno'),
      ['run', '--allow-ffi', '--allow-read', '--allow-env', '--allow-sys'],
      { DENO_DIR: emptyFolder('deno'), DENO_NO_UPDATE_CHECK: '1' },
    ),

  /** Each gets the nearest kernels that it can run, though newer ones are asked for. */
  'older-cpus'() {
    const nearest = {
      Penryn: 'Prescott',
      Nehalem: 'Nehalem',
      Opteron_G5: 'Sandybridge',
      EPYC: 'Haswell',
    };
    for (const [cpu, kernel] of Object.entries(nearest)) {
      const command = ['qemu-x86_64', '-cpu', cpu, node20(), 'main.cjs'];
      const env = { OPENBLAS_CORETYPE: 'SkylakeX' };
      assert.equal(solves(installedProject(), command, env).kernel, kernel, cpu);
    }
  },
};
