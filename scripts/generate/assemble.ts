// Completes dist/ after tsc: the generated modules, and two ES modules in front of each entry point.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { bundlerEntry } from './bundler-entry';
import { root, writeFile } from './code';

const load = createRequire(path.join(root, 'package.json'));
const manifest = load('./package.json') as {
  exports: Record<string, string | { module: string; require: { default: string } }>;
};

fs.cpSync(path.join(root, 'src/generated'), path.join(root, 'dist/generated'), { recursive: true });

for (const target of Object.values(manifest.exports)) {
  if (typeof target === 'string') continue;
  const file = target.require.default;
  const sibling = `./${path.basename(file)}`;
  // tsc re-exports through getters, which are slow to make and to call.
  const compiled = fs.readFileSync(path.join(root, file), 'utf8');
  writeFile(file, [
    compiled.replace(
      /__exportStar\((require\("\.\/generated\/\w+"\)), exports\)/,
      'Object.assign(exports, $1)',
    ),
  ]);
  const names = Object.keys(load(file) as object);
  writeFile(file.replace(/\.js$/, '.mjs'), [
    '// Generated. `import` and `require` share the one CommonJS copy.',
    `import shared from '${sibling}';`,
    `export const { ${names.join(', ')} } = shared;`,
  ]);
  writeFile(target.module, bundlerEntry(load.cache[path.join(root, file)]!));
  writeFile(file.replace(/\.js$/, '.d.mts'), [`export * from '${sibling}';`]);
}
