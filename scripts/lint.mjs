// Every linter on all code; `--fix` formats instead. Needs a build, clang-format and clang-tidy.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { importCycles } from './lint/cycles.mjs';
import { folderFaults } from './lint/folders.mjs';
import { root, run, runTool, say, stop } from './setup/shell.mjs';
import { filesBelow } from './setup/stamps.mjs';

const cxx = ['native', 'test/backend/netlib', 'bench/peers']
  .flatMap(filesBelow)
  .filter((file) => /\.(cc|h)$/.test(file) && !file.includes('/generated/'));

/** @param {string} file */
const read = (file) => fs.readFileSync(path.join(root, file), 'utf8');

function checkStructure() {
  const modules = filesBelow('src').filter((file) => !file.includes('/generated/'));
  const faults = [
    ...cxx.flatMap((file) => (file.startsWith('native/') ? folderFaults(file, read(file)) : [])),
    ...importCycles(new Map(modules.map((file) => [file, read(file)]))),
  ];
  if (faults.length > 0) stop(`see "The folders" in CONTRIBUTING.md:\n${faults.join('\n')}`);
}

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
  say('folders and import cycles');
  checkStructure();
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
      // The headers of Windows and WebAssembly are not at hand.
      input: cxx
        .filter((file) => /^native\/(?!platform\/(windows|wasm)|binding\/mingw).*\.cc$/.test(file))
        .join('\n'),
      stdio: ['pipe', 'inherit', 'inherit'],
    },
  );
}
