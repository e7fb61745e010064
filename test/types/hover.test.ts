// What an editor shows for a linalg function, from the declarations that ship.
import path from 'node:path';
import * as linalg from 'lapack-native/linalg';
import ts from 'typescript';

const names = Object.keys(linalg).filter((name) => typeof linalg[name].async === 'function');
const uses = [...names, ...names.map((name) => `${name}.async`), 'lu([[1]]).solve'];
const file = path.join(__dirname, 'hovered.ts').replaceAll('\\', '/');
const text = `import * as la from 'lapack-native/linalg';\n${uses.map((use) => `la.${use};`).join('\n')}
const x = la.solve(la.matmul(la.eye(1), [[2]], [[3]]), [1]);`;

const readFile = (name: string) => (name === file ? text : ts.sys.readFile(name));
const service = ts.createLanguageService({
  getScriptFileNames: () => [file],
  getScriptVersion: () => '0',
  getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(readFile(name) ?? ''),
  getCurrentDirectory: () => __dirname,
  getCompilationSettings: () => ({
    strict: true,
    module: ts.ModuleKind.Node16,
    lib: ['lib.es2022.d.ts'],
    types: [],
  }),
  getDefaultLibFileName: ts.getDefaultLibFilePath,
  readFile,
  fileExists: (name) => name === file || ts.sys.fileExists(name),
});

function hover(use: string) {
  const info = service.getQuickInfoAtPosition(file, text.indexOf(`la.${use};`) + use.length + 2);
  return {
    signature: ts.displayPartsToString(info?.displayParts).replace(/\s+/g, ' '),
    summary: ts.displayPartsToString(info?.documentation),
    tags: info?.tags?.map(({ name }) => name),
  };
}

test('lu reads as it would in a book', () => {
  expect(hover('lu').signature).toContain(
    'function lu<const A extends la.ArrayInput>(A: A, options?: NoOptions): la.LU<ResultDType<A>, IsBatch<A>, AxesOf<A>>',
  );
});

test.each(names.filter((name) => name !== 'matmul'))(
  '%s and its async form show a signature and the comment',
  (name) => {
    const [now, later] = [hover(name), hover(`${name}.async`)];
    expect(now.signature).toMatch(
      new RegExp(`function ${name}<.*>\\(\\w+: .*options\\??: .*\\): `),
    );
    expect(later.signature).toMatch(/function .*async<.*>\(\w+: .*AsyncOptions\): Promise</);
    expect(now.summary).toMatch(/^[A-Z].*\./s);
    expect(later.summary).toContain(now.summary);
    for (const { tags } of [now, later]) expect(tags).toEqual(expect.arrayContaining(['example']));
  },
);

test('a result shows its dtype and its axes', () => {
  const at = text.indexOf('const x');
  const shown = ts.displayPartsToString(service.getQuickInfoAtPosition(file, at + 6)?.displayParts);
  expect(shown).toBe('const x: la.NDArray<"float64", boolean, 1>');
});

test("a factorization's method shows its arguments and its comment", () => {
  const { signature, summary } = hover('lu([[1]]).solve');
  expect(signature).toContain('(b: B, options?: SolveOptions');
  expect(summary).toContain('Solves A x = b');
});
