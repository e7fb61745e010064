import {
  chapter,
  family,
  flag,
  indices,
  info,
  int,
  matrix,
  queriedWork,
  real,
  reals,
  single,
  size,
  work,
  type ArgList,
  type Entry,
  type Variant,
} from '../language';
import {
  ABSTOL,
  BISECTION_INTEGERS,
  eigenvectors,
  FAILED,
  FAILED_DOC,
  FOUND,
  FOUND_VALUES,
  foundVectors,
  intervalRule,
  JOBZ,
  METHODS,
  MOST_FOUND,
  NOT_CONVERGED,
  RANGE,
  rangeLimits,
  supports,
  WITH_VECTORS,
} from '../parts/symmetric-eigen';

const MATRIX = 'a real symmetric tridiagonal matrix';
const ORDER = size('N', 'order of the matrix');
const OFF_DIAGONAL = reals('E', 'N - 1', 'inout', 'off-diagonal in; scratch out');
const DIAGONAL_TO_VALUES = reals('D', 'N', 'inout', 'diagonal in; eigenvalues out, ascending');
const UNCHANGED = [reals('D', 'N', 'in', 'diagonal'), reals('E', 'N - 1', 'in', 'off-diagonal')];
const SUPPORT = 'the first and last non-zero row of each eigenvector';
const LEVELS = 'ceil(log2(max(N, 1)))';

function findAll(method: string, args: ArgList, failure = NOT_CONVERGED): Entry {
  return {
    summary: `Finds all eigenvalues and, if asked, eigenvectors of ${MATRIX}, by ${method}`,
    args,
    returns: info(failure),
    finite: true,
    empty: 'N == 0',
  };
}

function driverArgs(scratch: ArgList): ArgList {
  const Z = eigenvectors('N', 'orthonormal eigenvectors, in columns');
  return [JOBZ, ORDER, DIAGONAL_TO_VALUES, OFF_DIAGONAL, Z, scratch];
}

/** For the routines that can carry on from a reduction to tridiagonal form. */
function updatingArgs(
  { orthogonal }: Variant,
  scratch: ArgList,
  { D = DIAGONAL_TO_VALUES, clobbered = false } = {},
): ArgList {
  return [
    flag('compz', 'which eigenvectors to compute', {
      N: 'none',
      I: 'those of the tridiagonal matrix',
      V: 'those of the matrix that was reduced to it',
    }),
    ORDER,
    D,
    OFF_DIAGONAL,
    matrix(
      'Z',
      'N',
      'N',
      { read: "compz == 'V'", written: 'true' },
      `for compz V, the ${orthogonal} Q of the reduction in; orthonormal eigenvectors out, in columns`,
      { used: "compz != 'N'", clobbered },
    ),
    scratch,
  ];
}

function divideAndConquerWork(complex: boolean): ArgList {
  const byJob = (tridiagonal: string, original: string): string =>
    `compz == 'N' ? 1 : compz == 'I' ? ${tridiagonal} : ${original}`;
  return [
    complex && queriedWork('work', 'scalar', "compz == 'V' ? N * N : 1"),
    queriedWork(
      complex ? 'rwork' : 'work',
      'real',
      byJob(`${complex ? 2 : 1} * N * N + 4 * N + 1`, `4 * N * N + (2 * ${LEVELS} + 3) * N + 1`),
    ),
    queriedWork('iwork', 'int', byJob('5 * N + 3', `(5 * ${LEVELS} + 6) * N + 6`)),
  ];
}

function findSome(variant: Variant, method: string, args: ArgList): Entry {
  return {
    summary: `Finds chosen eigenvalues and, if asked, eigenvectors of ${MATRIX}, by ${method}`,
    args: [JOBZ, RANGE, ORDER, reals('D', 'N', 'inout', 'diagonal in; scratch out'), args],
    returns: info(NOT_CONVERGED),
    finite: true,
    requires: [intervalRule(variant)],
  };
}

const SELECTION = [OFF_DIAGONAL, rangeLimits(), ABSTOL, FOUND, FOUND_VALUES, foundVectors()];

/** @param tunable whether it is stemr, of which stegr is the plain case */
function robustRepresentations(variant: Variant, tunable: boolean): Entry {
  return findSome(variant, METHODS.r, [
    reals('E', 'N', 'inout', 'off-diagonal in, and one spare element; scratch out', {
      reads: { rows: 'N - 1' },
    }),
    rangeLimits(false),
    !tunable && real('abstol', 'ignored'),
    FOUND,
    FOUND_VALUES,
    foundVectors(),
    // The count that LAPACK checks this against can be short of the number that it then finds.
    tunable &&
      int('nzc', 'number of eigenvectors that Z has room for, which must cover the worst case', {
        min: `${WITH_VECTORS} ? (${MOST_FOUND}) : 0`,
      }),
    supports(SUPPORT),
    tunable &&
      single(
        'tryrac',
        'int',
        'inout',
        'non-zero to try for high relative accuracy; becomes 0 if the matrix does not allow that',
        { holds: 'logical' },
      ),
    queriedWork('work', 'real', `${WITH_VECTORS} ? 18 * N : 12 * N`),
    queriedWork('iwork', 'int', `${WITH_VECTORS} ? 10 * N : 8 * N`),
  ]);
}

export default chapter('Eigenvalues of symmetric tridiagonal matrices', [
  family('[sd]stev', () => findAll(METHODS[''], driverArgs([work('work', 'real', '2 * N - 2')]))),

  family('[sd]stevd', () =>
    findAll(
      METHODS.d,
      driverArgs([
        queriedWork('work', 'real', `${WITH_VECTORS} ? N * N + 4 * N + 1 : 1`),
        queriedWork('iwork', 'int', `${WITH_VECTORS} ? 5 * N + 3 : 1`),
      ]),
    ),
  ),

  family('[sd]stevr', (variant) =>
    findSome(variant, METHODS.r, [
      SELECTION,
      supports(`if N > 1 and all eigenvalues are wanted, ${SUPPORT}`),
      queriedWork('work', 'real', '20 * N'),
      queriedWork('iwork', 'int', '10 * N'),
    ]),
  ),

  family('[sd]stevx', (variant) =>
    findSome(variant, METHODS.x, [
      SELECTION,
      work('work', 'real', '5 * N'),
      BISECTION_INTEGERS,
      FAILED,
    ]),
  ),

  family('[sd]sterf', () => ({
    ...findAll(METHODS[''], [ORDER, DIAGONAL_TO_VALUES, OFF_DIAGONAL]),
    summary: `Finds all eigenvalues of ${MATRIX}, by QR iteration without square roots`,
  })),

  family('[sdcz]steqr', (variant) =>
    findAll(METHODS[''], updatingArgs(variant, [work('work', 'real', '2 * N - 2')])),
  ),

  family('[sdcz]stedc', (variant) =>
    findAll(
      METHODS.d,
      updatingArgs(variant, divideAndConquerWork(variant.complex), {
        // The complex routines use Z as workspace, and the cells between its columns with it.
        clobbered: variant.complex,
      }),
    ),
  ),

  family('[sdcz]pteqr', (variant) =>
    findAll(
      'the SVD of its Cholesky factor; it must be positive definite',
      updatingArgs(variant, [work('work', 'real', '4 * N')], {
        D: reals('D', 'N', 'inout', 'diagonal in; eigenvalues out, descending'),
      }),
      'k up to N if the leading minor of order k is not positive; above N if the iteration did not converge',
    ),
  ),

  family('[sdcz]stemr', (variant) => robustRepresentations(variant, true)),

  family('[sdcz]stegr', (variant) => robustRepresentations(variant, false)),

  family('[sd]stebz', (variant) => ({
    summary: `Finds chosen eigenvalues of ${MATRIX}, by bisection`,
    args: [
      RANGE,
      flag('ordering', 'how the eigenvalues are sorted', {
        B: 'ascending within each diagonal block, as stein needs them',
        E: 'ascending throughout',
      }),
      ORDER,
      rangeLimits(),
      ABSTOL,
      UNCHANGED,
      FOUND,
      single('nsplit', 'int', 'out', 'number of diagonal blocks that the matrix splits into'),
      reals('W', 'N', 'out', 'the m eigenvalues found; the rest is scratch'),
      indices(
        'IBLOCK',
        'N',
        'out',
        'the block b of each of the m eigenvalues, or ~b if it did not converge',
      ),
      indices('ISPLIT', 'N', 'out', 'the last row of each of the nsplit blocks'),
      work('work', 'real', '4 * N'),
      work('iwork', 'int', '3 * N'),
    ],
    returns: info(
      '1 if some did not converge, 2 if some are missing, 3 if both, 4 if none is found',
    ),
    finite: true,
    requires: [intervalRule(variant)],
  })),

  family('[sdcz]stein', () => ({
    summary: `Finds the eigenvectors of ${MATRIX} for given eigenvalues, by inverse iteration`,
    args: [
      ORDER,
      UNCHANGED,
      size('M', 'number of eigenvectors', { max: 'N' }),
      reals('W', 'M', 'in', 'eigenvalues, ascending within each block, as from stebz', {
        check: 'ascendingWithinBlocks(W, IBLOCK)',
      }),
      indices('IBLOCK', 'M', 'in', 'the block of each eigenvalue, in ascending order', {
        check: 'blockNumbers(IBLOCK, N)',
      }),
      indices('ISPLIT', 'N', 'in', 'the last row of each block, up to the last block named', {
        check: 'blockEnds(ISPLIT, IBLOCK.at(M - 1) + 1)',
      }),
      matrix('Z', 'N', 'M', 'out', 'orthonormal eigenvectors, in columns'),
      work('work', 'real', '5 * N'),
      work('iwork', 'int', 'N'),
      indices('IFAIL', 'M', 'out', FAILED_DOC),
    ],
    returns: info('else the number of eigenvectors that did not converge'),
    finite: true,
    empty: 'M == 0',
  })),

  family('[sd]disna', () => ({
    summary:
      'Finds the reciprocal condition numbers of the eigenvectors of a symmetric or Hermitian matrix, or of the singular vectors of any matrix',
    args: [
      flag('job', 'which vectors', {
        E: 'eigenvectors',
        L: 'left singular vectors',
        R: 'right singular vectors',
      }),
      size('M', 'rows of the matrix'),
      size('N', 'columns of the matrix', { used: "job != 'E'" }),
      reals('D', "job == 'E' ? M : min(M, N)", 'in', 'eigenvalues or singular values, sorted', {
        check: "sortedSpectrum(D, job != 'E')",
      }),
      reals(
        'SEP',
        "job == 'E' ? M : min(M, N)",
        'out',
        'the gap between each value and its nearest neighbour',
      ),
    ],
    returns: info(),
    finite: true,
    empty: "M == 0 || (job != 'E' && N == 0)",
  })),
]);
