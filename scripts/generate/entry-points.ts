// The plain and ndarray forms of a wrapper: types, flags, sizes and leading dimensions.
import type {
  ArrayArg,
  FlagArg,
  IntArg,
  NumberArg,
  RoutineSpec,
  ScalarArg,
  SelectorArg,
} from '../../spec/language';
import { namesIn } from '../../spec/language/expressions';
import {
  arraysOf,
  isScalar,
  publicParameters,
  storageOf,
  takesOrder,
  type Form,
  type PublicParameter,
} from '../../spec/language/signatures';
import { both, code, listInWords, partsOf, quote, when } from './code';
import { derivedValues, isSizedByContents, needsContents } from './stages';

/** Every spelling of a flag, words first, with the letter that it stands for. */
export function spellings({ choices, aliases }: FlagArg): [string, string][] {
  const letters = Object.keys(choices).map((letter): [string, string] => [letter, letter]);
  const all = [...letters, ...Object.entries(aliases ?? {})];
  const short = all.filter(([text]) => text.length === 1);
  const lower = short
    .filter(([text]) => /[A-Z]/.test(text))
    .map(([text, letter]): [string, string] => [text.toLowerCase(), letter]);
  return [...all.filter(([text]) => text.length > 1), ...short, ...lower];
}

function resolveFlag(arg: FlagArg): string[] {
  const { name, fallback, byFirstLetter } = arg;
  const shown = spellings(arg)
    .filter(([text]) => !/^[a-z]$/.test(text))
    .map(([text]) => `'${text}'`);
  const otherwise = fallback
    ? `'${fallback}'`
    : `failFlag($name, '${name}', ${quote(listInWords(shown))}, ${name})`;
  const tests = spellings(arg).map(([text, letter]) => `${name} === '${text}' ? '${letter}' : `);
  return [
    byFirstLetter ? `${name} = firstLetter($name, '${name}', ${name});` : '',
    `${name} = ${tests.join('')}${otherwise};`,
  ];
}

function checkScalarType(routine: RoutineSpec, arg: ScalarArg): string[] {
  const { name } = arg;
  const label = `$name, '${name}'`;
  if (arg.kind === 'flag') return resolveFlag(arg);
  if (arg.kind === 'bool') return [`${name} = toBoolean(${label}, ${name});`];
  if (arg.kind === 'int') {
    return [
      `if (!isInt32(${name})) failInt32(${label}, ${name});`,
      arg.clamped ? `if (${name} < 0) ${name} = 0;` : '',
    ];
  }
  if (arg.type === 'scalar' && routine.complex) {
    return [
      `const ${name}$im = complexPart(${label}, ${name}, 'im');`,
      `${name} = complexPart(${label}, ${name}, 're');`,
    ];
  }
  return [`if (typeof ${name} !== 'number') failType(${label}, 'a number', ${name});`];
}

export const ARRAY_CLASSES = {
  int32: 'Int32Array',
  float32: 'Float32Array',
  float64: 'Float64Array',
  complex64: 'Float32Array',
  complex128: 'Float64Array',
};

function checkArrayType(routine: RoutineSpec, arg: ArrayArg): string {
  const { name } = arg;
  const type = ARRAY_CLASSES[storageOf(routine, arg.type)];
  const otherwise =
    partsOf(routine, arg) === 2
      ? `${name} = complexData($name, '${name}', ${name}, ${type === 'Float32Array'});`
      : `failType($name, '${name}', '${type[0] === 'I' ? 'an' : 'a'} ${type}', ${name});`;
  const check = `if (typedArrayName(${name}) !== '${type}') ${otherwise}`;
  return arg.used === undefined ? check : `if (${name} !== null || ${code(arg.used)}) { ${check} }`;
}

function checkSelector({ name, used = 'true' }: SelectorArg): string {
  return `const ${name}$code = ${name} !== null || ${code(used)} ? toSelection($name, '${name}', ${name}) : 0;`;
}

function checkRange(routine: RoutineSpec, arg: IntArg | NumberArg): string[] {
  const { name, min, max, used } = arg;
  // Single precision is judged as Fortran will see it.
  const value = arg.kind === 'number' && routine.single ? `Math.fround(${name})` : name;
  const checks: string[] = [];
  if (arg.kind === 'number' && routine.finite) {
    const parts =
      arg.type === 'scalar' && routine.complex
        ? [value, value.replace(name, `${name}$$im`)]
        : [value];
    const [test, needed] = arg.mayBeInfinite
      ? ['Number.isNaN', 'a number']
      : ['!Number.isFinite', 'finite'];
    checks.push(
      ...parts.map(
        (part) => `if (${test}(${part})) failNotFinite($name, '${name}', '${needed}', ${part});`,
      ),
    );
  }
  const limit = (expr: string | number): string =>
    typeof expr === 'number' ? `${expr}` : `\${${code(expr)}}`;
  const tests = [
    min !== undefined && `${value} >= ${code(min)}`,
    max !== undefined && `${value} <= ${code(max)}`,
  ].filter(Boolean);
  if (tests.length > 0) {
    const needed =
      min === undefined
        ? `at most ${limit(max ?? '')}`
        : max === undefined
          ? `at least ${limit(min)}`
          : `from ${limit(min)} to ${limit(max)}`;
    checks.push(
      `if (!(${tests.join(' && ')})) failRange($name, '${name}', \`${needed}\`, ${name});`,
    );
  }
  return used === undefined || checks.length === 0
    ? checks
    : [`if (${code(used)}) { ${checks.join(' ')} }`];
}

/** A failed requirement shows the scalars that it names. */
export function checkRequirement(
  routine: RoutineSpec,
  condition: string,
  rule: string,
  expr: string | number,
): string {
  const shown = namesIn(expr).filter((name) =>
    routine.args.some((arg) => arg.name === name && isScalar(arg)),
  );
  return `if (!${condition}) failRequirement($name, ${quote(rule)}, \`${shown.map((name) => `${name} = \${${name}}`).join(', ')}\`);`;
}

/** @param given the code for its value, where that is not its name */
export function checkLeadingDimension(name: string, arg: ArrayArg, given = name): string {
  const usual = arg.band?.cblas
    ? code(arg.rows)
    : `Math.max(1, ROW_MAJOR ? ${code(arg.cols)} : ${code(arg.rows)})`;
  const least = arg.minLD === undefined ? usual : code(arg.minLD);
  return when(
    both(arg.used),
    `if (${given} < ${least}) failLeadingDimension($name, '${name}', ${least}, ROW_MAJOR, ${given});`,
  );
}

/** The strides and offset of an array, from whatever this form takes. */
function locate(arg: ArrayArg, parameters: PublicParameter[], form: Form): string[] {
  const given = (role: string): string | undefined =>
    parameters.find((each) => each.role === role && 'arg' in each && each.arg === arg)?.name;
  const ld = given('ld');
  if (ld !== undefined && arg.band?.cblas) {
    // CBLAS keeps each row of the band together: LAPACK's band array, sheared.
    const offset = `${code(arg.rows)} - 1 - ${code(arg.band.diagonalRow)} * ${ld}`;
    return [`ROW_MAJOR ? ${ld} - 1 : 1`, ld, `ROW_MAJOR ? ${offset} : 0`];
  }
  if (ld !== undefined) return [`ROW_MAJOR ? ${ld} : 1`, `ROW_MAJOR ? 1 : ${ld}`, '0'];
  const offset = given('offset');
  if (arg.storage === 'matrix') return [given('stride1'), given('stride2'), offset].map(String);
  if (form === 'plain' && arg.plain) return [code(arg.plain.stride), code(arg.plain.offset)];
  const stride = given('stride');
  return [
    stride ?? '1',
    offset ??
      (stride === undefined ? '0' : `${stride} < 0 ? (1 - ${code(arg.rows)}) * ${stride} : 0`),
  ];
}

/** The scalars that the shared body takes. */
export function bodyScalars(routine: RoutineSpec): string[] {
  const own = routine.args.flatMap((arg) => {
    if (arg.kind === 'selector') return [arg.name, `${arg.name}$code`];
    if (!isScalar(arg)) return [];
    return arg.kind === 'number' && arg.type === 'scalar' && routine.complex
      ? [arg.name, `${arg.name}$im`]
      : [arg.name];
  });
  return [...own, ...derivedValues(routine, false).map(([name]) => name)];
}

export function entryPoint(routine: RoutineSpec, form: Form): string[] {
  const parameters = publicParameters(routine, form);
  const scalars = routine.args.filter(isScalar);
  const arrays = arraysOf(routine);
  const isTaken = (arg: ScalarArg | ArrayArg): boolean =>
    parameters.some(({ name }) => name === arg.name);
  const { returns } = routine;
  const bodyArguments = [
    ...bodyScalars(routine),
    ...arrays.flatMap((arg) => [arg.name, ...locate(arg, parameters, form)]),
    takesOrder(routine, form) ? 'ROW_MAJOR' : 'false',
    `${form === 'plain'}`,
    returns.kind === 'array' ? '$output' : 'undefined',
    '$runner',
  ];
  return [
    `function ${form}(${[...parameters.map(({ name }) => name), '$runner'].join(', ')}) {`,
    ...(takesOrder(routine, form)
      ? [
          `const ROW_MAJOR = order === 'row-major';`,
          `if (!ROW_MAJOR && order !== 'column-major') failFlag($name, 'order', "'row-major' or 'column-major'", order);`,
        ]
      : []),
    ...scalars.filter(isTaken).flatMap((arg) => checkScalarType(routine, arg)),
    ...scalars
      .filter((arg) => !isTaken(arg))
      .map((arg) => `const ${arg.name} = ${code(arg.otherwise ?? 0)};`),
    ...derivedValues(routine, false).map(([name, expr]) => `const ${name} = ${code(expr)};`),
    ...arrays
      .filter((arg) => !isTaken(arg))
      .map(
        (arg) =>
          `const ${arg.name} = new ${ARRAY_CLASSES[storageOf(routine, arg.type)]}(${code(arg.rows)});`,
      ),
    returns.kind === 'array' ? `const $output = ${returns.name};` : '',
    ...parameters.flatMap((parameter) => {
      if (parameter.role === 'order') return [];
      if (parameter.role !== 'value') {
        const { name, role, arg } = parameter;
        const fallback = arg.optionalLayout ? `${name} ??= ${role === 'stride' ? 1 : 0};` : '';
        return [fallback, `if (!isInt32(${name})) checkInteger($name, '${name}', ${name});`];
      }
      const { arg } = parameter;
      return arg.kind === 'array'
        ? checkArrayType(routine, arg)
        : arg.kind === 'selector'
          ? checkSelector(arg)
          : [];
    }),
    ...scalars.flatMap((arg) =>
      arg.kind === 'int' || arg.kind === 'number' ? checkRange(routine, arg) : [],
    ),
    ...(routine.requires ?? [])
      .filter(([expr]) => !needsContents(routine, expr))
      .map(([expr, rule]) => checkRequirement(routine, code(expr), rule, expr)),
    ...arrays
      .filter((arg) => arg.nonZeroStride)
      .map(
        (arg) =>
          `if (${locate(arg, parameters, form)[0]} === 0) failZeroStride($name, '${arg.name}');`,
      ),
    ...parameters.flatMap((parameter) =>
      parameter.role === 'ld' && !isSizedByContents(routine, parameter.arg)
        ? checkLeadingDimension(parameter.name, parameter.arg)
        : [],
    ),
    `return body(${bodyArguments.join(', ')});`,
    '}',
  ];
}
