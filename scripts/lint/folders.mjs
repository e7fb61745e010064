// Keeps the folders of native/ to their order, and what is not portable to its own folder.
import path from 'node:path';

/** A folder includes only itself and those before it. */
const FOLDERS = [
  'generated',
  'platform',
  'runtime',
  'numerics',
  'backend',
  'routines',
  'linalg',
  'binding',
];

/** Each pattern, and the one folder in which it may stand. @type {[RegExp, string][]} */
const CONFINED = [
  [/^#\s*(el)?if.*\b(_[A-Z_]\w+)/, 'platform'],
  [/\b(__builtin_\w+|__attribute__|__declspec|gnu::\w+|_Pragma|asm\s*\()/, 'platform'],
  [/^#include <(sys\/\w+|dlfcn|fcntl|strings|unistd|windows|\w+intrin)\.h>/, 'platform'],
  [/^#\s*pragma (?!once|pack)/, 'platform'],
  [/^#include <pthread\.h>/, '(platform|backend/openblas/static)'],
  [/\b(gotoblas\w*|openblas_\w+|blas_memory_\w+)\b/, 'backend/openblas'],
  [/^#include <(napi|node_api)\.h>/, 'binding'],
];

/** @param {string} file below native/ @param {string} line @returns {string | undefined} */
function faultOf(file, line) {
  const [own] = file.split('/');
  if (!FOLDERS.includes(own)) return `${own} is not one of ${FOLDERS.join(', ')}`;
  const included = /^#include "(.+)\//.exec(line)?.[1].split('/')[0];
  if (included !== undefined && !FOLDERS.slice(0, FOLDERS.indexOf(own) + 1).includes(included))
    return `${own} may not include ${included}`;
  const code = line.replace(/\/\/.*/, '');
  const misplaced = CONFINED.find(
    ([pattern, folder]) => pattern.test(code) && !RegExp(`^${folder}/`).test(file),
  );
  return misplaced && `this belongs in ${misplaced[1]}`;
}

/** @param {string} file such as native/runtime/pool.cc @param {string} text @returns {string[]} */
export function folderFaults(file, text) {
  const below = path.posix.relative('native', file);
  return text.split('\n').flatMap((line, at) => {
    const fault = faultOf(below, line);
    return fault === undefined ? [] : `${file}:${at + 1}: ${fault}`;
  });
}
