// Compiles the pinned OpenBLAS and LAPACK into one archive, for a system that Debian has no archive
// for. Debian's source of OpenBLAS lacks LAPACK, but has its own LU and Cholesky.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { unpackSource } from './debian.mjs';
import { onEveryCore, runQuietly } from './parallel.mjs';
import { say } from './shell.mjs';

export const ARCHIVE = 'libopenblas.a';

/** The arguments for make on every system. The POSIX thread server is what our repairs expect. */
export const COMMON_SETTINGS = [
  ...['BINARY=64', 'DYNAMIC_ARCH=1', 'USE_THREAD=1', 'USE_OPENMP=0', 'NUM_THREADS=64'],
  ...['NO_AFFINITY=1', 'NO_WARMUP=1', 'NO_LAPACKE=1', 'NO_SHARED=1'],
  `MAKE_NB_JOBS=${os.availableParallelism()}`,
];

/**
 * Compiles as Debian does for Linux.
 * @param {string} gfortran @param {string[]} sources @param {string} folder
 * @returns {Promise<string[]>} the objects, in `folder`
 */
export async function compileFortran(gfortran, sources, folder) {
  /** @param {string} source */
  const compile = (source) =>
    runQuietly(gfortran, ['-O2', '-frecursive', '-w', '-pipe', '-c', source], folder);
  // A module must be compiled before the files that use it.
  /** @param {string} source */
  const isModule = (source) => /la_(constants|xisnan)/.test(source);
  for (const source of sources.filter(isModule)) await compile(source);
  await onEveryCore(
    sources.filter((source) => !isModule(source)),
    compile,
  );
  return sources.map((source) => `${path.parse(source).name}.o`);
}

/** The sources of all that an archive does not define itself. @param {string} nm @param {string} archive */
async function restOfLapack(nm, archive) {
  const listing = await runQuietly(nm, ['-P', '-g', '--defined-only', archive]);
  // Mach-O puts an underscore before each name.
  const defined = new Set(listing.match(/(?<=^_?)[a-z]\w*(?=_ )/gm));
  const tree = unpackSource('lapack');
  const helpers = ['slamch', 'dlamch', 'sroundup_lwork', 'droundup_lwork', 'ilaver'];
  return [
    ...fs.readdirSync(path.join(tree, 'SRC')).map((name) => `SRC/${name}`),
    ...helpers.map((name) => `INSTALL/${name}.f`),
  ]
    .filter((file) => /\.f(90)?$/i.test(file) && !defined.has(path.parse(file).name))
    .filter((file) => !/\/[sdcz](la_\w+|\w+(svxx|rfsx))\.f$/.test(file)) // These need XBLAS.
    .map((file) => path.join(tree, file));
}

/**
 * @param {{ tree: string, settings: string[], gfortran: string, prefix: string }} build a copy of
 *   OpenBLAS's source, the arguments for make, and what the names of nm and ar start with
 * @param {string} out receives the archive @param {string} work
 */
export async function compileArchive({ tree, settings, gfortran, prefix }, out, work) {
  await runQuietly('make', ['--silent', ...settings, 'libs'], tree);
  const archive = path.join(out, ARCHIVE);
  fs.copyFileSync(fs.realpathSync(path.join(tree, ARCHIVE)), archive);
  say('OpenBLAS is compiled; now LAPACK');
  const objects = await compileFortran(gfortran, await restOfLapack(`${prefix}nm`, archive), work);
  await runQuietly(`${prefix}ar`, ['rs', archive, ...objects], work);
}
