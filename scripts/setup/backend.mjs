// Chooses the LAPACK to link. See deps/README.md for the values of LAPACK_NATIVE_BACKEND.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { unpackPackages } from './debian.mjs';
import { output, root, stop } from './shell.mjs';

/** @typedef {{ linkage: 'static' | 'shared', libraries: string[] }} Backend */

/** @param {string} arch @returns {Backend | undefined} */
function staticOpenBlas(arch) {
  const unpacked = unpackPackages('openblas', ['libopenblas-pthread-dev'], arch);
  return (
    unpacked && {
      linkage: 'static',
      libraries: [path.join(unpacked.libraries, 'openblas-pthread/libopenblas.a')],
    }
  );
}

/** @returns {Backend | undefined} */
function fromPkgConfig() {
  const keg = process.platform === 'darwin' && output('brew', ['--prefix', 'openblas']);
  const candidates = [
    ...(keg ? [[`${keg}/lib/pkgconfig/openblas.pc`]] : []),
    ['openblas'],
    ['lapack', 'blas'],
  ];
  for (const modules of candidates) {
    const flags = output('pkg-config', ['--libs', ...modules]);
    if (flags === undefined) continue;
    const libraries = flags.split(/\s+/);
    const searchPaths = libraries
      .filter((flag) => flag.startsWith('-L'))
      .map((flag) => `-Wl,-rpath,${flag.slice(2)}`);
    return {
      linkage: 'shared',
      libraries: process.platform === 'win32' ? libraries : [...searchPaths, ...libraries],
    };
  }
  return undefined;
}

/** @returns {Backend | undefined} */
function fromFindLapack() {
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'find-lapack-'));
  const log = output('cmake', ['-S', path.join(root, 'deps/find-lapack'), '-B', scratch]);
  fs.rmSync(scratch, { recursive: true, force: true });
  const found = log?.match(/^-- LAPACK_LIBRARIES=(.+)$/m);
  return found ? { linkage: 'shared', libraries: found[1].trim().split(';') } : undefined;
}

function installCommand() {
  if (process.platform === 'darwin') return 'brew install openblas pkg-config';
  if (process.platform === 'win32') return 'vcpkg install lapack:x64-windows';
  const managers = {
    'apt-get': 'sudo apt-get install libopenblas-dev pkg-config',
    dnf: 'sudo dnf install openblas-devel pkgconf',
    apk: 'apk add openblas-dev lapack-dev pkgconf',
    pacman: 'sudo pacman -S blas-openblas pkgconf',
    zypper: 'sudo zypper install openblas-devel pkg-config',
  };
  const present = Object.entries(managers).find(
    ([tool]) => output(tool, ['--version']) !== undefined,
  );
  return present?.[1] ?? managers['apt-get'];
}

/** @param {string} arch @returns {Backend} */
export function chooseBackend(arch = process.arch) {
  const { LAPACK_NATIVE_BACKEND: request = 'auto', LAPACK_NATIVE_LIBS: libraries } = process.env;
  if (libraries) return { linkage: 'shared', libraries: libraries.split(';') };
  if (request !== 'auto' && request !== 'system') {
    stop(`LAPACK_NATIVE_BACKEND must be "auto" or "system", got "${request}"`);
  }
  return (
    (request === 'auto' ? staticOpenBlas(arch) : undefined) ??
    fromPkgConfig() ??
    fromFindLapack() ??
    stop(`no LAPACK found. Install one, then build again:\n\n    ${installCommand()}\n`)
  );
}
