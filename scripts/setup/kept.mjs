// Things that take many minutes to build and seldom change, such as a backend for another system.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { downloads, PINNED_RELEASE } from './debian.mjs';
import { root, say } from './shell.mjs';
import { filesBelow } from './stamps.mjs';

/**
 * @typedef {object} Recipe
 * @property {string} name
 * @property {string} title what is said when it has to be built
 * @property {string[]} inputs the project's files and folders that decide the result
 */

/** Where the result of a recipe is, or would be. @param {Recipe} recipe */
export function keptFolder({ name, inputs }) {
  const hash = createHash('sha256').update(PINNED_RELEASE);
  for (const file of inputs.flatMap(filesBelow))
    hash.update(fs.readFileSync(path.join(root, file)));
  return path.join(downloads, 'built', `${name}-${hash.digest('hex').slice(0, 10)}`);
}

/**
 * Builds into a folder below deps/downloads/built, unless these inputs have been built there.
 * @param {Recipe} recipe
 * @param {(out: string, work: string) => void | Promise<void>} build fills `out`; `work` is
 *   scratch space, which an interrupted or failed build finds again
 * @returns {Promise<string>} the folder
 */
export async function kept(recipe, build) {
  const folder = keptFolder(recipe);
  if (fs.existsSync(folder)) return folder;
  say(recipe.title);
  const [out, work] = [`${folder}.partial/out`, `${folder}.partial/work`];
  fs.rmSync(out, { recursive: true, force: true });
  for (const each of [out, work]) fs.mkdirSync(each, { recursive: true });
  await build(out, work);
  fs.renameSync(out, folder);
  fs.rmSync(`${folder}.partial`, { recursive: true });
  return folder;
}
