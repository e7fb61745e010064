// The WebAssembly module: all tests on it, and the ways in which users come to it.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { fetchOracle } from '../../../scripts/setup/oracle.mjs';
import { root, runTool } from '../../../scripts/setup/shell.mjs';
import { NATIVE_ONLY } from './native-only.mjs';
import { node20, nodeLts } from './conda.mjs';
import {
  attempt,
  emptyFolder,
  installedProject,
  once,
  packageIn,
  projectWithTarball,
  shell,
  solves,
  tool,
  write,
} from './support.mjs';

const MODULE = 'prebuilds/wasm32/lapack-native.wasm';
const FORCED = { LAPACK_NATIVE_TARGET: 'wasm32' };

const node = (...args) => [process.execPath, ...args];

function solvesOnWasm(project, command, env) {
  const { target } = solves(project, command, env);
  assert.equal(target, 'wasm32');
}

const failure = (project, command, env) => attempt(project, command, env).stderr;

/** With mac.cjs and mac.mjs, which run the usual programs in disguise. */
function disguised(project) {
  fs.copyFileSync(path.join(root, 'test/package/app/macos.cjs'), path.join(project, 'macos.cjs'));
  write(project, 'mac.cjs', ["require('./macos.cjs');", "require('./main.cjs');"]);
  write(project, 'mac.mjs', ["import './macos.cjs';", "import './main.mjs';"]);
  return project;
}

function onMacOs(binary, args = [], env = {}) {
  const project = disguised(installedProject());
  for (const program of ['mac.cjs', 'mac.mjs']) {
    const { status, stdout, stderr } = attempt(project, [binary, ...args, program], env);
    assert.deepEqual({ status, stderr }, { status: 0, stderr: '' });
    assert.equal(JSON.parse(stdout).target, 'wasm32');
  }
}

const inDeno = (...flags) => [
  tool('@deno/linux-x64-glibc/deno'),
  ['run', '--no-prompt', '--allow-read', '--allow-env', '--allow-sys', ...flags],
  { DENO_DIR: emptyFolder('deno'), DENO_NO_UPDATE_CHECK: '1' },
];

const built = once(() => {
  shell(root, node('scripts/build-wasm.mjs'));
  fetchOracle();
});
const onModule = { env: { ...process.env, ...FORCED } };

/** What tells jest to leave out the tests of NATIVE_ONLY. */
function exclusions() {
  const files = NATIVE_ONLY.flatMap(({ file, titles }) =>
    titles.length > 0 ? [] : `test/${file}`,
  );
  const titles = NATIVE_ONLY.flatMap((each) => each.titles).map((title) =>
    title.replace(/\W/g, '\\$&'),
  );
  return ['-t', `^(?!.*(${titles.join('|')})$)`, '--testPathIgnorePatterns', ...files];
}

/** So that the list cannot outlive its tests. */
function namedButAbsent({ testResults }) {
  return NATIVE_ONLY.flatMap(({ file, titles }) => {
    const result = testResults.find(({ name }) => name === path.join(root, 'test', file));
    const present = result?.assertionResults.map(({ title }) => title) ?? [];
    const missing = titles.filter((title) => !present.includes(title));
    return fs.existsSync(path.join(root, 'test', file)) ? missing : file;
  });
}

export default {
  'wasm-node'() {
    onMacOs(node20());
    onMacOs(nodeLts());
    const { size } = fs.statSync(path.join(packageIn(installedProject()), MODULE));
    return `the module has ${(size / 1e6).toFixed(1)} MB`;
  },

  'wasm-bun': () => onMacOs(tool('@oven/bun-linux-x64/bin/bun'), ['--no-install']),

  'wasm-deno'() {
    onMacOs(...inDeno());
    const [deno, withoutFfi, env] = inDeno();
    solvesOnWasm(installedProject(), [deno, ...withoutFfi, 'main.mjs'], env);
  },

  'wasm-choice'() {
    const project = projectWithTarball('choice');
    const [main, forbidden] = [node('main.cjs'), node('--no-addons', 'main.cjs')];
    assert.equal(solves(project).target, 'linux-x64');
    solvesOnWasm(project, main, FORCED);
    solvesOnWasm(project, forbidden);
    // Workers are forbidden too.
    const confined = [nodeLts(), '--permission', '--allow-fs-read=*', 'main.cjs'];
    solvesOnWasm(project, confined);
    assert.match(
      failure(project, forbidden, { LAPACK_NATIVE_TARGET: 'native' }),
      /forbids WebAssembly/,
    );
    assert.match(failure(project, node('--jitless', 'main.cjs'), FORCED), /without --jitless/);

    const binary = path.join(packageIn(project), 'prebuilds/linux-x64/lapack-native.node');
    const original = fs.readFileSync(binary, 'latin1');
    const needing = original.replace('GLIBC_2.34\0', 'GLIBC_9.99\0');
    assert.notEqual(needing, original);
    fs.writeFileSync(binary, needing, 'latin1');
    solvesOnWasm(project);
    fs.truncateSync(binary, original.length >> 1);
    assert.match(failure(project, main), /is damaged/);
    fs.rmSync(binary);
    assert.match(failure(project, main), /linux-x64, but it is missing/);

    fs.truncateSync(path.join(packageIn(project), MODULE), 1e6);
    assert.match(failure(project, main, FORCED), /It is damaged or cannot be read/);
  },

  'wasm-bundle'() {
    const project = disguised(installedProject());
    const bundle = path.join(project, 'for-mac/app.cjs');
    // Both would break a worker that was started from the text of a function.
    const flags = [
      '--minify',
      '--keep-names',
      '--bundle',
      '--platform=node',
      `--outfile=${bundle}`,
    ];
    shell(project, [tool('@esbuild/linux-x64/bin/esbuild'), 'mac.cjs', ...flags]);
    const server = emptyFolder('server');
    solvesOnWasm(server, node(bundle));
    fs.copyFileSync(bundle, path.join(server, 'app.cjs'));
    assert.match(failure(server, node('app.cjs')), /lapack-native\.wasm beside the bundle/);
    fs.copyFileSync(
      path.join(packageIn(project), MODULE),
      path.join(server, path.basename(MODULE)),
    );
    solvesOnWasm(server, node('app.cjs'));
  },

  'wasm-suite'() {
    built();
    const report = path.join(emptyFolder('suite'), 'report.json');
    runTool('jest/bin/jest.js', ['--json', `--outputFile=${report}`, ...exclusions()], onModule);
    const results = JSON.parse(fs.readFileSync(report, 'utf8'));
    assert.deepEqual(namedButAbsent(results), []);
    return `${results.numPassedTests} tests pass`;
  },

  'wasm-fuzz'() {
    built();
    runTool(
      'tsx/dist/cli.mjs',
      ['test/fuzz/main.ts', '--calls=100', '--seed=wasm', '--jobs=2'],
      onModule,
    );
  },
};
