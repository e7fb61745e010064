// The files that a deployment needs beside the code. A file tracer, such as that of Next.js, finds
// them by reading these expressions, so each must stay a literal path joined to __dirname.
/* eslint-disable @typescript-eslint/no-require-imports */

export function filesToTrace(): string[] {
  const path = require('node:path') as typeof import('node:path');
  return [
    path.join(__dirname, '../../../package.json'),
    path.join(__dirname, '../../../prebuilds/darwin-arm64/lapack-native.node'),
    path.join(__dirname, '../../../prebuilds/linux-arm64/lapack-native.node'),
    path.join(__dirname, '../../../prebuilds/linux-x64/lapack-native.node'),
    path.join(__dirname, '../../../prebuilds/win32-x64/lapack-native.node'),
    path.join(__dirname, `../../../prebuilds/${process.platform}-${process.arch}/from-source.node`),
  ];
}

/** Every release has a binary for these, so one that is not there was lost on the way. */
export const ALWAYS_PREBUILT = ['linux-arm64', 'linux-x64', 'win32-x64'];
