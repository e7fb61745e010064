// A repair takes a function's place for callers in other object files alone.
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { isStatic, testIf } from '../support/limits';

/** Why each function's calls from its own object file are left without the repair. */
const REVIEWED: Record<string, string> = {
  '[sdcz]geqrt3_': 'it calls itself on parts of a matrix that the repair has scaled as a whole',
  '[cz]getrf2_': 'the repair never calls the original',
  gotoblas_corename: 'it names the kernels in the line that OPENBLAS_VERBOSE prints',
};

interface Member {
  object: string;
  replaced: string[];
}

const LIST_MEMBERS = `
  import { archiveOf, sourcesOf } from './scripts/setup/linking.mjs';
  import { marksIn } from './scripts/setup/renaming.mjs';
  import { targetFor } from './scripts/setup/targets.mjs';
  const target = targetFor();
  const marks = marksIn(sourcesOf(target));
  const members = archiveOf(target).renamedMembers(marks).map(({ object, renames }) => ({
    object,
    replaced: marks.replaced.filter((name) => renames.has(name)),
  }));
  console.log(JSON.stringify(members));`;

const outputOf = (command: string, args: string[]): string =>
  execFileSync(command, args, {
    cwd: path.join(__dirname, '../..'),
    encoding: 'utf8',
    maxBuffer: Infinity,
  });

/**
 * The assembler resolves a recursive call, and leaves no relocation. So the code is read too, where
 * a call may name a copy or alias that the compiler made, such as "name.localalias".
 */
function namesUsedIn(objects: string[]): Set<string> {
  const relocated = outputOf('objdump', ['-r', ...objects]).matchAll(/ original_(\w+)/g);
  const called = outputOf('objdump', ['-d', '--no-show-raw-insn', ...objects]).matchAll(
    / <(?:original_(\w+)|(\w+)\.[\w.]+)>$/gm,
  );
  return new Set([...relocated, ...called].map(([, name, copied]) => name ?? copied));
}

// It reads the archive with Linux's tools.
testIf(isStatic && process.platform === 'linux')(
  'every call that passes a repair by has been reviewed',
  () => {
    const listing = outputOf(process.execPath, ['--input-type=module', '--eval', LIST_MEMBERS]);
    const members = JSON.parse(listing) as Member[];
    const used = namesUsedIn(members.map(({ object }) => object));
    const found = members.flatMap(({ replaced }) => replaced.filter((name) => used.has(name)));
    const known = Object.keys(REVIEWED);
    const entries = found.map((name) => known.find((key) => RegExp(`^${key}$`).test(name)) ?? name);
    expect(new Set(entries)).toEqual(new Set(known));
  },
);
