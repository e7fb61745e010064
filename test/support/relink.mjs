// Links the development build's object files again, for tests that need another binary from them.
import path from 'node:path';
import { output, root, run, stop } from '../../scripts/setup/shell.mjs';

/** One of the build's lists: see scripts/native-config.mjs. */
export function buildSetting(list) {
  const lines = output(process.execPath, ['scripts/native-config.mjs', list]);
  return lines?.split('\n') ?? stop(`the build has no ${list}`);
}

/** The OpenBLAS archive that the addon holds. */
export function backendArchive() {
  const archive = buildSetting('libraries').find((flag) => flag.endsWith('.a'));
  return archive ?? stop('this needs the static OpenBLAS of a Debian or Ubuntu build');
}

export const objectOf = (source) =>
  path.join(root, '.build/addon/CMakeFiles/lapack_native.dir', `${source}.o`);

export function linkShared(file, inputs) {
  run('c++', ['-shared', '-fPIC', '-o', file, ...inputs]);
}
