// The compilers for Windows, and Fortran compiled with them.
import path from 'node:path';
import { onEveryCore, runQuietly } from '../parallel.mjs';

export const MINGW = 'x86_64-w64-mingw32-';

/** The variant with POSIX threads, which std::mutex needs. @param {'gcc' | 'g++' | 'gfortran'} name */
export const mingwCompiler = (name) => `${MINGW}${name}-posix`;

/** GCC spills AVX registers with aligned moves, to a stack that Windows does not align for them. */
export const UNALIGNED_SPILLS = '-Wa,-muse-unaligned-vector-move';

/**
 * Compiles as Debian does for Linux. Modules must come before the files that use them.
 * @param {string[]} sources @param {string} folder @returns {Promise<string[]>} the objects, in `folder`
 */
export async function compileFortran(sources, folder) {
  /** @param {string} source */
  const objectOf = (source) => `${path.parse(source).name}.o`;
  /** @param {string} source */
  const compile = (source) =>
    runQuietly(
      mingwCompiler('gfortran'),
      ['-O2', '-frecursive', '-w', '-pipe', '-c', source],
      folder,
    );
  /** @param {string} source */
  const isModule = (source) => /la_(constants|xisnan)/.test(source);
  for (const source of sources.filter(isModule)) await compile(source);
  await onEveryCore(
    sources.filter((source) => !isModule(source)),
    compile,
  );
  return sources.map(objectOf);
}
