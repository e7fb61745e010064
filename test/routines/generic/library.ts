// The built routines and their entries, by name.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import * as lapack from 'lapack-native';
import * as blas from 'lapack-native/blas';
import { routinesOf } from '../../../spec';

const load = createRequire(__filename);
const checks = path.join(__dirname, '../../../src/routines/checks');

export const routines = new Map(
  routinesOf('lapack', 'blas').map((routine) => [routine.name, routine]),
);
export const blasNames = new Set(routinesOf('blas').map(({ name }) => name));
export const exported = { ...lapack, ...blas };
export const checkFunctions = Object.assign(
  {},
  ...fs.readdirSync(checks).map((file) => load(path.join(checks, file))),
);
