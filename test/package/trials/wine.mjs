// Node for Windows, under Wine.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { mingwCompiler } from '../../../scripts/setup/windows/mingw.mjs';
import { windowsNode } from './conda.mjs';
import { emptyFolder, once, shell, write } from './support.mjs';

/** Wine shows the root folder as drive Z. */
export const windowsPath = (file) => `Z:${file.replaceAll('/', '\\')}`;

/** Debian's Wine lacks this part of Windows, which jest's resolver and esbuild need. We do not. */
function addRandomNumbers(prefix) {
  write(prefix, 'random.c', [
    'char SystemFunction036(void *, unsigned);',
    'int ProcessPrng(void *bytes, unsigned count) { return SystemFunction036(bytes, count); }',
  ]);
  const library = 'drive_c/windows/system32/bcryptprimitives.dll';
  shell(prefix, [mingwCompiler('gcc'), '-shared', 'random.c', '-o', library]);
}

const settings = once(() => {
  const env = {
    WINEPREFIX: emptyFolder('wine'),
    WINEDEBUG: '-all',
    // No offer to download .NET or a browser, and no debugger to hold a crashed process.
    WINEDLLOVERRIDES: 'mscoree,mshtml,winedbg.exe,winemenubuilder.exe=',
  };
  // With a server that stays, each program does not boot Windows again.
  spawnSync('wineserver', ['-p'], { env: { ...process.env, ...env }, stdio: 'ignore' });
  process.prependListener('exit', () => {
    for (const order of ['-k', '-w'])
      spawnSync('wineserver', [order], { env: { ...process.env, ...env } });
  });
  // Node refuses a Windows before 8.1.
  shell('.', ['sh', '-c', 'wine winecfg -v win10 >/dev/null 2>&1'], env);
  addRandomNumbers(env.WINEPREFIX);
  return env;
});

/** The start of a command that runs a Windows program. It cannot write to a Unix pipe, so a file is put between. */
export function underWine(program = windowsNode()) {
  const log = path.join(emptyFolder('wine-log'), 'log');
  assert.ok(fs.existsSync(program), `${program} is missing`);
  const variables = Object.entries(settings()).map(([name, value]) => `${name}=${value}`);
  const script = `wine "$@" >"${log}" 2>&1 </dev/null; status=$?; cat "${log}"; exit $status`;
  return ['env', ...variables, 'sh', '-c', script, 'sh', program];
}
