// Where the binary may be, best first.
import fs from 'node:fs';
import path from 'node:path';
import type { Host } from './host';

const PREBUILD = 'lapack-native.node';
const FROM_SOURCE = 'from-source.node';
const DEVELOPMENT = '.build/addon/Release/lapack_native.node';

export interface Search {
  files: string[];
  /** The package's folder; a bundle may have been deployed without it. */
  root: string | undefined;
}

/** Electron shows an archive as a folder, but the system can only load a file that is outside it. */
function unpacked(file: string): string[] {
  const outside = file.replace(/\.asar(?=[\\/])/, '.asar.unpacked');
  return outside === file ? [file] : [outside, file];
}

function installedAbove(folder: string): string | undefined {
  const root = path.join(folder, 'node_modules/lapack-native');
  if (fs.existsSync(path.join(root, 'package.json'))) return root;
  const parent = path.dirname(folder);
  return parent === folder ? undefined : installedAbove(parent);
}

function inPackage(root: string, { target, isMusl }: Host): string[] {
  const names = isMusl ? [FROM_SOURCE] : [FROM_SOURCE, PREBUILD];
  const isCheckout = fs.existsSync(path.join(root, 'spec'));
  return [
    ...(isCheckout ? [path.join(root, DEVELOPMENT)] : []),
    ...names.map((name) => path.join(root, 'prebuilds', target, name)),
  ];
}

export function search(host: Host): Search {
  const { folder, chosen } = host;
  const isBundled = !/[\\/]addon[\\/]loader$/.test(folder);
  const root = isBundled ? installedAbove(folder) : path.join(folder, '../../..');
  if (chosen !== undefined) return { root, files: [path.resolve(chosen)] };
  const files = [
    ...(isBundled ? [path.join(folder, PREBUILD)] : []),
    ...(root === undefined ? [] : inPackage(root, host)),
  ];
  return { root, files: files.flatMap(unpacked) };
}
