// The arguments of a general band matrix with N columns.
import { band, size, type ArgList, type ArrayArg, type Expr, type Intent } from '../language';

export const WIDTHS: ArgList = [
  size('KL', 'number of diagonals below the main one'),
  size('KU', 'number of diagonals above the main one'),
];

export function generalBand(rows: Expr, intent: Intent, doc: string): ArrayArg {
  return band('AB', { rows, cols: 'N', below: 'KL', above: 'KU' }, intent, doc);
}
