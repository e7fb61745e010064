// What differs between the binaries that can be built. A port adds a record here.
import path from 'node:path';
import { chooseBackend } from './backend.mjs';
import { ARCHITECTURES } from './debian.mjs';
import { root, stop } from './shell.mjs';
import { pinnedBackend } from './static-openblas.mjs';
import {
  LLVM_PREFIX,
  WASM_ARCHIVE,
  WASM_COMPILE_FLAGS,
  WASM_COMPILER,
  WASM_LINK_FLAGS,
} from './wasm-target.mjs';
import { MINGW, mingwCompiler, UNALIGNED_SPILLS } from './windows/mingw.mjs';
import { windowsArchive } from './windows/openblas.mjs';

/** @typedef {import('./backend.mjs').Backend} Backend */

/**
 * @typedef {object} Target
 * @property {string} name
 * @property {import('./renaming.mjs').Toolchain} toolchain
 * @property {Backend} backend
 * @property {string[]} folders those of OPTIONAL_FOLDERS that it compiles
 * @property {string[]} defines
 * @property {string[]} compileFlags
 * @property {string[]} linkFlags
 * @property {string[]} systemLibraries linked after the backend
 * @property {Record<string, string>} [cross] what CMake must be told to build it on Debian
 * @property {string} output the folder of its binary in the package
 */

/** A source file in one of these, below native/, is compiled only for a target that lists it. */
export const OPTIONAL_FOLDERS = [
  'platform/posix',
  'platform/linux',
  'platform/windows',
  'platform/wasm',
  'backend/static',
  'backend/shared',
  'backend/openblas/static',
  'backend/older',
  'backend/openblas/arm64',
  'backend/flang',
  'backend/simd',
  'binding/node',
  'binding/mingw',
  'binding/wasm',
];

/** All that a binary exports. */
export const ENTRY_POINTS = ['napi_register_module_v1', 'node_api_module_get_api_version_v1'];

const GCC_FLAGS = [
  '-std=c++17',
  '-O3',
  '-Wall',
  '-Wextra',
  '-fno-exceptions',
  '-fno-rtti',
  '-fno-math-errno',
  '-fno-strict-aliasing',
  // So that a fast path gives the same bits with and without FMA hardware.
  '-ffp-contract=off',
  '-fvisibility=hidden',
];

/**
 * It shows nothing but its entry points, and needs nothing but the C library, glibc's or musl's.
 * The compiler's own -lc would make it ask for glibc's loader by name.
 */
const SELF_CONTAINED_ON_LINUX = [
  ...['-static-libstdc++', '-static-libgcc', '-nolibc'],
  '-Wl,--gc-sections',
  '-Wl,--exclude-libs,ALL',
  `-Wl,--version-script=${path.join(root, 'native/platform/linux/exports.map')}`,
  // See native/platform/linux/older_glibc.cc.
  ...['hypot', 'hypotf', '_dl_find_object'].map((name) => `-Wl,--wrap=${name}`),
];

/** What the names of the GNU tools for a Linux architecture start with. @param {string} arch */
export function toolPrefix(arch) {
  return arch === process.arch ? '' : `${ARCHITECTURES[arch].triplet}-`;
}

/** @typedef {Omit<Target, 'name' | 'backend' | 'output'>} System */

/** What differs by system, for a build on that system. @type {Record<string, (arch: string, backend: Backend) => System>} */
const SYSTEMS = {
  linux: (arch, { linkage }) => ({
    toolchain: { format: 'elf', prefix: toolPrefix(arch) },
    folders: ['platform/posix', ...(linkage === 'static' ? ['platform/linux'] : [])],
    defines: [],
    compileFlags: GCC_FLAGS,
    linkFlags: [
      '-Wl,-z,noexecstack',
      // Our threads may outlive the Worker that loaded the addon, so it must never be unmapped.
      '-Wl,-z,nodelete',
      ...(linkage === 'static' ? SELF_CONTAINED_ON_LINUX : ['-Wl,--no-as-needed']),
    ],
    systemLibraries: [
      ...['-lpthread', '-ldl'],
      ...(linkage === 'static' ? ['-l:libc.so.6', '-l:libc_nonshared.a'] : []),
    ],
  }),
  darwin: (_, { toolPrefix = 'llvm-' }) => ({
    toolchain: { format: 'mach-o', prefix: toolPrefix },
    folders: ['platform/posix'],
    defines: [],
    compileFlags: GCC_FLAGS,
    linkFlags: ['-Wl,-dead_strip', ...ENTRY_POINTS.map((name) => `-Wl,-exported_symbol,_${name}`)],
    systemLibraries: [],
  }),
  win32: () => ({
    toolchain: { format: 'coff', prefix: 'llvm-' },
    folders: ['platform/windows'],
    defines: ['NOMINMAX', '_CRT_SECURE_NO_WARNINGS'],
    compileFlags: ['/std:c++17', '/O2', '/W3'],
    linkFlags: [],
    systemLibraries: [],
  }),
  otherUnix: () => ({
    toolchain: { format: 'elf', prefix: 'llvm-' },
    folders: ['platform/posix'],
    defines: [],
    compileFlags: GCC_FLAGS,
    linkFlags: [],
    systemLibraries: [],
  }),
};

/** The targets that are built on Debian for another system. @type {Record<string, () => System & { backend: Backend }>} */
const FOREIGN = {
  'win32-x64': () => ({
    toolchain: { format: 'coff', prefix: MINGW },
    cross: { CMAKE_SYSTEM_NAME: 'Windows', CMAKE_CXX_COMPILER: mingwCompiler('g++') },
    backend: pinnedBackend(windowsArchive()),
    folders: ['platform/windows', 'binding/mingw'],
    defines: ['NOMINMAX', 'WIN32_LEAN_AND_MEAN', 'BUILDING_NODE_EXTENSION'],
    // The last makes the jump of native/platform/jump.h keep a shadow stack in step, if there is one.
    compileFlags: [...GCC_FLAGS, UNALIGNED_SPILLS, '-fcf-protection=return'],
    linkFlags: ['-static', '-Wl,--gc-sections', '-Wl,--no-insert-timestamp'],
    systemLibraries: ['-lpthread'],
  }),
  wasm32: () => ({
    toolchain: { format: 'wasm', prefix: LLVM_PREFIX },
    cross: {
      CMAKE_SYSTEM_NAME: 'Generic',
      CMAKE_CXX_COMPILER: WASM_COMPILER,
      CMAKE_CXX_COMPILER_TARGET: 'wasm32-wasi',
    },
    backend: {
      linkage: 'static',
      libraries: [WASM_ARCHIVE],
      folders: ['backend/flang', 'backend/simd'],
    },
    folders: ['platform/wasm'],
    defines: [],
    compileFlags: [...GCC_FLAGS, ...WASM_COMPILE_FLAGS],
    linkFlags: WASM_LINK_FLAGS,
    systemLibraries: [],
  }),
};

export const HOST = `${process.platform}-${process.arch}`;

/** @param {string} name */
export const outputFolder = (name) => `prebuilds/${name}`;

/** This machine's system, on any architecture. @param {string} arch */
function ownSystem(arch) {
  const backend = chooseBackend(arch);
  return { ...(SYSTEMS[process.platform] ?? SYSTEMS.otherUnix)(arch, backend), backend };
}

/** @param {string} name such as linux-arm64 or win32-x64 @returns {Target} */
export function targetFor(name = HOST) {
  const [platform, arch] = name.split('-');
  const isForeign = name !== HOST && name in FOREIGN;
  const isOwn = name === HOST || (platform === process.platform && arch in ARCHITECTURES);
  if (!isForeign && !isOwn) stop(`the target ${name} cannot be built on ${HOST}`);
  const system = isForeign ? FOREIGN[name]() : ownSystem(arch);
  return {
    ...system,
    name,
    folders: [
      ...system.folders,
      system.toolchain.format === 'wasm' ? 'binding/wasm' : 'binding/node',
      `backend/${system.backend.linkage}`,
      ...system.backend.folders,
      ...(arch === 'arm64' ? ['backend/openblas/arm64'] : []),
    ],
    output: outputFolder(name),
  };
}
