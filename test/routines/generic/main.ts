// npm run check -- [--rounds 5] [--seed 2] <chapter file or routine, as a regular expression>...
import path from 'node:path';
import { parseArgs } from 'node:util';
import { supervise } from '../../support/supervisor';
import { prototypeProblem } from './prototypes';
import { selectRoutines } from './select';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: 'string', default: '1' }, seed: { type: 'string', default: '1' } },
});

void supervise(path.join(__dirname, 'check-routine.ts'), selectRoutines(positionals), {
  rounds: Number(values.rounds),
  seed: values.seed,
}).then((verdicts) => {
  const failures = [...verdicts]
    .map(([name, { problem }]) => [name, prototypeProblem(name) ?? problem])
    .filter(([, problem]) => problem);
  for (const [name, problem] of failures)
    console.log(
      `${name}: ${problem?.replace(/\n +at .*/g, (line) => (line.includes('recipes') ? line : ''))}`,
    );
  console.log(`${verdicts.size - failures.length} passed, ${failures.length} failed`);
  process.exitCode = failures.length > 0 ? 1 : 0;
});
