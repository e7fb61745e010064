// Repairs in a static library of each object format: see scripts/setup/renaming.mjs.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { Archive, marksIn } from '../../../scripts/setup/renaming.mjs';
import { emptyFolder, shell, write } from './support.mjs';

const SOURCES = {
  inner: ['int inner_(void) { return 1; }'],
  outer: ['int inner_(void), ask(void);', 'int outer_(void) { return inner_() + ask(); }'],
  repair: [
    '#define REPLACES(name) int original_##name(void);',
    '#define DIVERTS(name, caller)',
    'REPLACES(inner_)',
    'DIVERTS(ask, outer_)',
    'int inner_(void) { return original_inner_() + 10; }',
    'int diverted_ask(void) { return 100; }',
    'int outer_(void);',
    'int entry(void) { return outer_(); }',
  ],
};

/** The compiler's target, and lld's flavour with its options. */
const FORMATS = {
  elf: ['x86_64-linux-gnu', 'gnu -e entry -o linked'],
  coff: ['x86_64-w64-mingw32', 'link /dll /noentry /export:entry /debug:symtab /out:linked'],
  'mach-o': [
    'arm64-apple-macos11',
    'darwin -dylib -arch arm64 -platform_version macos 11 11 -o linked',
  ],
  wasm: ['wasm32', 'wasm --no-entry --export=entry -o linked'],
};

function link(format) {
  const folder = emptyFolder(format);
  const [triple, linker] = FORMATS[format];
  for (const [name, lines] of Object.entries(SOURCES)) {
    write(folder, `${name}.c`, lines);
    shell(folder, ['clang', `--target=${triple}`, '-c', `${name}.c`, '-o', `${name}.o`]);
  }
  shell(folder, ['llvm-ar', 'rcs', 'backend.a', 'inner.o', 'outer.o']);
  const archive = new Archive(path.join(folder, 'backend.a'), { format, prefix: 'llvm-' }, folder);
  const renamed = archive.renamedMembers(marksIn([path.join(folder, 'repair.c')]));
  const objects = renamed.map(({ object }) => path.relative(folder, object));
  shell(folder, ['lld', '-flavor', ...linker.split(' '), 'repair.o', ...objects, 'backend.a']);
  return path.join(folder, 'linked');
}

/** The functions that one function of a linked binary calls. */
function callsOf(file, caller) {
  const listing = shell('.', ['llvm-objdump', '--disassemble', '--no-show-raw-insn', file]);
  const [body] = RegExp(`<_?${caller}>:\n(.+(\n|$))+`).exec(listing);
  return [...body.matchAll(/\b(?:callq|bl)\s.*<_?(\w+)>/g)].map(([, name]) => name);
}

export default {
  'object-formats'() {
    for (const format of ['elf', 'coff', 'mach-o']) {
      const file = link(format);
      assert.deepEqual(callsOf(file, 'outer_'), ['inner_', 'diverted_ask'], format);
      assert.deepEqual(callsOf(file, 'inner_'), ['original_inner_'], format);
    }
    const module = new WebAssembly.Module(fs.readFileSync(link('wasm')));
    assert.equal(new WebAssembly.Instance(module).exports.entry(), 111);
  },
};
