// Copies linalg's JavaScript loops for each kind of store: src/linalg/array/precisions.ts says why.
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { root, writeFile } from './code';

const LOOPS = 'src/linalg/array/loops';

const COPIES = { single: ['elementwise.ts', 'sums.ts'], held: ['elementwise.ts'] };

export function writeLoopCopies(): void {
  for (const [kind, files] of Object.entries(COPIES))
    for (const file of files) {
      const { name } = path.parse(file);
      const banner = `// Generated from ${LOOPS}/${file}. Do not edit.`;
      const { outputText } = ts.transpileModule(
        fs.readFileSync(path.join(root, LOOPS, file), 'utf8'),
        {
          compilerOptions: { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.CommonJS },
        },
      );
      writeFile(`src/generated/${kind}/${name}.js`, [banner, outputText]);
      writeFile(`src/generated/${kind}/${name}.d.ts`, [
        banner,
        `export * from '../../linalg/array/loops/${name}';`,
      ]);
    }
}
