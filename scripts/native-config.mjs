// The one list of sources and flags, for CMakeLists.txt and binding.gyp alike.
// Usage: node scripts/native-config.mjs <sources|includes|defines|cflags|libraries> [arch]
import fs from 'node:fs';
import path from 'node:path';
import { chooseBackend } from './setup/backend.mjs';
import { root, toolPath } from './setup/shell.mjs';
import { filesBelow } from './setup/stamps.mjs';

const [list, arch = process.arch] = process.argv.slice(2);
const backend = chooseBackend(arch);
const isStatic = backend.linkage === 'static';
const isMsvc = process.platform === 'win32';

const otherLinkage = `native/backend/${isStatic ? 'shared' : 'static'}/`;
const sources = filesBelow('native').filter(
  (file) => file.endsWith('.cc') && !file.startsWith(otherLinkage),
);

/** Symbols that we stand in front of: see native/backend/intercept.h. */
function interceptedSymbols() {
  const text = sources.map((file) => fs.readFileSync(path.join(root, file), 'utf8')).join('\n');
  const uses = text.matchAll(/^INTERCEPT\((\w+),|\b__wrap_(\w+)\(/gm);
  return [...new Set([...uses].map((use) => use[1] ?? use[2]))];
}

/** Reads the index that leads a GNU archive; nm takes seconds. @param {string} file */
function symbolsOfArchive(file) {
  const archive = fs.readFileSync(file);
  const [sizeField, start] = [56, 68];
  const end = start + Number.parseInt(archive.toString('latin1', sizeField, start), 10);
  // A count, that many offsets, then the names.
  const names = start + 4 * (1 + archive.readUInt32BE(start));
  return new Set(archive.toString('latin1', names, end).split('\0'));
}

/**
 * A linker file that pulls our routines out of the archive. It leaves out what the archive lacks,
 * such as x86 kernels on arm64: asking for that would turn a weak import into one that must resolve.
 */
function wantedSymbolsFile() {
  const present = symbolsOfArchive(backend.libraries[0]);
  const wanted = fs
    .readFileSync(path.join(root, 'native/generated/symbols.rsp'), 'utf8')
    .split('\n')
    .filter((flag) => present.has(flag.replace('--undefined=', '')));
  const file = path.join(root, `.build/symbols-${arch}.rsp`);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, wanted.join('\n'));
  return file;
}

function linkFlags() {
  if (process.platform !== 'linux') return [];
  // Our threads may outlive the Worker that loaded the addon, so it must never be unmapped.
  const common = ['-pthread', '-ldl', '-Wl,-z,nodelete', '-Wl,-z,noexecstack'];
  if (!isStatic) return [...common, '-Wl,--no-as-needed'];
  return [
    ...common,
    '-static-libstdc++',
    '-static-libgcc',
    '-Wl,--gc-sections',
    '-Wl,--exclude-libs,ALL',
    `-Wl,--version-script=${path.join(root, 'native/platform/glibc/exports.map')}`,
    `-Wl,@${wantedSymbolsFile()}`,
    ...interceptedSymbols().map((symbol) => `-Wl,--wrap=${symbol}`),
  ];
}

/** @type {Record<string, () => string[]>} */
const lists = {
  sources: () => sources,
  includes: () => [path.join(root, 'native'), toolPath('node-addon-api')],
  defines: () => [
    'NAPI_VERSION=8',
    'NAPI_DISABLE_CPP_EXCEPTIONS',
    'NODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS',
    'NODE_API_NO_EXTERNAL_BUFFERS_ALLOWED',
    `LAPACK_NATIVE_STATIC=${Number(isStatic)}`,
    ...(isMsvc ? ['NOMINMAX', '_CRT_SECURE_NO_WARNINGS'] : []),
  ],
  // Contraction is off so that a kernel gives the same bits with and without FMA hardware.
  cflags: () =>
    isMsvc
      ? ['/std:c++17', '/O2', '/W3']
      : [
          '-std=c++17',
          '-O3',
          '-Wall',
          '-Wextra',
          '-fno-exceptions',
          '-fno-rtti',
          '-fno-math-errno',
          '-fno-strict-aliasing',
          '-ffp-contract=off',
          '-fvisibility=hidden',
        ],
  libraries: () => [...linkFlags(), ...backend.libraries],
};

console.log(lists[list]().join('\n').replaceAll('\\', '/'));
