// The entry point for bundlers. It takes each name from the smallest CommonJS module that has it,
// so that they can leave out the others, while state and classes still exist only once.
import path from 'node:path';
import { LIBRARIES, routinesOf } from '../../spec';
import { root } from './code';
import { fileOfFamily, groupByFamily } from './modules';

const stubFiles = new Map(
  groupByFamily(routinesOf(...LIBRARIES)).flatMap((family) => {
    const file = path.join(root, 'dist/generated/stubs', fileOfFamily(family));
    return family.map(({ name }) => [name, file]);
  }),
);

/** @param entry a CommonJS entry point, loaded, which only passes on what its imports export */
export function bundlerEntry(entry: NodeJS.Module): string[] {
  const namesByFile = new Map<string, string[]>();
  for (const [name, value] of Object.entries(entry.exports as object)) {
    const source = entry.children.find(({ exports }) => Reflect.get(exports, name) === value);
    if (source === undefined)
      throw new Error(`${entry.filename} must import ${name}, not define it`);
    const file = stubFiles.get(name) ?? source.filename;
    namesByFile.set(file, [...(namesByFile.get(file) ?? []), name]);
  }
  return [
    '// Generated. Bundlers take this for both `import` and `require`.',
    ...[...namesByFile].map(([file, names]) => {
      const specifier = path.relative(entry.path, file).replaceAll(path.sep, '/');
      return `export { ${names.join(', ')} } from '${specifier.replace(/^(?!\.)/, './')}';`;
    }),
  ];
}
