import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = path.resolve(path.dirname(fileURLToPath(import.meta.url)), '../..');

/** Where an installed package keeps the npm packages that it compiles with. */
export const BUILD_TOOLS = path.join(root, '.build/tools');

/** @param {string} file absolute, or relative to the project */
export function readJson(file) {
  return JSON.parse(fs.readFileSync(path.resolve(root, file), 'utf8'));
}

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
    // Stdout is left to the report of `npm pack --json`.
    stdio: ['inherit', 2, 2],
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

/** A file or folder of an npm package that the build uses. @param {string} entry */
export function toolPath(entry) {
  const fetched = path.join(BUILD_TOOLS, 'node_modules', entry);
  return fs.existsSync(fetched) ? fetched : path.join(root, 'node_modules', entry);
}

/**
 * Runs the command-line script of an npm package.
 * @param {string} script @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 */
export function runTool(script, args, options) {
  run(process.execPath, [toolPath(script), ...args], options);
}
