import { COLUMNS, NRHS, ORDER, rowPivots, ROWS, SOLVED_IN_PLACE } from '../common';
import { band, chapter, family, info, type ArrayArg, type Expr } from '../language';
import { generalBand, WIDTHS } from '../parts/band';
import {
  equilibrateRowsAndColumns,
  equilibratingLuDriver,
  refineWithLu,
  solveWithLu,
  type LuStorage,
} from '../parts/lu';
import {
  ANORM,
  CONDITION_NORM,
  estimatorWork,
  RCOND,
  UNSOLVED,
  ZERO_PIVOT,
} from '../parts/solvers';

const BAND: LuStorage = {
  prefix: 'gb',
  adjective: 'band',
  widths: WIDTHS,
  matrix: (rows, intent, doc) => [generalBand(rows, intent, doc)],
  factors: (intent, besideMatrix) => [
    band(
      besideMatrix ? 'AFB' : 'AB',
      { rows: 'N', cols: 'N', below: 'KL', above: 'KL + KU' },
      intent,
      'the factors L and U, as from gbtrf',
    ),
    rowPivots('N', intent, 'bandPivots(IPIV, KL)'),
  ],
};

function factoredInPlace(rows: Expr): ArrayArg {
  return band(
    'AB',
    { rows, cols: 'N', below: 'KL', above: 'KU', fill: 'KL' },
    'inout',
    'the band, below KL rows that need not be set, in; U and the multipliers of L out',
  );
}

export default chapter('Band systems (LU)', [
  family('[sdcz]gbsv', () => ({
    summary: 'Solves A X = B for a band A, by LU with partial pivoting',
    args: [ORDER, WIDTHS, NRHS, factoredInPlace('N'), rowPivots('N', 'out'), SOLVED_IN_PLACE],
    factors: ['AB'],
    returns: info(ZERO_PIVOT + UNSOLVED),
    empty: 'N == 0',
  })),

  family('[sdcz]gbsvx', equilibratingLuDriver(BAND, { real: 3, complex: 1 })),

  family('[sdcz]gbtrf', () => ({
    summary: 'Factors a band matrix as L U, with partial pivoting',
    args: [
      ROWS,
      COLUMNS,
      WIDTHS,
      // In a wide matrix it clears cells for fill-in that lie below the last row.
      factoredInPlace('max(M, min(M + KL, N - KU) - 1)'),
      rowPivots('min(M, N)', 'out'),
    ],
    returns: info(ZERO_PIVOT),
    empty: 'M == 0 || N == 0',
  })),

  family('[sdcz]gbtrs', solveWithLu(BAND)),

  family('[sdcz]gbcon', ({ complex }) => ({
    summary:
      'Estimates the reciprocal condition number of a band matrix, given its factors from gbtrf',
    args: [
      CONDITION_NORM,
      ORDER,
      WIDTHS,
      BAND.factors('in', false),
      ANORM,
      RCOND,
      estimatorWork(complex),
    ],
    returns: info(),
  })),

  family('[sdcz]gbrfs', refineWithLu(BAND)),
  family('[sdcz]gbequ', equilibrateRowsAndColumns(BAND)),
  family('[sdcz]gbequb', equilibrateRowsAndColumns(BAND, true)),
]);
