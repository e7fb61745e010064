// The binaries that are built on Debian for the tarball.
import fs from 'node:fs';
import path from 'node:path';
import { NATIVE_INPUTS } from '../setup/addon.mjs';
import { root, say, stop } from '../setup/shell.mjs';
import { isFresh, markFresh } from '../setup/stamps.mjs';
import { outputFolder } from '../setup/targets.mjs';
import { linuxPrebuild } from './linux.mjs';
import { wasmPrebuild } from './wasm.mjs';
import { windowsPrebuild } from './windows.mjs';

/**
 * @typedef {object} Prebuild
 * @property {string} name its target's
 * @property {string} file its name in the target's folder
 * @property {string[]} inputs those beside the C++ and the set-up scripts
 * @property {() => string | undefined} obstacle why this machine cannot make it, if so
 * @property {(place: string) => void | Promise<void>} build
 * @property {(file: string) => string[]} faults why that file cannot ship
 */

/** @type {Prebuild[]} */
export const PREBUILDS = [
  linuxPrebuild('x64'),
  linuxPrebuild('arm64'),
  windowsPrebuild,
  wasmPrebuild,
];

/** Its place in the package. @param {Prebuild} prebuild */
export const placeOf = ({ name, file }) => `${outputFolder(name)}/${file}`;

/** @param {Prebuild} prebuild */
const stepOf = (prebuild) => ({
  title: `compiling the prebuild for ${prebuild.name}`,
  inputs: [...NATIVE_INPUTS, ...prebuild.inputs],
  output: placeOf(prebuild),
});

/** @param {string} name */
export const hasFreshPrebuild = (name) =>
  PREBUILDS.some((prebuild) => prebuild.name === name && isFresh(stepOf(prebuild)));

/** Builds it unless it is fresh, and stops unless it can ship. @param {Prebuild} prebuild */
export async function make(prebuild) {
  const step = stepOf(prebuild);
  const place = path.join(root, step.output);
  if (!isFresh(step)) {
    say(step.title);
    fs.rmSync(place, { force: true });
    fs.mkdirSync(path.dirname(place), { recursive: true });
    await prebuild.build(place);
    markFresh(step);
  }
  const faults = prebuild.faults(place);
  if (faults.length > 0) stop(`${step.output} cannot ship:\n  ${faults.join('\n  ')}`);
}
