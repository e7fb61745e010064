// The ways to get the package.
import assert from 'node:assert/strict';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { root } from '../../../scripts/setup/shell.mjs';
import {
  emptyFolder,
  installedProject,
  newProject,
  packageIn,
  shell,
  solves,
  tarball,
  tool,
} from './support.mjs';

function solvesBothWays(project) {
  for (const program of ['main.cjs', 'main.mjs']) {
    const { name, version, lapackVersion, repairs } = solves(project, [process.execPath, program]);
    assert.deepEqual([name, version, lapackVersion], ['OpenBLAS', '0.3.29', '3.12.1']);
    assert.ok(!repairs.includes('lassq'), 'it holds the repairs for older backends');
  }
}

export default {
  npm() {
    solvesBothWays(installedProject());
  },

  pnpm() {
    const project = newProject('pnpm');
    const options = ['--ignore-scripts', '--store-dir', emptyFolder('store')];
    shell(project, [tool('@pnpm/exe.linux-x64/pnpm'), 'add', ...options, tarball()]);
    solvesBothWays(project);
  },

  /** Installs what is committed, not the working tree. */
  git() {
    const project = newProject('git');
    const commit = shell(root, ['git', 'rev-parse', 'HEAD']);
    shell(project, ['npm', 'install', `git+${pathToFileURL(root)}#${commit}`]);
    solvesBothWays(project);
    const binary = path.join(packageIn(project), 'prebuilds/linux-x64/from-source.node');
    assert.doesNotMatch(
      shell(project, ['readelf', '--dynamic', binary]),
      /lib(lapack|\w*blas|gfortran)/,
    );
  },
};
