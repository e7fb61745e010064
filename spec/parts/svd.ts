// Arguments that the chapters on singular values share.
import {
  flag,
  index,
  matrix,
  real,
  reals,
  single,
  vector,
  type Arg,
  type ArrayArg,
  type Entry,
  type Expr,
} from '../language';

export const SHORTER = 'min(M, N)';
export const LONGER = 'max(M, N)';

export const DESTROYED_MATRIX = matrix('A', 'M', 'N', 'inout', 'the matrix; destroyed');

export function singularValues(count: Expr): ArrayArg {
  return reals('S', count, 'out', 'singular values, largest first');
}

export const RANGE = flag('range', 'which singular values to find', {
  A: 'all',
  V: 'those above vl and at most vu',
  I: 'those from position il to iu, the largest being at 0',
});

/** The arguments that `RANGE` refers to, and the values found, for a matrix that has `count`. */
export function chosenValues(count: Expr): Arg[] {
  const [byValue, byIndex] = ['V', 'I'].map((letter) => `range == '${letter}' && ${count} > 0`);
  return [
    real('vl', 'lower end of the interval', { used: byValue, min: 0 }),
    real('vu', 'upper end of the interval', { used: byValue, mayBeInfinite: true }),
    index('il', 'position of the first value', 0, `${count} - 1`, { used: byIndex }),
    index('iu', 'position of the last value', 'il', `${count} - 1`, { used: byIndex }),
    single('ns', 'int', 'out', 'number of singular values found'),
    reals('S', count, 'out', 'the ns singular values, largest first, then zeros'),
  ];
}

/** The most vectors that `RANGE` can choose. */
export function mostChosen(count: Expr): string {
  return `range == 'I' && ${count} > 0 ? iu - il + 1 : ${count}`;
}

export function intervalRule(count: Expr, narrow: boolean): Entry['requires'] {
  const ordered = narrow ? 'fround(vl) < fround(vu)' : 'vl < vu';
  return [[`range != 'V' || ${count} == 0 || ${ordered}`, 'vu must be above vl']];
}

export function unconvergedVectors(count: Expr): ArrayArg {
  return vector('superb', count, 'out', "LAPACK's list of unconverged vectors: zeros on success", {
    type: 'int',
    inWork: { work: 'iwork', start: 0 },
  });
}
