// What a Linux binary must be like to load on glibc and musl, Electron included, and disturb nothing.
import fs from 'node:fs';
import path from 'node:path';
import { ARCHITECTURES, unpackPackages } from '../setup/debian.mjs';
import { output, stop } from '../setup/shell.mjs';
import { ENTRY_POINTS } from '../setup/targets.mjs';

const NEWEST_GLIBC_MINOR = 34;
/** They have no version, since glibc's loader is not named. */
const FROM_THE_LOADER = ['__tls_get_addr', '__stack_chk_guard'];

/** @typedef {{ name: string, version?: string, isWeak: boolean, isImport: boolean }} DynamicSymbol */

/** @param {string} listing @returns {DynamicSymbol[]} */
function symbolsIn(listing) {
  const rows = listing.matchAll(
    / (GLOBAL|WEAK|UNIQUE) +\w+ +(?:\[.*?\] +)?(\w+) ([^\s@]+)(?:@+(\S+))?/g,
  );
  return [...rows].map(([, binding, section, name, version]) => ({
    name,
    version,
    isWeak: binding === 'WEAK',
    isImport: section === 'UND',
  }));
}

/** @param {DynamicSymbol} symbol @returns {string | undefined} */
function importFault({ name, version, isWeak }) {
  const glibc = /^GLIBC_2\.(\d+)/.exec(version ?? '');
  if (glibc) {
    return Number(glibc[1]) > NEWEST_GLIBC_MINOR
      ? `needs ${version} for ${name}, and 2.${NEWEST_GLIBC_MINOR} is the limit: pack on Debian 12, or see native/platform/linux/older_glibc.cc`
      : undefined;
  }
  if (/^(napi|node_api)_/.test(name)) {
    return /external_(array)?buffer/.test(name)
      ? `imports ${name}, which Electron forbids`
      : undefined;
  }
  // A weak import may stay unbound, but not that of a Fortran routine, which users would miss.
  if (isWeak && !name.endsWith('_')) return undefined;
  if (name === '__gmon_start__' || FROM_THE_LOADER.includes(name)) return undefined;
  return `imports ${name}, which is neither Node-API nor glibc`;
}

/** @param {string} file */
const listingOf = (file) =>
  output('readelf', ['--wide', '--dynamic', '--dyn-syms', file]) ??
  stop(`readelf cannot read ${file}`);

/** musl's one library, which is its loader too. @param {string} arch */
export function muslFor(arch) {
  const { folder } = unpackPackages('musl', ['musl'], arch) ?? stop('apt cannot supply musl');
  const file = `lib/${ARCHITECTURES[arch].triplet.replace('gnu', 'musl')}/libc.so`;
  // Debian 13 has moved /lib into /usr.
  return path.join(folder, fs.existsSync(path.join(folder, file)) ? '' : 'usr', file);
}

/** What a binary takes from glibc and would not find in musl. @param {string} file @param {string} arch */
export function missingInMusl(file, arch) {
  const offered = new Set(symbolsIn(listingOf(muslFor(arch))).map(({ name }) => name));
  return symbolsIn(listingOf(file))
    .filter(({ isImport, isWeak, version }) => isImport && !isWeak && version?.startsWith('GLIBC_'))
    .flatMap(({ name }) => (offered.has(name) ? [] : name));
}

/** @param {string} file @param {string} arch @returns {string[]} */
export function linuxFaults(file, arch = process.arch) {
  const listing = listingOf(file);
  const symbols = symbolsIn(listing);
  const exported = symbols.filter(({ isImport }) => !isImport).map(({ name }) => name);
  const needed = [...listing.matchAll(/\(NEEDED\).*\[(.+)\]/g)].map((match) => match[1]);
  return [
    ...ENTRY_POINTS.filter((name) => !exported.includes(name)).map((name) => `lacks ${name}`),
    ...exported.filter((name) => !ENTRY_POINTS.includes(name)).map((name) => `exports ${name}`),
    ...needed.map((name) => `needs ${name}`),
    ...symbols.filter(({ isImport }) => isImport).flatMap((symbol) => importFault(symbol) ?? []),
    ...missingInMusl(file, arch).map(
      (name) => `imports ${name}, which musl lacks: see native/platform/linux/musl.cc`,
    ),
  ];
}
