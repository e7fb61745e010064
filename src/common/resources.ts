// How many threads and how much memory this process may use.
import { builtin } from './builtins';
import { cgroupCores, cgroupMemory, type FileReader } from './cgroups';
import { MAX_THREADS } from '../addon/protocol';

const fs = builtin('fs');
const os = builtin('os');

function readIfPresent(file: string): string | undefined {
  // Elsewhere these paths would name some user's files.
  if (process.platform !== 'linux') return undefined;
  try {
    // Most are absent, and asking costs far less than an exception.
    return fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : undefined;
  } catch {
    return undefined;
  }
}

const texts = new Map<string, string | undefined>();

/** The limits on threads and on memory start from the same files. */
function readOnce(file: string): string | undefined {
  if (!texts.has(file)) texts.set(file, readIfPresent(file));
  return texts.get(file);
}

export function defaultThreads(
  environment = process.env,
  cpus = os.availableParallelism(),
  read: FileReader = readOnce,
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
export function memoryLimitGiven(
  installed: number,
  reported: number | undefined,
  read: FileReader,
): number {
  const { hard, soft } = cgroupMemory(read);
  return Math.min(installed, hard, reported && !soft.includes(reported) ? reported : Infinity);
}

let limit: number | undefined;

/** In bytes, as it was when first asked for. */
export function memoryLimit(): number {
  return (limit ??= memoryLimitGiven(os.totalmem(), process.constrainedMemory?.(), readOnce));
}
