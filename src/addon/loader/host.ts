// What the loader needs to know about the process and about where this code lies.
import fs from 'node:fs';
import path from 'node:path';

export interface Host {
  /** As in `linux-x64`. */
  target: string;
  isMusl: boolean;
  /** The folder of the running code: this one, or that of a bundle which holds it. */
  folder: string;
  /** The value of LAPACK_NATIVE_ADDON. */
  chosen: string | undefined;
}

/** Alpine can have glibc's loader on disk too, so ask which one this process runs on. */
function runsOnMusl(): boolean {
  try {
    return fs.readFileSync('/proc/self/maps', 'latin1').includes('/ld-musl-');
  } catch {
    return false;
  }
}

export function thisHost(): Host {
  return {
    target: `${process.platform}-${process.arch}`,
    isMusl: process.platform === 'linux' && runsOnMusl(),
    // A bundle that is an ES module has no __dirname.
    folder: typeof __dirname === 'string' ? __dirname : path.dirname(process.argv[1] ?? '.'),
    chosen: process.env['LAPACK_NATIVE_ADDON'] || undefined,
  };
}
