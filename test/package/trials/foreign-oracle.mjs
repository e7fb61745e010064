// LAPACKE and CBLAS for a system on which Debian's do not load, on the backend without our repairs.
// Each function gives a folder for LAPACKE_PREFIX.
import fs from 'node:fs';
import path from 'node:path';
import { unpackSource } from '../../../scripts/setup/debian.mjs';
import { kept } from '../../../scripts/setup/kept.mjs';
import { compileFortran } from '../../../scripts/setup/openblas-source.mjs';
import { fetchOracle } from '../../../scripts/setup/oracle.mjs';
import { onEveryCore, runQuietly } from '../../../scripts/setup/parallel.mjs';
import { root } from '../../../scripts/setup/shell.mjs';
import { pinnedOpenBlas } from '../../../scripts/setup/static-openblas.mjs';
import { mingwCompiler } from '../../../scripts/setup/windows/mingw.mjs';
import { buildWindowsArchive, windowsArchive } from '../../../scripts/setup/windows/openblas.mjs';

const inputs = ['test/package/trials/foreign-oracle.mjs', 'native/generated/routines.inc'];

function sourcesIn(folder, pattern) {
  const full = path.join(unpackSource('lapack'), folder);
  return fs.readdirSync(full).flatMap((name) => (pattern.test(name) ? path.join(full, name) : []));
}

/** Copies the headers, and writes LAPACKE as one file, which compiles far sooner than thousands. */
function lapackeInOneFile(out, work, additions) {
  const include = path.join(out, 'include');
  fs.cpSync(path.join(fetchOracle().folder, 'usr/include'), include, { recursive: true });
  fs.mkdirSync(path.join(out, 'lib'));
  const routines = fs.readFileSync(path.join(root, inputs[1]), 'utf8').match(/\w+(?=_\))/g);
  const ours = RegExp(`^lapacke_(nancheck|(${routines.join('|')})(_work)?)\\.c$`);
  const sources = [...sourcesIn('LAPACKE/src', ours), ...sourcesIn('LAPACKE/utils', /\.c$/)];
  const lines = [
    ...sources.map((file) => `#include "${file}"`),
    'int __wrap_openblas_num_threads_env(void) { return 1; }',
    ...additions,
  ];
  fs.writeFileSync(path.join(work, 'lapacke.c'), lines.join('\n'));
  const hidden = ['-Wl,--exclude-libs,ALL', '-Wl,--wrap=openblas_num_threads_env'];
  return ['-w', '-s', '-shared', `-I${include}`, 'lapacke.c', ...hidden];
}

/** The C library's own getenv does not see the kernel that the tests name. */
const FRESH_GETENV = [
  'unsigned long GetEnvironmentVariableA(const char *, char *, unsigned long);',
  'char *__wrap_getenv(const char *name) {',
  '  static char value[64];',
  '  return GetEnvironmentVariableA(name, value, sizeof value) ? value : 0;',
  '}',
];

async function referenceCblas(out, work) {
  const headers = path.join(unpackSource('lapack'), 'CBLAS/include');
  fs.copyFileSync(`${headers}/cblas_mangling_with_flags.h.in`, `${work}/cblas_mangling.h`);
  const sources = sourcesIn('CBLAS/src', /^cblas_\w+\.c$/);
  await onEveryCore(sources, (source) =>
    runQuietly(mingwCompiler('gcc'), ['-w', '-c', '-I.', `-I${headers}`, source], work),
  );
  const fortran = [...sourcesIn('BLAS/SRC', /\.f(90)?$/), ...sourcesIn('CBLAS/src', /\.f$/)];
  const objects = [
    ...sources.map((source) => `${path.parse(source).name}.o`),
    ...(await compileFortran(mingwCompiler('gfortran'), fortran, work)),
  ];
  const link = ['-s', '-shared', '-static', '-o', `${out}/lib/libcblas.dll`, ...objects];
  await runQuietly(mingwCompiler('gfortran'), link, work);
}

export async function windowsOracle() {
  await buildWindowsArchive();
  const name = `oracle-for-${path.basename(path.dirname(windowsArchive()))}`;
  return kept(
    { name, title: 'compiling LAPACKE and CBLAS for Windows', inputs },
    async (out, work) => {
      const lapacke = lapackeInOneFile(out, work, FRESH_GETENV);
      const link = ['-static', '-Wl,--wrap=getenv', '-o', `${out}/lib/liblapacke.dll`];
      await runQuietly(mingwCompiler('gfortran'), [...lapacke, windowsArchive(), ...link], work);
      await referenceCblas(out, work);
    },
  );
}

/** Unrepaired, some kernels read a stride beyond their workspace, where musl has mapped nothing. */
const ROOMY_MALLOC = [
  'void *__real_malloc(size_t);',
  'void *__wrap_malloc(size_t bytes) { return __real_malloc(bytes + 65536); }',
];

/** The archive calls strtol by the name that glibc 2.38 gave it, which musl lacks. */
const NEWER_STRTOL = [
  'long strtol(const char *, char **, int);',
  'long __isoc23_strtol(const char *text, char **end, int base) { return strtol(text, end, base); }',
];

/** Its CBLAS is OpenBLAS's. */
export function muslOracle() {
  const recipe = { name: 'oracle-for-musl', title: 'compiling LAPACKE for musl', inputs };
  return kept(recipe, async (out, work) => {
    const lapacke = lapackeInOneFile(out, work, [...ROOMY_MALLOC, ...NEWER_STRTOL]).filter(
      (flag) => !flag.includes('exclude'),
    );
    const ours = ['platform/linux/musl.cc', 'backend/static/fortran_runtime.cc'];
    const cblas = sourcesIn('CBLAS/src', /^cblas_[sdczi]\w+\.c$/).map(
      (file) => path.parse(file).name,
    );
    const flags = [
      ...[
        '-fPIC',
        '-nolibc',
        '-Wl,-Bsymbolic',
        '-Wl,--wrap=malloc',
        `-I${root}/native`,
        '-o',
        `${out}/lib/libopenblas.so`,
      ],
      ...ours.map((file) => path.join(root, 'native', file)),
      ...cblas.map((name) => `-Wl,-u,${name}`),
      ...[pinnedOpenBlas('x64').libraries[0], '-l:libc_nonshared.a'],
    ];
    await runQuietly('gcc', [...lapacke, ...flags], work);
  });
}
