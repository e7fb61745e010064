// Brings a checkout from nothing to a working dist/ and addon, skipping what is up to date.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { chooseBackend } from './setup/backend.mjs';
import { fetchOracle } from './setup/oracle.mjs';
import { output, root, run, runTool, stop } from './setup/shell.mjs';
import { whenStale } from './setup/stamps.mjs';

const { values: options } = parseArgs({
  options: {
    'with-oracle': { type: 'boolean' },
    sanitize: { type: 'boolean' },
    out: { type: 'string', default: '.build/addon' },
  },
});

/** Whether npm has installed the versions that the lock file names. */
function isInstalled() {
  /** @param {string} file @returns {Record<string, { version: string, optional?: boolean }>} */
  const packagesIn = (file) =>
    fs.existsSync(path.join(root, file))
      ? JSON.parse(fs.readFileSync(path.join(root, file), 'utf8')).packages
      : {};
  const installed = packagesIn('node_modules/.package-lock.json');
  return Object.entries(packagesIn('package-lock.json')).every(
    ([name, { version, optional }]) =>
      name === '' || optional || installed[name]?.version === version,
  );
}

if (!isInstalled()) {
  console.error('lapack-native: installing npm packages (about a minute)');
  run('npm', ['ci', '--include=dev', '--ignore-scripts']);
}

whenStale(
  {
    title: 'generating the routines and compiling TypeScript',
    inputs: [
      'spec',
      'scripts/generate',
      'tsconfig.json',
      ...fs
        .readdirSync(path.join(root, 'src'))
        .filter((name) => name !== 'generated')
        .map((name) => `src/${name}`),
    ],
    output: 'dist/index.mjs',
  },
  () => {
    fs.rmSync(path.join(root, 'dist'), { recursive: true, force: true });
    runTool('tsx/dist/cli.mjs', ['scripts/generate/main.ts']);
    runTool('typescript/bin/tsc', []);
    runTool('tsx/dist/cli.mjs', ['scripts/generate/assemble.ts']);
  },
);

const settings = {
  backend: chooseBackend(),
  switches: { SANITIZE: Boolean(options.sanitize), WERROR: Boolean(process.env.CI) },
};
whenStale(
  {
    title: `compiling the addon against ${settings.backend.linkage === 'static' ? 'static OpenBLAS' : settings.backend.libraries.join(' ')}`,
    inputs: ['native', 'CMakeLists.txt', 'scripts/native-config.mjs'],
    output: `${options.out}/Release/lapack_native.node`,
    settings,
  },
  () => {
    if (output('cmake', ['--version']) === undefined)
      stop('CMake 3.19 or later is needed: https://cmake.org/download');
    const common = ['--out', options.out, '--log-level', 'warn'];
    const switches = Object.entries(settings.switches).map(
      ([name, on]) => `--CDLAPACK_NATIVE_${name}=${on ? 'ON' : 'OFF'}`,
    );
    runTool('cmake-js/bin/cmake-js', ['configure', ...common, ...switches]);
    run('cmake', [
      '--build',
      options.out,
      '--config',
      'Release',
      '--parallel',
      `${os.availableParallelism()}`,
    ]);
  },
);

if (options['with-oracle']) fetchOracle();
