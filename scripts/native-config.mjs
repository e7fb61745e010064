// The one list of sources and flags, for CMakeLists.txt and binding.gyp alike.
// Usage: node scripts/native-config.mjs <sources|includes|defines|cflags|libraries> [target or architecture]
import { ARCHITECTURES } from './setup/debian.mjs';
import { definesOf, includesOf, linkInputs, sourcesOf } from './setup/linking.mjs';
import { targetFor } from './setup/targets.mjs';

const [list, name] = process.argv.slice(2);
// gyp knows only the architecture.
const target = targetFor(name in ARCHITECTURES ? `${process.platform}-${name}` : name);

/** @type {Record<string, () => string[]>} */
const lists = {
  sources: () => sourcesOf(target),
  includes: () => includesOf(target),
  defines: () => definesOf(target),
  cflags: () => target.compileFlags,
  libraries: () => linkInputs(target),
};

console.log(lists[list]().join('\n').replaceAll('\\', '/'));
