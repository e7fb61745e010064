// The set-ups of docs/bundling.md.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { promisify } from 'node:util';
import { nodeLts } from './conda.mjs';
import {
  attempt,
  emptyFolder,
  entryPoints,
  installedProject,
  prebuildIn,
  shell,
  solves,
  tool,
  write,
} from './support.mjs';

const ESM_BANNER =
  "import { createRequire } from 'node:module'; const require = createRequire(import.meta.url);";

function esbuildFrom(entry, file, ...flags) {
  const project = installedProject();
  const bundle = path.join(project, 'esbuild', file);
  const options = ['--bundle', '--platform=node', `--outfile=${bundle}`, ...flags];
  shell(project, [tool('@esbuild/linux-x64/bin/esbuild'), entry, ...options]);
  return bundle;
}

const esbuild = (file, ...flags) => esbuildFrom('main.mjs', file, ...flags);

async function webpack(filename, settings = {}) {
  const context = installedProject();
  const output = { path: path.join(context, 'webpack'), filename };
  const compile = promisify(createRequire(import.meta.url)(tool('webpack')));
  const stats = await compile({
    context,
    output,
    entry: './main.mjs',
    mode: 'production',
    target: 'node',
    // For the whole package it takes minutes.
    optimization: { minimize: false },
    ...settings,
  });
  assert.ok(!stats.hasErrors() && !stats.hasWarnings(), stats.toString('errors-warnings'));
  return path.join(output.path, filename);
}

const runsInPlace = (bundle) => solves(emptyFolder('elsewhere'), [process.execPath, bundle]);

/** Runs with node_modules above it; elsewhere it asks for the binary, and runs once it has it. */
function deploys(bundle) {
  runsInPlace(bundle);
  const server = emptyFolder('server');
  const deployed = path.join(server, path.basename(bundle));
  fs.copyFileSync(bundle, deployed);
  assert.match(attempt(server, [process.execPath, deployed]).stderr, /this code is bundled/);
  fs.copyFileSync(prebuildIn(installedProject()), path.join(server, 'lapack-native.node'));
  runsInPlace(deployed);
  const confined = ['--permission', '--allow-addons', `--allow-fs-read=${server}`];
  solves(server, [nodeLts(), ...confined, deployed]);
}

/** Programs that import one name, and what each prints. */
const SMALL_PROGRAMS = {
  dpttrf: {
    from: 'lapack-native',
    code: 'const D = Float64Array.of(4, 5); dpttrf(2, D, Float64Array.of(2)); console.log(...D);',
    prints: '4 4',
  },
  zgesvd: {
    from: 'lapack-native',
    code: `const [A, S] = [Float64Array.of(3, 4), new Float64Array(1)];
      zgesvd('row-major', 'N', 'N', 1, 1, A, 1, S, null, 1, null, 1, S.slice()); console.log(...S);`,
    prints: '5',
  },
  ddot: {
    from: 'lapack-native/blas',
    code: 'const x = Float64Array.of(3, 4); ddot.async(2, x, 1, x, 1).then(console.log);',
    prints: '25',
  },
  solve: {
    from: 'lapack-native/linalg',
    code: 'console.log(...solve([[2, 1], [0, 4]], [4, 8]).toArray());',
    prints: '1 2',
  },
};
const MOST_KILOBYTES = 150;

export default {
  esbuild() {
    runsInPlace(esbuild('external.cjs', '--external:lapack-native'));
    deploys(esbuild('whole.cjs', '--minify'));
    // This program needs the banner for itself. The package does only on Node before 20.16.
    const bundle = esbuild('whole.mjs', '--format=esm', `--banner:js=${ESM_BANNER}`);
    deploys(bundle);
    write(installedProject(), 'older-node.cjs', ['delete process.getBuiltinModule;']);
    solves(installedProject(), [process.execPath, '--require', './older-node.cjs', bundle]);
  },

  async webpack() {
    const externals = { externals: [/^lapack-native(\/|$)/], externalsType: 'commonjs' };
    runsInPlace(await webpack('external.cjs', externals));
    deploys(await webpack('whole.cjs'));
  },

  async 'bundle-size'() {
    const project = installedProject();
    const notes = [];
    for (const [name, { from, code, prints }] of Object.entries(SMALL_PROGRAMS)) {
      const entry = `./${name}.mjs`;
      write(project, entry, [`import { ${name} } from '${from}';`, code]);
      const bundles = [
        esbuildFrom(entry, `${name}.cjs`, '--minify'),
        await webpack(`${name}.cjs`, { entry, optimization: {} }),
      ];
      const withoutBanner = esbuildFrom(entry, `${name}.mjs`, '--format=esm');
      for (const bundle of [...bundles, withoutBanner])
        assert.equal(shell(project, [process.execPath, bundle]), prints);
      const sizes = bundles.map((bundle) => Math.round(fs.statSync(bundle).size / 1000));
      notes.push(`${name} ${sizes.join(' and ')} kB`);
      assert.ok(Math.max(...sizes) < MOST_KILOBYTES, notes.at(-1));
    }
    return `${notes.join(', ')}, by esbuild and webpack`;
  },

  /** `import` and `require` give the same objects in a bundle too, and the names that Node gives. */
  async 'one-copy-bundled'() {
    const project = installedProject();
    const required = entryPoints.map((entry) => `require('${entry}')`);
    write(project, 'required.cjs', [`module.exports = [${required}];`]);
    write(project, 'mixed.mjs', [
      "import assert from 'node:assert/strict';",
      "import required from './required.cjs';",
      ...entryPoints.flatMap((entry, at) => [
        `import * as entry${at} from '${entry}';`,
        `assert.deepEqual({ ...entry${at} }, { ...required[${at}] });`,
      ]),
      'const described = ([name, { length, ndarray }]) => [name, length, ndarray?.length].join();',
      'console.log(required.flatMap(Object.entries).map(described).sort().join());',
    ]);
    const printedBy = (...args) => shell(project, [process.execPath, ...args]);
    const expected = printedBy('mixed.mjs');
    assert.equal(printedBy(esbuildFrom('mixed.mjs', 'mixed.cjs')), expected);
    assert.equal(printedBy(await webpack('mixed.cjs', { entry: './mixed.mjs' })), expected);
  },
};
