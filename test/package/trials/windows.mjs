// The Windows binary of the tarball, under Wine.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { readJson, root } from '../../../scripts/setup/shell.mjs';
import { mingwCompiler } from '../../../scripts/setup/windows/mingw.mjs';
import { windowsOracle } from './foreign-oracle.mjs';
import {
  emptyFolder,
  installedProject,
  once,
  packageIn,
  shell,
  solves,
  toolsFor,
  write,
} from './support.mjs';
import { windowsNode } from './conda.mjs';
import { underWine, windowsPath } from './wine.mjs';

/** Node cannot connect to its own machine under Debian's Wine. */
const NEEDS_A_SOCKET = 'the example solve-service';

/** The only tests that may be skipped, by file and title. docs/installing.md gives the same reasons. */
const CANNOT_RUN = [
  RegExp(NEEDS_A_SOCKET),
  // They set Linux's limits on address space and threads.
  /address-space|allocation.*the system refuses|thread-limits.*(fewer threads|without a thread)/,
  // Only on Linux is the limit held against the memory of the whole process.
  /memory-limit.*(stays within the limit|dropped as they come)/,
  // Windows ends the other threads before it runs any destructor, so no exit is slow.
  /through a slow exit/,
  // They run the compiler and binutils, not the addon.
  /own-object-calls|prototypes/,
  // It needs a backend from before LAPACK 3.12.
  /that an older backend lacks/,
  // They are for the WebAssembly module, and run in its own trial.
  /addon\\wasm\\/,
];

const binary = () =>
  windowsPath(path.join(packageIn(installedProject()), 'prebuilds/win32-x64/lapack-native.node'));

const forTests = once(async () => ({
  LAPACK_NATIVE_ADDON: binary(),
  LAPACKE_PREFIX: windowsPath(await windowsOracle()),
  NODE_PATH: windowsPath(toolsFor('win32', 'x64')),
}));

/** Windows tells every DLL of each thread that starts, however short its life. */
const THREAD_COUNTER = [
  'static int count;',
  'int DllMain(void *self, unsigned reason, void *unused) { count += reason == 2; return 1; }',
  'int started(void) { return count; }',
];

export default {
  /** As Electron is: a program of another name, with no node.exe to be found. */
  'windows-renamed'() {
    const program = path.join(emptyFolder('app'), 'My App.exe');
    fs.copyFileSync(windowsNode(), program);
    const project = installedProject();
    const env = { OPENBLAS_CORETYPE: solves(project).kernel };
    const expected = { ...solves(project, undefined, env), target: 'win32-x64' };
    for (const main of ['main.cjs', 'main.mjs'])
      assert.deepEqual(solves(project, [...underWine(program), main], env), expected);
  },

  'windows-threads'() {
    const folder = emptyFolder('counter');
    write(folder, 'counter.c', THREAD_COUNTER);
    shell(folder, [mingwCompiler('gcc'), '-shared', 'counter.c', '-o', 'counter.dll']);
    const command = [
      ...underWine(),
      'test/package/app/count-threads.cjs',
      windowsPath(`${folder}/counter.dll`),
    ];
    const started = JSON.parse(shell(root, command, { LAPACK_NATIVE_ADDON: binary() }));
    assert.deepEqual(started, { small: 0, smallInWorker: 0, large: 1 });
  },

  async 'windows-memory'() {
    const command = [...underWine(), 'test/package/app/committed-memory.cjs'];
    const env = { ...(await forTests()), OPENBLAS_CORETYPE: 'Haswell' };
    const { megabytes, isRight } = JSON.parse(shell(root, command, env));
    assert.ok(isRight, 'the product is wrong');
    // Wine, unlike Windows, counts the whole 16 MB stack of each of the 15 new threads.
    const used = megabytes - 15 * 16;
    assert.ok(used < 35, `${used} MB were committed`);
    return `${used} MB for a product on 16 threads`;
  },

  /** Their assembly has its own code for Windows. A CPU that cannot run one gets the next. */
  async 'windows-kernels'() {
    const check = ['--import', 'tsx', 'test/routines/generic/main.ts', 'level[123]'];
    for (const OPENBLAS_CORETYPE of ['Prescott', 'Haswell', 'SkylakeX'])
      shell(root, [...underWine(), ...check], { ...(await forTests()), OPENBLAS_CORETYPE });
  },

  async 'windows-suite'() {
    const env = await forTests();
    const report = path.join(emptyFolder('report'), 'report.json');
    const options = ['-t', `^(?!${NEEDS_A_SOCKET})`, '--json', '--outputFile', windowsPath(report)];
    shell(root, [...underWine(), 'node_modules/jest/bin/jest.js', ...options], env);
    const { testResults, numPassedTests } = readJson(report);
    const skipped = testResults.flatMap(({ name, assertionResults }) =>
      assertionResults.flatMap(({ status, fullName }) =>
        status === 'passed' ? [] : `${name} ${fullName}`,
      ),
    );
    assert.deepEqual(
      skipped.filter((test) => !CANNOT_RUN.some((named) => named.test(test))),
      [],
    );
    return `${numPassedTests} passed, ${skipped.length} skipped`;
  },
};
