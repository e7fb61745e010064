// Runs code that could crash or hang in a process of its own.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { PATIENCE } from './patience';

const root = path.join(__dirname, '../..');

export interface ChildOptions {
  env?: Record<string, string | undefined>;
  flags?: string[];
  limitMs?: number;
  /** Functions that the body gets as its fourth argument. They too can use nothing around them. */
  tools?: Record<string, (...args: never[]) => unknown>;
}

/**
 * Gives the source of a function to a new process, which calls it with the package, its `require`
 * and `argument`. So the function cannot use anything around it.
 * Returns what it resolves to. Throws if the process fails, hangs or prints anything.
 */
export function inChild(
  body: (lapack, load, argument, tools) => unknown,
  argument?: unknown,
  options: ChildOptions = {},
) {
  const tools = Object.entries(options.tools ?? {}).map(([name, tool]) => `${name}: ${tool}`);
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'lapack-native-child-'));
  const [given, file] = ['given.json', 'result'].map((name) => path.join(folder, name));
  // Windows has no room for a large argument on a command line.
  fs.writeFileSync(given, JSON.stringify([argument].filter((value) => value !== undefined)));
  // The result's file is opened first, as the body may give up its rights.
  const script = `
    const resultFile = require('node:fs').openSync(${JSON.stringify(file)}, 'w');
    Promise.resolve((${body})(require('lapack-native'), require, require(${JSON.stringify(given)})[0], { ${tools.join()} }))
      .then((result) => require('node:fs').writeFileSync(resultFile, JSON.stringify(result ?? null)));`;
  const child = spawnSync(process.execPath, [...(options.flags ?? []), '--eval', script], {
    cwd: root,
    env: { ...process.env, ...options.env },
    stdio: ['ignore', 'pipe', 'pipe'],
    encoding: 'utf8',
    timeout: PATIENCE * (options.limitMs ?? 120_000),
    killSignal: 'SIGKILL',
  });
  const result = fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : undefined;
  fs.rmSync(folder, { recursive: true });
  const printed = child.stdout + child.stderr;
  if (child.status !== 0 || printed !== '') {
    const end = child.error ? 'hung' : `ended with ${child.signal ?? child.status}`;
    throw new Error(`the child process ${end} and printed: ${printed}`);
  }
  return result ? JSON.parse(result) : undefined;
}
