import { spawnSync } from 'node:child_process';
import path from 'node:path';

test('the types of results follow the types of inputs', () => {
  const flags =
    '--noEmit --strict --skipLibCheck --module node16 --target es2022 --types node'.split(' ');
  const tsc = require.resolve('typescript/bin/tsc');
  const { stdout, status } = spawnSync(
    process.execPath,
    [tsc, ...flags, path.join(__dirname, 'usage.ts')],
    { encoding: 'utf8' },
  );
  expect([stdout, status]).toEqual(['', 0]);
});
