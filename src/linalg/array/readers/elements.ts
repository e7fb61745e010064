// Collects numbers one at a time, and explains what is not one.
import { codedError, describe, type CodedError } from '../../../common/coded-errors';
import type { Complex } from '../../../types';
import { allocate, formatPosition, positionOf, type Data } from '../layout';

function cureFor(value: unknown): string {
  if (typeof value === 'string') return '; convert text with Number() first';
  if (value === undefined || value === null) return '; fill in the missing value, or drop its row';
  if (Array.isArray(value)) return '; nest every row to the same depth';
  return '; convert it to a number or { re, im }';
}

export function notANumber(routine: string, place: string, value: unknown): CodedError {
  const got = value === undefined ? 'a hole or undefined' : describe(value);
  return codedError(
    'ERR_LAPACK_TYPE',
    routine,
    `${place} must be a number, got ${got}${cureFor(value)}`,
  );
}

/** Starts real, and turns complex at the first `{ re, im }`. */
export class Elements {
  data: Data;
  complex = false;

  constructor(
    private readonly routine: string,
    private readonly name: string,
    private readonly shape: readonly number[],
  ) {
    this.data = allocate(routine, 'float64', shape);
  }

  /** @param place the element's place in row-major order */
  put(place: number, value: unknown): void {
    if (typeof value === 'number') {
      this.data[this.complex ? 2 * place : place] = value;
      return;
    }
    const { re, im } = (value ?? {}) as Partial<Complex>;
    if (typeof re !== 'number' || typeof im !== 'number')
      throw notANumber(
        this.routine,
        formatPosition(this.name, positionOf(place, this.shape)),
        value,
      );
    if (!this.complex) {
      const reals = this.data;
      this.data = allocate(this.routine, 'complex128', this.shape);
      this.complex = true;
      for (let at = 0; at < place; at++) this.data[2 * at] = reals[at];
    }
    this.data[2 * place] = re;
    this.data[2 * place + 1] = im;
  }
}
