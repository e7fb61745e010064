import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { root, say } from './shell.mjs';

/** Every file at or below a path of the project, sorted. @param {string} entry @returns {string[]} */
export function filesBelow(entry) {
  const stat = fs.statSync(path.join(root, entry), { throwIfNoEntry: false });
  if (!stat) return [];
  if (!stat.isDirectory()) return [entry];
  return fs
    .readdirSync(path.join(root, entry))
    .sort()
    .flatMap((name) => filesBelow(`${entry}/${name}`));
}

/** @typedef {{ title: string, inputs: string[], output: string, settings?: unknown }} Step */

/** @param {Step} step */
function stampOf({ inputs, output, settings }) {
  const hash = createHash('sha256').update(JSON.stringify(settings ?? null));
  for (const file of inputs.flatMap(filesBelow)) {
    hash.update(file).update(fs.readFileSync(path.join(root, file)));
  }
  const digest = hash.digest('hex');
  const file = path.join(root, '.build/stamps', output.replace(/\W+/g, '-'));
  const built = fs.existsSync(path.resolve(root, output)) && fs.existsSync(file);
  return { file, digest, holds: built && fs.readFileSync(file, 'utf8') === digest };
}

/** Whether a step's output exists and its inputs are those of its last success. @param {Step} step */
export const isFresh = (step) => stampOf(step).holds;

/** Records a success. @param {Step} step */
export function markFresh(step, { file, digest } = stampOf(step)) {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, digest);
}

/** Runs a build step unless it is fresh. @param {Step} step @param {() => void} action */
export function whenStale(step, action) {
  const stamp = stampOf(step);
  if (stamp.holds) return;
  say(step.title);
  fs.rmSync(stamp.file, { force: true });
  action();
  markFresh(step, stamp);
}
