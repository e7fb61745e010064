// The Windows binary, cross-compiled with mingw-w64.
import fs from 'node:fs';
import { crossBuild } from '../setup/addon.mjs';
import { output, stop } from '../setup/shell.mjs';
import { ENTRY_POINTS } from '../setup/targets.mjs';
import { MINGW, mingwCompiler } from '../setup/windows/mingw.mjs';
import { buildWindowsArchive } from '../setup/windows/openblas.mjs';

const SYSTEM_LIBRARIES = /^(kernel32|msvcrt)\.dll$/i;

/** What would keep it from loading in some program, or on some machine. @param {string} file */
export function windowsFaults(file) {
  const listing = output(`${MINGW}objdump`, ['-p', file]) ?? stop(`objdump cannot read ${file}`);
  const needed = [...listing.matchAll(/DLL Name: (\S+)/g)].map(([, name]) => name);
  const [table = ''] = /\[Ordinal\/Name Pointer\] Table\n(.+\n)*/.exec(listing) ?? [];
  const exported = [...table.matchAll(/\d+\] (\S+)/g)].map(([, name]) => name);
  return [
    ...ENTRY_POINTS.filter((name) => !exported.includes(name)).map((name) => `lacks ${name}`),
    ...exported.filter((name) => !ENTRY_POINTS.includes(name)).map((name) => `exports ${name}`),
    ...needed.filter((name) => !SYSTEM_LIBRARIES.test(name)).map((name) => `needs ${name}`),
    ...(/\s_?longjmp$/m.test(listing) ? ['imports longjmp: see native/platform/jump.h'] : []),
  ];
}

/** @type {import('./prebuilds.mjs').Prebuild} */
export const windowsPrebuild = {
  name: 'win32-x64',
  file: 'lapack-native.node',
  inputs: ['CMakeLists.txt', 'deps/windows'],
  obstacle() {
    const tools = [mingwCompiler('g++'), mingwCompiler('gfortran'), 'dpkg-source'];
    return tools.every((tool) => output(tool, ['--version']) !== undefined)
      ? undefined
      : 'the cross compilers are missing (sudo apt-get install g++-mingw-w64-x86-64-posix gfortran-mingw-w64-x86-64-posix dpkg-dev)';
  },
  async build(place) {
    await buildWindowsArchive();
    fs.copyFileSync(crossBuild(this.name), place);
  },
  faults: windowsFaults,
};
