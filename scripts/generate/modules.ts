// One module per family, loaded on first use, and the modules of stubs that load them.
import path from 'node:path';
import type { Library } from '../../spec';
import type { RoutineSpec } from '../../spec/language';
import { formsOf, publicParameters, type Form } from '../../spec/language/signatures';
import { body } from './body';
import { BANNER, writeFile } from './code';
import { describeRoutine } from './description';
import { entryPoint } from './entry-points';
import { runtimeNames } from './runtime-names';

export function groupByFamily(routines: RoutineSpec[]): RoutineSpec[][] {
  const families = new Map<string, RoutineSpec[]>();
  for (const routine of routines)
    families.set(routine.family, [...(families.get(routine.family) ?? []), routine]);
  return [...families.values()];
}

function wrapper(routine: RoutineSpec): string[] {
  const forms = formsOf(routine);
  return [
    `exports.${routine.name} = (() => {`,
    `const $name = '${routine.name}';`,
    `const $routine = new Routine(${JSON.stringify(describeRoutine(routine))});`,
    'const $call = $routine.call;',
    ...body(routine),
    ...forms.flatMap((form) => entryPoint(routine, form)),
    `return { ${forms.join(', ')} };`,
    '})();',
  ].filter((line) => line !== '');
}

function familyModule(family: RoutineSpec[]): string[] {
  const lines = family.flatMap(wrapper);
  const words = new Set(lines.join('\n').match(/\w+/g));
  const imports = [...runtimeNames]
    .filter(([name]) => words.has(name))
    .map(([name, module]) => `const { ${name} } = require('../../${module}.js');`);
  return [BANNER, "'use strict';", ...imports, ...lines];
}

/**
 * Makes functions of one length that load their wrapper when first called. Parsing a stub for each
 * routine would take most of the import's time.
 */
function stubMaker(id: string, form: Form, length: number): string {
  const parameters = Array.from({ length }, (_, at) => `a${at}`).join();
  const stub = `(${parameters}){return(wrapper??=family()[name].${form})(${parameters})}`;
  return `const ${id}=(family,name,wrapper)=>${form === 'plain' ? `({[name]${stub}})[name]` : `function ndarray${stub}`};`;
}

/** Its file in families/ and in stubs/. */
export const fileOfFamily = (family: RoutineSpec[]): string => `${family[0].name}.js`;

/**
 * @param up the path from the module to src/generated/
 * @param isImported an ES module can import only names that are assigned to `exports` in the text
 */
function stubModule(families: RoutineSpec[][], up: string, isImported: boolean): string[] {
  const makers = new Map<string, string>();
  const makerOf = (routine: RoutineSpec, form: Form): string => {
    const { length } = publicParameters(routine, form);
    // V8 only inlines through a stub that is not shared, which matters where JavaScript does the work.
    const id = `${form[0]}$${routine.fastPath ? routine.name : length}`;
    makers.set(id, stubMaker(id, form, length));
    return id;
  };
  const lines = families.flatMap((family) => [
    `family=()=>require('${up}families/${fileOfFamily(family)}');`,
    ...family.map((routine) => {
      const { name, ndarrayAlias } = routine;
      const alias = ndarrayAlias
        ? `routines.${name}.${ndarrayAlias}=routines.${name}.ndarray;`
        : '';
      return `${isImported ? `exports.${name}=` : ''}add('${name}',${formsOf(routine)
        .map((form) => makerOf(routine, form))
        .join()});${alias}`;
    }),
  ]);
  return [
    BANNER,
    "'use strict';",
    `const { withForms } = require('${path.posix.join(up, '../routines/forms.js')}');`,
    'const routines = exports;',
    'let family;',
    'const add = (name, plain, ndarray) => routines[name] = withForms(name, family, plain, ndarray);',
    ...makers.values(),
    ...lines,
  ];
}

/** Node loads the stubs fastest from one file. A bundler can only leave out whole files. */
export function writeLibrary(library: Library, routines: RoutineSpec[]): void {
  const families = groupByFamily(routines);
  writeFile(`src/generated/${library}.js`, stubModule(families, './', false));
  for (const family of families) {
    writeFile(`src/generated/families/${fileOfFamily(family)}`, familyModule(family));
    writeFile(`src/generated/stubs/${fileOfFamily(family)}`, stubModule([family], '../', true));
  }
}
