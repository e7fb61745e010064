// The one list of sources and flags, for CMakeLists.txt and binding.gyp alike.
// Usage: node scripts/native-config.mjs <sources|includes|defines|cflags|libraries> [arch]
import path from 'node:path';
import { linkInputs, sourcesOf, symbolTableFolders } from './setup/linking.mjs';
import { root, toolPath } from './setup/shell.mjs';
import { targetFor } from './setup/targets.mjs';

const [list, arch] = process.argv.slice(2);
const target = targetFor(arch);

/** @type {Record<string, () => string[]>} */
const lists = {
  sources: () => sourcesOf(target),
  includes: () => [
    path.join(root, 'native'),
    toolPath('node-addon-api'),
    ...symbolTableFolders(target),
  ],
  defines: () => [
    'NAPI_VERSION=8',
    'NAPI_DISABLE_CPP_EXCEPTIONS',
    'NODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS',
    'NODE_API_NO_EXTERNAL_BUFFERS_ALLOWED',
    `LAPACK_NATIVE_STATIC=${Number(target.backend.linkage === 'static')}`,
    ...target.defines,
  ],
  cflags: () => target.compileFlags,
  libraries: () => linkInputs(target),
};

console.log(lists[list]().join('\n').replaceAll('\\', '/'));
