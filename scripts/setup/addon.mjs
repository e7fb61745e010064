// Compiles the addon with CMake.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { output, root, run, runTool, say, stop } from './shell.mjs';
import { whenStale } from './stamps.mjs';
import { targetFor } from './targets.mjs';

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
  const { backend } = targetFor();
  const switches = { SANITIZE: sanitize, WERROR: strict };
  const libraries = backend.libraries.filter((flag) => !flag.startsWith('-Wl,')).join(' ');
  const binary = `${out}/Release/lapack_native.node`;
  whenStale(
    {
      title: `compiling the addon against ${backend.linkage === 'static' ? `static OpenBLAS ${backend.version ?? 'from Homebrew'}` : libraries}`,
      inputs: [...NATIVE_INPUTS, 'CMakeLists.txt'],
      output: binary,
      settings: { backend, switches },
    },
    () => {
      if (backend.notice) say(backend.notice);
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
      // Lets ccache, if it is in use, find the objects of a copy in another folder.
      const env = { CCACHE_BASEDIR: root, ...process.env };
      run('cmake', ['--build', out, '--config', 'Release', '--parallel', jobs], { env });
    },
  );
  return path.resolve(root, binary);
}

/** Compiles and strips the binary of another system. @param {string} name @returns {string} the binary */
export function crossBuild(name) {
  requireCmake();
  const { cross, toolchain } = targetFor(name);
  const out = path.join(root, '.build', name);
  const settings = { ...cross, CMAKE_BUILD_TYPE: 'Release', LAPACK_NATIVE_TARGET: name };
  const defines = Object.entries(settings).map(([key, value]) => `-D${key}=${value}`);
  run('cmake', [
    '-S',
    '.',
    '-B',
    out,
    '--log-level=WARNING',
    '-DCMAKE_RULE_MESSAGES=OFF',
    ...defines,
  ]);
  run('cmake', ['--build', out, '--parallel', `${os.availableParallelism()}`]);
  const stripped = path.join(out, 'stripped');
  run(`${toolchain.prefix}strip`, ['-o', stripped, path.join(out, 'lapack_native.node')]);
  return stripped;
}

/** The loader prefers it to the prebuild beside it. @param {string} binary @returns {string} its place */
export function installFromSource(binary) {
  const file = path.join(root, targetFor().output, 'from-source.node');
  fs.mkdirSync(path.dirname(file), { recursive: true });
  // Writing into the old file would crash a process that has it loaded.
  fs.rmSync(file, { force: true });
  fs.copyFileSync(binary, file);
  return file;
}
