// Chooses the LAPACK to link. See deps/README.md for the values of LAPACK_NATIVE_BACKEND.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { unpackPackages } from './debian.mjs';
import { staticFromHomebrew } from './homebrew.mjs';
import { output, root, stop } from './shell.mjs';

/**
 * @typedef {object} Backend
 * @property {'static' | 'shared'} linkage
 * @property {string[]} libraries the archive comes first
 * @property {string[]} folders those below native/ that rest on its internals
 * @property {string} [toolPrefix] that of the tools which can rename its symbols
 */

export const PTHREAD_OPENBLAS = ['backend/openblas/static', 'backend/openblas/pthreads'];

/** @param {string} arch @returns {Backend | undefined} */
export function staticOpenBlas(arch) {
  const unpacked = unpackPackages('openblas', ['libopenblas-pthread-dev'], arch);
  return (
    unpacked && {
      linkage: 'static',
      libraries: [path.join(unpacked.libraries, 'openblas-pthread/libopenblas.a')],
      folders: PTHREAD_OPENBLAS,
    }
  );
}

/** The binary remembers the libraries' folders. @param {string[]} libraries @returns {Backend} */
function sharedLibraries(libraries) {
  const folders = libraries.flatMap((library) => {
    if (library.startsWith('-L')) return library.slice(2);
    return path.isAbsolute(library) ? path.dirname(library) : [];
  });
  const searchPaths = [...new Set(folders)].map((folder) => `-Wl,-rpath,${folder}`);
  return {
    linkage: 'shared',
    folders: [],
    libraries: process.platform === 'win32' ? libraries : [...searchPaths, ...libraries],
  };
}

/** @returns {Backend | undefined} */
function fromPkgConfig() {
  // pkg-config's flags are not MSVC's.
  if (process.platform === 'win32') return undefined;
  const keg = process.platform === 'darwin' && output('brew', ['--prefix', 'openblas']);
  const candidates = [
    ...(keg ? [[`${keg}/lib/pkgconfig/openblas.pc`]] : []),
    ['openblas'],
    ['lapack', 'blas'],
  ];
  for (const modules of candidates) {
    const flags = output('pkg-config', ['--libs', ...modules]);
    if (flags !== undefined) return sharedLibraries(flags.split(/\s+/));
  }
  return undefined;
}

/** @returns {Backend | undefined} */
function fromFindLapack() {
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'find-lapack-'));
  const log = output('cmake', ['-S', path.join(root, 'deps/find-lapack'), '-B', scratch]);
  fs.rmSync(scratch, { recursive: true, force: true });
  const found = log?.match(/^-- LAPACK_LIBRARIES=(.+)$/m);
  return found ? sharedLibraries(found[1].trim().split(';')) : undefined;
}

function installCommand() {
  if (process.platform === 'darwin') return 'brew install openblas llvm';
  if (process.platform === 'win32') {
    return [
      'vcpkg install lapack:x64-windows',
      'set CMAKE_PREFIX_PATH=%VCPKG_ROOT%\\installed\\x64-windows',
      'set PATH=%CMAKE_PREFIX_PATH%\\bin;%PATH%',
    ].join('\n    ');
  }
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
  const request = process.env.LAPACK_NATIVE_BACKEND || 'auto';
  const libraries = process.env.LAPACK_NATIVE_LIBS;
  if (libraries) return sharedLibraries(libraries.split(';'));
  if (request !== 'auto' && request !== 'system') {
    stop(`LAPACK_NATIVE_BACKEND must be "auto" or "system", got "${request}"`);
  }
  return (
    (request === 'auto' ? staticOpenBlas(arch) : undefined) ??
    (process.platform === 'darwin' ? staticFromHomebrew() : undefined) ??
    fromPkgConfig() ??
    fromFindLapack() ??
    stop(`no LAPACK found. Install one, then build again:\n\n    ${installCommand()}\n`)
  );
}
