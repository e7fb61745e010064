// The project's own lint rules, on made-up files.
import { execFileSync } from 'node:child_process';
import path from 'node:path';

function lint(module: string, call: string, input: unknown): string[] {
  const script = `import * as rules from './scripts/lint/${module}.mjs';
    const input = ${JSON.stringify(input)};
    console.log(JSON.stringify(${call}));`;
  const options = { cwd: path.join(__dirname, '..'), encoding: 'utf8' } as const;
  return JSON.parse(execFileSync(process.execPath, ['--input-type=module', '-e', script], options));
}

test('an include that runs upward, and code for one platform, are refused', () => {
  const files = [
    ['native/runtime/a.cc', '#include "platform/pages.h"\n#include "backend/backend.h"'],
    ['native/linalg/a.h', '#ifdef _WIN32\n// __attribute__\n#include <napi.h>'],
    ['native/platform/a.h', '#ifdef _WIN32\n#include <windows.h>'],
  ];
  expect(lint('folders', 'input.flatMap((file) => rules.folderFaults(...file))', files)).toEqual([
    'native/runtime/a.cc:2: runtime may not include backend',
    'native/linalg/a.h:1: this belongs in platform',
    'native/linalg/a.h:3: this belongs in binding',
  ]);
});

test('modules that import each other are refused, even for a type', () => {
  const files = [
    ['src/a.ts', "import { b } from './b'; import './c';"],
    ['src/b/index.ts', "import type { A } from '../a'; import '../c';"],
    ['src/c.ts', ''],
  ];
  expect(lint('cycles', 'rules.importCycles(new Map(input))', files)).toEqual([
    'src/a.ts imports src/b/index.ts imports src/a.ts',
  ]);
});
