// Where Debian's headers and libraries were unpacked; elsewhere the system's are used.
import fs from 'node:fs';
import path from 'node:path';

const unpacked = path.join(__dirname, `../../../../deps/downloads/oracle-${process.arch}/usr`);

/** LAPACKE_PREFIX names another folder that holds include/ and lib/, such as Homebrew's openblas. */
export const prefix = process.env.LAPACKE_PREFIX ?? (fs.existsSync(unpacked) ? unpacked : '/usr');

export const debianLibraries =
  prefix === unpacked
    ? path.join(
        unpacked,
        'lib',
        fs.readdirSync(path.join(unpacked, 'lib')).find((name) => name.includes('linux')) ?? '',
      )
    : undefined;
