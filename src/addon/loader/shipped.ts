// The files that a deployment needs beside the code. `files` is never called: a file
// tracer, such as that of Next.js, finds them by reading it, so each path must stay literal.
/* eslint-disable @typescript-eslint/no-require-imports */

/** One object, so that no bundler drops `files` as unused. */
export const shipped = {
  /** Every release has a binary for these, so one that is not there was lost on the way. */
  targets: ['linux-arm64', 'linux-x64', 'win32-x64'],

  /** A tracer overlooks a path that stands in an array. */
  files(need: (file: string) => void): void {
    const path = require('node:path') as typeof import('node:path');
    need(path.join(__dirname, '../../../package.json'));
    need(path.join(__dirname, '../../../prebuilds/darwin-arm64/lapack-native.node'));
    need(path.join(__dirname, '../../../prebuilds/linux-arm64/lapack-native.node'));
    need(path.join(__dirname, '../../../prebuilds/linux-x64/lapack-native.node'));
    need(path.join(__dirname, '../../../prebuilds/wasm32/lapack-native.wasm'));
    need(path.join(__dirname, '../../../prebuilds/win32-x64/lapack-native.node'));
    need(
      path.join(
        __dirname,
        `../../../prebuilds/${process.platform}-${process.arch}/from-source.node`,
      ),
    );
  },
};
