import { SAMPLES } from '../linalg/calls';
import { fuzzLinalg } from './fuzz';

test('every linalg function survives a short run of hostile calls', async () => {
  const verdicts = await fuzzLinalg([...SAMPLES.keys()], { calls: 400, seed: 'short' });
  expect([...verdicts].filter(([, { calls, problem }]) => problem || calls !== 400)).toEqual([]);
}, 600_000);
