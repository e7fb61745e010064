// Calls routines with arguments picked by name, so that one problem serves many of them.
import * as lapack from 'lapack-native';
import * as blas from 'lapack-native/blas';
import { routinesOf } from '../../../spec';
import { publicParameters, storageOf } from '../../../spec/language/signatures';
import { Dense } from '../../routines/generic/dense';

export type Values = Record<string, unknown>;
export type Data = Float32Array | Float64Array;

export const PRECISIONS = [
  { p: 's', single: true, complex: false },
  { p: 'd', single: false, complex: false },
  { p: 'c', single: true, complex: true },
  { p: 'z', single: false, complex: true },
];
export type Precision = (typeof PRECISIONS)[number];

const routines = new Map(routinesOf('lapack', 'blas').map((routine) => [routine.name, routine]));

export const isOffered = (name: string): boolean => routines.has(name);

export function dataOf({ single, complex }: Precision, { re, im }: Dense): Data {
  const data = new (single ? Float32Array : Float64Array)(re.length * (complex ? 2 : 1));
  for (let at = 0; at < re.length; at++) {
    data[complex ? 2 * at : at] = re[at];
    if (complex) data[2 * at + 1] = im[at];
  }
  return data;
}

export function numbersOf(precision: Precision, values: (number | number[])[]): Data {
  return dataOf(
    precision,
    Dense.of(values.length, 1, (i) => values[i]),
  );
}

/**
 * Calls the plain form in column-major order. A leading dimension that `values` lacks is N, and a
 * stride 1. An array that it lacks is added to it, for the next routine to find.
 */
export function callByName(name: string, values: Values): number {
  const routine = routines.get(name)!;
  const order = values.N as number;
  const args = publicParameters(routine, 'plain').map((parameter) => {
    if (parameter.name in values) return values[parameter.name];
    if (parameter.role === 'order') return 'column-major';
    if (parameter.role !== 'value') return parameter.role === 'ld' ? order : 1;
    const { arg } = parameter;
    if (arg.kind !== 'array') throw new Error(`${name} needs ${arg.name}`);
    const storage = storageOf(routine, arg.type);
    const narrow = storage === 'float32' || storage === 'complex64';
    const Type = storage === 'int32' ? Int32Array : narrow ? Float32Array : Float64Array;
    return (values[arg.name] = new Type(arg.storage === 'single' ? 2 : 8 * order * (order + 1)));
  });
  return (lapack[name] ?? blas[name])(...args);
}
