import { selectRoutines } from '../routines/generic/select';
import { fuzz } from './fuzz';

test('every routine survives a short run of hostile calls', async () => {
  const names = selectRoutines([]);
  const verdicts = await fuzz(names, { calls: 30, seed: 'short' });
  expect([...verdicts].filter(([, { calls }]) => calls !== 30)).toEqual([]);
  expect([...verdicts].filter(([, { problem }]) => problem)).toEqual([]);
}, 1_800_000);
