// That the spec, the exports and lapack.h all agree.
import { formsOf, publicParameters } from '../../../spec/language/signatures';
import { inChild } from '../../support/child';
import { exported, routines } from './library';
import { prototypeProblem } from './prototypes';
import { namesWithRecipes } from './recipe';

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
