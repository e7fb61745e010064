// The set-ups of docs/installing.md.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { promisify } from 'node:util';
import {
  attempt,
  emptyFolder,
  installedProject,
  prebuildIn,
  shell,
  solves,
  tool,
} from './support.mjs';

const ESM_BANNER =
  "import { createRequire } from 'node:module'; const require = createRequire(import.meta.url);";

function esbuild(file, ...flags) {
  const project = installedProject();
  const bundle = path.join(project, 'esbuild', file);
  const options = ['--bundle', '--platform=node', `--outfile=${bundle}`, ...flags];
  shell(project, [tool('@esbuild/linux-x64/bin/esbuild'), 'main.mjs', ...options]);
  return bundle;
}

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
    // It takes minutes, and esbuild's trial covers minifying.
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
}

export default {
  esbuild() {
    runsInPlace(esbuild('external.cjs', '--external:lapack-native'));
    deploys(esbuild('whole.cjs', '--minify'));
    deploys(esbuild('whole.mjs', '--format=esm', `--banner:js=${ESM_BANNER}`));
  },

  async webpack() {
    const externals = { externals: [/^lapack-native(\/|$)/], externalsType: 'commonjs' };
    runsInPlace(await webpack('external.cjs', externals));
    deploys(await webpack('whole.cjs'));
  },
};
