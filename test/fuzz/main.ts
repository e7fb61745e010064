// npm run fuzz -- [--calls 1000] [--seed 2] [--jobs 2] [--limit 20] [--sizes veryTall] [chapter file, routine or 'linalg']...
// `calls` is per routine, and `limit` the seconds after which a call counts as hung.
// `sizes` names the one profile of test/routines/generic/sizes.ts to draw from.
import { parseArgs } from 'node:util';
import { selectRoutines } from '../routines/generic/select';
import { SAMPLES } from '../linalg/calls';
import { fuzz, fuzzLinalg } from './fuzz';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    calls: { type: 'string', default: '1000' },
    seed: { type: 'string', default: '1' },
    jobs: { type: 'string', default: '1' },
    sizes: { type: 'string' },
    limit: { type: 'string', default: '20' },
  },
});

const names = selectRoutines(positionals);
const jobs = Number(values.jobs);
const shares = Array.from({ length: jobs }, (_, job) => names.filter((_, at) => at % jobs === job));
const settings = { calls: Number(values.calls), seed: values.seed, sizes: values.sizes };

const limitMs = 1000 * Number(values.limit);
const functions =
  positionals.length === 0 || positionals.includes('linalg') ? [...SAMPLES.keys()] : [];

void Promise.all([
  ...shares.map((share) => fuzz(share, settings, limitMs)),
  fuzzLinalg(functions, settings, limitMs),
]).then((results) => {
  const verdicts = results.flatMap((result) => [...result]);
  const failures = verdicts.filter(([, { problem }]) => problem);
  for (const [name, { problem }] of failures) console.log(`${name}: ${problem}`);
  const calls = verdicts.reduce((sum, [, verdict]) => sum + verdict.calls, 0);
  console.log(`${calls} calls of ${verdicts.length} functions, ${failures.length} of which failed`);
  process.exitCode = failures.length > 0 ? 1 : 0;
});
