// Checks of single arguments. The wrappers test the usual case inline and come here for the rest.
import type { Complex } from '../types';
import { interleavedView } from './complex-arrays';
import { codedError, mustBe } from './coded-errors';
import { MAX_COUNT, Selection } from '../addon/protocol';

export function isInt32(value: unknown): boolean {
  return typeof value === 'number' && (value | 0) === value;
}

/** For a stride, an offset or a leading dimension, which LAPACK may never see. */
export function checkInteger(routine: string, name: string, value: unknown): void {
  if (!Number.isInteger(value)) throw mustBe('ERR_LAPACK_TYPE', routine, name, 'an integer', value);
  if (!Number.isSafeInteger(value))
    throw mustBe('ERR_LAPACK_TOO_LARGE', routine, name, 'a safe integer', value);
}

/** For an integer argument that fails `isInt32`. */
export function failInt32(routine: string, name: string, value: unknown): never {
  checkInteger(routine, name, value);
  if ((value as number) < 0) failRange(routine, name, `at least ${-MAX_COUNT}`, value);
  throw mustBe('ERR_LAPACK_TOO_LARGE', routine, name, `at most ${MAX_COUNT}`, value);
}

export function failType(routine: string, name: string, needed: string, value: unknown): never {
  throw mustBe('ERR_LAPACK_TYPE', routine, name, needed, value);
}

export function failFlag(routine: string, name: string, choices: string, value: unknown): never {
  throw mustBe('ERR_LAPACK_FLAG', routine, name, choices, value);
}

export function failRange(routine: string, name: string, needed: string, value: unknown): never {
  throw mustBe('ERR_LAPACK_RANGE', routine, name, needed, value);
}

export function failRequirement(routine: string, rule: string, got: string): never {
  throw codedError('ERR_LAPACK_RANGE', routine, got === '' ? rule : `${rule}, got ${got}`);
}

export function failNotFinite(
  routine: string,
  name: string,
  needed: string,
  value: unknown,
): never {
  throw mustBe('ERR_LAPACK_NOT_FINITE', routine, name, needed, value);
}

export function failLeadingDimension(
  routine: string,
  name: string,
  least: number,
  rowMajor: boolean,
  value: number,
): never {
  const needed = `at least ${least} in ${rowMajor ? 'row' : 'column'}-major order`;
  throw mustBe('ERR_LAPACK_LEADING_DIMENSION', routine, name, needed, value);
}

export function failZeroStride(routine: string, name: string): never {
  throw codedError('ERR_LAPACK_STRIDE', routine, `${name} cannot have a stride of 0`);
}

export function failWorkspace(routine: string, elements: number): never {
  const problem = `the problem needs a workspace of ${elements} elements, and LAPACK can count ${MAX_COUNT}`;
  throw codedError('ERR_LAPACK_TOO_LARGE', routine, problem);
}

export function firstLetter(routine: string, name: string, value: unknown): string {
  return typeof value === 'string' ? value.charAt(0) : failFlag(routine, name, 'a string', value);
}

export function toBoolean(routine: string, name: string, value: unknown): boolean {
  if (value === true || value === 1) return true;
  return value === false || value === 0
    ? false
    : failType(routine, name, 'true, false, 1 or 0', value);
}

/** Each part is read once, so a getter cannot change its answer after the check. */
export function complexPart(
  routine: string,
  name: string,
  value: unknown,
  part: keyof Complex,
): number {
  if (typeof value === 'number') return part === 're' ? value : 0;
  const number =
    part === 're' ? (value as Complex | undefined)?.re : (value as Complex | undefined)?.im;
  return typeof number === 'number'
    ? number
    : failType(routine, name, 'a number or { re, im }', value);
}

export function complexData(
  routine: string,
  name: string,
  value: unknown,
  single: boolean,
): Float32Array | Float64Array {
  const needed = single
    ? 'a Complex64Array or a Float32Array of pairs'
    : 'a Complex128Array or a Float64Array of pairs';
  return interleavedView(value, single) ?? failType(routine, name, needed, value);
}

const REGIONS = new Map<unknown, number>([
  ['lhp', Selection.leftHalfPlane],
  ['rhp', Selection.rightHalfPlane],
  ['iuc', Selection.insideUnitCircle],
  ['ouc', Selection.outsideUnitCircle],
]);

export function toSelection(routine: string, name: string, value: unknown): number {
  if (typeof value === 'function') return Selection.predicate;
  return (
    REGIONS.get(value) ?? failFlag(routine, name, "a function, 'lhp', 'rhp', 'iuc' or 'ouc'", value)
  );
}
