// The commonest nested input, read in one tight pass.
import { newStore, numbersIn } from '../held';
import { viewOf, type View } from '../view';

/** False at the first item that is no number. */
function copyRow(
  row: readonly unknown[],
  count: number,
  to: Record<number, number>,
  start: number,
): boolean {
  for (let at = 0; at < count; at++) {
    const value = row[at];
    if (typeof value !== 'number') return false;
    to[start + at] = value;
  }
  return true;
}

/** A list of numbers, or a list of such lists of one length. Undefined for anything else. */
export function readPlainRows(routine: string, nested: readonly unknown[]): View | undefined {
  const first = nested[0];
  const isMatrix = Array.isArray(first);
  if (typeof (isMatrix ? first[0] : first) !== 'number') return undefined;
  const rows = nested.length;
  const cols = isMatrix ? first.length : 1;
  const shape = isMatrix ? [rows, cols] : [rows];
  const store = newStore(routine, 'float64', shape);
  const numbers = numbersIn(store);
  if (!isMatrix && !copyRow(nested, rows, numbers, 0)) return undefined;
  for (let i = 0; isMatrix && i < rows; i++) {
    const row = nested[i];
    if (!Array.isArray(row) || row.length !== cols || !copyRow(row, cols, numbers, i * cols))
      return undefined;
  }
  return viewOf(store, 'float64', shape);
}
