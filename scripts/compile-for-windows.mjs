// Compiles our own C++ for Windows, with warnings as errors, so that the port cannot rot between
// releases. It needs no backend, and links nothing.
import fs from 'node:fs';
import { buildJavaScript } from './setup/javascript.mjs';
import { definesOf, includesOf, sourcesOf } from './setup/linking.mjs';
import { onEveryCore, runQuietly } from './setup/parallel.mjs';
import { root, say } from './setup/shell.mjs';
import { targetFor } from './setup/targets.mjs';
import { mingwCompiler } from './setup/windows/mingw.mjs';

buildJavaScript();
const target = targetFor('win32-x64');
const flags = [
  ...target.compileFlags,
  ...['-O0', '-Werror'],
  ...definesOf(target).map((name) => `-D${name}`),
  ...includesOf(target).map((folder) => `-I${folder}`),
];
const sources = sourcesOf(target);
say(`compiling ${sources.length} files for Windows`);
const objects = fs.mkdtempSync(`${root}/.build/windows-`);
process.on('exit', () => fs.rmSync(objects, { recursive: true, force: true }));
await onEveryCore(sources, (source) => {
  const object = `${objects}/${sources.indexOf(source)}.o`;
  return runQuietly(mingwCompiler('g++'), [...flags, '-c', source, '-o', object], root);
});
