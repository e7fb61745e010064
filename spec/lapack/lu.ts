import { COLUMNS, NRHS, ORDER, rowPivots, ROWS, SOLVED_IN_PLACE } from '../common';
import {
  chapter,
  family,
  indices,
  info,
  matrix,
  output,
  queriedWork,
  single,
  vector,
  work,
  type ArgList,
  type Describe,
} from '../language';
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
  mixedPrecision,
  RCOND,
  UNSOLVED,
  ZERO_PIVOT,
} from '../parts/solvers';

const FACTORS = 'the factors L and U, as from getrf';
const FACTORED_IN_PLACE = 'matrix in; U, and L without its unit diagonal, out';

const GENERAL: LuStorage = {
  prefix: 'ge',
  adjective: 'general',
  widths: [],
  matrix: (rows, intent, doc) => [matrix('A', rows, 'N', intent, doc)],
  factors: (intent, besideMatrix) => [
    matrix(besideMatrix ? 'AF' : 'A', 'N', 'N', intent, FACTORS),
    rowPivots('N', intent),
  ],
};

function factorization(method: string): Describe {
  return () => ({
    summary: `Factors a matrix as P L U, with partial pivoting${method}`,
    args: [
      ROWS,
      COLUMNS,
      matrix('A', 'M', 'N', 'inout', FACTORED_IN_PLACE),
      rowPivots('min(M, N)', 'out'),
    ],
    returns: info(ZERO_PIVOT),
    empty: 'M == 0 || N == 0',
  });
}

function completePivots(intent: 'in' | 'out'): ArgList {
  const check = intent === 'in' ? { check: 'allBetween(JPIV, 0, N - 1)' } : {};
  return [
    rowPivots('N', intent),
    indices('JPIV', 'N', intent, 'pivots: column j was swapped with column JPIV[j]', check),
  ];
}

export default chapter('General systems (LU)', [
  family('[sdcz]gesv', () => ({
    summary: 'Solves A X = B for a square A, by LU with partial pivoting',
    args: [
      ORDER,
      NRHS,
      matrix('A', 'N', 'N', 'inout', 'coefficients in; the factors L and U out'),
      rowPivots('N', 'out'),
      SOLVED_IN_PLACE,
    ],
    factors: ['A'],
    returns: info(ZERO_PIVOT + UNSOLVED),
    empty: 'N == 0',
  })),

  family('[sdcz]gesvx', equilibratingLuDriver(GENERAL, { real: 4, complex: 2 })),

  family('[d]sgesv [z]cgesv', ({ complex }) => ({
    summary:
      'Solves A X = B to double precision, by LU in single precision and refinement where that converges',
    args: [
      ORDER,
      NRHS,
      matrix('A', 'N', 'N', 'inout', 'coefficients; their factors L and U out if iter is below 0'),
      rowPivots('N', 'out'),
      mixedPrecision(complex),
    ],
    factors: ['A'],
    returns: info(`${ZERO_PIVOT}, and X is then not computed`),
  })),

  family('[sdcz]getrf', factorization('')),
  family('[sdcz]getrf2', factorization(', by recursion')),
  family('[sdcz]getf2', factorization(', one column at a time')),
  family('[sdcz]getrs', solveWithLu(GENERAL)),

  family('[sdcz]getri', () => ({
    summary: 'Inverts a matrix, given its factors from getrf',
    args: [
      ORDER,
      matrix('A', 'N', 'N', 'inout', 'the factors L and U in; the inverse out'),
      rowPivots('N', 'in'),
      queriedWork('work', 'scalar', 'N'),
    ],
    returns: info(`${ZERO_PIVOT}, and there is no inverse`),
    empty: 'N == 0',
  })),

  family('[sdcz]gecon', ({ complex }) => ({
    summary: 'Estimates the reciprocal condition number of a matrix, given its factors from getrf',
    args: [
      CONDITION_NORM,
      ORDER,
      matrix('A', 'N', 'N', 'in', FACTORS),
      ANORM,
      RCOND,
      complex
        ? [work('work', 'scalar', '2 * N'), work('rwork', 'real', '2 * N')]
        : [work('work', 'scalar', '4 * N'), work('iwork', 'int', 'N')],
    ],
    returns: info(),
  })),

  family('[sdcz]gerfs', refineWithLu(GENERAL)),
  family('[sdcz]geequ', equilibrateRowsAndColumns(GENERAL)),
  family('[sdcz]geequb', equilibrateRowsAndColumns(GENERAL, true)),

  family('[sdcz]getc2', () => ({
    summary: 'Factors a square matrix as P L U Q, with complete pivoting',
    args: [ORDER, matrix('A', 'N', 'N', 'inout', FACTORED_IN_PLACE), completePivots('out')],
    returns: info('k > 0 if pivot k, counted from 1, was the last that was tiny and so was raised'),
    empty: 'N == 0',
    // Among NaNs the search finds no pivot, and an index that was never set is used.
    finite: true,
  })),

  family('[sdcz]gesc2', ({ name }) => ({
    summary: 'Solves A x = scale b with the factors from getc2, choosing scale to avoid overflow',
    args: [
      ORDER,
      matrix('A', 'N', 'N', 'in', 'the factors L and U, as from getc2'),
      vector('RHS', 'N', 'inout', 'b in; x out'),
      completePivots('in'),
      single('scale', 'real', 'out', 'factor from 0 to 1 by which b was multiplied'),
    ],
    returns: output('RHS'),
    symbol: `${name}_any_size`,
  })),
]);
