// What is generated from spec/linalg/.
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { operations as declared } from '../../../spec/linalg/operations';
import { Assumption, operations, Triangle } from '../../../src/generated/linalg';
import { NDArray } from '../../../src/linalg/array/ndarray';
import type { Runner } from '../../../src/linalg/engine/runner';

const recorder: Runner<string> = {
  run: (_, inputs, outputs, options) => ({ inputs, outputs, options }),
};
const x = new NDArray(new Float64Array(1), 'float64', [1]);

test('every declared operation has one algorithm', () => {
  const folder = path.join(__dirname, '../../../native/linalg/operations');
  const sources = fs.readdirSync(folder).map((file) => fs.readFileSync(path.join(folder, file)));
  const written = [...sources.join('').matchAll(/LINALG_OPERATION\((\w+)\)|Operation::k(\w+)/g)]
    .map(([, generic, spelt]) => generic ?? spelt)
    .map((name) => name[0].toLowerCase() + name.slice(1));
  expect(written.sort()).toEqual(Object.keys(declared).sort());
});

test('operands and options reach the runner in the declared order', () => {
  const options = { triangle: Triangle.upper, assumption: Assumption.general, checked: true };
  expect(operations.solve(recorder, { ...options, x, b: 'B', a: 'A' })).toEqual({
    inputs: ['A', 'B'],
    outputs: [x],
    options: [1, Assumption.general, Triangle.upper],
  });
});

test('an optional operand that is left out keeps its place', () => {
  expect(operations.sylvester(recorder, { a: 'A', q: 'Q', x })).toEqual({
    inputs: ['A', undefined, 'Q'],
    outputs: [x],
    options: [],
  });
});

export function mistakesThatDoNotCompile(): void {
  // @ts-expect-error an operand is missing
  operations.matmul(recorder, { a: 'A', product: x });
  // @ts-expect-error an optional one is misspelt
  operations.eig(recorder, { a: 'A', values: x, vector: x });
  // @ts-expect-error an option is missing
  operations.cholesky(recorder, { a: 'A', l: x });
  // @ts-expect-error an option is of another enum
  operations.cholesky(recorder, { a: 'A', l: x, triangle: Assumption.general });
}

test('each of those mistakes is a type error, and nothing else here is', () => {
  const program = ts.createProgram([__filename], {
    strict: true,
    module: ts.ModuleKind.Node16,
    target: ts.ScriptTarget.ES2022,
    types: ['node', 'jest'],
  });
  const errors = program.getSemanticDiagnostics(program.getSourceFile(__filename));
  expect(errors.map(({ messageText }) => messageText)).toEqual([]);
});
