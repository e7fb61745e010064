// Makes a liblapack.so.3 of the backend as the addon links it, and one of the bare archive.
import fs from 'node:fs';
import path from 'node:path';
import { archiveOf, linkInputs, sourcesOf } from '../../../scripts/setup/linking.mjs';
import { output, root, stop } from '../../../scripts/setup/shell.mjs';
import { linkShared, objectOf, target } from '../../support/relink.mjs';

/** The programs define these themselves, to steer block sizes, and the backend must call theirs. */
const STEERING = ['ilaenv_', 'ilaenv2stage_', 'iparmq_'];
const here = path.join(root, 'test/backend/netlib');

/** What these programs and libraries import and the archive has. */
export function routinesUsedBy(files) {
  const listing = output('nm', ['-D', '--undefined-only', ...files]) ?? stop('nm failed');
  const imported = new Set(listing.match(/(?<= U )\w+_$/gm));
  const offered = new Set(
    archiveOf(target).symbols.flatMap(({ name, isDefined }) => (isDefined ? name : [])),
  );
  const theirs = ['xerbla_', ...STEERING];
  return [...imported].filter((name) => offered.has(name) && !theirs.includes(name)).sort();
}

function exporting(folder, names) {
  const file = path.join(folder, 'exports.map');
  fs.writeFileSync(file, `{ global: ${names.map((name) => `${name};`).join(' ')} local: *; };`);
  return `-Wl,--version-script=${file}`;
}

/** The programs ask for two libraries, and find everything in the first. */
function newLibrary(folder) {
  fs.mkdirSync(folder);
  fs.symlinkSync('liblapack.so.3', path.join(folder, 'libblas.so.3'));
  return path.join(folder, 'liblapack.so.3');
}

export function linkBare(folder, routines, fortranFolder) {
  linkShared(newLibrary(folder), [
    exporting(folder, [...STEERING, 'xerbla_', ...routines]),
    ...routines.map((name) => `-Wl,--undefined=${name}`),
    '-Wl,-z,noexecstack',
    objectOf('native/platform/linux/older_glibc.cc'),
    ...target.backend.libraries,
    path.join(fortranFolder, 'libgfortran.so.5'),
    '-pthread',
  ]);
}

export function linkRepaired(folder, routines) {
  const library = newLibrary(folder);
  const resultOf = (name) => (/^(zdot|zladiv)/.test(name) ? 'DoubleComplex' : 'IntegerOrReal');
  const lines = routines.map((name, at) => `ROUTINE(${at}, ${name}, ${resultOf(name)})\n`);
  fs.writeFileSync(path.join(folder, 'routines.inc'), lines.join(''));
  const compiling = ['-std=c++17', '-Wall', '-Wextra', '-Werror', `-I${folder}`];
  const host = path.join(folder, 'libhost.so');
  linkShared(host, [
    ...compiling,
    '-O1',
    `-I${path.join(root, 'native')}`,
    path.join(here, 'host.cc'),
    ...sourcesOf(target)
      .filter((source) => !source.startsWith('native/binding/'))
      .map(objectOf),
    exporting(folder, [...STEERING, 'RunRoutine']),
    ...linkInputs(target).filter((flag) => !/--version-script|--exclude-libs/.test(flag)),
  ]);
  linkShared(library, [...compiling, path.join(here, 'entries.cc'), host]);
}
