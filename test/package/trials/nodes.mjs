// The builds of Node that the trials run, from conda-forge. They are kept for the next run.
import fs from 'node:fs';
import path from 'node:path';
import { root } from '../../../scripts/setup/shell.mjs';
import { once, shell } from './support.mjs';

const fromCondaForge = (version, platform, program) =>
  once(() => {
    const prefix = path.join(root, 'deps/downloads', `node-${version}-${platform}`);
    const file = path.join(prefix, program);
    if (fs.existsSync(file)) return file;
    fs.rmSync(prefix, { recursive: true, force: true });
    shell('.', [
      ...['micromamba', 'create', '--yes', '--prefix', prefix, '--platform', platform],
      ...['--override-channels', '--channel', 'conda-forge', `nodejs=${version}`],
    ]);
    return file;
  });

export const node20 = fromCondaForge(20, 'linux-64', 'bin/node');
export const nodeLts = fromCondaForge(26, 'linux-64', 'bin/node');
export const windowsNode = fromCondaForge(20, 'win-64', 'node.exe');
