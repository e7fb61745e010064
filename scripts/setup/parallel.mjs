// Many small commands, on every core.
import { execFile } from 'node:child_process';
import os from 'node:os';
import { promisify } from 'node:util';
import { stop } from './shell.mjs';

/**
 * Works on as many items at a time as there are cores.
 * @template Item @param {Item[]} items @param {(item: Item) => Promise<unknown>} work
 */
export async function onEveryCore(items, work) {
  const queue = items.values();
  const serve = async () => {
    for (const item of queue) await work(item);
  };
  await Promise.all(Array.from({ length: os.availableParallelism() }, serve));
}

/**
 * Resolves to what a command prints. If it fails, shows its complaint and stops.
 * @param {string} command @param {string[]} args @param {string} [cwd]
 */
export async function runQuietly(command, args, cwd) {
  try {
    return (await promisify(execFile)(command, args, { cwd, maxBuffer: 2 ** 28 })).stdout;
  } catch (error) {
    return stop(/** @type {Error} */ (error).message.slice(-4000));
  }
}
