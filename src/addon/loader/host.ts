// What the loader needs to know about the process and about where this code lies.
import { builtin } from '../../common/builtins';
import { isReadable } from './files';

const fs = builtin('fs');
const path = builtin('path');

export interface Host {
  /** As in `linux-x64`. It names a folder of prebuilds/, whose binary serves glibc and musl alike. */
  target: string;
  isMusl: boolean;
  /** The package's folder, unless this code is bundled. */
  root: string | undefined;
  /** If it is: the folders that stand for the bundle's, best first. */
  bundleFolders: string[];
  /** Where the bundler says that it found the package, from the top of the project. */
  origin: string | undefined;
  /** The value of LAPACK_NATIVE_ADDON. */
  chosen: string | undefined;
  /** That of LAPACK_NATIVE_TARGET. */
  wanted: string | undefined;
}

/**
 * musl is one file, libc.so, which Alpine renames after its other job as the program loader.
 * glibc's has a version in its name.
 * @param maps the text of /proc/self/maps
 */
export function mapsMusl(maps: string): boolean {
  return /\/(ld-musl-[^/\n]+|libc\.musl-[^/\n]+|libc\.so( \(deleted\))?)$/m.test(maps);
}

/** A system can have both libraries on disk, so ask which one this process runs on. */
function runsOnMusl(): boolean {
  try {
    return mapsMusl(fs.readFileSync('/proc/self/maps', 'latin1'));
  } catch {
    return false;
  }
}

/** Bundlers make up `__dirname` or leave it out, but the engine knows which file it is running. */
function runningFolder(): string | undefined {
  const { prepareStackTrace, stackTraceLimit } = Error;
  try {
    Error.stackTraceLimit = 1;
    Error.prepareStackTrace = (_, calls) => calls[0]?.getFileName();
    const file = new Error().stack ?? '';
    return path.dirname(file.startsWith('file:') ? builtin('url').fileURLToPath(file) : file);
  } catch {
    return undefined;
  } finally {
    // Unlike an assignment, these do not throw under --frozen-intrinsics.
    Reflect.set(Error, 'prepareStackTrace', prepareStackTrace);
    Reflect.set(Error, 'stackTraceLimit', stackTraceLimit);
  }
}

const isFolder = (folder: string | undefined): folder is string =>
  folder !== undefined && path.isAbsolute(folder) && isReadable(folder);

/** @param declared the value of `__dirname`; in Turbopack, a path below the imaginary /ROOT */
export function placeOfCode(
  declared: string | undefined,
): Pick<Host, 'root' | 'bundleFolders' | 'origin'> {
  const [, named] = /^(.*)[\\/][^\\/]+[\\/]addon[\\/]loader$/.exec(declared ?? '') ?? [];
  if (named !== undefined && isFolder(declared))
    return { root: named, bundleFolders: [], origin: undefined };
  const folders = [runningFolder(), declared ?? path.resolve(process.argv[1] ?? '.', '..')];
  return {
    root: undefined,
    bundleFolders: [...new Set(folders.filter(isFolder))],
    origin: named?.replace(/^[\\/]ROOT[\\/]/, ''),
  };
}

export function thisHost(): Host {
  return {
    target: `${process.platform}-${process.arch}`,
    isMusl: process.platform === 'linux' && runsOnMusl(),
    ...placeOfCode(typeof __dirname === 'string' ? __dirname : undefined),
    chosen: process.env['LAPACK_NATIVE_ADDON'] || undefined,
    wanted: process.env['LAPACK_NATIVE_TARGET'] || undefined,
  };
}
