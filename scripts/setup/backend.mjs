// Chooses the LAPACK to link. See deps/README.md for the values of LAPACK_NATIVE_BACKEND.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { staticOnMac } from './macos.mjs';
import { output, root, say, stop } from './shell.mjs';
import { backendOfArchive, openBlasFromApt } from './static-openblas.mjs';

/**
 * @typedef {object} Backend
 * @property {'static' | 'shared'} linkage
 * @property {string[]} libraries the archive comes first
 * @property {string[]} folders those below native/ that rest on its internals
 * @property {string} [version] that of a static OpenBLAS
 * @property {import('./debian.mjs').Release} [release] where apt found it
 * @property {string} [notice] why it is not the pinned backend, for the build to say
 * @property {string} [toolPrefix] that of the tools which can rename its symbols
 */

/** The binary remembers the libraries' folders. @param {string[]} libraries @returns {Backend} */
function sharedLibraries(libraries) {
  const folders = libraries.flatMap((library) => {
    if (library.startsWith('-L')) return library.slice(2);
    return path.isAbsolute(library) ? path.dirname(library) : [];
  });
  const searchPaths = [...new Set(folders)].map((folder) => `-Wl,-rpath,${folder}`);
  return {
    linkage: 'shared',
    // Its version is only known once it is loaded.
    folders: ['backend/older'],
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
  const archive = process.env.LAPACK_NATIVE_ARCHIVE;
  const found = archive
    ? backendOfArchive(path.resolve(archive))
    : request === 'auto'
      ? openBlasFromApt(arch)
      : undefined;
  if (typeof found === 'object') return found;
  if (archive) stop(`LAPACK_NATIVE_ARCHIVE: ${found}`);
  const other =
    (process.platform === 'darwin' ? staticOnMac() : undefined) ??
    fromPkgConfig() ??
    fromFindLapack();
  if (other) return { ...other, notice: found && `${found}, so a shared library is used` };
  if (found) say(found);
  return stop(`no LAPACK found. Install one, then build again:\n\n    ${installCommand()}\n`);
}
