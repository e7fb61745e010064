// What the condition estimators, refinement routines and expert drivers of all solvers share.
import {
  flag,
  info,
  matrix,
  norm,
  real,
  reals,
  single,
  work,
  type ArgList,
  type ArrayArg,
  type FlagArg,
  type Intent,
  type Result,
} from '../language';

export const ZERO_PIVOT = 'k > 0 if pivot k, counted from 1, is exactly zero';
export const NOT_DEFINITE = 'k > 0 if the leading minor of order k is not positive';

export const ANORM = real('anorm', 'norm of the matrix before it was factored', { min: 0 });
export const RCOND = single('rcond', 'real', 'out', 'estimate of 1 over the condition number');

export const RIGHT_HAND_SIDES = matrix('B', 'N', 'NRHS', 'in', 'right-hand sides');
export const SOLUTIONS = matrix('X', 'N', 'NRHS', 'out', 'solutions');

export const ERROR_BOUNDS: ArgList = [
  reals('FERR', 'NRHS', 'out', 'estimated bound on the relative error of each solution'),
  reals('BERR', 'NRHS', 'out', 'componentwise backward error of each solution'),
];

/** The work arrays of every refinement routine, and of most condition estimators. */
export function estimatorWork(complex: boolean): ArgList {
  return complex
    ? [work('work', 'scalar', '2 * N'), work('rwork', 'real', 'N')]
    : [work('work', 'scalar', '3 * N'), work('iwork', 'int', 'N')];
}

/** The public arguments that end a refinement routine's list. */
export const REFINED: ArgList = [
  RIGHT_HAND_SIDES,
  matrix('X', 'N', 'NRHS', 'inout', 'solutions in; improved solutions out'),
  ERROR_BOUNDS,
];

/** The results of an expert driver, which follow its right-hand sides. */
export const EXPERT_RESULTS: ArgList = [SOLUTIONS, RCOND, ERROR_BOUNDS];

export function fact(letters: 'NF' | 'NEF'): FlagArg {
  return flag('fact', 'where the factors come from', {
    N: 'factor A',
    ...(letters === 'NEF' && { E: 'equilibrate A if that helps, then factor it' }),
    F: 'they are given',
  });
}

/** The intent of the factors and pivots of an expert driver. */
export const GIVEN_OR_COMPUTED: Intent = { read: "fact == 'F'", written: "fact != 'F'" };

/** @param failure what an info from 1 to N means */
export function expertInfo(failure: string): Result {
  return info(
    `${failure}, and nothing is then solved; N + 1 if X was computed but rcond is below the machine precision`,
  );
}

export const CONDITION_NORM = norm('1I', 'norm in which the condition is measured');
export const AMAX = single('amax', 'real', 'out', 'largest magnitude in A');

export const UNSOLVED = ', and B is then not solved';

/** The intent of the matrix of an expert driver that can equilibrate. */
export const SCALED_ON_REQUEST: Intent = { read: 'true', written: "fact == 'E'" };

/** @param choices each letter and its meaning */
export function equed(choices: Record<string, string>): ArrayArg {
  const meanings = Object.entries(choices).map(([letter, meaning]) => `'${letter}' (${meaning})`);
  return single(
    'equed',
    'int',
    GIVEN_OR_COMPUTED,
    `character code that says how A was scaled: ${meanings.join(', ')}`,
    { holds: 'letter', check: `letterAmong(equed, '${Object.keys(choices).join('')}')` },
  );
}

/** @param letters those of `equed` under which an expert driver uses these factors */
export function scaleFactors(name: string, letters: string, doc: string): ArrayArg {
  return reals(name, 'N', { read: "fact == 'F'", written: "fact == 'E'" }, doc, {
    used: "fact != 'N'",
    check: `positiveIfApplied(${name}, equed, '${letters}')`,
  });
}

export const SCALED_RIGHT_HAND_SIDES = matrix(
  'B',
  'N',
  'NRHS',
  { read: 'true', written: "fact != 'N'" },
  'right-hand sides in; scaled to match A out',
);

/** What follows the matrix and pivots of a driver that factors in single precision. */
export function mixedPrecision(complex: boolean): ArgList {
  return [
    RIGHT_HAND_SIDES,
    SOLUTIONS,
    // The norm of A needs a column of work even if there is no right-hand side.
    work('work', 'scalar', 'N * max(1, NRHS)'),
    work('swork', 'other', 'N * (N + NRHS)'),
    complex && work('rwork', 'real', 'N'),
    single(
      'iter',
      'int',
      'out',
      'steps of refinement, or below 0 if double precision took over: -2 after overflow, -3 after a failed factorization, -31 after 30 steps',
    ),
  ];
}
