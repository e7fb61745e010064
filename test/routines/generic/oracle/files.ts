// Where Debian's headers and libraries were unpacked; elsewhere the system's are used.
import fs from 'node:fs';
import path from 'node:path';
import { backend } from 'lapack-native';

const unpackedAs = (name: string): string =>
  path.join(__dirname, `../../../../deps/downloads/${name}-${process.arch}/usr`);

/** The oracle of the backend's own version comes first. */
const releases = backend().lapackVersion === '3.12.1' ? ['trixie', 'system'] : ['system', 'trixie'];
const unpacked = releases.map((release) => unpackedAs(`oracle-${release}`)).find(fs.existsSync);

/** LAPACKE_PREFIX names another folder that holds include/ and lib/, such as Homebrew's openblas. */
export const prefix = process.env.LAPACKE_PREFIX ?? unpacked ?? '/usr';

function librariesIn(usr: string): string {
  const triplet = fs.readdirSync(path.join(usr, 'lib')).find((name) => name.includes('linux'));
  return path.join(usr, 'lib', triplet ?? '');
}

export const debianLibraries =
  prefix === unpacked
    ? { lapack: librariesIn(unpacked), fortran: librariesIn(unpackedAs('fortran-system')) }
    : undefined;
