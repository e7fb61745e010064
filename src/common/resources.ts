// How many threads and how much memory this process may use.
import fs from 'node:fs';
import os from 'node:os';
import { cgroupCores, cgroupMemory, type FileReader } from './cgroups';
import { MAX_THREADS } from '../addon/protocol';

function readIfPresent(file: string): string | undefined {
  try {
    return fs.readFileSync(file, 'utf8');
  } catch {
    return undefined;
  }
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

/** @param reported Node's figure, which misses the groups above and may be a soft limit */
export function memoryLimit(
  installed = os.totalmem(),
  reported = process.constrainedMemory?.(),
  read: FileReader = readIfPresent,
): number {
  const { hard, soft } = cgroupMemory(read);
  return Math.min(installed, hard, reported && !soft.includes(reported) ? reported : Infinity);
}
