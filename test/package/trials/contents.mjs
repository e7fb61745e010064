// What is in the tarball, and what tools make of it.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { placeOf, PREBUILDS } from '../../../scripts/package/prebuilds.mjs';
import { readJson, root, toolPath } from '../../../scripts/setup/shell.mjs';
import {
  attempt,
  emptyFolder,
  entryPoints,
  installedProject,
  packageIn,
  shell,
  tarball,
  tool,
  write,
} from './support.mjs';

export default {
  tarball() {
    const megabytes = fs.statSync(tarball()).size / 1e6;
    assert.ok(megabytes < 35, `the tarball has ${megabytes} MB`);
    const files = shell(root, ['tar', '-tzf', tarball()])
      .split('\n')
      .map((file) => file.replace('package/', ''));
    assert.deepEqual(files.filter((file) => /\.(node|wasm|gyp|a|so|tgz)$/.test(file)).sort(), [
      'prebuilds/linux-arm64/lapack-native.node',
      'prebuilds/linux-x64/lapack-native.node',
      'prebuilds/wasm32/lapack-native.wasm',
      'prebuilds/win32-x64/lapack-native.node',
    ]);
    const notices = ['OpenBLAS', 'LAPACK', 'MinGW-w64-runtime', 'winpthreads', 'wasi-libc', 'LLVM'];
    for (const file of ['LICENSE', ...notices.map((name) => `deps/licenses/${name}.txt`)])
      assert.ok(files.includes(file), `${file} is missing`);
    assert.ok(files.some((file) => file.startsWith('docs/reference/')));

    const project = installedProject();
    const { scripts, dependencies } = readJson(path.join(packageIn(project), 'package.json'));
    assert.deepEqual(
      Object.keys(scripts).filter((name) => name.endsWith('install')),
      [],
    );
    assert.equal(dependencies, undefined);
    const { packages } = readJson(path.join(project, 'package-lock.json'));
    assert.equal(packages['node_modules/lapack-native'].hasInstallScript, undefined);
    for (const prebuild of PREBUILDS)
      assert.deepEqual(prebuild.faults(path.join(packageIn(project), placeOf(prebuild))), []);
    return `${megabytes.toFixed(1)} MB, ${files.length} files`;
  },

  'no-cross-compiler'() {
    // Packing takes the binaries that it cannot make out of the checkout, so they are set aside.
    tarball();
    const [prebuilds, aside] = [path.join(root, 'prebuilds'), emptyFolder('prebuilds')];
    fs.cpSync(prebuilds, aside, { recursive: true });
    const bin = emptyFolder('bin');
    for (const compiler of [
      'aarch64-linux-gnu-g++',
      'x86_64-w64-mingw32-g++-posix',
      'flang-new-19',
    ])
      fs.symlinkSync('/bin/false', path.join(bin, compiler));
    const env = { PATH: `${bin}:${process.env.PATH}` };
    const { stdout, stderr } = attempt(root, ['npm', 'pack', '--dry-run', '--json'], env);
    fs.cpSync(aside, prebuilds, { recursive: true });
    assert.match(stderr, /without a prebuild for linux-arm64: .* g\+\+-aarch64-linux-gnu/);
    assert.match(stderr, /without a prebuild for win32-x64: .* g\+\+-mingw-w64-x86-64-posix/);
    assert.match(stderr, /without a prebuild for wasm32: .* flang-19/);
    const [{ files }] = Object.values(JSON.parse(stdout));
    assert.deepEqual(
      files.map((file) => file.path).filter((file) => file.endsWith('.node')),
      ['prebuilds/linux-x64/lapack-native.node'],
    );
  },

  publint() {
    shell(root, [process.execPath, tool('publint/src/cli.js'), 'run', '--strict', tarball()]);
  },

  arethetypeswrong() {
    shell(root, [process.execPath, tool('@arethetypeswrong/cli/dist/index.js'), tarball()]);
  },

  /** With the library's own declarations checked, and without @types/node. */
  types() {
    const project = installedProject();
    const program = [
      ...entryPoints.map((entry, at) => `export * as entry${at} from '${entry}';`),
      "import { dgesv } from 'lapack-native';",
      'const [A, pivots] = [new Float64Array(1), new Int32Array(1)];',
      "export const info: Promise<number> = dgesv.async('row-major', 1, 1, A, 1, pivots, A, 1);",
      '// @ts-expect-error: not an order',
      "dgesv('diagonal', 1, 1, A, 1, pivots, A, 1);",
    ];
    const files = ['typed.cts', 'typed.mts'];
    for (const file of files) write(project, file, program);
    const options = ['--noEmit', '--strict', '--module', 'node16', '--target', 'es2022'];
    shell(project, [process.execPath, toolPath('typescript/bin/tsc'), ...options, ...files]);
  },

  'one-copy'() {
    const project = installedProject();
    write(project, 'one-copy.mjs', [
      "import assert from 'node:assert/strict';",
      "import { createRequire } from 'node:module';",
      `for (const entry of ${JSON.stringify(entryPoints)})`,
      '  assert.deepEqual({ ...(await import(entry)) }, { ...createRequire(import.meta.url)(entry) });',
    ]);
    shell(project, [process.execPath, 'one-copy.mjs']);
  },
};
