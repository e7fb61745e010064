// Finds and loads the WebAssembly module.
import { builtin } from '../../common/builtins';
import { version } from '../../generated/version';
import { mismatched, moduleNotFound, moduleRefused, type Failure } from './failures';
import { isReadable } from './files';
import type { Host } from './host';
import type { Binary } from './native';
import { searchForModule } from './search';

/** What keeps this process from running any module of ours. */
function obstacle(): string | undefined {
  if (!('WebAssembly' in globalThis))
    return 'this process has no WebAssembly. Run Node without --jitless';
  // The module's memory is little-endian, and typed arrays follow the CPU.
  if (builtin('os').endianness() === 'BE') return 'the WebAssembly build needs a little-endian CPU';
  return undefined;
}

export function loadWasm(host: Host): Binary | Failure {
  const problem = obstacle();
  if (problem !== undefined) return { problem, isUnsupported: true };
  const places = searchForModule(host);
  const file = places.files.find(isReadable);
  if (file === undefined) return moduleNotFound(host, places);
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- most processes never need it
  const { addonFrom } = require('../wasm') as typeof import('../wasm');
  try {
    const exports = addonFrom(builtin('fs').readFileSync(file));
    if (exports.version !== version) return mismatched(file, exports.version);
    return { exports, target: 'wasm32' };
  } catch (cause) {
    return { ...moduleRefused(host, places, file, cause as Error), cause };
  }
}
