// The npm packages that a build needs.
import fs from 'node:fs';
import path from 'node:path';
import { BUILD_TOOLS, readJson, root, run, say } from './shell.mjs';

/** @param {string} file @returns {Record<string, { version: string, optional?: boolean }>} */
function packagesIn(file) {
  return fs.existsSync(file) ? readJson(file).packages : {};
}

/**
 * Installs the versions that a folder's lock file names, unless they are there.
 * @param {string} folder @param {string[]} flags
 */
export function installLocked(folder = root, flags = []) {
  const installed = packagesIn(path.join(folder, 'node_modules/.package-lock.json'));
  const isComplete = Object.entries(packagesIn(path.join(folder, 'package-lock.json'))).every(
    ([name, { version, optional }]) =>
      name === '' || optional || installed[name]?.version === version,
  );
  if (isComplete) return;
  say('installing npm packages (about a minute)');
  // With scripts, npm would run `prepare`, which leads here.
  run('npm', ['ci', '--include=dev', '--ignore-scripts', ...flags], { cwd: folder });
}

/** An installed package has no devDependencies, so it fetches the two that compiling takes. */
export function installBuildTools() {
  const { devDependencies } = readJson('package.json');
  const dependencies = Object.fromEntries(
    ['cmake-js', 'node-addon-api'].map((name) => [name, devDependencies[name]]),
  );
  say(`fetching ${Object.keys(dependencies).join(' and ')}`);
  fs.mkdirSync(BUILD_TOOLS, { recursive: true });
  fs.writeFileSync(path.join(BUILD_TOOLS, 'package.json'), JSON.stringify({ dependencies }));
  run('npm', ['install', '--prefix', '.', '--ignore-scripts', '--no-audit', '--no-fund'], {
    cwd: BUILD_TOOLS,
  });
}
