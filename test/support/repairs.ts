// Which file makes each repair of the backend, and which tests stand for it.
import fs from 'node:fs';
import path from 'node:path';

function filesIn(root: string, folder: string, ending: string): { file: string; text: string }[] {
  return fs
    .readdirSync(path.join(root, folder), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith(ending))
    .map((name) => path.posix.join(folder, name))
    .sort()
    .map((file) => ({ file, text: fs.readFileSync(path.join(root, file), 'utf8') }));
}

/** A test that fails without a repair has `tag` in its title, or in that of its group. */
export function listRepairs(root: string) {
  const tests = filesIn(root, 'test', '.test.ts');
  return filesIn(root, 'native', '.cc').flatMap(({ file, text }) =>
    [...text.matchAll(/\bRepair \w+\(\s*"([\w-]+)"/g)].map(([, name]) => {
      const tag = `[repair ${name}]`;
      const testFiles = tests.filter((test) => test.text.includes(tag)).map((test) => test.file);
      return { name, source: file, tag, testFiles };
    }),
  );
}
