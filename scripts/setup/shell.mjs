import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = path.resolve(path.dirname(fileURLToPath(import.meta.url)), '../..');

/** Progress goes to stderr: the build files read their settings from stdout. @param {string} text */
export function say(text) {
  console.error(`lapack-native: ${text}`);
}

/** @param {string} text @returns {never} */
export function stop(text) {
  say(text);
  process.exit(1);
}

/**
 * Runs a command in view of the user and stops if it fails.
 * @param {string} command @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 */
export function run(command, args, options = {}) {
  const shell = process.platform === 'win32' && command === 'npm';
  const { status, error } = spawnSync(command, args, {
    cwd: root,
    stdio: 'inherit',
    shell,
    ...options,
  });
  if (status !== 0)
    stop(`\`${[command, ...args].join(' ')}\` failed${error ? `: ${error.message}` : ''}`);
}

/**
 * What a command prints, or undefined if it is missing or fails.
 * @param {string} command @param {string[]} args @param {string} [cwd]
 */
export function output(command, args, cwd = root) {
  const { status, stdout } = spawnSync(command, args, {
    cwd,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  return status === 0 ? stdout.trim() : undefined;
}

/** Runs the command-line script of a package in node_modules. @param {string} script @param {string[]} args */
export function runTool(script, args) {
  run(process.execPath, [path.join(root, 'node_modules', script), ...args]);
}
