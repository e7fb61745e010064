// How many threads and how much memory this process may use.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { MAX_THREADS } from './protocol';

/** The file's text, or undefined if it cannot be read. */
export type FileReader = (file: string) => string | undefined;

function readIfPresent(file: string): string | undefined {
  try {
    return fs.readFileSync(file, 'utf8');
  } catch {
    return undefined;
  }
}

/** The tightest CPU quota, in cores, on this process's cgroup (v1 or v2) or one above it. */
export function cgroupCores(read: FileReader): number {
  let cores = Infinity;
  for (const line of (read('/proc/self/cgroup') ?? '').split('\n')) {
    const [, controllers, group] = /^\d+:([^:]*):(\/.*)$/.exec(line) ?? [];
    const unified = controllers === '';
    if (!unified && !controllers?.split(',').includes('cpu')) continue;
    for (
      let folder = group, above = '';
      folder !== above;
      above = folder, folder = path.posix.dirname(folder)
    ) {
      const text = (file: string): string =>
        read(path.posix.join('/sys/fs/cgroup', controllers, folder, file)) ?? '';
      const [quota, period] = unified
        ? text('cpu.max').split(' ')
        : [text('cpu.cfs_quota_us'), text('cpu.cfs_period_us')];
      const share = Number(quota) / Number(period);
      if (share > 0) cores = Math.min(cores, share);
    }
  }
  return cores;
}

export function defaultThreads(
  environment = process.env,
  cpus = os.availableParallelism(),
  read: FileReader = readIfPresent,
): number {
  // OpenBLAS's own order of precedence.
  const requested = ['OPENBLAS_NUM_THREADS', 'GOTO_NUM_THREADS', 'OMP_NUM_THREADS']
    .map((name) => Number.parseInt(environment[name] ?? '', 10))
    .find((count) => count > 0);
  // Rounding a quota up would get the whole process throttled, its event loop included.
  return Math.max(
    1,
    Math.min(requested ?? Infinity, Math.floor(cgroupCores(read)), cpus, MAX_THREADS),
  );
}

export function memoryLimit(): number {
  return Math.min(os.totalmem(), process.constrainedMemory?.() || Infinity);
}
