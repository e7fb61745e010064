// The libraries and headers that the tests compare us with. Nothing here is linked into the addon.
import fs from 'node:fs';
import path from 'node:path';
import { PINNED_RELEASE, unpackPackages } from './debian.mjs';
import { root, run } from './shell.mjs';
import { pinnedOpenBlas } from './static-openblas.mjs';
import { toolPrefix } from './targets.mjs';

const PACKAGES = [
  ...['liblapacke-dev', 'liblapacke', 'libtmglib3'],
  ...['liblapack3', 'libblas3', 'libopenblas0-pthread'],
];

/** The system's own, since Debian 13's needs a newer glibc than Debian 12 has. @param {string} arch */
export const fetchFortranRuntime = (arch = process.arch) =>
  unpackPackages('fortran', ['libgfortran5', ...(arch === 'x64' ? ['libquadmath0'] : [])], arch);

/**
 * Debian 13's shared OpenBLAS needs glibc 2.38, so the same code is linked again from its archive.
 * @param {string} link the library's name, which leads to that file @param {string} arch
 */
function relinkForOlderGlibc(link, arch) {
  const [archive, fortran] = [pinnedOpenBlas(arch)?.libraries[0], fetchFortranRuntime(arch)];
  if (!fs.lstatSync(link).isSymbolicLink() || !archive || !fortran) return;
  run(`${toolPrefix(arch)}g++`, [
    ...['-shared', '-fPIC', '-s', '-pthread', '-o', `${link}.partial`],
    `-Wl,-z,noexecstack,-Bsymbolic-functions,-soname,${path.basename(link)}`,
    path.join(root, 'native/platform/linux/older_glibc.cc'),
    ...['-Wl,--whole-archive', archive, '-Wl,--no-whole-archive'],
    path.join(fortran.libraries, 'libgfortran.so.5'),
  ]);
  fs.renameSync(`${link}.partial`, link);
}

/**
 * Undefined off Debian and Ubuntu, where the tests use the system's LAPACKE and CBLAS.
 * @param {import('./debian.mjs').Release} release the backend's, so that both round alike
 * @param {string} arch
 */
export function fetchOracle(release = PINNED_RELEASE, arch = process.arch) {
  const oracle = fetchFortranRuntime(arch) && unpackPackages('oracle', PACKAGES, arch, release);
  if (oracle && release === PINNED_RELEASE)
    relinkForOlderGlibc(path.join(oracle.libraries, 'openblas-pthread/libopenblas.so.0'), arch);
  return oracle;
}
