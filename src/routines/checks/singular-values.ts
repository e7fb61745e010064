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

/**
 * Snapshots that are all zero span nothing, which LAPACK finds only after it has overwritten them.
 * @param parts 2 for complex data
 */
export function notAllZero(matrix: Values, columns: number, parts: number): void {
  for (let j = 0; j < columns; j++)
    for (let i = 0; i < matrix.length; i++)
      if (matrix.cell(i, j) !== 0 || matrix.cell(i, j, parts - 1) !== 0) return;
  if (columns > 0) matrix.rejectCell(0, 0, 'nonzero if the other snapshots are all zero');
}
