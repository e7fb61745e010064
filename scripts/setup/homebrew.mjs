// Homebrew's OpenBLAS, linked statically: on macOS nothing else lets our repairs into it.
import fs from 'node:fs';
import path from 'node:path';
import { output, say } from './shell.mjs';

/** A file of a formula that is installed. @param {string} formula @param {string} file */
function fileOf(formula, file) {
  const keg = output('brew', ['--prefix', formula]);
  return keg && fs.existsSync(path.join(keg, file)) ? path.join(keg, file) : undefined;
}

/** What the archive needs of the compilers that built it. @param {string} gfortran */
function runtimeArchives(gfortran) {
  const usesClangsOpenMp = /^libomp$/m.test(output('brew', ['deps', 'openblas']) ?? '');
  const gnu = [
    'libgfortran.a',
    'libquadmath.a',
    ...(usesClangsOpenMp ? [] : ['libgomp.a']),
    'libgcc.a',
  ]
    // It repeats the bare name of a file that it does not have.
    .map((name) => output(gfortran, [`-print-file-name=${name}`]) ?? name)
    .filter((file) => path.isAbsolute(file));
  const clang = usesClangsOpenMp && fileOf('libomp', 'lib/libomp.a');
  return clang ? [clang, ...gnu] : gnu;
}

/** @returns {import('./backend.mjs').Backend | undefined} */
export function staticFromHomebrew() {
  const archive = fileOf('openblas', 'lib/libopenblas.a');
  const gfortran = fileOf('gcc', 'bin/gfortran');
  if (archive === undefined || gfortran === undefined) return undefined;
  const objcopy = fileOf('llvm', 'bin/llvm-objcopy');
  if (objcopy === undefined) {
    say('OpenBLAS is linked without our repairs. To have them, run "brew install llvm" first');
    return undefined;
  }
  return {
    linkage: 'static',
    libraries: [archive, ...runtimeArchives(gfortran)],
    // Its threads are OpenMP's.
    folders: ['backend/openblas/static'],
    toolPrefix: objcopy.replace(/objcopy$/, ''),
  };
}
