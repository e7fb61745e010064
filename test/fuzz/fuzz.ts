import path from 'node:path';
import { supervise, type Verdict } from '../support/supervisor';

/** Makes `calls` hostile calls of each routine. One that takes `limitMs` counts as hung. */
export function fuzz(
  names: string[],
  settings: { calls: number; seed: string },
  limitMs = 20_000,
): Promise<Map<string, Verdict>> {
  return supervise(path.join(__dirname, 'fuzz-routine.ts'), names, settings, limitMs);
}
