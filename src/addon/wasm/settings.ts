// What the parts of one thread's connection to the module share.
import type { CompiledModule } from './instance';

export interface Settings {
  readonly module: CompiledModule;
  memoryLimit: number;
  threads: number;
  /** For tests, as Addon's. While a probe is on, every call runs in the one instance that has it. */
  guardPage: number;
  isProbed: boolean;
}

/** Memory cannot shrink, so an instance that has more than this is not kept for long. */
export const MOST_KEPT_BYTES = 2 ** 26;

/** Beyond this, what is left between old blocks could be too little for a call that would fit. */
export const MOST_REUSED_BYTES = 2 ** 30;

/** About what a worker takes before its first call. */
export const WORKER_BYTES = 2 ** 24;

/** A smaller parcel is not worth asking the system how much memory is left. */
export const FEWEST_BYTES_TO_RATION = 2 ** 18;
