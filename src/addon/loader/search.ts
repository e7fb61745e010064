// Where the package and its binary may be, best first.
import { builtin } from '../../common/builtins';
import { version } from '../../generated/version';
import { isReadable } from './files';
import type { Host } from './host';

const fs = builtin('fs');
const path = builtin('path');

export const PREBUILD = 'lapack-native.node';
export const FROM_SOURCE = 'from-source.node';
const MODULE = 'lapack-native.wasm';
export const MODULE_IN_PACKAGE = `prebuilds/wasm32/${MODULE}`;
const DEVELOPMENT = '.build/addon/Release/lapack_native.node';
const INSTALLED = 'node_modules/lapack-native';
/** Where pnpm and Bun keep packages. A traced deployment has these without the links to them. */
const STORES = ['node_modules/.pnpm', 'node_modules/.bun'];

export interface Search {
  files: string[];
  /** The package's folder; a bundle may have been deployed without it. */
  root: string | undefined;
  isCheckout: boolean;
}

export const ASAR = /\.asar(?=[\\/])/;

/** Electron shows an archive as a folder, but the system can only load a file that is outside it. */
function unpacked(file: string): string[] {
  return ASAR.test(file) ? [file.replace(ASAR, '.asar.unpacked'), file] : [file];
}

function withAncestors(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...withAncestors(parent)];
}

function copiesInStore(store: string): string[] {
  try {
    const names = fs.readdirSync(store).filter((name) => name.startsWith('lapack-native@'));
    return names.map((name) => path.join(store, name, INSTALLED));
  } catch {
    return [];
  }
}

function versionIn(root: string): unknown {
  try {
    const text = fs.readFileSync(path.join(root, 'package.json'), 'utf8');
    return (JSON.parse(text) as { version?: unknown }).version;
  } catch {
    return undefined;
  }
}

/** The installed package that a bundle was made from. A monorepo can hold several versions. */
function installedAbove({ bundleFolders, origin }: Host): string | undefined {
  let otherVersion: string | undefined;
  for (const folder of new Set(bundleFolders.flatMap(withAncestors))) {
    const roots = [
      ...(origin === undefined ? [] : [path.join(folder, origin)]),
      path.join(folder, INSTALLED),
      ...STORES.flatMap((store) => copiesInStore(path.join(folder, store))),
    ].filter((root) => isReadable(path.join(root, 'package.json')));
    const root = roots.find((each) => versionIn(each) === version);
    if (root !== undefined) return root;
    otherVersion ??= roots[0];
  }
  return otherVersion;
}

/** The file `name` beside a bundle, then the paths `inPackage`. */
function places(host: Host, root: string | undefined, name: string, inPackage: string[]): string[] {
  return [
    ...host.bundleFolders.map((folder) => path.join(folder, name)),
    ...(root === undefined ? [] : inPackage.map((file) => path.join(root, file))),
  ].flatMap(unpacked);
}

function findPackage(host: Host): Omit<Search, 'files'> {
  const root = host.root ?? installedAbove(host);
  return { root, isCheckout: root !== undefined && isReadable(path.join(root, 'spec')) };
}

export function searchForModule(host: Host): Search {
  const { root, isCheckout } = findPackage(host);
  return { root, isCheckout, files: places(host, root, MODULE, [MODULE_IN_PACKAGE]) };
}

export function search(host: Host): Search {
  const { root, isCheckout } = findPackage(host);
  if (host.chosen !== undefined) return { root, isCheckout, files: [path.resolve(host.chosen)] };
  const inPackage = [
    ...(isCheckout ? [DEVELOPMENT] : []),
    ...[FROM_SOURCE, PREBUILD].map((name) => `prebuilds/${host.target}/${name}`),
  ];
  return { root, isCheckout, files: places(host, root, PREBUILD, inPackage) };
}
