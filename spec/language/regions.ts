// The cells of an array argument as expressions, in the terms of src/routines/bounds.ts.
import type { ArrayArg, Expr, Part } from './types';

export interface Cells {
  rows: Expr;
  cols: Expr;
  low: Expr;
  high: Expr;
}

function limits({ below = 'ALL', above = 'ALL' }: Part): Pick<Cells, 'low' | 'high'> {
  return { low: `0 - (${above})`, high: below };
}

export function touchedCells({ rows, cols, band, part, from }: ArrayArg): Cells {
  if (band)
    return {
      rows,
      cols,
      low: band.diagonalRow,
      high: `(${band.diagonalRow}) + (${band.matrixRows}) - 1`,
    };
  return { rows, cols, ...(from === undefined ? limits(part ?? {}) : { low: from, high: 'ALL' }) };
}

/** For a band, `firstRow` leaves out the rows of fill-in. */
export function readCells(arg: ArrayArg): Cells & { firstRow: Expr } {
  const touched = touchedCells(arg);
  const { reads, band } = arg;
  const hasLimits = reads?.below !== undefined || reads?.above !== undefined;
  return {
    ...touched,
    ...(hasLimits && limits(reads)),
    rows: `(${arg.read}) ? ${reads?.rows ?? touched.rows} : 0`,
    cols: reads?.cols ?? touched.cols,
    firstRow: band?.fillRows ?? 0,
  };
}
