// What a Linux binary must be like to load anywhere, Electron included, and disturb nothing.
import { output, stop } from '../setup/shell.mjs';

const NEWEST_GLIBC_MINOR = 34;
const ENTRY_POINTS = ['napi_register_module_v1', 'node_api_module_get_api_version_v1'];
const SYSTEM_LIBRARIES = /^(lib[cm]\.so\.6|ld-linux-[\w-]+\.so\.\d)$/;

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
      ? `needs ${version} for ${name}, and 2.${NEWEST_GLIBC_MINOR} is the limit: pack on Debian 12, or see native/platform/glibc/floor.cc`
      : undefined;
  }
  if (/^(napi|node_api)_/.test(name)) {
    return /external_(array)?buffer/.test(name)
      ? `imports ${name}, which Electron forbids`
      : undefined;
  }
  // A weak import may stay unbound, but not that of a Fortran routine, which users would miss.
  if (isWeak && !name.endsWith('_')) return undefined;
  if (name === '__gmon_start__') return undefined;
  return `imports ${name}, which is neither Node-API nor glibc`;
}

/** @param {string} file @returns {string[]} */
export function binaryFaults(file) {
  const listing =
    output('readelf', ['--wide', '--dynamic', '--dyn-syms', file]) ??
    stop(`readelf cannot read ${file}`);
  const symbols = symbolsIn(listing);
  const exported = symbols.filter(({ isImport }) => !isImport).map(({ name }) => name);
  const needed = [...listing.matchAll(/\(NEEDED\).*\[(.+)\]/g)].map((match) => match[1]);
  return [
    ...ENTRY_POINTS.filter((name) => !exported.includes(name)).map((name) => `lacks ${name}`),
    ...exported.filter((name) => !ENTRY_POINTS.includes(name)).map((name) => `exports ${name}`),
    ...needed.filter((name) => !SYSTEM_LIBRARIES.test(name)).map((name) => `needs ${name}`),
    ...symbols.filter(({ isImport }) => isImport).flatMap((symbol) => importFault(symbol) ?? []),
  ];
}
