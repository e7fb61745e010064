// The types of a library's routines, with the text that an editor shows on hover.
import type { Library } from '../../spec';
import type { RoutineSpec } from '../../spec/language';
import {
  formsOf,
  publicParameters,
  storageOf,
  type Form,
  type PublicParameter,
} from '../../spec/language/signatures';
import { BANNER, writeFile } from './code';
import { resultKind } from './description';
import { ARRAY_CLASSES, spellings } from './entry-points';
import { describeParameter, describeResult, describeRoutineInWords } from './prose';

const DATA_TYPES = { ...ARRAY_CLASSES, complex64: 'Complex64Data', complex128: 'Complex128Data' };

function typeOf(routine: RoutineSpec, parameter: PublicParameter): string {
  if (parameter.role !== 'value') return parameter.role === 'order' ? 'Order' : 'number';
  const { arg } = parameter;
  const orNull = arg.used === undefined ? '' : ' | null';
  switch (arg.kind) {
    case 'flag':
      return [
        ...spellings(arg).map(([text]) => `'${text}'`),
        ...(arg.fallback ? ['(string & {})'] : []),
      ].join(' | ');
    case 'int':
      return 'number';
    case 'bool':
      return 'boolean | 0 | 1';
    case 'number':
      return arg.type === 'scalar' && routine.complex ? 'Complex | number' : 'number';
    case 'array':
      return DATA_TYPES[storageOf(routine, arg.type)] + orNull;
    case 'selector': {
      const alpha = routine.complex ? 'value: Complex' : 're: number, im: number';
      const beta = arg.generalized ? `, beta: ${routine.complex ? 'Complex' : 'number'}` : '';
      return `((${alpha}${beta}) => unknown) | EigenvalueRegion${orNull}`;
    }
  }
}

function isOptional(parameter: PublicParameter): boolean {
  return (
    (parameter.role === 'stride' || parameter.role === 'offset') &&
    parameter.arg.optionalLayout === true
  );
}

/** A routine that returns one of its arrays returns the type that it was given. */
function signature(routine: RoutineSpec, form: Form, isAsync: boolean): string {
  const { returns } = routine;
  const parameters = publicParameters(routine, form);
  const output = routine.args.find(
    (arg) => arg.kind === 'array' && returns.kind === 'array' && arg.name === returns.name,
  );
  const given = parameters.find(({ name }) => name === output?.name);
  const outputType =
    output?.kind === 'array' ? DATA_TYPES[storageOf(routine, output.type)] : 'void';
  const result = {
    integer: 'number',
    index: 'number',
    real: 'number',
    boolean: 'boolean',
    complex: 'Complex',
    output: given ? 'Output' : outputType,
  }[resultKind(routine)];
  const list = parameters.map(
    (parameter) =>
      `${parameter.name}${isOptional(parameter) ? '?' : ''}: ${parameter === given ? 'Output' : typeOf(routine, parameter)}`,
  );
  const generic = given ? `<Output extends ${typeOf(routine, given)}>` : '';
  return isAsync
    ? `${generic}(${list.join(', ')}, options?: AsyncOptions): Promise<${result}>;`
    : `${generic}(${list.join(', ')}): ${result};`;
}

function comment(routine: RoutineSpec, form: Form): string {
  const parameters = publicParameters(routine, form).map(
    (parameter) => `@param ${parameter.name} ${describeParameter(routine, parameter)}`,
  );
  const lines = [
    describeRoutineInWords(routine),
    ...parameters,
    `@returns ${describeResult(routine)}`,
  ];
  return ['/**', ...lines.map((line) => ` * ${line.replaceAll('*/', '* /')}`), ' */'].join('\n');
}

function declaration(routine: RoutineSpec): string[] {
  const { name } = routine;
  const plain = [
    comment(routine, 'plain'),
    `export declare function ${name}${signature(routine, 'plain', false)}`,
  ];
  if (formsOf(routine).length === 1) return plain;
  const asyncForm = (form: Form, target: string): string[] => [
    `/** As {@link ${target}}, on another thread. */`,
    `function async${signature(routine, form, true)}`,
  ];
  return [
    ...plain,
    `export declare namespace ${name} {`,
    ...asyncForm('plain', name),
    comment(routine, 'ndarray'),
    `function ndarray${signature(routine, 'ndarray', false)}`,
    ...(routine.ndarrayAlias ? [`const ${routine.ndarrayAlias}: typeof ndarray;`] : []),
    'namespace ndarray {',
    ...asyncForm('ndarray', `${name}.ndarray`),
    '}',
    '}',
  ];
}

export function writeDeclarations(library: Library, routines: RoutineSpec[]): void {
  writeFile(`src/generated/${library}.d.ts`, [
    BANNER,
    "import type { AsyncOptions, Complex, Complex64Data, Complex128Data, EigenvalueRegion, Order } from '../types';",
    ...routines.flatMap(declaration),
  ]);
}
