import { COLUMNS, ROWS } from '../common';
import {
  band,
  chapter,
  family,
  flag,
  index,
  info,
  matrix,
  queriedWork,
  real,
  reals,
  side,
  single,
  size,
  trans,
  uplo,
  vector,
  work,
} from '../language';
import { ACROSS_Q, C_SIZES, MULTIPLIED, ORDER_OF_Q } from '../parts/householder';
import {
  chosenValues,
  intervalRule,
  LONGER,
  mostChosen,
  RANGE,
  SHORTER,
  unconvergedVectors,
} from '../parts/svd';

const BIDIAGONAL_OUT = [
  reals('D', SHORTER, 'out', 'diagonal of B'),
  reals('E', `${SHORTER} - 1`, 'out', 'off-diagonal of B'),
];

const SHAPE = uplo('whether E lies above or below the diagonal');
const ORDER = size('N', 'order of B');
const DIAGONALIZED = [
  reals('D', 'N', 'inout', 'diagonal of B in; singular values out, largest first'),
  reals('E', 'N - 1', 'inout', 'off-diagonal of B; destroyed'),
];

const REDUCED_SIZE = size('K', 'columns (for Q) or rows (for P) of the matrix that gebrd reduced');

export default chapter('Bidiagonal form and its singular values', [
  family('[sdcz]gebrd', ({ H }) => ({
    summary: `Reduces a matrix to real bidiagonal form, A = Q B P${H}; B is upper bidiagonal if M >= N, else lower`,
    args: [
      ROWS,
      COLUMNS,
      matrix('A', 'M', 'N', 'inout', "the matrix in; B out, Q's reflectors below it, P's above"),
      BIDIAGONAL_OUT,
      vector('TAUQ', SHORTER, 'out', 'scales of the reflectors of Q'),
      vector('TAUP', SHORTER, 'out', 'scales of the reflectors of P'),
      queriedWork('work', 'scalar', LONGER),
    ],
    returns: info(),
    empty: 'M == 0 || N == 0',
  })),

  family('[sdcz]gbbrd', ({ complex, H }) => ({
    summary: `Reduces a band matrix to real upper bidiagonal form, A = Q B P${H}`,
    args: [
      flag('vect', 'which factors to form', { N: 'neither', Q: 'Q', P: `P${H}`, B: 'both' }),
      ROWS,
      COLUMNS,
      size('NCC', 'columns of C'),
      size('KL', 'subdiagonals of A'),
      size('KU', 'superdiagonals of A'),
      band('AB', { rows: 'M', cols: 'N', below: 'KL', above: 'KU' }, 'inout', 'A; destroyed'),
      BIDIAGONAL_OUT,
      matrix('Q', 'M', 'M', 'out', 'the left factor', { used: "is(vect, 'QB')" }),
      matrix('PT', 'N', 'N', 'out', `the right factor P${H}`, { used: "is(vect, 'PB')" }),
      matrix('C', 'M', 'NCC', 'inout', `any matrix in; Q${H} C out`, { used: 'NCC > 0' }),
      work('work', 'scalar', `${complex ? 1 : 2} * ${LONGER}`),
      complex && work('rwork', 'real', LONGER),
    ],
    returns: info(),
  })),

  family('[sd]orgbr [cz]ungbr', ({ H }) => ({
    summary: `Forms the first columns of Q, or the first rows of P${H}, from the reflectors of gebrd`,
    args: [
      flag('vect', 'which factor to form', { Q: 'Q', P: `P${H}` }),
      size('M', 'rows of the result'),
      size('N', 'columns of the result'),
      REDUCED_SIZE,
      matrix('A', 'M', 'N', 'inout', 'reflectors from gebrd in; the factor out'),
      vector('TAU', "min(vect == 'Q' ? M : N, K)", 'in', 'TAUQ or TAUP from gebrd'),
      queriedWork('work', 'scalar', SHORTER),
    ],
    returns: info(),
    requires: [
      ["vect != 'Q' || (N <= M && N >= min(M, K))", 'for Q, N must be from min(M, K) to M'],
      ["vect != 'P' || (M <= N && M >= min(N, K))", 'for P, M must be from min(N, K) to N'],
    ],
    empty: 'M == 0 || N == 0',
  })),

  family('[sd]ormbr [cz]unmbr', ({ complex }) => {
    const order = `(${ORDER_OF_Q})`;
    const count = `min(${order}, K)`;
    return {
      summary: 'Multiplies a matrix by the factor Q or P of gebrd, without forming it',
      args: [
        flag('vect', 'which factor to apply', { Q: 'Q', P: 'P' }),
        side('side from which the factor is applied'),
        trans('whether the factor is transposed', complex ? 'NC' : 'NT'),
        C_SIZES,
        REDUCED_SIZE,
        matrix(
          'A',
          `vect == 'Q' ? ${order} : ${count}`,
          `vect == 'Q' ? ${count} : ${order}`,
          'in',
          'reflectors from gebrd',
          { clobbered: true },
        ),
        vector('TAU', count, 'in', 'TAUQ or TAUP from gebrd'),
        MULTIPLIED,
        // The query leaves out the triangular factor of a block, which would shrink the blocks.
        queriedWork('work', 'scalar', `32 * (${ACROSS_Q}) + 4160`),
      ],
      returns: info(),
      empty: 'M == 0 || N == 0',
    };
  }),

  family('[sdcz]bdsqr', () => ({
    summary:
      'Computes the singular value decomposition B = Q S P^T of a real bidiagonal matrix by QR iteration, and applies Q and P to other matrices',
    args: [
      SHAPE,
      ORDER,
      size('NCVT', 'columns of VT'),
      size('NRU', 'rows of U'),
      size('NCC', 'columns of C'),
      DIAGONALIZED,
      matrix('VT', 'N', 'NCVT', 'inout', 'any matrix in; P^T VT out', {
        used: 'NCVT > 0',
        finite: false,
      }),
      matrix('U', 'NRU', 'N', 'inout', 'any matrix in; U Q out', {
        used: 'NRU > 0',
        finite: false,
      }),
      matrix('C', 'N', 'NCC', 'inout', 'any matrix in; Q^T C out', {
        used: 'NCC > 0',
        finite: false,
      }),
      work('work', 'real', '4 * N'),
    ],
    returns: info('k > 0 if it did not converge'),
    finite: true,
    empty: 'N == 0',
  })),

  family('[sd]bdsdc', () => {
    // LAPACK documents less than it writes. The tree's leaves have 25 rows.
    const levels = 'floor(log2(max(1, N / 25)))';
    const [compact, whole] = [{ used: "compq == 'P'" }, { used: "compq == 'I'" }];
    return {
      summary:
        'Computes the singular value decomposition B = U S V^T of a bidiagonal matrix, by divide and conquer',
      args: [
        SHAPE,
        flag('compq', 'whether to compute singular vectors', {
          N: 'no',
          I: 'yes, in U and VT',
          P: "yes, in LAPACK's compact form in Q and IQ",
        }),
        ORDER,
        DIAGONALIZED,
        matrix('U', 'N', 'N', 'out', 'left vectors, in columns', whole),
        matrix('VT', 'N', 'N', 'out', 'right vectors, in rows', whole),
        vector('Q', `N * (65 + 8 * ${levels})`, 'out', 'numbers of the compact form', compact),
        vector('IQ', `N * (6 + 3 * ${levels})`, 'out', 'opaque integers of the compact form', {
          ...compact,
          type: 'int',
        }),
        work('work', 'real', "6 * N + (compq == 'I' ? 3 * N * N : compq == 'P' ? 26 * 26 : 0)"),
        work('iwork', 'int', '8 * N'),
      ],
      returns: info('k > 0 if it did not converge'),
      finite: true,
      empty: 'N == 0',
    };
  }),

  family('[sd]bdsvdx', ({ single: narrow }) => ({
    summary: 'Computes chosen singular values of a bidiagonal matrix, and their vectors',
    args: [
      SHAPE,
      flag('jobz', 'whether to compute singular vectors', { V: 'yes', N: 'no' }),
      RANGE,
      ORDER,
      reals('D', 'N', 'in', 'diagonal of B', { clobbered: true }),
      reals('E', 'N - 1', 'in', 'off-diagonal of B', { clobbered: true }),
      chosenValues('N'),
      matrix(
        'Z',
        '2 * N',
        mostChosen('N'),
        'out',
        'in each of the first ns columns, a left vector above its right vector',
        { used: "jobz == 'V'" },
      ),
      unconvergedVectors('N'),
      work('work', 'real', '14 * N'),
      work('iwork', 'int', '12 * N'),
    ],
    returns: info('k > 0 if it did not converge'),
    requires: intervalRule('N', narrow),
    finite: true,
  })),

  family('[sd]lasd4', ({ single: narrow }) => ({
    summary:
      'Finds the square root of one eigenvalue of diag(D)^2 + rho z z^T, which updates a singular value after a row is added',
    args: [
      size('N', 'order of the matrix', { min: 1 }),
      index('i', 'which eigenvalue, the smallest being 0', 0, 'N - 1'),
      reals('D', 'N', 'in', 'old singular values: not negative, strictly increasing', {
        check: 'increasingFromZero(D)',
      }),
      reals('Z', 'N', 'in', 'the vector z, of unit length and with no zero element'),
      reals('DELTA', 'N', 'out', 'D[j] - sigma, without cancellation; 1 if N is 1'),
      real('rho', 'weight of the update, above 0'),
      single('sigma', 'real', 'out', 'the new singular value'),
      work('work', 'real', 'N'),
    ],
    returns: info('1 if it did not converge'),
    requires: [[narrow ? 'fround(rho) > 0' : 'rho > 0', 'rho must be above 0']],
    finite: true,
  })),
]);
