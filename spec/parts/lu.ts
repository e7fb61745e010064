// The routines that general, band and tridiagonal LU have in common.
import { COLUMNS, NRHS, ORDER, ROWS, SOLVED_IN_PLACE, WHICH_SYSTEM } from '../common';
import {
  info,
  reals,
  single,
  work,
  type ArgList,
  type ArrayArg,
  type Expr,
  type Intent,
  type Describe,
} from '../language';
import {
  AMAX,
  equed,
  estimatorWork,
  EXPERT_RESULTS,
  expertInfo,
  fact,
  GIVEN_OR_COMPUTED,
  REFINED,
  SCALED_ON_REQUEST,
  SCALED_RIGHT_HAND_SIDES,
  scaleFactors,
  ZERO_PIVOT,
} from './solvers';

export interface LuStorage {
  prefix: 'ge' | 'gb' | 'gt';
  /** Completes "for a ... A". */
  adjective: string;
  /** The sizes that follow N. */
  widths: ArgList;
  matrix: (rows: Expr, intent: Intent, doc: string) => ArgList;
  /** Factors and pivots. They have other names where they stand beside the matrix. */
  factors: (intent: Intent, besideMatrix: boolean) => ArgList;
}

export function solveWithLu({ prefix, widths, factors }: LuStorage): Describe {
  return () => ({
    summary: `Solves A X = B, or the transposed system, with the factors from ${prefix}trf`,
    args: [WHICH_SYSTEM, ORDER, widths, NRHS, factors('in', false), SOLVED_IN_PLACE],
    returns: info(),
    empty: 'N == 0 || NRHS == 0',
  });
}

export function refineWithLu(storage: LuStorage): Describe {
  return ({ complex }) => ({
    summary: `Improves solutions of A X = B for a ${storage.adjective} A, and bounds their errors`,
    args: [
      WHICH_SYSTEM,
      ORDER,
      storage.widths,
      NRHS,
      storage.matrix('N', 'in', 'the matrix before it was factored'),
      storage.factors('in', true),
      REFINED,
      estimatorWork(complex),
    ],
    returns: info(),
  });
}

export function equilibrateRowsAndColumns(storage: LuStorage, toPowersOfTwo = false): Describe {
  const ratio = (name: string, of: string): ArrayArg =>
    single(name, 'real', 'out', `smallest element of ${of} over the largest`);
  return () => ({
    summary: `Finds ${toPowersOfTwo ? 'powers of 2' : 'scale factors'} that bring the largest magnitude in each row and column of a ${storage.adjective} matrix near 1`,
    args: [
      ROWS,
      COLUMNS,
      storage.widths,
      storage.matrix('M', 'in', 'the matrix'),
      reals('R', 'M', 'out', 'factors of the rows'),
      reals('C', 'N', 'out', 'factors of the columns'),
      ratio('rowcnd', 'R'),
      ratio('colcnd', 'C'),
      AMAX,
    ],
    returns: info('k from 1 to M if row k is all zero; M + k if column k is, both counted from 1'),
  });
}

/** @param workPerRow the length of the real work array, divided by N */
export function equilibratingLuDriver(
  storage: LuStorage,
  workPerRow: { real: number; complex: number },
): Describe {
  return ({ complex }) => ({
    summary: `Solves A X = B for a ${storage.adjective} A, with equilibration, refinement, a condition estimate and error bounds`,
    args: [
      fact('NEF'),
      WHICH_SYSTEM,
      ORDER,
      storage.widths,
      NRHS,
      storage.matrix('N', SCALED_ON_REQUEST, 'coefficients, scaled as equed says'),
      storage.factors(GIVEN_OR_COMPUTED, true),
      equed({ N: 'not at all', R: 'rows by R', C: 'columns by C', B: 'both' }),
      scaleFactors('R', 'RB', 'factors of the rows'),
      scaleFactors('C', 'CB', 'factors of the columns'),
      SCALED_RIGHT_HAND_SIDES,
      EXPERT_RESULTS,
      single(
        'rpivot',
        'real',
        'out',
        'largest magnitude in A over that in U; far below 1, it warns of an unstable factorization',
        { inWork: { work: complex ? 'rwork' : 'work', start: 0 } },
      ),
      complex
        ? [work('work', 'scalar', '2 * N'), work('rwork', 'real', `${workPerRow.complex} * N`)]
        : [work('work', 'scalar', `${workPerRow.real} * N`), work('iwork', 'int', 'N')],
    ],
    returns: expertInfo(ZERO_PIVOT),
  });
}
