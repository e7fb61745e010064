// What differs between the binaries that can be built. A port adds a record here.
import path from 'node:path';
import { chooseBackend } from './backend.mjs';
import { ARCHITECTURES } from './debian.mjs';
import { root } from './shell.mjs';

/**
 * @typedef {object} Target
 * @property {string} name
 * @property {import('./renaming.mjs').Toolchain} toolchain
 * @property {import('./backend.mjs').Backend} backend
 * @property {string[]} folders those of OPTIONAL_FOLDERS that it compiles
 * @property {string[]} defines
 * @property {string[]} compileFlags
 * @property {string[]} linkFlags
 * @property {string} output the folder of its binary in the package
 */

/** A source file in one of these, below native/, is compiled only for a target that lists it. */
export const OPTIONAL_FOLDERS = [
  'platform/posix',
  'platform/glibc',
  'platform/windows',
  'backend/static',
  'backend/shared',
  'backend/openblas/static',
  'backend/openblas/pthreads',
  'backend/openblas/arm64',
];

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

/** Nothing but glibc is needed to load it, and it shows nothing but its entry points. */
const SELF_CONTAINED_ON_GLIBC = [
  '-static-libstdc++',
  '-static-libgcc',
  '-Wl,--gc-sections',
  '-Wl,--exclude-libs,ALL',
  `-Wl,--version-script=${path.join(root, 'native/platform/glibc/exports.map')}`,
  // See native/platform/glibc/floor.cc.
  ...['hypot', 'hypotf', '_dl_find_object'].map((name) => `-Wl,--wrap=${name}`),
];

/** What the names of the GNU tools for a Linux architecture start with. @param {string} arch */
export function toolPrefix(arch) {
  return arch === process.arch ? '' : `${ARCHITECTURES[arch].triplet}-`;
}

/** @typedef {Omit<Target, 'name' | 'backend' | 'output'>} System */

/** @type {Record<string, (arch: string, isStatic: boolean) => System>} */
const SYSTEMS = {
  linux: (arch, isStatic) => ({
    toolchain: { format: 'elf', prefix: toolPrefix(arch) },
    folders: ['platform/posix', ...(isStatic ? ['platform/glibc'] : [])],
    defines: [],
    compileFlags: GCC_FLAGS,
    linkFlags: [
      ...['-pthread', '-ldl', '-Wl,-z,noexecstack'],
      // Our threads may outlive the Worker that loaded the addon, so it must never be unmapped.
      '-Wl,-z,nodelete',
      ...(isStatic ? SELF_CONTAINED_ON_GLIBC : ['-Wl,--no-as-needed']),
    ],
  }),
  win32: () => ({
    toolchain: { format: 'coff', prefix: 'llvm-' },
    folders: ['platform/windows'],
    defines: ['NOMINMAX', '_CRT_SECURE_NO_WARNINGS'],
    compileFlags: ['/std:c++17', '/O2', '/W3'],
    linkFlags: [],
  }),
  otherUnix: () => ({
    toolchain: { format: process.platform === 'darwin' ? 'mach-o' : 'elf', prefix: 'llvm-' },
    folders: ['platform/posix'],
    defines: [],
    compileFlags: GCC_FLAGS,
    linkFlags: [],
  }),
};

/** @param {string} arch */
export const outputFolder = (arch) => `prebuilds/${process.platform}-${arch}`;

/** This machine's system on an architecture. @param {string} arch @returns {Target} */
export function targetFor(arch = process.arch) {
  const backend = chooseBackend(arch);
  const system = (SYSTEMS[process.platform] ?? SYSTEMS.otherUnix)(
    arch,
    backend.linkage === 'static',
  );
  return {
    ...system,
    name: `${process.platform}-${arch}`,
    backend,
    folders: [
      ...system.folders,
      `backend/${backend.linkage}`,
      ...backend.folders,
      ...(arch === 'arm64' ? ['backend/openblas/arm64'] : []),
    ],
    output: outputFolder(arch),
  };
}
