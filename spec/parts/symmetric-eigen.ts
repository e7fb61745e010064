// Arguments that the symmetric and tridiagonal eigenvalue chapters share.
import {
  flag,
  index,
  indices,
  int,
  matrix,
  real,
  reals,
  single,
  size,
  work,
  type Arg,
  type ArrayArg,
  type Entry,
  type Expr,
  type Variant,
} from '../language';

export type Rules = NonNullable<Entry['requires']>;

export const WITH_VECTORS = "jobz == 'V'";

export const JOBZ = flag('jobz', 'what to compute', {
  N: 'eigenvalues only',
  V: 'eigenvalues and eigenvectors',
});

export const RANGE = flag('range', 'which eigenvalues to find', {
  A: 'all',
  V: 'those above vl and up to vu',
  I: 'those at places il to iu in ascending order',
});

/** @param mayBeEmpty whether N = 0 is taken, with il = 0 and iu = -1 */
export function rangeLimits(mayBeEmpty = true): Arg[] {
  const byValue = { used: "range == 'V'", mayBeInfinite: true } as const;
  const byIndex = { used: "range == 'I'" };
  const last = mayBeEmpty ? 'max(N - 1, 0)' : 'N - 1';
  return [
    real('vl', 'lower end of the interval, which is left out; may be -Infinity', byValue),
    real('vu', 'upper end of the interval, which is included; may be Infinity', byValue),
    index('il', 'place of the first eigenvalue wanted', 0, last, byIndex),
    index('iu', 'place of the last eigenvalue wanted', 'min(il, N - 1)', 'N - 1', byIndex),
  ];
}

export function intervalRule({ single: narrow }: Variant): Rules[number] {
  return narrow
    ? ["range != 'V' || fround(vl) < fround(vu)", 'vl must be below vu in single precision']
    : ["range != 'V' || vl < vu", 'vl must be below vu'];
}

export const ABSTOL = real(
  'abstol',
  'absolute error allowed in an eigenvalue; 0 or less means machine precision times the norm',
);

export const FOUND = single('m', 'int', 'out', 'number of eigenvalues found');

export const ALL_VALUES = reals('W', 'N', 'out', 'eigenvalues, ascending');

export const FOUND_VALUES = reals(
  'W',
  'N',
  'out',
  'the m eigenvalues found, ascending; the rest is scratch',
);

/** Nobody knows beforehand how many eigenvalues lie in an interval. */
export const MOST_FOUND = "range == 'I' ? iu - il + 1 : N";

export function eigenvectors(cols: Expr, doc: string): ArrayArg {
  return matrix('Z', 'N', cols, 'out', doc, { used: WITH_VECTORS });
}

export function foundVectors(kind = 'orthonormal eigenvectors'): ArrayArg {
  return eigenvectors(MOST_FOUND, `${kind}, in the first m columns`);
}

export function supports(doc: string): ArrayArg {
  return indices('ISUPPZ', `2 * (${MOST_FOUND})`, 'out', doc, { used: WITH_VECTORS });
}

export const FAILED_DOC = 'the first info elements name the eigenvectors that did not converge';

export const FAILED = indices('IFAIL', MOST_FOUND, 'out', FAILED_DOC, { used: WITH_VECTORS });

export const BISECTION_INTEGERS = work('iwork', 'int', '5 * N');

export const NOT_CONVERGED = 'above 0 if the iteration did not converge';

/** How each driver works, by the letter that ends its name. */
export const METHODS = {
  '': 'QR iteration',
  d: 'divide and conquer',
  x: 'bisection and inverse iteration',
  r: 'relatively robust representations',
};

export type Method = keyof typeof METHODS;

export function findsSome(method: Method): boolean {
  return method === 'x' || method === 'r';
}

export const PROBLEM_TYPE = int(
  'itype',
  'the problem: 1 is A x = λ B x, 2 is A B x = λ x, and 3 is B A x = λ x',
  { min: 1, max: 3 },
);

export const BANDWIDTH = size('KD', 'diagonals of A on each side of the main one');

export const BANDWIDTHS = [
  size('KA', 'diagonals of A on each side of the main one'),
  size('KB', 'diagonals of B on each side of the main one', { max: 'KA' }),
];

/** The split factor changes direction at row (N + width) / 2, which has to be in the matrix. */
export function splitRule(width: string): Rules[number] {
  return [`N == 0 || ${width} <= N + 1`, `${width} must be at most N + 1`];
}

/** Room for ormqr to work in blocks, which the queries of its callers leave out. */
export function blockRoom(order: Expr, width: Expr): string {
  return `((${order}) > 32 ? 32 * (${width}) + 4160 : 0)`;
}
