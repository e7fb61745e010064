// The one builder of error messages: routine, argument, what was needed and what came.
import { builtin } from './builtins';
import { typedArrayName } from './typed-arrays';

const { types } = builtin('util');

export type ErrorCode =
  | 'ERR_LAPACK_TYPE'
  | 'ERR_LAPACK_FLAG'
  | 'ERR_LAPACK_RANGE'
  | 'ERR_LAPACK_LEADING_DIMENSION'
  | 'ERR_LAPACK_STRIDE'
  | 'ERR_LAPACK_BOUNDS'
  | 'ERR_LAPACK_DETACHED'
  | 'ERR_LAPACK_INDEX'
  | 'ERR_LAPACK_SHAPE'
  | 'ERR_LAPACK_NOT_FINITE'
  | 'ERR_LAPACK_NOT_SYMMETRIC'
  | 'ERR_LAPACK_TOO_LARGE'
  | 'ERR_LAPACK_OUT_OF_MEMORY'
  | 'ERR_LAPACK_BREAKDOWN'
  | 'ERR_LAPACK_UNAVAILABLE'
  | 'ERR_LAPACK_LOAD';

export type CodedError = Error & { code: ErrorCode };

const CLASSES: Partial<Record<ErrorCode, new (message: string) => Error>> = {
  ERR_LAPACK_TYPE: TypeError,
  ERR_LAPACK_FLAG: TypeError,
  ERR_LAPACK_UNAVAILABLE: Error,
  ERR_LAPACK_LOAD: Error,
};

export function codedError(code: ErrorCode, routine: string, problem: string): CodedError {
  return Object.assign(new (CLASSES[code] ?? RangeError)(`${routine}: ${problem}`), { code });
}

/** Objects that are easily taken for an array. */
const LOOKALIKES: [(value: object) => boolean, string][] = [
  [(value) => types.isProxy(value), 'a Proxy'],
  [(value) => types.isAnyArrayBuffer(value), 'an ArrayBuffer'],
  [(value) => types.isDataView(value), 'a DataView'],
  [(value) => types.isPromise(value), 'a Promise'],
];

/** Describes any value without running its code. */
export function describe(value: unknown): string {
  if (typeof value === 'string')
    return `'${value.length > 40 ? `${value.slice(0, 40)}...` : value}'`;
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  const lookalike = LOOKALIKES.find(([matches]) => matches(value));
  if (lookalike) return lookalike[1];
  const name = typedArrayName(value) ?? (Array.isArray(value) ? 'Array' : 'object');
  return `${/^[AIo]/.test(name) ? 'an' : 'a'} ${name}`;
}

export function mustBe(
  code: ErrorCode,
  routine: string,
  argument: string,
  needed: string,
  got: unknown,
): CodedError {
  return codedError(code, routine, `${argument} must be ${needed}, got ${describe(got)}`);
}
