// What the native addon offers, and src/addon/wasm/ too.
import type { NumericArray } from '../common/typed-arrays';

export type ArrayArguments = readonly (NumericArray | null)[];

/** Reads its other arguments from the frame and leaves its outcome there. */
export type NativeRoutine = (...arrays: ArrayArguments) => void;

/** Whether the eigenvalue alpha / beta is selected. */
export type Predicate = (
  alphaRe: number,
  alphaIm: number,
  betaRe: number,
  betaIm: number,
) => unknown;

export interface Session {
  bind(symbol: string, returns: number, parameters: Int32Array): NativeRoutine;
  /** What runs the operation of linalg that the plan describes then, given the arrays not staged in it. */
  bindPlan(plan: Float64Array): NativeRoutine;
  /** A session that computes on this thread cannot pause at a question, so `advance` asks it. */
  setPredicate?(job: number, predicate: Predicate | undefined): void;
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
