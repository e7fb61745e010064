// Unpacks Debian or Ubuntu packages under deps/downloads, without root and without installing them.
import fs from 'node:fs';
import path from 'node:path';
import { output, root, say } from './shell.mjs';

/** @type {Record<string, { debian: string, triplet: string }>} */
export const ARCHITECTURES = {
  x64: { debian: 'amd64', triplet: 'x86_64-linux-gnu' },
  arm64: { debian: 'arm64', triplet: 'aarch64-linux-gnu' },
};
const downloads = path.join(root, 'deps/downloads');
/** @type {Set<string>} */
const refreshed = new Set();

/** @param {string} arch */
function aptOptions(arch) {
  const state = path.join(downloads, 'apt', arch);
  fs.mkdirSync(path.join(state, 'lists/partial'), { recursive: true });
  fs.writeFileSync(path.join(state, 'status'), '');
  return [
    `Dir::State::Lists=${state}/lists`,
    `Dir::State::Status=${state}/status`,
    `Dir::Cache=${state}/cache`,
    `APT::Architecture=${ARCHITECTURES[arch].debian}`,
    `APT::Architectures=${ARCHITECTURES[arch].debian}`,
    'Debug::NoLocking=true',
  ].flatMap((option) => ['-o', option]);
}

/** The system's hooks would run on update and may write to it. @param {string} arch */
function withoutHooks(arch) {
  const file = path.join(downloads, 'apt', arch, 'no-hooks.conf');
  const hooks = ['Pre-Invoke', 'Post-Invoke', 'Post-Invoke-Success'];
  fs.writeFileSync(file, hooks.map((hook) => `#clear APT::Update::${hook};\n`).join(''));
  return ['-c', file];
}

/**
 * @param {string} name the folder to unpack into
 * @param {string[]} packages
 * @param {string} arch as in `process.arch`
 * @returns {{ folder: string, libraries: string } | undefined} undefined where apt cannot supply them
 */
export function unpackPackages(name, packages, arch = process.arch) {
  if (process.platform !== 'linux' || !(arch in ARCHITECTURES)) return undefined;
  const folder = path.join(downloads, `${name}-${arch}`);
  const result = { folder, libraries: path.join(folder, 'usr/lib', ARCHITECTURES[arch].triplet) };
  if (fs.existsSync(folder)) return result;
  if (output('apt-get', ['--version']) === undefined) return undefined;

  say(`downloading ${packages.join(', ')} (${arch}) into deps/downloads`);
  const options = [...aptOptions(arch), ...withoutHooks(arch)];
  // One unreachable third-party source fails the update; only the download has to succeed.
  if (!refreshed.has(arch)) output('apt-get', [...options, 'update']);
  refreshed.add(arch);
  const staging = fs.mkdtempSync(`${folder}-partial-`);
  try {
    if (output('apt-get', [...options, 'download', ...packages], staging) === undefined) {
      say('apt could not download them');
      return undefined;
    }
    for (const archive of fs.readdirSync(staging)) {
      if (output('dpkg', ['-x', archive, 'files'], staging) === undefined) return undefined;
    }
    fs.renameSync(path.join(staging, 'files'), folder);
    return result;
  } finally {
    fs.rmSync(staging, { recursive: true, force: true });
  }
}
