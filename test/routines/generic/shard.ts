import path from 'node:path';
import { supervise, type Verdict } from '../../support/supervisor';
import { selectRoutines } from './select';

/** Declares a test for every second routine, so that two files can keep two cores busy. */
export function describeShard(shard: 0 | 1): void {
  const names = selectRoutines([]).filter((_, at) => (at + (at >> 2)) % 2 === shard);
  let verdicts: Map<string, Verdict>;

  describe('between guard pages, in every layout and against an independent result', () => {
    beforeAll(async () => {
      verdicts = await supervise(path.join(__dirname, 'check-routine.ts'), names, {
        rounds: 1,
        seed: '1',
      });
    }, 1_800_000);

    test.each(names)('%s', (name) => {
      expect(verdicts.get(name)?.problem).toBeUndefined();
      expect(verdicts.get(name)?.calls).toBeGreaterThan(0);
    });
  });
}
