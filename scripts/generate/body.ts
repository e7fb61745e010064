// What both forms of a wrapper share: lengths, contents, the choice of layout and the call.
import type { ArrayArg, Identity, RoutineSpec, WorkArg } from '../../spec/language';
import { namesIn } from '../../spec/language/expressions';
import { touchedCells } from '../../spec/language/regions';
import { arraysOf, publicParameters } from '../../spec/language/signatures';
import { constants, MAX_COUNT, Selection } from '../../src/addon/protocol';
import { both, code, isTwoDimensional, locators, partsOf, when } from './code';
import { resultKind } from './description';
import { bodyScalars, checkLeadingDimension, checkRequirement } from './entry-points';
import { fillFrame } from './frame';
import { derivedValues, isSizedByContents, needsContents } from './stages';

function givenLeadingDimension({ name, band }: ArrayArg): string {
  return band?.cblas ? `${name}$2` : `(ROW_MAJOR ? ${name}$1 : ${name}$2)`;
}

/** An array's layout as the caller gave it, for an error message. */
function layoutInWords(routine: RoutineSpec, arg: ArrayArg): string {
  const { name } = arg;
  const [rows, cols] = [arg.rows, arg.cols].map((expr) => `\${${code(expr)}}`);
  const at = `and offset \${${name}$o}`;
  if (arg.storage === 'single') return `\`a result at offset \${${name}$o}\``;
  if (arg.storage !== 'matrix') {
    const length = `length \${${code(arg.rows)} * ${code(arg.cols)}}`;
    const stride = `with stride \${${name}$${arg.storage === 'rfp' ? 'step' : 1}}`;
    return `$plain ? \`${length}${arg.strided ? ` ${stride}` : ''}\` : \`${length} ${stride} ${at}\``;
  }
  const ld = publicParameters(routine, 'plain').find(
    (each) => each.role === 'ld' && each.arg === arg,
  )?.name;
  const value = givenLeadingDimension(arg);
  return `$plain ? \`${rows}x${cols} with ${ld} \${${value}}\` : \`${rows}x${cols} with strides \${${name}$1}, \${${name}$2} ${at}\``;
}

/** The slow check stands apart, since a closure in the body would slow all its variables. */
function exactCheck(routine: RoutineSpec, arg: ArrayArg): { declaration: string; call: string } {
  const { name } = arg;
  const cells = touchedCells(arg);
  const fields = Object.entries(cells).map(([key, expr]) => `${key}: ${code(expr as string)}`);
  const strides = `stride1: ${name}$1, stride2: ${isTwoDimensional(arg) ? `${name}$2` : 0}, offset: ${name}$o`;
  const own = arg.storage === 'rfp' ? [`${name}$2`, `${name}$step`] : [];
  const parameters = [
    ...locators(arg),
    ...own,
    ...namesIn(...Object.values(cells)),
    'ROW_MAJOR',
    '$plain',
  ].join(', ');
  const region = `{ ${fields.join(', ')}, skew: ${arg.band ? 1 : -1}, ${strides} }`;
  return {
    declaration: `function ${name}$check(${parameters}) { checkRegion($name, '${name}', ${name}, ${partsOf(routine, arg)}, ${region}, () => ${layoutInWords(routine, arg)}); }`,
    call: `${name}$check(${parameters});`,
  };
}

function checkLength(routine: RoutineSpec, arg: ArrayArg): string {
  const { name } = arg;
  const [rows, cols] = [code(arg.rows), code(arg.cols)];
  const data = `${name}, ${partsOf(routine, arg)}`;
  const fits = isTwoDimensional(arg)
    ? `matrixFits(${data}, ${rows}, ${cols}, ${name}$1, ${name}$2, ${name}$o)`
    : `vectorFits(${data}, ${rows}, ${name}$1, ${name}$o)`;
  const repeats = isTwoDimensional(arg)
    ? `(${name}$1 === 0 && ${rows} > 1 && ${cols} > 0) || (${name}$2 === 0 && ${cols} > 1 && ${rows} > 0)`
    : `${name}$1 === 0 && ${rows} > 1`;
  const stride =
    arg.storage === 'single'
      ? ''
      : when(both(arg.written), `if (${repeats}) failZeroStride($name, '${name}');`);
  return when(both(arg.used), `{ ${stride} if (!${fits}) ${exactCheck(routine, arg).call} }`);
}

function checkContents(routine: RoutineSpec): string[] {
  const arrays = arraysOf(routine);
  const derived = derivedValues(routine, true);
  const requirements = (routine.requires ?? []).filter(([expr]) => needsContents(routine, expr));
  const named = namesIn(
    ...arrays.map(({ check }) => check),
    ...derived.map(([, expr]) => expr),
    ...requirements.map(([expr]) => expr),
  );
  const inspect = (arg: ArrayArg): string[] => {
    const { name } = arg;
    const scale = partsOf(routine, arg) === 2 ? '2 * ' : '';
    return [
      when(
        both(arg.used, arg.written === 'true' ? 'false' : `!${code(arg.written)}`),
        `${name} = unshared($name, ${name});`,
      ),
      `const ${name}$values = new Values($name, '${name}', ${name}, ${both(arg.used)} ? Math.max(0, ${code(arg.rows)}) : 0, ${scale}${name}$1, ${scale}${name}$o${arg.storage === 'matrix' ? `, ${scale}${name}$2` : ''});`,
    ];
  };
  const withValues = (expr: string | number): string =>
    code(expr, routine, ({ name }) => `${name}$values`);
  return [
    ...arrays.filter(({ name }) => named.includes(name)).flatMap(inspect),
    ...arrays.flatMap((arg) =>
      arg.check === undefined ? [] : when(both(arg.used, arg.read), `${withValues(arg.check)};`),
    ),
    ...derived.map(([name, expr]) => `const ${name} = ${withValues(expr)};`),
    ...requirements.map(([expr, rule]) => checkRequirement(routine, withValues(expr), rule, expr)),
  ];
}

function checkWork({ name, min }: WorkArg): string[] {
  return [
    `const ${name}$length = ${code(min)};`,
    `if (${name}$length > ${MAX_COUNT}) failWorkspace($name, ${name}$length);`,
  ];
}

function applyIdentity(routine: RoutineSpec, identity: Identity): string {
  const named = (name: string): ArrayArg =>
    arraysOf(routine).find((arg) => arg.name === name) as ArrayArg;
  const transposed = identity.transposes.map(named);
  const { name: first, storage } = transposed[0];
  const byRows = storage === 'packed' ? `${first}$byRows` : `${first}$2 === 1 && ${first}$1 !== 1`;
  const exchange = (a: string, b: string): string =>
    `{ const $held = ${a}; ${a} = ${b}; ${b} = $held; }`;
  const changes = Object.entries(identity.set);
  const [left, right] = (identity.swap ?? []).map((name) => locators(named(name)));
  const statements = [
    ...changes.map(([name, expr]) => `const ${name}$new = ${code(expr)};`),
    ...changes.map(([name]) => `${name} = ${name}$new;`),
    ...transposed.map((arg) =>
      arg.storage === 'packed'
        ? `${arg.name}$byRows = false;`
        : exchange(`${arg.name}$1`, `${arg.name}$2`),
    ),
    ...(left ?? []).map((variable, index) => exchange(variable, right[index])),
  ];
  return `if (${byRows} && ${both(identity.when)}) { ${statements.join(' ')} }`;
}

/** Declared outside the body, for the same reason as the exact checks. */
function asker(routine: RoutineSpec, generalized: boolean): string {
  const complexArguments = `{ re, im }${generalized ? ', { re: betaRe, im: betaIm }' : ''}`;
  const realArguments = `re, im${generalized ? ', betaRe' : ''}`;
  return `const asking = (predicate) => (re, im, betaRe, betaIm) => predicate(${routine.complex ? complexArguments : realArguments});`;
}

const RESULT = `frame[${constants.resultSlot}]`;
const RESULTS = {
  integer: `${RESULT} | 0`,
  index: `(${RESULT} | 0) - 1`,
  boolean: `${RESULT} !== 0`,
  real: RESULT,
  complex: `{ re: ${RESULT}, im: frame[${constants.resultSlot + 1}] }`,
  output: '$output',
};
const EMPTY_RESULTS = {
  integer: '0',
  index: '-1',
  boolean: 'false',
  real: '0',
  complex: '{ re: 0, im: 0 }',
  output: '$output',
};

export function body(routine: RoutineSpec): string[] {
  const arrays = arraysOf(routine);
  const names = arrays.map(({ name }) => name).join(', ');
  const result = resultKind(routine);
  const selector = routine.args.find((arg) => arg.kind === 'selector');
  const checkSizes = (fromContents: boolean): string[] => [
    ...routine.args.flatMap((arg) =>
      arg.kind === 'work' && needsContents(routine, arg.min) === fromContents ? checkWork(arg) : [],
    ),
    ...arrays
      .filter((arg) => isSizedByContents(routine, arg) === fromContents)
      .map((arg) => checkLength(routine, arg)),
  ];
  // A complex scalar is passed as its two parts.
  const fastPath = routine.args.reduce(
    (text, arg) =>
      arg.kind === 'number' && arg.type === 'scalar' && routine.complex
        ? text.replace(new RegExp(`\\b${arg.name}\\b`), (name) => `${name}, ${name}$im`)
        : text,
    routine.fastPath ? code(routine.fastPath, routine, (arg) => locators(arg).join(', ')) : '',
  );
  return [
    ...arrays.map((arg) => exactCheck(routine, arg).declaration),
    selector ? asker(routine, selector.generalized) : '',
    `function body(${[...bodyScalars(routine), ...arrays.flatMap(locators), 'ROW_MAJOR', '$plain', '$output', '$runner'].join(', ')}) {`,
    routine.empty === undefined
      ? ''
      : `if (${code(routine.empty)}) return ${EMPTY_RESULTS[result]};`,
    ...arrays.flatMap(({ name, storage, rows, cols }) => {
      if (storage === 'packed') return `let ${name}$byRows = ROW_MAJOR;`;
      if (storage !== 'rfp') return [];
      return `const ${name}$step = ${name}$1, ${name}$2 = ${name}$1 * (ROW_MAJOR ? 1 : ${code(rows)}); if (ROW_MAJOR) ${name}$1 *= ${code(cols)};`;
    }),
    ...checkSizes(false),
    ...checkContents(routine),
    ...publicParameters(routine, 'plain').flatMap((each) =>
      each.role === 'ld' && isSizedByContents(routine, each.arg)
        ? when(
            '$plain',
            checkLeadingDimension(each.name, each.arg, givenLeadingDimension(each.arg)),
          )
        : [],
    ),
    ...checkSizes(true),
    fastPath
      ? `if ($runner === undefined && frame[${constants.fastPathsSlot}] !== 0) { const $done = ${fastPath}; if ($done !== undefined) return ${result === 'output' ? '$output' : '$done'}; }`
      : '',
    ...(routine.identities ?? []).map((identity) => applyIdentity(routine, identity)),
    ...fillFrame(routine),
    selector
      ? `if (${selector.name}$code === ${Selection.predicate} && ${both(selector.used)}) $runner ??= runBlocking;`
      : '',
    `if ($runner !== undefined) return $runner({ routine: $routine, arrays: [${names}], output: $output${selector ? `, ask: asking(${selector.name})` : ''} });`,
    `$call(${names});`,
    `if (frame[${constants.statusSlot}] !== 0) throw $routine.failure();`,
    `return ${RESULTS[result]};`,
    '}',
  ];
}
