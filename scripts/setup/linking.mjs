// What a target compiles and links.
import fs from 'node:fs';
import path from 'node:path';
import { Archive, marksIn } from './renaming.mjs';
import { root } from './shell.mjs';
import { filesBelow } from './stamps.mjs';
import { OPTIONAL_FOLDERS } from './targets.mjs';

/** @typedef {import('./targets.mjs').Target} Target */

/** Whichever of these the archive has, native/backend/openblas can look up by name. */
const OPENBLAS_INTERNALS =
  /^(openblas_(get_config|get_corename|set_num_threads)|gotoblas)$|_(PRESCOTT|ARMV8)$/;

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

/**
 * Lists what a static backend can be asked for by name, for native/backend/static/symbols.cc. An
 * older archive lacks some routines, and must still link.
 * @param {Target} target @returns {string[]} the folder to include, if one is needed
 */
export function symbolTableFolders(target) {
  if (target.backend.linkage !== 'static') return [];
  const defined = archiveOf(target).symbols.flatMap(({ name, isDefined }) =>
    isDefined ? name : [],
  );
  const present = new Set(defined);
  const routines = fs.readFileSync(path.join(root, 'native/generated/routines.inc'), 'utf8');
  const text = [
    ...[...routines.matchAll(/^(OURS|THEIRS)\((\w+)\)/gm)].flatMap(([, whose, name]) =>
      whose === 'OURS' || present.has(name) ? `ROUTINE(${name})\n` : [],
    ),
    ...defined.filter((name) => OPENBLAS_INTERNALS.test(name)).map((name) => `INTERNAL(${name})\n`),
  ].join('');
  const file = path.join(workFolder(target), 'archive_symbols.inc');
  if (!fs.existsSync(file) || fs.readFileSync(file, 'utf8') !== text) fs.writeFileSync(file, text);
  return [workFolder(target)];
}

/** What follows the object files of `sources` on the linker's line. @param {Target} target */
export function linkInputs(target, sources = sourcesOf(target)) {
  const { backend, linkFlags } = target;
  const renamed =
    backend.linkage === 'static' ? archiveOf(target).renamedMembers(marksIn(sources)) : [];
  return [...linkFlags, ...renamed.map(({ object }) => object), ...backend.libraries];
}
