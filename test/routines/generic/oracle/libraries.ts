// Debian's LAPACKE and reference CBLAS, through a foreign-function interface that shares no code with us.
import fs from 'node:fs';
import path from 'node:path';
import koffi from 'koffi';
import { backend } from 'lapack-native';
import { debianLibraries, prefix } from './files';

// Eigenvectors change sign when rounding changes, so LAPACKE runs on the kernels that we run on.
const { name, kernel } = backend();
if (name === 'OpenBLAS') process.env.OPENBLAS_CORETYPE = kernel;

function loadDebian(folders: { lapack: string; fortran: string }) {
  const load = (file: string) => koffi.load(path.resolve(folders.lapack, file));
  const runtime = ['libquadmath.so.0', 'libgfortran.so.5']
    .map((file) => path.join(folders.fortran, file))
    .filter(fs.existsSync)
    .map(load);
  const openBlas =
    name === 'OpenBLAS'
      ? ['libopenblas.so.0', 'libblas.so.3', 'liblapack.so.3'].map((file) =>
          load(`openblas-pthread/${file}`),
        )
      : [];
  openBlas[0]?.func('void openblas_set_num_threads(int)')(1);
  const cblas = load('blas/libblas.so.3');
  const needed = [
    ...runtime,
    ...openBlas,
    ...(name === 'OpenBLAS' ? [] : [load('lapack/liblapack.so.3')]),
    load('libtmglib.so.3'),
  ];
  return { cblas, lapacke: load('liblapacke.so.3'), needed };
}

function loadSystem() {
  const suffix = { darwin: 'dylib', win32: 'dll' }[process.platform as string] ?? 'so';
  const first = (...names: string[]) => {
    const files = names.flatMap((each) =>
      ['lib', 'lib64', 'bin'].map((folder) => path.join(prefix, folder, `lib${each}.${suffix}`)),
    );
    return koffi.load(files.find(fs.existsSync) ?? `lib${names[0]}.${suffix}`);
  };
  return { cblas: first('cblas', 'openblas', 'blas'), lapacke: first('lapacke', 'openblas') };
}

export const libraries = debianLibraries ? loadDebian(debianLibraries) : loadSystem();
libraries.lapacke.func('void LAPACKE_set_nancheck(int)')(0);
