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

/**
 * Runs a build step unless its output exists and its inputs are those of its last success.
 * @param {{ title: string, inputs: string[], output: string, settings?: unknown }} step
 * @param {() => void} action
 */
export function whenStale({ title, inputs, output, settings }, action) {
  const hash = createHash('sha256').update(JSON.stringify(settings ?? null));
  for (const file of inputs.flatMap(filesBelow)) {
    hash.update(file).update(fs.readFileSync(path.join(root, file)));
  }
  const digest = hash.digest('hex');
  const stamp = path.join(root, '.build/stamps', output.replace(/\W+/g, '-'));
  const built = fs.existsSync(path.join(root, output)) && fs.existsSync(stamp);
  if (built && fs.readFileSync(stamp, 'utf8') === digest) return;
  say(title);
  fs.rmSync(stamp, { force: true });
  action();
  fs.mkdirSync(path.dirname(stamp), { recursive: true });
  fs.writeFileSync(stamp, digest);
}
