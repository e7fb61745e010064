// A user's machine, as near as can be: empty folders outside the checkout and no settings of ours.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { readJson, root } from '../../../scripts/setup/shell.mjs';

export const toolsFolder = path.join(root, 'test/package/tools');
export const tool = (entry) => path.join(toolsFolder, 'node_modules', entry);

/** Every specifier that a user can import code from. */
export const entryPoints = Object.keys(readJson('package.json').exports)
  .filter((key) => !key.endsWith('.json'))
  .map((key) => path.posix.join('lapack-native', key));

const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'lapack-native-trials-')));
process.on('exit', () => fs.rmSync(scratch, { recursive: true, force: true }));

export const emptyFolder = (name) => fs.mkdtempSync(path.join(scratch, `${name}-`));

/** Keeps a failure too, so that a broken build is not repeated for every trial. */
export function once(make) {
  let outcome;
  return () => {
    try {
      outcome ??= { made: make() };
    } catch (error) {
      outcome = { error };
    }
    if (outcome.error) throw outcome.error;
    return outcome.made;
  };
}

export const userEnvironment = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(LAPACK_NATIVE_|INIT_CWD$|npm_(?!config_)|npm_config_local_prefix$)/.test(name),
  ),
);

export function attempt(cwd, [command, ...args], env = {}) {
  return spawnSync(command, args, {
    cwd,
    env: { ...userEnvironment, ...env },
    encoding: 'utf8',
    timeout: 45 * 60_000,
    maxBuffer: 2 ** 28,
    killSignal: 'SIGKILL',
  });
}

/** What a command prints; throws with all its output if it fails. */
export function shell(cwd, command, env) {
  const { status, signal, error, stdout, stderr } = attempt(cwd, command, env);
  const end = error?.message ?? signal ?? status;
  // Node prints the line that threw, which in a bundle is the whole program.
  const printed = `${stdout}\n${stderr}`.replace(/^(.{300}).+$/gm, '$1...');
  assert.ok(status === 0, `${command.join(' ')} ended with ${end}\n${printed}`);
  return stdout.trim();
}

export function write(folder, file, lines) {
  fs.writeFileSync(path.join(folder, file), `${lines.join('\n')}\n`);
}

/** Copies what git would commit into a folder, as a fresh clone of it has. */
export function checkoutIn(folder) {
  const files = shell(root, ['git', 'ls-files', '--cached', '--others', '--exclude-standard']);
  for (const file of files.split('\n').filter((each) => fs.existsSync(path.join(root, each))))
    fs.cpSync(path.join(root, file), path.join(folder, file));
  return folder;
}

/** Runs jest in the Node that `command` starts, and says how many tests passed. */
export function jestIn(folder, command, args, env) {
  const report = path.join(emptyFolder('report'), 'report.json');
  const options = ['--json', '--outputFile', report];
  shell(folder, [...command, 'node_modules/jest/bin/jest.js', ...options, ...args], env);
  const { numPassedTests } = readJson(report);
  assert.ok(numPassedTests > 0, 'no test ran');
  return `${numPassedTests} passed`;
}

/** Another platform's halves of the tools that the tests use, in the versions of the lock file. */
export function toolsFor(platform, arch) {
  const wanted = Object.entries(readJson('package-lock.json').packages)
    .filter(([, { os, cpu }]) => `${os}` === platform && `${cpu}` === arch)
    .map(([name, { version }]) => `${name.split('node_modules/').at(-1)}@${version}`);
  const folder = emptyFolder(`${platform}-tools`);
  shell(folder, ['npm', 'install', '--prefix', '.', '--force', '--ignore-scripts', ...wanted]);
  return path.join(folder, 'node_modules');
}

/** A project with two programs, main.cjs and main.mjs, that use every entry point. */
export function newProject(name) {
  const folder = emptyFolder(name);
  write(folder, 'package.json', [JSON.stringify({ name, private: true })]);
  fs.copyFileSync(path.join(root, 'test/package/app/solve.cjs'), path.join(folder, 'solve.cjs'));
  const entries = (value) => entryPoints.map((entry, at) => `'${entry}': ${value(entry, at)}`);
  write(folder, 'main.cjs', [
    `require('./solve.cjs')({ ${entries((entry) => `require('${entry}')`)} });`,
  ]);
  write(folder, 'main.mjs', [
    "import solve from './solve.cjs';",
    ...entryPoints.map((entry, at) => `import * as entry${at} from '${entry}';`),
    `solve({ ${entries((_, at) => `entry${at}`)} });`,
  ]);
  return folder;
}

/** Runs one of a project's programs to its end, and returns the backend that it ran on. */
export function solves(folder, command = [process.execPath, 'main.cjs'], env = {}) {
  const printed = shell(folder, command, env);
  assert.notEqual(printed, '', 'the process ended before the asynchronous solve did');
  return JSON.parse(printed);
}

/** LAPACK_NATIVE_TARBALL names one to try, which saves the minutes that packing takes. */
export const tarball = once(() => {
  const given = process.env.LAPACK_NATIVE_TARBALL;
  if (given) return path.resolve(given);
  const folder = emptyFolder('tarball');
  shell(root, ['npm', 'pack', '--pack-destination', folder]);
  return path.join(folder, fs.readdirSync(folder)[0]);
});

export function projectWithTarball(name) {
  const folder = newProject(name);
  shell(folder, ['npm', 'install', '--ignore-scripts', tarball()]);
  return folder;
}

/** Shared by the trials that leave node_modules as it is. */
export const installedProject = once(() => projectWithTarball('installed'));

export const packageIn = (project) => path.join(project, 'node_modules/lapack-native');
export const prebuildIn = (project, arch = process.arch) =>
  path.join(packageIn(project), `prebuilds/linux-${arch}/lapack-native.node`);
