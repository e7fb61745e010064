// Finds and loads the binary.
import fs from 'node:fs';
import path from 'node:path';
import { codedError } from './errors';

const FILE = 'lapack_native.node';

function candidates(): string[] {
  const chosen = process.env['LAPACK_NATIVE_ADDON'];
  if (chosen) return [path.resolve(chosen)];
  const root = path.join(__dirname, '../..');
  return [path.join(root, '.build/addon/Release', FILE), path.join(root, 'build/Release', FILE)];
}

export function loadBinary(): unknown {
  const tried = candidates();
  const file = tried.find((candidate) => fs.existsSync(candidate));
  if (file === undefined) {
    throw codedError(
      'ERR_LAPACK_LOAD',
      'lapack-native',
      `the addon is not built. Run "npm run build". Tried:\n  ${tried.join('\n  ')}`,
    );
  }
  const loaded = { exports: {} };
  process.dlopen(loaded, file);
  return loaded.exports;
}
