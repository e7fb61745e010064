// The Linux binaries, each for glibc and musl, through prebuildify and binding.gyp.
import fs from 'node:fs';
import path from 'node:path';
import { unpackPackages } from '../setup/debian.mjs';
import { output, root, run, runTool, stop } from '../setup/shell.mjs';
import { PINNED_VERSION, pinnedOpenBlas } from '../setup/static-openblas.mjs';
import { toolPrefix } from '../setup/targets.mjs';
import { linuxFaults } from './linux-checks.mjs';

/** @param {string} arch */
function environment(arch) {
  const compiler = `${toolPrefix(arch)}g++`;
  const nodeFolder = path.resolve(process.execPath, '../..');
  const hasHeaders = fs.existsSync(path.join(nodeFolder, 'include/node/common.gypi'));
  return {
    JOBS: 'max',
    npm_config_loglevel: 'warn',
    // Otherwise node-gyp downloads them.
    ...(hasHeaders && { npm_config_nodedir: nodeFolder }),
    ...process.env,
    ...(arch !== process.arch && { CC: `${toolPrefix(arch)}gcc`, CXX: compiler, LINK: compiler }),
  };
}

/**
 * The C library is in every process already. A binary that does not ask for it by name takes that
 * one, glibc or musl, and is not mistaken by Bun for one that needs glibc.
 * @param {string} file
 */
function forgetLibraryNames(file) {
  const { folder } = unpackPackages('patchelf', ['patchelf']) ?? stop('apt cannot supply patchelf');
  const removals = ['libc.so.6', 'libm.so.6'].flatMap((name) => ['--remove-needed', name]);
  run(path.join(folder, 'usr/bin/patchelf'), [...removals, file]);
}

/** @param {string} arch @returns {import('./prebuilds.mjs').Prebuild} */
export const linuxPrebuild = (arch) => ({
  name: `linux-${arch}`,
  file: 'lapack-native.node',
  inputs: ['binding.gyp'],
  obstacle() {
    const prefix = toolPrefix(arch);
    if (prefix !== '' && output(`${prefix}g++`, ['--version']) === undefined) {
      const debianName = `g++-${prefix.slice(0, -1).replace('_', '-')}`;
      return `the cross compiler is missing (sudo apt-get install ${debianName})`;
    }
    return pinnedOpenBlas(arch)
      ? undefined
      : `apt cannot supply Debian 13's OpenBLAS ${PINNED_VERSION}`;
  },
  build(place) {
    const options = ['--napi', '--target', process.versions.node, '--arch', arch];
    const strip = ['--strip', '--strip-bin', `${toolPrefix(arch)}strip`];
    runTool('prebuildify/bin.js', [...options, ...strip], { env: environment(arch) });
    fs.rmSync(path.join(root, 'build'), { recursive: true });
    forgetLibraryNames(place);
  },
  faults: (file) => linuxFaults(file, arch),
});
