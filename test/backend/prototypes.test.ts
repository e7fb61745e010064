import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { testIf } from '../support/limits';

const RIGHT = 'lapack::potrf<double>("U", &n, a, &n, &info, kLetter);';
const WRONG = {
  'no hidden length': 'lapack::potrf<double>("U", &n, a, &n, &info);',
  'an argument too many': 'lapack::potrf<double>("U", &n, a, &n, &info, &info, kLetter);',
  'another precision': 'lapack::potrf<float>("U", &n, a, &n, &info, kLetter);',
  'an output that is const': 'lapack::potrf<double>("U", &n, a, &n, &n, kLetter);',
  'a number by value': 'dpotrf_("U", n, a, &n, &info, kLetter);',
};

const hasCompiler = spawnSync('g++', ['--version']).status === 0;

testIf(hasCompiler)('only the exact argument list compiles', () => {
  const calls = Object.entries({ right: RIGHT, ...WRONG });
  // Each call gets a file name of its own, which the compiler puts before its errors.
  const input = [
    '#include "backend/lapack.h"',
    'using namespace lapack_native;',
    'void Call(const int n, double* a, int info) {',
    ...calls.flatMap(([name, call]) => [`#line 1 "${name}"`, call]),
    '}',
  ].join('\n');
  const flags = ['-std=c++17', '-fsyntax-only', '-Inative', '-DLAPACK_NATIVE_STATIC=1'];
  const { stderr } = spawnSync('g++', [...flags, '-x', 'c++', '-'], {
    cwd: path.join(__dirname, '../..'),
    env: { ...process.env, LC_ALL: 'C' },
    encoding: 'utf8',
    input,
  });
  const refused = [...stderr.matchAll(/^([^:\n]+):[\d:]+ (?:fatal )?error:/gm)];
  expect(new Set(refused.map(([, name]) => name))).toEqual(new Set(Object.keys(WRONG)));
});
