// npm's `prepack`: dist/ and a checked prebuild for each target that can be compiled here.
import fs from 'node:fs';
import path from 'node:path';
import { installLocked } from '../setup/dependencies.mjs';
import { buildJavaScript } from '../setup/javascript.mjs';
import { root, say } from '../setup/shell.mjs';
import { filesBelow } from '../setup/stamps.mjs';
import { make, placeOf, PREBUILDS } from './prebuilds.mjs';

// A prebuild is self-contained, whichever backend the developer works with.
delete process.env.LAPACK_NATIVE_BACKEND;
delete process.env.LAPACK_NATIVE_LIBS;
delete process.env.LAPACK_NATIVE_ARCHIVE;
installLocked();
buildJavaScript();

/** @type {string[]} */
const packed = [];
for (const prebuild of PREBUILDS) {
  const reason = process.platform === 'linux' ? prebuild.obstacle() : 'it is built on Debian';
  if (reason === undefined) {
    await make(prebuild);
    packed.push(placeOf(prebuild));
  } else {
    say(`packing without a prebuild for ${prebuild.name}: ${reason}`);
  }
}

for (const file of filesBelow('prebuilds')) {
  if (!packed.includes(file)) fs.rmSync(path.join(root, file));
}
