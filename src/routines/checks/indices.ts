// Checks of index vectors that many chapters share. Entries in spec/ call these by name.
import type { Values } from '../values';

export function allBetween(values: Values, least: number, most: number): void {
  for (let i = 0; i < values.length; i++) {
    const value = values.at(i);
    if (!(value >= least && value <= most)) values.reject(i, `from ${least} to ${most}`);
  }
}

/** Pivots of a band LU: row i is swapped with itself or one of the `reach` rows below it. */
export function bandPivots(pivots: Values, reach: number): void {
  for (let i = 0; i < pivots.length; i++) {
    const last = Math.min(i + reach, pivots.length - 1);
    if (pivots.at(i) < i || pivots.at(i) > last) pivots.reject(i, `from ${i} to ${last}`);
  }
}

export function permutation(values: Values): void {
  allBetween(values, 0, values.length - 1);
  const seen = values.newTally();
  for (let i = 0; i < values.length; i++) {
    if (seen[values.at(i)]++ > 0)
      values.reject(i, 'unlike the elements before it, as in a permutation');
  }
}

/** How many rows the swaps from `first` on reach. */
export function rowsSwapped(pivots: Values, first: number): number {
  let rows = pivots.length;
  for (let i = first; i < pivots.length; i++) {
    const row = pivots.at(i);
    if (row < 0) pivots.reject(i, 'at least 0');
    rows = Math.max(rows, row + 1);
  }
  return rows;
}
