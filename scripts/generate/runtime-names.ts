// The functions of src/ that generated code may call, and the module of each.
import fs from 'node:fs';
import path from 'node:path';
import { root } from './code';

function exportsOf(modules: string[]): Map<string, string> {
  const found = new Map<string, string>();
  for (const module of modules) {
    const source = fs.readFileSync(path.join(root, 'src', `${module}.ts`), 'utf8');
    for (const [, name] of source.matchAll(/^export (?:function|class|const) (\w+)/gm)) {
      if (found.has(name))
        throw new Error(`${name} is exported by both ${module} and ${found.get(name)}`);
      found.set(name, module);
    }
  }
  return found;
}

function modulesIn(folder: string): string[] {
  return fs
    .readdirSync(path.join(root, 'src', folder))
    .map((file) => `${folder}/${path.basename(file, '.ts')}`);
}

/** What an entry's expressions may call. */
export const specFunctions = exportsOf([
  ...modulesIn('routines/checks'),
  ...modulesIn('routines/fast-paths'),
]);

export const runtimeNames = new Map([
  ...specFunctions,
  ...exportsOf([
    'addon/connection',
    'addon/jobs',
    'addon/routine',
    'common/arguments',
    'common/typed-arrays',
    'routines/bounds',
    'routines/values',
  ]),
]);
