// Arguments and identities that several chapters use.
import {
  indices,
  matrix,
  size,
  trans,
  type ArrayArg,
  type Expr,
  type FlagArg,
  type Identity,
  type Intent,
} from './language';

export const ROWS = size('M', 'rows of A');
export const COLUMNS = size('N', 'columns of A');
export const ORDER = size('N', 'order of A');
export const NRHS = size('NRHS', 'number of right-hand sides');

/** Right-hand sides that the solutions overwrite. */
export const SOLVED_IN_PLACE = matrix(
  'B',
  'N',
  'NRHS',
  'inout',
  'right-hand sides in; solutions out',
);

export const WHICH_SYSTEM: FlagArg = trans(
  'whether to solve with A, its transpose or its conjugate transpose',
);

export function rowPivots(
  length: Expr,
  intent: Intent,
  check: Expr = 'allBetween(IPIV, 0, N - 1)',
): ArrayArg {
  return indices(
    'IPIV',
    length,
    intent,
    'pivots: row i was swapped with row IPIV[i]',
    intent === 'out' ? {} : { check },
  );
}

export const OTHER_TRIANGLE = "uplo == 'U' ? 'L' : uplo == 'L' ? 'U' : uplo";

/** For a routine that treats a triangle by rows as it does the other triangle by columns. */
export function mirrored(name: string, when?: Expr): Identity {
  return { transposes: [name], when, set: { uplo: OTHER_TRIANGLE } };
}
