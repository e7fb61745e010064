// The connection to native/binding/addon.cc, made on first use so that importing costs nothing.
import { inBlankContext } from './blank-context';
import { constants } from './protocol';
import { defaultThreads, memoryLimit } from '../common/resources';
import type { NumericArray } from '../common/typed-arrays';

export type ArrayArguments = readonly (NumericArray | null)[];

/** Reads its other arguments from the frame and leaves its outcome there. */
export type NativeRoutine = (...arrays: ArrayArguments) => void;

export interface Session {
  bind(symbol: string, returns: number, parameters: Int32Array): NativeRoutine;
  /** Runs an operation of linalg, given its plan and the arrays that are not staged in that. */
  runPlan: NativeRoutine;
  /** The same for one small problem whose plan is in the frame. It gives no reason for a failure. */
  runSmallPlan: NativeRoutine;
  advance(job: number, ...arrays: ArrayArguments): void;
  reply(job: number, answer: boolean): void;
  cancel(job: number): void;
}

export interface Addon {
  open(
    frame: Float64Array,
    listener: (job: number) => void,
    threads: number,
    memory: number,
  ): Session;
  describe(): {
    configuration: string;
    lapackVersion: string;
    kernel: string;
    threads: number;
    repairs: string[];
  };
  setThreads(threads: number): void;
  /** For tests: 0 for none, 1 for a guard page after each scratch block, 2 for one before. */
  setGuardPage(side: number): void;
  /** For tests: see native/runtime/probe.h. */
  startProbe(failing: readonly string[], spared: number, info: number): void;
  stopProbe(): string[];
}

/** Laid out as protocol.ts says. No code of the user's may run between filling it and the call. */
export const frame = new Float64Array(constants.frameLength);
frame[constants.fastPathsSlot] = 1;

/** What to do when a job asks a question or ends, by id. */
export const jobListeners = new Map<number, () => void>();

interface Connection {
  addon: Addon;
  session: Session;
  target: string;
}

let connection: Connection | undefined;

export function connect(): Connection {
  if (connection === undefined) {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- an import need not wait for it
    const { loadBinary } = require('./loader') as typeof import('./loader');
    const { exports: addon, target } = loadBinary() as { exports: Addon; target: string };
    const session = inBlankContext(() =>
      addon.open(frame, (job) => jobListeners.get(job)?.(), defaultThreads(), memoryLimit()),
    );
    connection = { addon, session, target };
  }
  return connection;
}
