// Copies linalg's JavaScript loops for single precision: src/linalg/array/precisions.ts says why.
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { root, writeFile } from './code';

const LOOPS = 'src/linalg/array/loops';

export function writeSinglePrecisionLoops(): void {
  for (const file of fs.readdirSync(path.join(root, LOOPS))) {
    const { name } = path.parse(file);
    const banner = `// Generated from ${LOOPS}/${file}. Do not edit.`;
    const { outputText } = ts.transpileModule(
      fs.readFileSync(path.join(root, LOOPS, file), 'utf8'),
      {
        compilerOptions: { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.CommonJS },
      },
    );
    writeFile(`src/generated/single/${name}.js`, [banner, outputText]);
    writeFile(`src/generated/single/${name}.d.ts`, [
      banner,
      `export * from '../../linalg/array/loops/${name}';`,
    ]);
  }
}
