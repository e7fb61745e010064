// The four types of element.
import type { Complex } from '../../types';

export type DType = 'float32' | 'float64' | 'complex64' | 'complex128';

export type ElementOf<D extends DType> = D extends 'complex64' | 'complex128' ? Complex : number;

export type RealOf<D extends DType> = D extends 'float32' | 'complex64' ? 'float32' : 'float64';
export type ComplexOf<D extends DType> = D extends 'float32' | 'complex64'
  ? 'complex64'
  : 'complex128';

export const DTYPES: readonly DType[] = ['float32', 'float64', 'complex64', 'complex128'];

export function isComplex(dtype: DType): boolean {
  return dtype === 'complex128' || dtype === 'complex64';
}

export function isSingle(dtype: DType): boolean {
  return dtype === 'float32' || dtype === 'complex64';
}

export function dtypeOf(single: boolean, complex: boolean): DType {
  return complex ? (single ? 'complex64' : 'complex128') : single ? 'float32' : 'float64';
}

export function promoted(a: DType, b: DType): DType {
  return a === b ? a : dtypeOf(isSingle(a) && isSingle(b), isComplex(a) || isComplex(b));
}

export function epsilonOf(dtype: DType): number {
  return isSingle(dtype) ? 2 ** -23 : Number.EPSILON;
}
