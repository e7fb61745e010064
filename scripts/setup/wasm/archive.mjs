// LAPACK and the reference BLAS as one static archive for wasm32, with a member for each routine.
// What it needs of a Fortran run-time library is in native/backend/flang/.
import fs from 'node:fs';
import path from 'node:path';
import { unpackSource } from '../debian.mjs';
import { kept } from '../kept.mjs';
import { onEveryCore, runQuietly } from '../parallel.mjs';
import { modulesForWasm } from './retarget.mjs';

const RECIPE = {
  name: 'lapack-wasm32',
  title: 'compiling LAPACK to WebAssembly, which takes a few minutes',
  inputs: ['scripts/setup/wasm/archive.mjs', 'scripts/setup/wasm/retarget.mjs'],
};
const ARCHIVE = 'liblapack.a';

// The older lowering is faster, and expands array expressions without the run-time library.
const FLANG = '-fc1 -triple i386-linux-gnu -emit-llvm -flang-deprecated-no-hlfir -w'.split(' ');
const CLANG = [
  ...'-cc1 -triple wasm32-wasi -mrelocation-model static -emit-obj -w'.split(' '),
  ...'-O2 -fno-unroll-loops -vectorize-loops'.split(' '),
  ...['simd128', 'bulk-memory', 'sign-ext', 'nontrapping-fptoint'].flatMap((feature) => [
    '-target-feature',
    `+${feature}`,
  ]),
];

/** Starting a compiler costs more than most routines do. */
const FILES_AT_ONCE = 24;

/** The modules that other files use, in order. */
const MODULES = ['SRC/la_constants.f90', 'SRC/la_xisnan.F90'];
const INSTALLED = ['slamch', 'dlamch', 'sroundup_lwork', 'droundup_lwork', 'ilaver'];

/** Those that need the extra-precise BLAS, write to a terminal, or keep state between calls. */
const LEFT_OUT = /^(.la_.*|...(svxx|rfsx)|xerbla.*|.lacon)\.f$/;

/** The routines of LAPACK whose own loops take time. The others mostly call, and are kept small. */
const HOT = RegExp(
  '^.(la(cgv|cpy|ed[2-9]|ev2|hqr|n[a-z]{2}|q(r[15]|z[1-4])|r(fb|ft|fx|tg|r.)|s(cl|d[2-8]|et|q[3-6]|r|wp)|syf|hef|trs|ebz)' +
    '|(gt|pt)(sv|trf|ts2)|hgeqz|steqr|sterf|bdsqr|trevc3?|tgevc|rot|(sy|sp)(mv|r))_$',
);

/** @param {string} source @param {string} folder */
function fortranIn(source, folder) {
  return fs
    .readdirSync(path.join(source, folder))
    .filter((name) => /\.f(90)?$/i.test(name) && !LEFT_OUT.test(name))
    .sort()
    .map((name) => `${folder}/${name}`);
}

/** Files of one language, in groups that are compiled as one. @param {string[]} files */
function batchesOf(files) {
  return ['.f', '.F', '.f90'].flatMap((extension) => {
    const alike = files.filter((file) => path.extname(file) === extension);
    // Neighbours call each other, and flang refuses the loose calls of a routine that it can see.
    const count = Math.ceil(alike.length / FILES_AT_ONCE);
    return Array.from({ length: count }, (_, batch) =>
      alike.filter((_, at) => at % count === batch),
    );
  });
}

/** @param {string} out @param {string} work */
async function build(out, work) {
  const source = unpackSource('lapack');
  const blas = fortranIn(source, 'BLAS/SRC');
  const blasRoutines = new Set(blas.map((file) => `${path.parse(file).name}_`));
  /** @type {string[]} */
  const objects = [];

  /** @param {string[]} files */
  const compile = async (files) => {
    const joined = `batch-${path.basename(files[0])}`;
    const text = files.map((file) => fs.readFileSync(path.join(source, file), 'latin1'));
    fs.writeFileSync(path.join(work, joined), text.join('\n'), 'latin1');
    const ir = await runQuietly('flang-new-19', [...FLANG, joined, '-o', '-'], work);
    const modules = modulesForWasm(ir, (name) => blasRoutines.has(name) || HOT.test(name));
    if (modules.size === 0) return;
    for (const [name, module] of modules) fs.writeFileSync(path.join(work, `${name}.ll`), module);
    const names = [...modules.keys()];
    await runQuietly('clang-19', [...CLANG, ...names.map((name) => `${name}.ll`)], work);
    objects.push(...names.map((name) => `${name}.o`));
  };

  for (const file of MODULES) await compile([file]);
  const lapack = fortranIn(source, 'SRC').filter((file) => !MODULES.includes(file));
  const installed = INSTALLED.map((name) => `INSTALL/${name}.f`);
  await onEveryCore(batchesOf([...blas, ...lapack, ...installed]), compile);
  await runQuietly('llvm-ar-19', ['rcsD', path.join(out, ARCHIVE), ...objects.sort()], work);
}

/** Builds the archive, unless it has been built. @returns {Promise<string>} its path */
export async function wasmArchive() {
  return path.join(await kept(RECIPE, build), ARCHIVE);
}
