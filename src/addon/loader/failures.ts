// Why the binary did not load, and the cure for that cause.
import fs from 'node:fs';
import path from 'node:path';
import { version } from '../../generated/version';
import type { Host } from './host';
import type { Search } from './search';

function buildAdvice({ root }: Search): string {
  if (root !== undefined && fs.existsSync(path.join(root, 'spec')))
    return `Build it with "npm run build" in ${root}`;
  const script = path.join(root ?? 'node_modules/lapack-native', 'scripts/build-from-source.mjs');
  return `To build one against this system's LAPACK, run:\n\n    node "${script}"\n`;
}

export function notFound(host: Host, search: Search): string {
  if (host.chosen !== undefined)
    return `LAPACK_NATIVE_ADDON names ${search.files[0]}, which does not exist`;
  const tried = `Tried:\n  ${search.files.join('\n  ')}`;
  if (search.root === undefined) {
    return (
      `this code is bundled, and the binary for ${host.target} is not with it. ${tried}\n` +
      `Copy node_modules/lapack-native/prebuilds/${host.target}/lapack-native.node there, ` +
      'or mark lapack-native as external and deploy it in node_modules'
    );
  }
  const cause = host.isMusl
    ? `the prebuilt binaries need glibc, and this ${host.target} system has musl. ` +
      'Use an image with glibc, such as node:lts-slim, or build a binary.'
    : `there is no binary for ${host.target}.`;
  return `${cause} ${tried}\n${buildAdvice(search)}`;
}

/** @param reason what the system's loader said */
export function refused(host: Host, search: Search, file: string, reason: string): string {
  const glibc = /GLIBC_([\d.]+)' not found/g;
  const [newest] = [...reason.matchAll(glibc)]
    .map((match) => match[1])
    .sort((a, b) => b.localeCompare(a, 'en', { numeric: true }));
  const library = /(\S+): cannot open shared object file|Library not loaded: (\S+)/.exec(reason);
  let cause = `${file} does not load on ${host.target}: ${reason}`;
  if (newest !== undefined) {
    cause =
      `this system's glibc is too old: ${file} needs ${newest} or later. ` +
      'Debian 12, Ubuntu 22.04, RHEL 9 and Amazon Linux 2023 can run the prebuilt binaries.';
  } else if (library !== null) {
    cause = `${file} needs ${library[1] ?? library[2]}, which was not found. Install it, or build the binary again.`;
  }
  return `${cause}\n${buildAdvice(search)}`;
}

export function mismatched(file: string, found: unknown): string {
  const identity = typeof found === 'string' ? `from version ${found}` : 'not ours';
  return `${file} is ${identity}, and this code is version ${version}. Use the binary of the same version`;
}
