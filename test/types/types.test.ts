import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

const jobs = path.join(__dirname, '../../examples/jobs');
const files = [
  ...['usage.ts', 'axes.ts', 'released.ts'].map((file) => path.join(__dirname, file)),
  ...fs.readdirSync(jobs).map((file) => path.join(jobs, file)),
];

test('the types of results follow the types of inputs, and the jobs compile', () => {
  const flags =
    '--noEmit --strict --skipLibCheck --module node16 --target es2022 --types node'.split(' ');
  const tsc = require.resolve('typescript/bin/tsc');
  const { stdout, status } = spawnSync(process.execPath, [tsc, ...flags, ...files], {
    encoding: 'utf8',
  });
  expect([stdout, status]).toEqual(['', 0]);
});
