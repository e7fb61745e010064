// OpenBLAS and LAPACK for Windows x64 in one archive, from Debian's source packages.
import fs from 'node:fs';
import path from 'node:path';
import { unpackSource } from '../debian.mjs';
import { kept, keptFolder } from '../kept.mjs';
import { ARCHIVE, COMMON_SETTINGS, compileArchive } from '../openblas-source.mjs';
import { runQuietly } from '../parallel.mjs';
import { output, root, stop } from '../shell.mjs';
import { MINGW, mingwCompiler, UNALIGNED_SPILLS } from './mingw.mjs';

const RECIPE = {
  name: 'openblas-win32-x64',
  title: 'compiling OpenBLAS and LAPACK for Windows (about ten minutes on two cores, once)',
  inputs: ['scripts/setup/windows', 'scripts/setup/openblas-source.mjs', 'deps/windows'],
};

const SETTINGS = [
  ...COMMON_SETTINGS,
  ...['HOSTCC=gcc', `AR=${MINGW}ar`, `RANLIB=${MINGW}ranlib`, `FC=${mingwCompiler('gfortran')}`],
  // OpenBLAS takes a gfortran whose version is "12-posix" for g77.
  'F_COMPILER=GFORTRAN',
  // Prescott, the baseline, is always among the kernels.
  ...['TARGET=PRESCOTT', 'DYNAMIC_LIST=HASWELL SKYLAKEX'],
  ...['BLAS_SERVER=blas_server.c', 'NO_CBLAS=1'],
];

/** A file, what to find in it, and what to put there. @type {[string, RegExp, string][]} */
const EDITS = [
  ['driver/others/memory.c', /^#include "common.h"/m, '#define WANTS_ALL_OF_WINDOWS\n$&'],
  // A lock is read as 64 bits, and Windows's long has 32.
  ['driver/others/blas_server.c', /unsigned long (server_lock)/, 'BLASULONG $1'],
  ['driver/others/blas_server.c', /struct rlimit rlim;/, ''],
  // Keeps the tables of a threaded call on our large stack. OpenBLAS exits if malloc has no room.
  ['common.h', /(_MEM_ALLOC_THRESHOLD) 32\b/g, '$1 64'],
];

/** What these members must hold if their kernels were compiled for their CPUs. */
const INSTRUCTIONS = {
  'kernel/dgemm_kernel_HASWELL.obj': /vfmadd\w+ .*%ymm/,
  'kernel/daxpy_k_HASWELL.obj': /vfmadd\w+ .*%ymm/,
  'kernel/dgemm_kernel_SKYLAKEX.obj': /vfmadd\w+ .*%zmm/,
};

/** Makes a copy that can be built, and gives the arguments for make. @param {string} tree */
function prepare(tree) {
  if (!fs.existsSync(tree)) {
    fs.cpSync(unpackSource('openblas'), tree, { recursive: true });
    for (const [name, pattern, replacement] of EDITS) {
      const text = fs.readFileSync(path.join(tree, name), 'latin1');
      if (text.search(pattern) < 0) stop(`this OpenBLAS's ${name} has no ${pattern}`);
      fs.writeFileSync(path.join(tree, name), text.replace(pattern, replacement), 'latin1');
    }
  }
  // OpenBLAS cannot parse "12-posix", and would build as for a compiler from before AVX2.
  const major = parseInt(output(mingwCompiler('gcc'), ['-dumpversion']) ?? '');
  const compiler = path.join(tree, 'gcc');
  const script = [
    '#!/bin/sh',
    `case "$*" in *-dump*version) echo ${major}.0.0; exit ;; esac`,
    `exec ${mingwCompiler('gcc')} -pipe ${UNALIGNED_SPILLS} -I"${root}/deps/windows" "$@"`,
  ];
  fs.writeFileSync(compiler, `${script.join('\n')}\n`, { mode: 0o755 });
  return [...SETTINGS, `CC=${compiler}`];
}

/** What is wrong with the flags that OpenBLAS means to compile with. @param {string} flags */
export function configurationFaults(flags) {
  return [
    ...(flags.match(/NO_AVX\w*/g) ?? []).map((name) => `has set ${name}`),
    ...(/-DF_INTERFACE_GFORT\b/.test(flags) ? [] : ["has dropped gfortran's calling convention"]),
  ];
}

/** @param {string} out @param {string} work */
async function build(out, work) {
  const tree = path.join(work, 'openblas');
  const settings = prepare(tree);
  const query = ['--silent', '--eval', 'flags: ; @echo $(CFLAGS); cat config.h', 'flags'];
  const faults = configurationFaults(await runQuietly('make', [...settings, ...query], tree));
  if (faults.length > 0) stop(`OpenBLAS for Windows ${faults.join(', and ')}`);
  const gfortran = mingwCompiler('gfortran');
  await compileArchive({ tree, settings, gfortran, prefix: MINGW }, out, work);
  for (const [member, instruction] of Object.entries(INSTRUCTIONS)) {
    if (!instruction.test(await runQuietly(`${MINGW}objdump`, ['-d', member], tree)))
      stop(`OpenBLAS for Windows was compiled without ${instruction} in ${member}`);
  }
}

export const windowsArchive = () => path.join(keptFolder(RECIPE), ARCHIVE);

export const buildWindowsArchive = () => kept(RECIPE, build);
