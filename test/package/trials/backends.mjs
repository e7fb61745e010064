// Shared LAPACKs. They are unpacked, not installed, so the system's alternatives stay as they are.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { PINNED_RELEASE, unpackPackages } from '../../../scripts/setup/debian.mjs';
import { root, runTool } from '../../../scripts/setup/shell.mjs';
import { REPAIR_TESTS } from './samples.mjs';
import {
  attempt,
  emptyFolder,
  installedProject,
  jestIn,
  once,
  packageIn,
  projectWithTarball,
  shell,
  solves,
  write,
} from './support.mjs';

const OUT = '.build/reference';
const addon = { LAPACK_NATIVE_ADDON: path.join(root, OUT, 'Release/lapack_native.node') };

const reference = once(() => {
  const packages = ['liblapack-dev', 'liblapack3', 'libblas-dev', 'libblas3'];
  const { libraries } = unpackPackages('reference', packages);
  return ['lapack', 'blas'].map((name) => path.join(libraries, name, `lib${name}.so`));
});

/** A pkg-config that knows only the unpacked OpenBLAS, as if libopenblas-dev were installed. */
function withSharedOpenBlas() {
  const packages = ['libopenblas-pthread-dev', 'libopenblas0-pthread'];
  const { folder, libraries } = unpackPackages('shared-openblas', packages);
  return {
    PKG_CONFIG_LIBDIR: path.join(libraries, 'openblas-pthread/pkgconfig'),
    PKG_CONFIG_SYSROOT_DIR: folder,
  };
}

/** The variants differ only in how they link, so the first compiles for all. */
function buildOnReference(env = { LAPACK_NATIVE_LIBS: reference().join(';') }) {
  shell(root, [process.execPath, 'scripts/build.mjs', '--with-oracle', '--out', OUT], env);
  assert.equal(solves(installedProject(), undefined, addon).name, 'LAPACK');
}

export default {
  /** Follows the loader's advice to the letter. */
  'from-source'() {
    const project = projectWithTarball('from-source');
    fs.rmSync(path.join(packageIn(project), 'prebuilds'), { recursive: true });
    assert.match(attempt(project, [process.execPath, 'main.cjs']).stderr, /but it is missing/);
    const disguise = "Object.defineProperty(process, 'arch', { value: 'riscv64' })";
    const elsewhere = [process.execPath, '--eval', `${disguise}; require('./main.cjs')`];
    const { stderr } = attempt(project, elsewhere, { LAPACK_NATIVE_TARGET: 'native' });
    assert.match(stderr, /there is no binary for linux-riscv64/);
    const [command] = /^ +node ".+"$/m.exec(stderr);
    shell(project, ['sh', '-c', command], withSharedOpenBlas());
    const { name, repairs } = solves(project);
    assert.equal(name, 'OpenBLAS');
    assert.ok(!repairs.includes('buffer-table'), 'OpenBLAS was linked statically');
  },

  'find-lapack'() {
    buildOnReference({
      LAPACK_NATIVE_BACKEND: 'system',
      PKG_CONFIG_LIBDIR: emptyFolder('no-modules'),
      BLA_VENDOR: 'Generic',
      CMAKE_LIBRARY_PATH: reference().map(path.dirname).join(':'),
    });
  },

  'missing-routine'() {
    buildOnReference();
    const folder = emptyFolder('lacking');
    // One that is called directly, and one that a repair stands in front of.
    const library = fs
      .readFileSync(reference()[0], 'latin1')
      .replace(/(dppsv|dsbevd)_\0/g, '$1X\0');
    fs.writeFileSync(path.join(folder, 'liblapack.so.3'), library, 'latin1');
    const env = { ...addon, LD_LIBRARY_PATH: folder };
    const project = installedProject();
    solves(project, undefined, env);
    write(project, 'lacking.cjs', [
      "const assert = require('node:assert');",
      "const lapack = require('lapack-native');",
      'const one = () => Float64Array.of(1);',
      'for (const [name, ...args] of [',
      "  ['dppsv', 'column-major', 'upper', 1, 1, one(), one(), 1],",
      "  ['dsbevd', 'column-major', 'V', 'upper', 1, 0, one(), 1, one(), one(), 1],",
      ']) {',
      "  const error = { code: 'ERR_LAPACK_UNAVAILABLE', message: RegExp(`has no ${name}_$`) };",
      '  assert.throws(() => lapack[name](...args), error);',
      '  assert.rejects(lapack[name].async(...args), error);',
      '}',
    ]);
    shell(project, [process.execPath, 'lacking.cjs'], env);
  },

  /** Accelerate and others, played by a library that stands before the reference BLAS. */
  'calling-conventions'() {
    buildOnReference();
    const others = {
      'returns a float as a double':
        'double sdot_(int *n, float *x, int *_, float *y) { return *x * *y; }',
      'takes 64-bit integers':
        'float sdot_(long *n, float *x, long *_, float *y) { return *n == 1 ? *x * *y : 0; }',
      'returns a complex number through an argument':
        'void zdotu_(double *result) { result[0] = result[1] = 0; }',
    };
    for (const [fault, source] of Object.entries(others)) {
      const folder = emptyFolder('convention');
      const blas = fs
        .readFileSync(reference()[1], 'latin1')
        .replace('libblas.so.3', 'librest.so.3');
      fs.writeFileSync(path.join(folder, 'librest.so.3'), blas, 'latin1');
      write(folder, 'front.c', [source]);
      const link = [
        '-shared',
        '-fPIC',
        '-o',
        'libblas.so.3',
        '-Wl,--no-as-needed',
        '-L.',
        '-l:librest.so.3',
      ];
      shell(folder, ['cc', 'front.c', ...link]);
      const env = { ...addon, LD_LIBRARY_PATH: folder };
      const { stderr } = attempt(installedProject(), [process.execPath, 'main.cjs'], env);
      assert.match(stderr, RegExp(`its LAPACK ${fault}[^]*ERR_LAPACK_LOAD`));
    }
  },

  /** The same binary, on a library that no longer has the older faults. */
  'pinned-reference'() {
    buildOnReference();
    const { libraries } = unpackPackages(
      'reference',
      ['liblapack3', 'libblas3'],
      'x64',
      PINNED_RELEASE,
    );
    const env = { ...addon, LD_LIBRARY_PATH: `${libraries}/lapack:${libraries}/blas` };
    const [older, pinned] = [addon, env].map((each) => solves(installedProject(), undefined, each));
    assert.equal(pinned.lapackVersion, '3.12.1');
    assert.deepEqual(
      [older, pinned].map(({ repairs }) => repairs.includes('lassq')),
      [true, false],
    );
    return jestIn(root, [process.execPath], REPAIR_TESTS, env);
  },

  'reference-suite'() {
    buildOnReference();
    runTool('jest/bin/jest.js', [], { env: { ...process.env, ...addon } });
  },
};
