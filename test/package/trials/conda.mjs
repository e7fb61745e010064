// The programs and libraries that the trials take from conda-forge. They are kept for the next run.
import fs from 'node:fs';
import path from 'node:path';
import { downloads } from '../../../scripts/setup/debian.mjs';
import { once, shell } from './support.mjs';

/** Gives a function that installs a package, and returns the path of one of its files. */
export const fromCondaForge = (spec, file, platform = 'linux-64') =>
  once(() => {
    const prefix = path.join(downloads, `${spec.replace(/[^\w.]+/g, '-')}-${platform}`);
    if (fs.existsSync(path.join(prefix, file))) return path.join(prefix, file);
    fs.rmSync(prefix, { recursive: true, force: true });
    shell('.', [
      ...['micromamba', 'create', '--yes', '--prefix', prefix, '--platform', platform],
      ...['--override-channels', '--channel', 'conda-forge', spec],
    ]);
    return path.join(prefix, file);
  });

export const node20 = fromCondaForge('nodejs=20', 'bin/node');
export const node24 = fromCondaForge('nodejs=24', 'bin/node');
export const nodeLts = fromCondaForge('nodejs=26', 'bin/node');
export const windowsNode = fromCondaForge('nodejs=20', 'node.exe', 'win-64');
