// Every linter on all code; `--fix` formats instead. Needs a build, clang-format and clang-tidy.
import os from 'node:os';
import { run, runTool, say } from './setup/shell.mjs';
import { filesBelow } from './setup/stamps.mjs';

const cxx = ['native', 'test/backend/netlib']
  .flatMap(filesBelow)
  .filter((file) => /\.(cc|h)$/.test(file) && !file.includes('/generated/'));

if (process.argv.includes('--fix')) {
  runTool('prettier/bin/prettier.cjs', [
    '--write',
    '--cache',
    '--cache-location',
    '.build/prettier',
    '--log-level',
    'warn',
    '.',
  ]);
  run('clang-format', ['-i', ...cxx]);
} else {
  say('Prettier');
  runTool('prettier/bin/prettier.cjs', ['--check', '.']);
  say('ESLint');
  runTool('eslint/bin/eslint.js', ['--max-warnings', '0']);
  say('tsc');
  for (const project of ['.', 'scripts', 'bench'])
    runTool('typescript/bin/tsc', ['--project', project, '--noEmit']);
  say('clang-format');
  run('clang-format', ['--dry-run', '--Werror', ...cxx]);
  say('clang-tidy');
  run(
    'xargs',
    [
      '-n',
      '4',
      '-P',
      `${os.availableParallelism()}`,
      'clang-tidy',
      '--quiet',
      '-p',
      '.build/addon',
    ],
    {
      input: cxx.filter((file) => /^native.*\.cc$/.test(file)).join('\n'),
      stdio: ['pipe', 'inherit', 'inherit'],
    },
  );
}
