// Compiles the addon for this machine with CMake.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { chooseBackend } from './backend.mjs';
import { output, root, run, runTool, stop } from './shell.mjs';
import { whenStale } from './stamps.mjs';
import { outputFolder } from './targets.mjs';

export const NATIVE_INPUTS = ['native', 'scripts/native-config.mjs', 'scripts/setup'];

export function requireCmake() {
  if (output('cmake', ['--version']) === undefined)
    stop('CMake 3.19 or later is needed: https://cmake.org/download');
}

/**
 * @param {{ out?: string, sanitize?: boolean, strict?: boolean }} [options]
 * @returns {string} the binary
 */
export function buildAddon({ out = '.build/addon', sanitize = false, strict = false } = {}) {
  const backend = chooseBackend();
  const switches = { SANITIZE: sanitize, WERROR: strict };
  const libraries = backend.libraries.filter((flag) => !flag.startsWith('-Wl,')).join(' ');
  const binary = `${out}/Release/lapack_native.node`;
  whenStale(
    {
      title: `compiling the addon against ${backend.linkage === 'static' ? 'static OpenBLAS' : libraries}`,
      inputs: [...NATIVE_INPUTS, 'CMakeLists.txt'],
      output: binary,
      settings: { backend, switches },
    },
    () => {
      requireCmake();
      const defines = Object.entries(switches).map(
        ([name, on]) => `--CDLAPACK_NATIVE_${name}=${on ? 'ON' : 'OFF'}`,
      );
      runTool('cmake-js/bin/cmake-js', [
        'configure',
        '--out',
        out,
        '--log-level',
        'warn',
        ...defines,
      ]);
      const jobs = `${os.availableParallelism()}`;
      run('cmake', ['--build', out, '--config', 'Release', '--parallel', jobs]);
    },
  );
  return path.resolve(root, binary);
}

/** The loader prefers this to the prebuild beside it. */
export const FROM_SOURCE = path.join(root, outputFolder(process.arch), 'from-source.node');

/** @param {string} binary */
export function installFromSource(binary) {
  fs.mkdirSync(path.dirname(FROM_SOURCE), { recursive: true });
  // Writing into the old file would crash a process that has it loaded.
  fs.rmSync(FROM_SOURCE, { force: true });
  fs.copyFileSync(binary, FROM_SOURCE);
}
