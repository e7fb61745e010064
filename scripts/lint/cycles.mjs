// Finds modules that import each other, for their types too.
import path from 'node:path';
import typescript from 'typescript';

/**
 * @param {Map<string, string>} modules the text of each TypeScript file, by its path
 * @returns {string[]} a line for each cycle
 */
export function importCycles(modules) {
  /** @param {string} file @returns {string[]} */
  const importsOf = (file) =>
    typescript.preProcessFile(modules.get(file) ?? '').importedFiles.flatMap(({ fileName }) => {
      const base = path.posix.join(path.posix.dirname(file), fileName);
      return [`${base}.ts`, `${base}/index.ts`].filter((each) => modules.has(each));
    });
  const seen = new Set();
  /** @param {string} file @param {string[]} trail @returns {string[]} */
  const visit = (file, trail) => {
    if (trail.includes(file))
      return [[...trail.slice(trail.indexOf(file)), file].join(' imports ')];
    if (seen.has(file)) return [];
    seen.add(file);
    return importsOf(file).flatMap((next) => visit(next, [...trail, file]));
  };
  return [...modules.keys()].flatMap((file) => visit(file, []));
}
