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

/** Debian 13, whose OpenBLAS and LAPACK every target is built from. A stable release keeps its versions. */
export const PINNED_RELEASE = 'trixie';

/** @typedef {'system' | typeof PINNED_RELEASE} Release `system` is whatever apt is set up to use */
/** @typedef {{ folder: string, libraries: string }} Unpacked */

const DEBIAN_KEYRING = '/usr/share/keyrings/debian-archive-keyring.gpg';
const DEBIAN_SUITES = /^(bullseye|bookworm|trixie|forky|duke|sid|(old|un)?stable|testing)$/;

/** The Debian mirrors among the system's own sources. Ubuntu has none. @returns {string[]} */
export function debianMirrors() {
  const format = ['--format', '$(REPO_URI) $(RELEASE) $(COMPONENT)'];
  const listing = output('apt-get', ['indextargets', '--no-release-info', ...format]) ?? '';
  const mirrors = listing
    .split('\n')
    .map((line) => line.split(' '))
    .flatMap(([uri, suite, component]) =>
      DEBIAN_SUITES.test(suite) && component === 'main' ? uri : [],
    );
  return fs.existsSync(DEBIAN_KEYRING) ? [...new Set(mirrors)] : [];
}

/**
 * Options that give apt package lists of its own, which are brought up to date.
 * @param {Release} release @param {string} arch @param {'deb' | 'deb-src'} kind
 */
function updatedLists(release, arch, kind) {
  const state = path.join(downloads, 'apt', `${release}-${kind === 'deb' ? arch : 'source'}`);
  fs.mkdirSync(path.join(state, 'lists/partial'), { recursive: true });
  /** @param {string} name @param {string[]} lines */
  const file = (name, lines) => {
    fs.writeFileSync(path.join(state, name), lines.map((line) => `${line}\n`).join(''));
    return path.join(state, name);
  };
  const settings = [
    `Dir::State::Lists=${state}/lists`,
    `Dir::State::Status=${file('status', [])}`,
    `Dir::Cache=${state}/cache`,
    `APT::Architecture=${ARCHITECTURES[arch].debian}`,
    `APT::Architectures=${ARCHITECTURES[arch].debian}`,
    'Debug::NoLocking=true',
  ];
  if (release !== 'system') {
    const sources = debianMirrors().map(
      (mirror) => `${kind} [signed-by=${DEBIAN_KEYRING}] ${mirror} ${release} main`,
    );
    settings.push(
      `Dir::Etc::SourceList=${file('sources.list', sources)}`,
      // The system's preferences could rule the release out.
      ...['SourceParts', 'Preferences', 'PreferencesParts'].map(
        (key) => `Dir::Etc::${key}=/dev/null`,
      ),
      'APT::Default-Release=',
    );
  }
  // The system's hooks would run on update and may write to it.
  const hooks = ['Pre-Invoke', 'Post-Invoke', 'Post-Invoke-Success'];
  const noHooks = hooks.map((hook) => `#clear APT::Update::${hook};`);
  const options = [
    ...settings.flatMap((setting) => ['-o', setting]),
    ...['-c', file('no-hooks.conf', noHooks)],
  ];
  // One unreachable third-party source fails the update; only the download has to succeed.
  output('apt-get', [...options, 'update']);
  return options;
}

/**
 * Makes `folder` whole or not at all.
 * @param {string} folder
 * @param {(staging: string) => string | undefined} fill gives the subfolder to keep, if it succeeds
 */
function fetchInto(folder, fill) {
  fs.mkdirSync(downloads, { recursive: true });
  const staging = fs.mkdtempSync(`${folder}-partial-`);
  try {
    const made = fill(staging);
    if (made !== undefined) fs.renameSync(path.join(staging, made), folder);
    return made !== undefined;
  } finally {
    fs.rmSync(staging, { recursive: true, force: true });
  }
}

/** Where packages are, or would be, unpacked. @param {string} name @param {string} arch @param {Release} release @returns {Unpacked} */
export function placeOfPackages(name, arch, release) {
  const folder = path.join(downloads, `${name}-${release}-${arch}`);
  return { folder, libraries: path.join(folder, 'usr/lib', ARCHITECTURES[arch].triplet) };
}

/**
 * @param {string} name the start of the name of the folder to unpack into
 * @param {string[]} packages
 * @param {string} arch as in `process.arch`
 * @param {Release} release
 * @returns {Unpacked | undefined} undefined where apt cannot supply them
 */
export function unpackPackages(name, packages, arch = process.arch, release = 'system') {
  if (process.platform !== 'linux' || !(arch in ARCHITECTURES)) return undefined;
  const place = placeOfPackages(name, arch, release);
  if (fs.existsSync(place.folder)) return place;
  const hasSources =
    release === 'system' ? output('apt-get', ['--version']) : debianMirrors().length > 0;
  if (!hasSources) return undefined;

  say(`downloading ${packages.join(', ')} (${release}, ${arch}) into deps/downloads`);
  const download = [...updatedLists(release, arch, 'deb'), 'download', ...packages];
  const fetched = fetchInto(place.folder, (staging) => {
    if (output('apt-get', download, staging) === undefined) return undefined;
    const unpack = (/** @type {string} */ archive) =>
      output('dpkg', ['-x', archive, 'files'], staging) !== undefined;
    return fs.readdirSync(staging).every(unpack) ? 'files' : undefined;
  });
  if (!fetched) say('apt could not download them');
  return fetched ? place : undefined;
}

/**
 * A source package of the pinned release, with Debian's patches applied. Needs dpkg-source, of the
 * package dpkg-dev.
 * @param {string} name @returns {string} its folder, which is not to be built in
 */
export function unpackSource(name) {
  const folder = path.join(downloads, `${name}-${PINNED_RELEASE}-source`);
  if (fs.existsSync(folder)) return folder;

  say(`downloading the source of ${name} into deps/downloads`);
  const download = [...updatedLists(PINNED_RELEASE, process.arch, 'deb-src'), 'source', name];
  const fetched = fetchInto(folder, (staging) => {
    if (output('apt-get', download, staging) === undefined) return undefined;
    return fs.readdirSync(staging, { withFileTypes: true }).find((each) => each.isDirectory())
      ?.name;
  });
  return fetched ? folder : stop(`apt cannot supply the source of ${name} from Debian 13`);
}
