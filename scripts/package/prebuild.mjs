// One self-contained Linux binary, through prebuildify and binding.gyp.
import fs from 'node:fs';
import path from 'node:path';
import { NATIVE_INPUTS } from '../setup/addon.mjs';
import { ARCHITECTURES } from '../setup/debian.mjs';
import { root, runTool } from '../setup/shell.mjs';
import { isFresh, whenStale } from '../setup/stamps.mjs';
import { outputFolder, toolPrefix } from '../setup/targets.mjs';

export const PREBUILD_ARCHITECTURES = Object.keys(ARCHITECTURES);

/** @param {string} arch */
export const prebuildFile = (arch) => `${outputFolder(arch)}/lapack-native.node`;

/** The name of a GNU tool that works for an architecture. @param {string} arch @param {string} tool */
export function toolFor(arch, tool) {
  return toolPrefix(arch) + tool;
}

/** @param {string} arch */
function step(arch) {
  return {
    title: `compiling the prebuild for linux-${arch}`,
    inputs: [...NATIVE_INPUTS, 'binding.gyp'],
    output: prebuildFile(arch),
  };
}

/** @param {string} arch */
export const hasFreshPrebuild = (arch) => process.platform === 'linux' && isFresh(step(arch));

/** @param {string} arch */
function environment(arch) {
  const compiler = toolFor(arch, 'g++');
  const nodeFolder = path.resolve(process.execPath, '../..');
  const hasHeaders = fs.existsSync(path.join(nodeFolder, 'include/node/common.gypi'));
  return {
    JOBS: 'max',
    npm_config_loglevel: 'warn',
    // Otherwise node-gyp downloads them.
    ...(hasHeaders && { npm_config_nodedir: nodeFolder }),
    ...process.env,
    ...(arch !== process.arch && { CC: toolFor(arch, 'gcc'), CXX: compiler, LINK: compiler }),
  };
}

/** @param {string} arch */
export function prebuild(arch) {
  whenStale(step(arch), () => {
    const options = ['--napi', '--target', process.versions.node, '--arch', arch];
    const strip = ['--strip', '--strip-bin', toolFor(arch, 'strip')];
    runTool('prebuildify/bin.js', [...options, ...strip], { env: environment(arch) });
    fs.rmSync(path.join(root, 'build'), { recursive: true });
  });
}
