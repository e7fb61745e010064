// npm's `prepack`: dist/ and a checked prebuild for each architecture that can be compiled here.
import fs from 'node:fs';
import path from 'node:path';
import { staticOpenBlas } from '../setup/backend.mjs';
import { installLocked } from '../setup/dependencies.mjs';
import { buildJavaScript } from '../setup/javascript.mjs';
import { output, root, say, stop } from '../setup/shell.mjs';
import { filesBelow } from '../setup/stamps.mjs';
import { binaryFaults } from './binary-checks.mjs';
import { PREBUILD_ARCHITECTURES, prebuild, prebuildFile, toolFor } from './prebuild.mjs';

/** Why no prebuild can be made, if so. @param {string} arch */
function obstacle(arch) {
  if (process.platform !== 'linux') return 'it is built on Debian';
  const compiler = toolFor(arch, 'g++');
  if (arch !== process.arch && output(compiler, ['--version']) === undefined) {
    const debianName = `g++-${compiler.replace('-g++', '').replace('_', '-')}`;
    return `the cross compiler is missing (sudo apt-get install ${debianName})`;
  }
  return staticOpenBlas(arch) ? undefined : 'apt cannot supply static OpenBLAS for it';
}

// A prebuild is self-contained, whichever backend the developer works with.
delete process.env.LAPACK_NATIVE_BACKEND;
delete process.env.LAPACK_NATIVE_LIBS;
installLocked();
buildJavaScript();

/** @type {string[]} */
const packed = [];
for (const arch of PREBUILD_ARCHITECTURES) {
  const reason = obstacle(arch);
  if (reason !== undefined) {
    say(`packing without a prebuild for linux-${arch}: ${reason}`);
    continue;
  }
  prebuild(arch);
  const file = prebuildFile(arch);
  const faults = binaryFaults(path.join(root, file));
  if (faults.length > 0) stop(`${file} cannot ship:\n  ${faults.join('\n  ')}`);
  packed.push(file);
}

for (const file of filesBelow('prebuilds')) {
  if (!packed.includes(file)) fs.rmSync(path.join(root, file));
}
