// Runs the fuzzer on an addon built with AddressSanitizer and UBSan. Arguments go to main.ts.
import path from 'node:path';
import { output, root, run, runTool } from '../../scripts/setup/shell.mjs';

const out = '.build/sanitized';
run(process.execPath, ['scripts/build.mjs', '--with-oracle', '--sanitize', '--out', out]);

Object.assign(process.env, {
  LAPACK_NATIVE_ADDON: path.join(root, out, 'Release/lapack_native.node'),
  // Node is not built with the sanitizer, so its run time has to come first.
  LAPACK_NATIVE_TEST_PRELOAD: ['libasan.so', 'libstdc++.so']
    .map((library) => output('c++', [`-print-file-name=${library}`])?.trim())
    .join(' '),
  ASAN_OPTIONS: 'detect_leaks=0',
});
runTool('tsx/dist/cli.mjs', [
  'test/fuzz/main.ts',
  '--calls',
  '150',
  '--jobs',
  '2',
  ...process.argv.slice(2),
]);
