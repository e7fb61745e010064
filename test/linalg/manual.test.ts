// The doc comments of linalg are complete, and their examples print what they say.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import * as linalg from 'lapack-native/linalg';
import { classSections, functionSections, type Entry } from '../../scripts/generate/linalg-manual';

const root = path.join(__dirname, '../..');
const exported = Object.keys(linalg).filter((name) => name !== 'default');
const functions = functionSections().flatMap(({ entries }) => entries);
const classes = classSections().flatMap(({ entries }) => entries);
const members = classes.flatMap((entry) => entry.members ?? []);
const entries = [...functions, ...classes, ...members];

const documented = ({ tags }: Entry) => (tags.param ?? []).map((text) => text.split(' ')[0]);
const positional = ({ parameters = [] }: Entry) =>
  parameters.filter((name) => name !== 'options').map((name) => name.replace('...', ''));

/** The options that a function takes, as it lists them when it is given another. */
function optionsOf(entry: Entry): string[] {
  const [owner, method] = entry.name.split('.');
  const call = method ? linalg.cholesky([[1]])[method] : linalg[owner];
  try {
    call(...positional(entry).map(() => [[1]]), { unknownOption: true });
  } catch (error) {
    const [, known] = (error as Error).message.split('; it takes ');
    return known === 'none' ? [] : known.split(', ');
  }
  throw new Error(`${entry.name} took an unknown option`);
}

test('every export and member has a description', () => {
  const described = entries.filter(({ summary }) => summary !== '').map(({ name }) => name);
  const needed = [...exported, ...entries.map(({ name }) => name)];
  expect(needed.filter((name) => !described.includes(name))).toEqual([]);
});

test.each(functions)('$name has every part of its comment', ({ name, tags }) => {
  const parts = ['param', 'returns', 'throws', 'algorithm', 'example'];
  // An array function may have no error of its own, and no algorithm to speak of.
  const optional = linalg[name].async ? [] : ['throws', 'algorithm'];
  expect(Object.keys(tags)).toEqual(
    parts.filter((part) => part in tags || !optional.includes(part)),
  );
});

test('every method says what it returns, and has an example', () => {
  const methods = members.filter(({ parameters }) => parameters !== undefined);
  const lacking = methods.filter(
    ({ name, tags }) => !tags.example || !(tags.returns || name.startsWith('new ')),
  );
  expect(lacking.map(({ name }) => name)).toEqual([]);
});

test.each(entries.filter(({ parameters }) => parameters))(
  '$name describes exactly its parameters and options',
  (entry) => {
    const options = entry.parameters?.includes('options') ? optionsOf(entry) : [];
    expect(documented(entry).sort()).toEqual(
      [...positional(entry), ...options.map((name) => `options.${name}`)].sort(),
    );
  },
);

test('every error is given by a code that exists', () => {
  const source = ['src/errors.ts', 'src/common/coded-errors.ts']
    .map((file) => fs.readFileSync(path.join(root, file), 'utf8'))
    .join();
  const codes: string[] = source.match(/\bERR_\w+/g) ?? [];
  const errors = entries.flatMap(({ tags }) => tags.throws ?? []);
  expect(errors.filter((text) => !codes.includes(text.split('`')[1]))).toEqual([]);
});

describe('examples', () => {
  const END = '-- end of example --\n';
  const examples = entries
    .flatMap(({ name, tags }) => (tags.example ?? []).map((code) => ({ name, code })))
    .map((example, at) => ({ ...example, at }));
  let printed: string[];

  beforeAll(() => {
    const script = [
      `import { ${exported.join()} } from 'lapack-native/linalg';`,
      ...examples.map(
        ({ code }) =>
          `try {\n${code}\n} catch (error) { console.log(error); } process.stdout.write(${JSON.stringify(END)});`,
      ),
    ].join('\n');
    printed = execFileSync(process.execPath, ['--input-type=module'], {
      cwd: root,
      input: script,
      encoding: 'utf8',
      timeout: 50_000,
    }).split(END);
  });

  test.each(examples)('of $name', ({ name, code, at }) => {
    const expected = [...code.matchAll(/console\.log\(.*\); \/\/ (.*)/g)].map(([, line]) => line);
    expect(code).toContain(name.split(/[. ]/).at(-1)?.replace('toJSON', 'JSON'));
    expect(printed[at]).toBe(`${expected.join('\n')}\n`);
  });
});
