import path from 'node:path';
import { supervise } from '../support/supervisor';

/** Makes `calls` hostile calls of each function named. One that takes `limitMs` counts as hung. */
function fuzzer(script: string) {
  return (names: string[], settings: { calls: number; seed: string }, limitMs = 20_000) =>
    supervise(path.join(__dirname, script), names, settings, limitMs);
}

export const fuzz = fuzzer('fuzz-routine.ts');
export const fuzzLinalg = fuzzer('fuzz-linalg.ts');
