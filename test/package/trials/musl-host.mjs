// Bun's build for musl, the one JavaScript host for musl that npm has.
import fs from 'node:fs';
import path from 'node:path';
import { muslFor } from '../../../scripts/package/linux-checks.mjs';
import { root, toolPath } from '../../../scripts/setup/shell.mjs';
import { toolPrefix } from '../../../scripts/setup/targets.mjs';
import { emptyFolder, shell, tool, write } from './support.mjs';

export const muslBun = (arch) =>
  tool(`@oven/bun-linux-${arch === 'arm64' ? 'aarch64' : arch}-musl/bin/bun`);

/** A libstdc++ for Bun and koffi, from Debian's static one. It exports nothing that the addon could lean on. */
function libstdcxx(arch, folder) {
  const users = [muslBun(arch), toolPath(`koffi/build/koffi/musl_${arch}/koffi.node`)];
  const imports = shell('.', ['readelf', '--wide', '--dyn-syms', ...users]);
  const names = new Set(imports.match(/(?<= UND )(_Z|__cxa_(?!atexit|finalize)|__once_)\w+/g));
  write(folder, 'exports.map', [`{ global: ${[...names].join('; ')}; local: *; };`]);
  write(folder, 'rest.c', [
    'int __cxa_thread_atexit_impl(void) { return 0; }',
    'int _dl_find_object(void) { return -1; }',
  ]);
  shell(folder, [
    ...[`${toolPrefix(arch)}gcc`, '-shared', '-fPIC', '-nolibc', '-o', 'libstdc++.so.6'],
    ...['rest.c', path.join(root, 'native/platform/linux/musl.cc'), '-static-libgcc'],
    ...[
      '-Wl,--version-script=exports.map,--gc-sections',
      ...[...names].map((name) => `-Wl,-u,${name}`),
    ],
    '-l:libstdc++.a',
  ]);
}

/** The environment in which muslBun(arch) runs: on x64 with musl installed, on arm64 under qemu. */
export function muslEnvironment(arch) {
  const prefix = emptyFolder(`musl-${arch}`);
  const folder = path.join(prefix, 'lib');
  fs.mkdirSync(folder);
  libstdcxx(arch, folder);
  if (arch === process.arch) return { LD_LIBRARY_PATH: folder };
  fs.copyFileSync(muslFor(arch), path.join(folder, 'ld-musl-aarch64.so.1'));
  return { QEMU_LD_PREFIX: prefix, QEMU_SET_ENV: `LD_LIBRARY_PATH=${folder}` };
}
