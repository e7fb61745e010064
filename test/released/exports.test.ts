import fs from 'node:fs';
import path from 'node:path';
import * as lapack from 'lapack-native';
import * as blas from 'lapack-native/blas';
import * as linalg from 'lapack-native/linalg';
import { routinesOf } from '../../spec';
import { builtSurface, missingFrom, releasedSurface } from './surface';

const [built, released] = [builtSurface(), releasedSurface()];

test('every released export is still there, with its arguments, options and members', () => {
  expect(missingFrom(built, released)).toEqual([]);
});

test('every export is on record; `npx tsx test/released/record.ts` adds new ones', () => {
  expect(missingFrom(released, built)).toEqual([]);
  expect([...built.keys()].filter((key) => !released.has(key))).toEqual([]);
});

test('the README counts the exports rightly', () => {
  const readme = fs.readFileSync(path.join(__dirname, '../../README.md'), 'utf8');
  const stated = (pattern: RegExp) => Number(pattern.exec(readme)?.[1].replace(',', ''));
  const inLapack = routinesOf('lapack').filter(({ name }) => name in lapack).length;
  const inBlas = routinesOf('blas').filter(({ name }) => name in blas).length;
  const functions = Object.keys(linalg).filter((name) => /^[a-z]/.test(name) && name !== 'default');
  const [, named = '', more] =
    /^\| `lapack-native\/linalg` +\|(.*) and (\d+) more/m.exec(readme) ?? [];
  expect({
    all: stated(/([\d,]+) routines/),
    lapack: stated(/([\d,]+) LAPACK routines/),
    blas: stated(/([\d,]+) BLAS routines/),
    linalg: named.split(',').length + Number(more),
  }).toEqual({ all: inLapack + inBlas, lapack: inLapack, blas: inBlas, linalg: functions.length });
});
