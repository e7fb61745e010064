// Links the development build's object files again, for tests that need another binary from them.
import path from 'node:path';
import { root, run, stop } from '../../scripts/setup/shell.mjs';
import { targetFor } from '../../scripts/setup/targets.mjs';

export const target = targetFor();
if (target.backend.linkage !== 'static')
  stop('this needs the static OpenBLAS of a Debian or Ubuntu build');

export const objectOf = (source) =>
  path.join(root, '.build/addon/CMakeFiles/lapack_native.dir', `${source}.o`);

export function linkShared(file, inputs) {
  run('c++', ['-shared', '-fPIC', '-o', file, ...inputs]);
}
