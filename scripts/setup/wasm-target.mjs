// The toolchain and flags of the WebAssembly module. Its archive is built by scripts/setup/wasm/.
import fs from 'node:fs';
import path from 'node:path';
import { output, root } from './shell.mjs';

export const WASM_COMPILER = 'clang++-19';
export const LLVM_PREFIX = '/usr/lib/llvm-19/bin/llvm-';

/** A link to the archive, which lies in a folder that is named after its recipe. */
export const WASM_ARCHIVE = path.join(root, '.build/backend/wasm32/liblapack.a');

const PLATFORM = path.join(root, 'native/platform/wasm');

/** Each is one word, since CMake drops a word that repeats. */
export const WASM_COMPILE_FLAGS = [
  // Node 20, Bun and Deno have them all.
  ...['-msimd128', '-mbulk-memory', '-msign-ext', '-mnontrapping-fptoint', '-mexception-handling'],
  '-mllvm=-wasm-enable-sjlj',
  `-isystem${PLATFORM}/include`,
  `--include=${PLATFORM}/one_thread.h`,
  '-Wno-return-type-c-linkage',
];

export const WASM_LINK_FLAGS = [
  '-mexec-model=reactor',
  // At any other level the compiler runs Binaryen on the result, if that happens to be installed.
  '-O0',
  // Object files pad each address and index to five bytes, which would be a tenth of the module.
  '-Wl,--compress-relocations,--strip-debug',
  // An overflow then traps, rather than overwrites the data.
  '-Wl,--stack-first',
  `-Wl,-z,stack-size=${2 ** 23}`,
  `-Wl,--max-memory=${2 ** 32}`,
  // A call with another signature than its callee's is only a warning, and traps when it is made.
  '-Wl,--fatal-warnings',
];

/** Each Debian package, and a file or a command that shows it to be installed. */
const PACKAGES = {
  'clang-19': WASM_COMPILER,
  'flang-19': 'flang-new-19',
  'lld-19': 'wasm-ld-19',
  'llvm-19': `${LLVM_PREFIX}nm`,
  'wasi-libc': '/usr/lib/wasm32-wasi/libc.a',
  'libc++-19-dev-wasm32': '/usr/lib/llvm-19/lib/wasm32-wasi/libc++.a',
  'libc++abi-19-dev-wasm32': '/usr/lib/llvm-19/lib/wasm32-wasi/libc++abi.a',
  'libclang-rt-19-dev-wasm32':
    '/usr/lib/llvm-19/lib/clang/19/lib/wasi/libclang_rt.builtins-wasm32.a',
  'dpkg-dev': 'dpkg-source',
};

/** @param {string} sign */
const isPresent = (sign) =>
  path.isAbsolute(sign) ? fs.existsSync(sign) : output(sign, ['--version']) !== undefined;

export const missingWasmPackages = () =>
  Object.entries(PACKAGES).flatMap(([name, sign]) => (isPresent(sign) ? [] : name));
