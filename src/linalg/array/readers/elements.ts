// Collects numbers one at a time.
import type { Complex } from '../../../types';
import { allocate, formatPosition, positionOf, type Data } from '../layout';
import { notANumber } from './refusals';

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
    if (typeof value === 'bigint') return this.put(place, Number(value));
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
