// That the spec, the exports, the promised list and lapack.h all agree.
import fs from 'node:fs';
import path from 'node:path';
import * as lapack from 'lapack-native';
import * as blas from 'lapack-native/blas';
import { routinesOf } from '../../spec';
import { variantsOf } from '../../spec/language';
import { formsOf, publicParameters } from '../../spec/language/signatures';
import { inChild } from '../support/child';
import { exported, routines } from './library';
import { prototypeProblem } from './prototypes';
import { namesWithRecipes } from './recipe';

const OTHER_EXPORTS =
  'backend configure selfTest LinAlgError SingularMatrixError NotPositiveDefiniteError ConvergenceError';

function released(library: string): string[] {
  const text = fs.readFileSync(path.join(__dirname, `released-${library}.txt`), 'utf8');
  const words = text.replace(/^#.*/gm, '').split(/\s+/).filter(Boolean);
  return words.flatMap((word) =>
    word.includes('[') ? variantsOf(word).map(({ name }) => name) : word,
  );
}

test.each([
  ['lapack', lapack, 1217, OTHER_EXPORTS.split(' ')],
  ['blas', blas, 148, []],
] as const)(
  '%s exports the released routines and nothing else',
  (library, module, count, others) => {
    const names = released(library).sort();
    expect(names).toHaveLength(count);
    expect(
      routinesOf(library)
        .map(({ name }) => name)
        .sort(),
    ).toEqual(names);
    expect(
      Object.keys(module)
        .filter((name) => name !== 'default')
        .sort(),
    ).toEqual([...names, ...others].sort());
  },
);

test('every routine has its forms, with their lengths', () => {
  for (const [name, routine] of routines) {
    const forms = formsOf(routine);
    const plain = exported[name];
    const lengths = [plain, plain.ndarray].filter(Boolean).map((form) => form.length);
    expect([plain.name, lengths]).toEqual([
      name,
      forms.map((form) => publicParameters(routine, form).length),
    ]);
    if (forms.length > 1)
      expect([typeof plain.async, typeof plain.ndarray.async]).toEqual(['function', 'function']);
  }
});

test('every argument list agrees with lapack.h', () => {
  expect([...routines.keys()].map(prototypeProblem).filter(Boolean)).toEqual([]);
});

test('every recipe names a routine', () => {
  expect(namesWithRecipes.filter((name) => !routines.has(name))).toEqual([]);
});

test('import and require give the same functions and classes', () => {
  const differences = inChild(async (_, load) => {
    const entries = ['lapack-native', 'lapack-native/blas', 'lapack-native/linalg'];
    const modules = await Promise.all(
      entries.map(new Function('name', 'return import(name)') as never),
    );
    return entries.flatMap((entry, at) =>
      Object.keys(load(entry)).filter(
        (name) => load(entry)[name] !== (modules[at] as object)[name],
      ),
    );
  });
  expect(differences).toEqual([]);
});
