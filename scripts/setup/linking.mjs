// What a target compiles and links.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { Archive, marksIn } from './renaming.mjs';
import { root, toolPath } from './shell.mjs';
import { filesBelow } from './stamps.mjs';
import { OPTIONAL_FOLDERS } from './targets.mjs';

/** @typedef {import('./targets.mjs').Target} Target */

const NODE_API_VERSION = 8;

/** Whichever of these the archive has, native/backend/openblas can look up by name. */
const OPENBLAS_INTERNALS =
  /^(openblas_(get_config|get_corename|set_num_threads)|gotoblas(_(NEHALEM|SANDYBRIDGE|HASWELL|SKYLAKEX))?|\w+_(PRESCOTT|ARMV8))$/;

/** @param {Target} target */
export function sourcesOf({ folders }) {
  const unwanted = OPTIONAL_FOLDERS.filter((folder) => !folders.includes(folder));
  return filesBelow('native').filter(
    (file) =>
      file.endsWith('.cc') && !unwanted.some((folder) => file.startsWith(`native/${folder}/`)),
  );
}

/** @param {Target} target */
const workFolder = ({ name }) => path.join(root, '.build/backend', name);

/** @param {Target} target */
export function archiveOf(target) {
  return new Archive(target.backend.libraries[0], target.toolchain, workFolder(target));
}

/** @param {Target} target @param {string} name @param {string[]} lines */
function writeList(target, name, lines) {
  const file = path.join(workFolder(target), name);
  const text = lines.map((line) => `${line}\n`).join('');
  fs.mkdirSync(workFolder(target), { recursive: true });
  if (!fs.existsSync(file) || fs.readFileSync(file, 'utf8') !== text) fs.writeFileSync(file, text);
}

/**
 * What a static backend can be asked for by name, for native/backend/static/symbols.cc. An older
 * archive lacks some routines, and must still link. Compiling alone needs no archive.
 * @param {Target} target
 */
function archiveSymbols(target) {
  const symbols = fs.existsSync(target.backend.libraries[0]) ? archiveOf(target).symbols : [];
  const defined = symbols.flatMap(({ name, isDefined }) => (isDefined ? name : []));
  const present = new Set(defined);
  const routines = fs.readFileSync(path.join(root, 'native/generated/routines.inc'), 'utf8');
  return [
    ...[...routines.matchAll(/^(OURS|THEIRS)\((\w+)\)/gm)].flatMap(([, whose, name]) =>
      whose === 'OURS' || present.has(name) ? `ROUTINE(${name})` : [],
    ),
    ...defined.filter((name) => OPENBLAS_INTERNALS.test(name)).map((name) => `INTERNAL(${name})`),
    ...marksIn(sourcesOf(target)).replaced.flatMap((name) =>
      present.has(name) ? [] : `ABSENT(${name})`,
    ),
  ];
}

/** For native/binding/mingw/imports.cc. */
function nodeApiFunctions() {
  const { symbols } = createRequire(import.meta.url)(toolPath('node-api-headers'));
  /** @type {string[][]} */
  const lists = Object.values(symbols[`v${NODE_API_VERSION}`]);
  return lists.flat().map((name) => `NODE_API(${name})`);
}

/** The folders to include. Writes the lists that are included from them. @param {Target} target */
export function includesOf(target) {
  if (target.backend.linkage === 'static')
    writeList(target, 'archive_symbols.inc', archiveSymbols(target));
  if (target.folders.includes('binding/mingw'))
    writeList(target, 'node_api_functions.inc', nodeApiFunctions());
  return [
    path.join(root, 'native'),
    toolPath('node-addon-api'),
    // In other builds, cmake-js or node-gyp supplies them.
    ...(target.cross ? [toolPath('node-api-headers/include')] : []),
    ...(target.backend.linkage === 'static' ? [workFolder(target)] : []),
  ];
}

/** @param {Target} target */
export const definesOf = ({ backend, defines }) => [
  `NAPI_VERSION=${NODE_API_VERSION}`,
  'NAPI_DISABLE_CPP_EXCEPTIONS',
  'NODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS',
  'NODE_API_NO_EXTERNAL_BUFFERS_ALLOWED',
  `LAPACK_NATIVE_STATIC=${Number(backend.linkage === 'static')}`,
  ...defines,
];

/** What follows the object files of `sources` on the linker's line. @param {Target} target */
export function linkInputs(target, sources = sourcesOf(target)) {
  const { backend, linkFlags, systemLibraries } = target;
  const renamed =
    backend.linkage === 'static' ? archiveOf(target).renamedMembers(marksIn(sources)) : [];
  return [
    ...linkFlags,
    ...renamed.map(({ object }) => object),
    ...backend.libraries,
    ...systemLibraries,
  ];
}
