// The package's version, for the loader to hold against the binary's.
import fs from 'node:fs';
import path from 'node:path';
import { quote, root, writeFile } from './code';

export function writeVersion(): void {
  const manifest = fs.readFileSync(path.join(root, 'package.json'), 'utf8');
  const version = quote((JSON.parse(manifest) as { version: string }).version);
  const banner = '// Generated from package.json. Do not edit.';
  writeFile('src/generated/version.js', [banner, `exports.version = ${version};`]);
  writeFile('src/generated/version.d.ts', [banner, 'export declare const version: string;']);
  writeFile('native/generated/version.h', [banner, `#define LAPACK_NATIVE_VERSION ${version}`]);
}
