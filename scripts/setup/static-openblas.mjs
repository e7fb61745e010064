// Finds an OpenBLAS archive that can be linked with our repairs, which rest on its internals.
import fs from 'node:fs';
import path from 'node:path';
import { ARCHITECTURES, PINNED_RELEASE, placeOfPackages, unpackPackages } from './debian.mjs';
import { output } from './shell.mjs';

/** @typedef {import('./backend.mjs').Backend} Backend */

/** Releases of OpenBLAS 0.3, by their last number. The trials run on both ends. */
const [OLDEST, PINNED, NEWEST] = [21, 29, 34];
export const PINNED_VERSION = `0.3.${PINNED}`;

const PACKAGES = ['libopenblas-pthread-dev'];

/** @param {import('./debian.mjs').Unpacked} unpacked */
const archiveIn = ({ libraries }) => path.join(libraries, 'openblas-pthread/libopenblas.a');

/**
 * An archive of the pinned version, from Debian or compiled from Debian's source.
 * @param {string[]} libraries @returns {Backend}
 */
export const pinnedBackend = (...libraries) => ({
  linkage: 'static',
  version: PINNED_VERSION,
  libraries,
  folders: ['backend/openblas/static'],
});

/** @param {string} arch @returns {Backend | undefined} undefined where no Debian mirror is set up */
export function pinnedOpenBlas(arch) {
  const unpacked = unpackPackages('openblas', PACKAGES, arch, PINNED_RELEASE);
  return unpacked && { ...pinnedBackend(archiveIn(unpacked)), release: PINNED_RELEASE };
}

/** @param {string} archive @returns {Backend | string} the backend, or why it cannot be one */
export function backendOfArchive(archive) {
  const description = output('ar', ['p', archive, 'openblas_get_config.o']) ?? '';
  const [, version] = /OpenBLAS (\d+\.\d+\.\d+)/.exec(description) ?? [];
  if (version === undefined) return `${archive} is not an archive of OpenBLAS`;
  const release = Number(/^0\.3\.(\d+)$/.exec(version)?.[1]);
  if (!(release >= OLDEST && release <= NEWEST))
    return `OpenBLAS ${version} cannot be linked statically: our repairs know 0.3.${OLDEST} to 0.3.${NEWEST}`;
  const members = output('ar', ['t', archive])?.split('\n') ?? [];
  if (!members.includes('blas_server.o') || !members.some((name) => /^dynamic\w*\.o$/.test(name)))
    return `${archive} cannot be linked statically: our repairs need POSIX threads and DYNAMIC_ARCH`;
  // An older linker spoils the code of a newer assembler, where it shortens a push of an address.
  const { folders, ...backend } = pinnedBackend(archive, '-Wl,--no-relax');
  return {
    ...backend,
    version,
    folders: release < PINNED ? [...folders, 'backend/older'] : folders,
  };
}

/**
 * The pinned archive, or else the system's.
 * @param {string} arch @returns {Backend | string | undefined} a string says why it cannot be used
 */
export function openBlasFromApt(arch) {
  if (process.platform !== 'linux' || !(arch in ARCHITECTURES)) return undefined;
  /** @param {import('./debian.mjs').Release} release */
  const isUnpacked = (release) => fs.existsSync(placeOfPackages('openblas', arch, release).folder);
  // A build asks many times, so a download that has failed once is not tried again.
  const hasFailed = isUnpacked('system') && !isUnpacked(PINNED_RELEASE);
  const pinned = hasFailed ? undefined : pinnedOpenBlas(arch);
  if (pinned) return pinned;
  const unpacked = unpackPackages('openblas', PACKAGES, arch);
  const found = unpacked && backendOfArchive(archiveIn(unpacked));
  if (typeof found !== 'object') return found;
  const notice = `apt cannot supply Debian 13's OpenBLAS ${PINNED_VERSION}, so the system's ${found.version} is used`;
  return { ...found, notice };
}
