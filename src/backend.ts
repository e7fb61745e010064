import { addon, argumentChecks, optionChecks } from './routines/on-demand';
import { constants, MAX_THREADS } from './addon/protocol';

export interface BackendInfo {
  /** 'OpenBLAS', or 'LAPACK' for any other library. */
  name: string;
  version: string;
  lapackVersion: string;
  /** The platform and architecture of the binary in use, as in 'linux-x64', with '-musl' on musl. */
  target: string;
  /** The CPU family that OpenBLAS's kernels were written for, or 'generic'. */
  kernel: string;
  /** How many threads may compute at once, in all calls together. */
  threads: number;
  /** The faults of the backend that this build mends. */
  repairs: string[];
}

export interface Configuration {
  /** How many threads may compute at once, from 1 to 64. Applies to the whole process. */
  threads?: number | undefined;
  /** `false` sends every call that the backend gets right to the backend. Applies to this thread. */
  fastPaths?: boolean | undefined;
}

/** Describes the LAPACK in use. */
export function backend(): BackendInfo {
  const connection = addon().connect();
  const { configuration, lapackVersion, kernel, threads, repairs } = connection.addon.describe();
  const [, name = 'LAPACK', version = lapackVersion] =
    /^(OpenBLAS) (\S+)/.exec(configuration) ?? [];
  return {
    name,
    version,
    lapackVersion,
    target: connection.target,
    kernel: kernel || 'generic',
    threads,
    repairs: [...repairs],
  };
}

/** Changes the settings given and leaves the others. */
export function configure(options: Configuration): void {
  const { failRange, failType, isInt32 } = argumentChecks();
  const { checkedOptions } = optionChecks();
  const { threads, fastPaths } = checkedOptions('configure', options, ['threads', 'fastPaths']);
  if (fastPaths !== undefined && typeof fastPaths !== 'boolean')
    failType('configure', 'fastPaths', 'true or false', fastPaths);
  if (threads !== undefined) {
    if (!isInt32(threads)) failType('configure', 'threads', 'an integer', threads);
    const count = threads as number;
    if (count < 1 || count > MAX_THREADS)
      failRange('configure', 'threads', `from 1 to ${MAX_THREADS}`, count);
    addon().connect().addon.setThreads(count);
  }
  if (fastPaths !== undefined) addon().frame[constants.fastPathsSlot] = Number(fastPaths);
}
