// Makes dist/ and native/generated/.
import fs from 'node:fs';
import path from 'node:path';
import { readJson, root, runTool } from './shell.mjs';
import { whenStale } from './stamps.mjs';

export function buildJavaScript() {
  const { version, exports } = readJson('package.json');
  const sources = fs
    .readdirSync(path.join(root, 'src'))
    .filter((name) => name !== 'generated')
    .map((name) => `src/${name}`);
  whenStale(
    {
      title: 'generating the routines and compiling TypeScript',
      inputs: ['spec', 'scripts/generate', 'tsconfig.json', ...sources],
      output: 'dist/index.mjs',
      settings: { version, exports },
    },
    () => {
      fs.rmSync(path.join(root, 'dist'), { recursive: true, force: true });
      runTool('tsx/dist/cli.mjs', ['scripts/generate/main.ts']);
      runTool('typescript/bin/tsc', []);
      runTool('tsx/dist/cli.mjs', ['scripts/generate/linalg-declarations.ts']);
      runTool('tsx/dist/cli.mjs', ['scripts/generate/assemble.ts']);
    },
  );
}
