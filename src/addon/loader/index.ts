// Finds and loads the binary.
import fs from 'node:fs';
import path from 'node:path';
import { version } from '../../generated/version';
import { codedError } from '../../common/coded-errors';
import { mismatched, notFound, refused } from './failures';
import { thisHost, type Host } from './host';
import { search } from './search';

function fail(problem: string, cause?: unknown): never {
  const error = codedError('ERR_LAPACK_LOAD', 'lapack-native', problem);
  throw cause === undefined ? error : Object.assign(error, { cause });
}

export function loadBinary(host: Host = thisHost()): unknown {
  const places = search(host);
  // Only the first is tried: falling back from a broken build would change the backend in silence.
  const file = places.files.find((each) => fs.existsSync(each)) ?? fail(notFound(host, places));
  const loaded: { exports: { version?: unknown } } = { exports: {} };
  try {
    // Bundlers leave this alone, whereas they would rewrite a `require`.
    process.dlopen(loaded, path.toNamespacedPath(file));
  } catch (error) {
    fail(refused(host, places, file, (error as Error).message), error);
  }
  // The two halves share a memory layout that may change with any version.
  if (loaded.exports.version !== version) fail(mismatched(file, loaded.exports.version));
  return loaded.exports;
}
