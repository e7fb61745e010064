// Unpacks Debian or Ubuntu packages, built or source, under deps/downloads, without root and without installing them.
import fs from 'node:fs';
import path from 'node:path';
import { output, root, say, stop } from './shell.mjs';

/** @type {Record<string, { debian: string, triplet: string }>} */
export const ARCHITECTURES = {
  x64: { debian: 'amd64', triplet: 'x86_64-linux-gnu' },
  arm64: { debian: 'arm64', triplet: 'aarch64-linux-gnu' },
};
export const downloads = path.join(root, 'deps/downloads');
/** @type {Set<string>} */
const refreshed = new Set();

/** @param {string} state a folder for apt's lists @param {string} arch */
function aptOptions(state, arch) {
  fs.mkdirSync(path.join(state, 'lists/partial'), { recursive: true });
  fs.writeFileSync(path.join(state, 'status'), '');
  return [
    `Dir::State::Lists=${state}/lists`,
    `Dir::State::Status=${state}/status`,
    `Dir::Cache=${state}/cache`,
    `APT::Architecture=${ARCHITECTURES[arch].debian}`,
    `APT::Architectures=${ARCHITECTURES[arch].debian}`,
    'Debug::NoLocking=true',
  ]
    .flatMap((option) => ['-o', option])
    .concat(withoutHooks(state));
}

/** The system's hooks would run on update and may write to it. @param {string} state */
function withoutHooks(state) {
  const file = path.join(state, 'no-hooks.conf');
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
  const options = aptOptions(path.join(downloads, 'apt', arch), arch);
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

/** The system's own sources, asked for source packages. @param {string} folder */
function listSourcesIn(folder) {
  const parts = '/etc/apt/sources.list.d';
  const files = [
    '/etc/apt/sources.list',
    ...fs.readdirSync(parts).map((name) => `${parts}/${name}`),
  ];
  fs.rmSync(folder, { recursive: true, force: true });
  fs.mkdirSync(folder, { recursive: true });
  for (const file of files.filter(
    (each) => /\.(list|sources)$/.test(each) && fs.existsSync(each),
  )) {
    const text = fs
      .readFileSync(file, 'utf8')
      .replace(/^deb /gm, 'deb-src ')
      .replace(/^Types:.*/gm, 'Types: deb-src');
    fs.writeFileSync(path.join(folder, path.basename(file)), text);
  }
}

/**
 * A source package with Debian's patches applied. Needs dpkg-source, of the package dpkg-dev.
 * @param {string} name @returns {string} its folder, which is not to be built in
 */
export function unpackSource(name) {
  const folder = path.join(downloads, `${name}-source`);
  if (fs.existsSync(folder)) return folder;

  say(`downloading the source of ${name} into deps/downloads`);
  const state = path.join(downloads, 'apt/source');
  const options = [
    ...aptOptions(state, process.arch),
    ...['-o', 'Dir::Etc::SourceList=/dev/null', '-o', `Dir::Etc::SourceParts=${state}/sources`],
  ];
  if (!refreshed.has('source')) {
    listSourcesIn(path.join(state, 'sources'));
    output('apt-get', [...options, 'update']);
    refreshed.add('source');
  }
  const staging = fs.mkdtempSync(`${folder}-partial-`);
  const fetched = output('apt-get', [...options, 'source', name], staging) !== undefined;
  const tree = fs.readdirSync(staging, { withFileTypes: true }).find((each) => each.isDirectory());
  if (fetched && tree) fs.renameSync(path.join(staging, tree.name), folder);
  fs.rmSync(staging, { recursive: true, force: true });
  return fetched && tree ? folder : stop(`apt cannot supply the source of ${name}`);
}
