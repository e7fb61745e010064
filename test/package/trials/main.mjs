// Tries the package as a new user would. Usage: npm run test:package [-- trial...]
// Needs Debian on x64, with the packages that .ci/release installs.
import { installLocked } from '../../../scripts/setup/dependencies.mjs';
import { stop } from '../../../scripts/setup/shell.mjs';
import arm64 from './arm64.mjs';
import backends from './backends.mjs';
import bundlers from './bundlers.mjs';
import contents from './contents.mjs';
import debian13 from './debian-13.mjs';
import electron from './electron.mjs';
import installs from './installs.mjs';
import musl from './musl.mjs';
import next from './next.mjs';
import objectFormats from './object-formats.mjs';
import otherVersions from './other-versions.mjs';
import runtimes from './runtimes.mjs';
import { toolsFolder } from './support.mjs';
import webassembly from './webassembly.mjs';
import windows from './windows.mjs';
import workflows from './workflows.mjs';

const trials = {
  ...workflows,
  ...contents,
  ...installs,
  ...runtimes,
  ...arm64,
  ...windows,
  ...musl,
  ...bundlers,
  ...next,
  ...electron,
  ...backends,
  ...otherVersions,
  ...debian13,
  ...objectFormats,
  ...webassembly,
};
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(trials);
const unknown = chosen.find((name) => !Object.hasOwn(trials, name));
if (unknown) stop(`there is no trial ${unknown}; there are ${Object.keys(trials).join(', ')}`);

// npm refuses the runtimes for other platforms without --force.
installLocked(toolsFolder, ['--force', '--no-bin-links']);

for (const name of chosen) {
  console.log(`trying  ${name}`);
  const start = performance.now();
  const seconds = () => `${Math.round((performance.now() - start) / 1000)} s`;
  try {
    const note = await trials[name]();
    console.log(`ok      ${name} (${seconds()})${note ? `: ${note}` : ''}`);
  } catch (error) {
    console.log(`FAILED  ${name} (${seconds()})\n${error.stack}`);
    process.exitCode = 1;
  }
}
