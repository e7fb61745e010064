// OpenBLAS for macOS, linked statically: there, nothing else lets our repairs into it.
import fs from 'node:fs';
import path from 'node:path';
import { unpackSource } from './debian.mjs';
import { kept, keptFolder } from './kept.mjs';
import { ARCHIVE, COMMON_SETTINGS, compileArchive } from './openblas-source.mjs';
import { output, say, stop } from './shell.mjs';
import { pinnedBackend } from './static-openblas.mjs';

const RECIPE = {
  name: 'openblas-darwin-arm64',
  title: 'compiling OpenBLAS and LAPACK for macOS',
  inputs: ['scripts/setup/macos.mjs', 'scripts/setup/openblas-source.mjs'],
};

/** A file of a formula that is installed. @param {string} formula @param {string} file */
function fileOf(formula, file) {
  const keg = output('brew', ['--prefix', formula]);
  return keg && fs.existsSync(path.join(keg, file)) ? path.join(keg, file) : undefined;
}

/** Those of these archives that GCC has. @param {string} gfortran @param {string[]} names */
const archivesOfGcc = (gfortran, names) =>
  names
    // It repeats the bare name of a file that it does not have.
    .map((name) => output(gfortran, [`-print-file-name=${name}`]) ?? name)
    .filter((file) => path.isAbsolute(file));

/** What Homebrew's archive needs for its threads. @param {string} gfortran */
function openMpArchives(gfortran) {
  if (!/^libomp$/m.test(output('brew', ['deps', 'openblas']) ?? ''))
    return archivesOfGcc(gfortran, ['libgomp.a']);
  const clangs = fileOf('libomp', 'lib/libomp.a');
  return clangs ? [clangs] : [];
}

/** A Mac has no apt, so the pinned source must be in deps/downloads already. */
export function buildMacArchive() {
  return kept(RECIPE, async (out, work) => {
    const gfortran = fileOf('gcc', 'bin/gfortran') ?? stop('run "brew install gcc llvm" first');
    const tree = path.join(work, 'openblas');
    fs.cpSync(unpackSource('openblas'), tree, { recursive: true });
    // OpenBLAS gives Apple's processors the Neoverse N1 kernels.
    const kernels = ['TARGET=ARMV8', 'DYNAMIC_LIST=NEOVERSEN1', 'NO_SVE=1'];
    const settings = [...COMMON_SETTINGS, ...kernels, 'NO_CBLAS=1', 'CC=clang', `FC=${gfortran}`];
    await compileArchive({ tree, settings, gfortran, prefix: '' }, out, work);
  });
}

/** The pinned version if it has been built, or else Homebrew's. @returns {import('./backend.mjs').Backend | undefined} */
export function staticOnMac() {
  const pinned = path.join(keptFolder(RECIPE), ARCHIVE);
  const archive = fs.existsSync(pinned) ? pinned : fileOf('openblas', 'lib/libopenblas.a');
  const gfortran = fileOf('gcc', 'bin/gfortran');
  if (archive === undefined || gfortran === undefined) return undefined;
  const toolPrefix = fileOf('llvm', 'bin/llvm-objcopy')?.replace(/objcopy$/, '');
  if (toolPrefix === undefined) {
    say('OpenBLAS is linked without our repairs. To have them, run "brew install llvm" first');
    return undefined;
  }
  const runtime = archivesOfGcc(gfortran, ['libgfortran.a', 'libquadmath.a', 'libgcc.a']);
  if (archive === pinned) return { ...pinnedBackend(archive, ...runtime), toolPrefix };
  return {
    linkage: 'static',
    libraries: [archive, ...openMpArchives(gfortran), ...runtime],
    // Its threads are OpenMP's, whose server frees buffers that our table would hand out again.
    folders: [],
    notice: "Homebrew's OpenBLAS is used, without the repairs to its threads and buffers",
    toolPrefix,
  };
}
