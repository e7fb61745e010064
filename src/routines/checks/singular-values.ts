import type { Values } from '../values';

/** NaN and Infinity pass, since the scan for them gives a better error. */
export function increasingFromZero(values: Values): void {
  for (let i = 0; i < values.length; i++) {
    const value = values.at(i);
    if (!Number.isFinite(value)) return;
    if (value < 0) values.reject(i, 'at least 0');
    if (i > 0 && value <= values.at(i - 1)) values.reject(i, 'above the element before it');
  }
}
