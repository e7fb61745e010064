// Both sides of linalg's operations and of its plan, from spec/linalg/.
import { choices } from '../../spec/linalg/choices';
import type { Declaration, OptionType } from '../../spec/linalg/language';
import { common, operations } from '../../spec/linalg/operations';
import { failures, records } from '../../spec/linalg/plan';
import { BANNER, writeFile } from './code';
import { constantName } from './native';

interface Operand {
  name: string;
  optional: boolean;
  /** In TypeScript. */
  type: string;
}

interface Members {
  name: string;
  inputs: Operand[];
  outputs: Operand[];
  options: { name: string; type: OptionType }[];
}

function membersOf([name, declaration]: [string, Declaration]): Members {
  const operands = (type: string, words: readonly string[] = []): Operand[] =>
    words.map((word) => ({ name: word.replace(/\?$/, ''), optional: word.endsWith('?'), type }));
  const { inputs, outputs, integers, options = {} } = declaration;
  return {
    name,
    inputs: operands('Input', inputs),
    outputs: [...operands('View', outputs), ...operands('Int32Array', integers)],
    options: Object.entries(options).map(([name, type]) => ({ name, type })),
  };
}

const declared = Object.entries(operations).map(membersOf);
const enums = Object.entries({ ...choices, Failure: failures });
const most = (kind: 'inputs' | 'outputs' | 'options'): number =>
  Math.max(...declared.map((operation) => operation[kind].length));
const limits = Object.entries({
  maxInputs: most('inputs'),
  maxOutputs: most('outputs'),
  maxOptions: most('options'),
});

const namesOf = (members: { name: string }[]): string => members.map(({ name }) => name).join(', ');
const numbered = (names: readonly string[], sign: string): string =>
  names.map((name, at) => `${name}${sign} ${at}`).join(', ');
const snakeCase = (name: string): string =>
  name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

function validate({ name, inputs, outputs, options }: Members): void {
  if (inputs.length === 0 || inputs[0].optional)
    throw new Error(`${name}: the first input must be required`);
  const names = [...inputs, ...outputs, ...options].map((member) => member.name);
  if (new Set(names).size < names.length) throw new Error(`${name}: a name is used twice`);
}

function implementation({ name, inputs, outputs, options }: Members, code: number): string {
  const values = options.map(({ name, type }) => (type === 'boolean' ? `${name} ? 1 : 0` : name));
  return `  ${name}: (runner, { ${namesOf([...inputs, ...outputs, ...options])} }) =>
    runner.run(${code}, [${namesOf(inputs)}], [${namesOf(outputs)}], [${values.join(', ')}]),`;
}

function signature({ name, inputs, outputs, options }: Members): string {
  const fields = [
    ...[...inputs, ...outputs].map(({ name, optional, type }) =>
      optional ? `${name}?: ${type} | undefined` : `${name}: ${type}`,
    ),
    ...options.map(({ name, type }) => `${name}: ${type === 'integer' ? 'number' : type}`),
  ];
  return `  ${name}<Input>(runner: Runner<Input>, given: { ${fields.join('; ')} }): void;`;
}

function writeJavaScript(): void {
  // A record is the slot of each field, and its size.
  const slots = Object.entries(records).map(
    ([name, fields]) => [name, `{ ${numbered([...fields, 'size'], ':')} }`] as const,
  );
  writeFile('src/generated/linalg.js', [
    BANNER,
    "'use strict';",
    ...limits.map(([name, value]) => `exports.${name} = ${value};`),
    ...slots.map(([name, fields]) => `exports.${name} = ${fields};`),
    ...enums.map(([name, members]) => `exports.${name} = { ${numbered(members, ':')} };`),
    'exports.operations = {',
    ...declared.map(implementation),
    '};',
  ]);
  writeFile('src/generated/linalg.d.ts', [
    BANNER,
    "import type { View } from '../linalg/array/view';",
    "import type { Runner } from '../linalg/engine/runner';",
    ...limits.map(([name]) => `export declare const ${name}: number;`),
    ...slots.map(([name, fields]) => `export declare const ${name}: Readonly<${fields}>;`),
    ...enums.map(([name, members]) => `export declare enum ${name} { ${numbered(members, ' =')} }`),
    'export declare const operations: {',
    ...declared.map(signature),
    '};',
  ]);
}

const NATIVE_TYPES: Partial<Record<OptionType, string>> = {
  boolean: 'bool',
  integer: 'std::int64_t',
  number: 'double',
};

function handles({ name, inputs, outputs, options }: Members): string[] {
  const handle = (type: string, member: { name: string }, at: number): string =>
    `constexpr ${type} ${constantName(member.name)}{${at}};`;
  return [
    `namespace ${snakeCase(name)} {`,
    ...inputs.map((input, at) => handle('InputName', input, at)),
    ...outputs.map((output, at) => handle('OutputName', output, at)),
    ...options.map((option, at) =>
      handle(`OptionName<${NATIVE_TYPES[option.type] ?? option.type}>`, option, at),
    ),
    '}',
  ];
}

function writeHeader(): void {
  const enumeration = (name: string, members: readonly string[]): string =>
    `enum class ${name} { ${members.map(constantName).join(', ')} };`;
  writeFile('native/generated/linalg.h', [
    BANNER,
    '#pragma once',
    '#include <cstdint>',
    'namespace lapack_native {',
    ...limits.map(([name, value]) => `constexpr int ${constantName(name)} = ${value};`),
    ...Object.entries(records).map(
      ([name, fields]) => `struct ${name} { double ${fields.map(snakeCase).join(', ')}; };`,
    ),
    ...enums.map(([name, members]) => enumeration(name, members)),
    enumeration('Operation', [...Object.keys(operations), 'count']),
    'struct InputName { int index; };',
    'struct OutputName { int index; };',
    'template <typename Value> struct OptionName { int index; };',
    ...[...Object.entries(common).map(membersOf), ...declared].flatMap(handles),
    '}  // namespace lapack_native',
  ]);
}

export function writeLinalgOperations(): void {
  declared.forEach(validate);
  writeJavaScript();
  writeHeader();
}
