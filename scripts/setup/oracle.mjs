// The libraries and headers that the tests compare us with. Nothing here is linked into the addon.
import { unpackPackages } from './debian.mjs';

/** Undefined off Debian and Ubuntu, where the tests use the system's LAPACKE and CBLAS. */
export function fetchOracle() {
  return unpackPackages('oracle', [
    'liblapacke-dev',
    'liblapacke',
    'libtmglib3',
    'liblapack3',
    'libblas3',
    'libopenblas0-pthread',
    'libgfortran5',
    ...(process.arch === 'x64' ? ['libquadmath0'] : []),
  ]);
}
