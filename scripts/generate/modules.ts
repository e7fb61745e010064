// One module per family, loaded on first use, and per library a module of stubs that load them.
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

/** A function of its own for each form gives it its name and length, and keeps its call inlinable. */
function stub(routine: RoutineSpec, form: Form, loader: string): string {
  const parameters = publicParameters(routine, form)
    .map((_, at) => `${'_'.repeat(at / 26)}${String.fromCharCode(97 + (at % 26))}`)
    .join();
  return `function ${form === 'plain' ? routine.name : form}(${parameters}){return(${routine.name}$${form[0]}??=${loader}().${routine.name}.${form})(${parameters})}`;
}

export function writeLibrary(library: Library, routines: RoutineSpec[]): void {
  const lines = groupByFamily(routines).flatMap((family) => {
    const file = `families/${family[0].name}.js`;
    const loader = `$${family[0].name}`;
    writeFile(`src/generated/${file}`, familyModule(family));
    return [
      `const ${loader}=()=>require('./${file}');`,
      ...family.map((routine) => {
        const forms = formsOf(routine);
        const stubs = forms.map((form) => stub(routine, form, loader));
        const exported =
          forms.length === 1 ? stubs[0] : `withForms('${routine.name}',${stubs.join()},${loader})`;
        const alias = routine.ndarrayAlias
          ? `routines.${routine.name}.${routine.ndarrayAlias}=routines.${routine.name}.ndarray;`
          : '';
        return `let ${forms.map((form) => `${routine.name}$${form[0]}`).join()};routines.${routine.name}=${exported};${alias}`;
      }),
    ];
  });
  writeFile(`src/generated/${library}.js`, [
    BANNER,
    "'use strict';",
    "const { withForms } = require('../core/forms.js');",
    'const routines = exports;',
    ...lines,
    '// TypeScript re-exports a frozen property as it is, and any other through a slower getter.',
    'Object.freeze(routines);',
  ]);
}
