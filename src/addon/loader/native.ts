// Finds and loads the native binary.
import { builtin } from '../../common/builtins';
import { version } from '../../generated/version';
import { isCutShort } from './damage';
import { cutShort, mismatched, notFound, refused, type Failure } from './failures';
import { isReadable } from './files';
import type { Host } from './host';
import { search } from './search';

export interface Binary {
  exports: unknown;
  /** What `backend().target` gives. */
  target: string;
}

export function loadNative(host: Host): Binary | Failure {
  const places = search(host);
  // Only the first is tried: falling back from a broken build would change the backend in silence.
  const file = places.files.find(isReadable);
  if (file === undefined) return notFound(host, places);
  const loaded: { exports: { version?: unknown } } = { exports: {} };
  try {
    if (isCutShort(file)) return cutShort(host, places, file);
    // Bundlers leave this alone, whereas they would rewrite a `require`.
    process.dlopen(loaded, builtin('path').toNamespacedPath(file));
  } catch (cause) {
    return { ...refused(host, places, file, cause as Error), cause };
  }
  // The two halves share a memory layout that may change with any version.
  if (loaded.exports.version !== version) return mismatched(file, loaded.exports.version);
  return { exports: loaded.exports, target: host.isMusl ? `${host.target}-musl` : host.target };
}
