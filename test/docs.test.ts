// The JavaScript in the docs runs, and prints what its comments say. So do the examples.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { backend } from 'lapack-native';
import { referencePages } from '../scripts/generate/reference';
import { exported } from './routines/generic/library';

const root = path.join(__dirname, '..');
const read = (file: string) => fs.readFileSync(path.join(root, file), 'utf8');
const pages = [
  'README.md',
  'CONTRIBUTING.md',
  ...fs.readdirSync(path.join(root, 'docs')).map((file) => `docs/${file}`),
].filter((file) => file.endsWith('.md'));

const node = (...args: string[]) =>
  execFileSync(process.execPath, args, { cwd: root, encoding: 'utf8', timeout: 50_000 });

const blocks = pages.flatMap((page) =>
  [...read(page).matchAll(/^```(js|json)\n([^]*?)^```/gm)].map(([, language, code], at) => ({
    page,
    at,
    language,
    code,
  })),
);

test.each(blocks)('block $at of $page', ({ language, code }) => {
  if (language === 'json') return expect(JSON.parse(code)).toBeInstanceOf(Object);
  const expected = [...code.matchAll(/console\.log\(.*\); \/\/ (.*)/g)].map(
    ([, line]) => `${line}\n`,
  );
  const type = code.includes('module.exports') ? 'commonjs' : 'module';
  expect(node(`--input-type=${type}`, '--eval', code)).toBe(expected.join(''));
});

const reference = referencePages();
const referenceFiles = [...reference.keys()].map((page) => `docs/reference/${page}`);

test('docs/reference is what `npm run docs` would write', () => {
  expect(fs.readdirSync(path.join(root, 'docs/reference')).sort()).toEqual(
    [...reference.keys()].sort(),
  );
  const stale = [...reference].filter(
    ([page, text]) => read(`docs/reference/${page}`) !== `${text}\n`,
  );
  expect(stale.map(([page]) => page)).toEqual([]);
});

test.each([...pages, ...referenceFiles])('the links of %s lead somewhere', (page) => {
  for (const [, file, anchor] of read(page).matchAll(/\]\((?!http)([^)#]*)#?([^)]*)\)/g)) {
    const target = file === '' ? page : path.join(path.dirname(page), file);
    const anchors = [...read(target).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
    expect(['', ...anchors]).toContain(anchor);
  }
});

test('the docs name only routines that exist, and every repair', () => {
  const stems = [...read('docs/choosing-a-routine.md').matchAll(/`([a-z\d]{3,})`/g)].map(
    ([, stem]) => stem,
  );
  expect(stems.filter((stem) => !(stem in exported || `d${stem}` in exported))).toEqual([]);
  expect(
    backend().repairs.filter((name) => !read('docs/safety.md').includes(`\`${name}\``)),
  ).toEqual([]);
});

test.each([
  ['heat-rod', /exact solution: \d\.\de-7/],
  ['least-squares', /height: (1\.9|2\.0)\d+ ± 0\.0\d+\nspeed: (14\.9|15\.0)\d+ ± 0\.0/],
  ['pca', /1: 81\.\d%.*\n.*2: 18\.\d%.*\n.*3: 0\.0%/],
  ['solve-service', /x\[0\] = 1\.000000; health checks answered meanwhile: [1-9][^]*singular/],
])('the example %s', (name, output) => {
  expect(node(`examples/${name}.mjs`)).toMatch(output);
});
