import { ROWS } from '../common';
import {
  chapter,
  family,
  flag,
  indices,
  info,
  matrix,
  queriedWork,
  real,
  reals,
  single,
  size,
  work,
  type Arg,
} from '../language';

const FACTORS = [
  { name: 'U', order: 'M', doc: 'left factor of A' },
  { name: 'V', order: 'P', doc: 'left factor of B' },
  { name: 'Q', order: 'N', doc: 'right factor of both' },
].map((factor) => ({ ...factor, job: `job${factor.name.toLowerCase()}` }));

/** @param updating whether the routine can multiply a factor that it is given */
function jobs(updating = false): Arg[] {
  return FACTORS.map(({ name, job }) =>
    flag(
      job,
      `whether to compute ${name}`,
      updating
        ? { [name]: `multiply the given ${name} by it`, I: 'yes', N: 'no' }
        : { [name]: 'yes', N: 'no' },
    ),
  );
}

function factors(updating = false): Arg[] {
  return FACTORS.map(({ name, order, doc, job }) =>
    matrix(
      name,
      order,
      order,
      updating ? { read: `${job} == '${name}'`, written: 'true' } : 'out',
      doc,
      { used: `${job} != 'N'`, finite: false },
    ),
  );
}

const ROWS_OF_B = size('P', 'rows of B');
const COLUMNS = size('N', 'columns of A and B');

const RANKS = [
  single('k', 'int', 'out', 'k + l is the numerical rank of A stacked on B'),
  single('l', 'int', 'out', 'numerical rank of B'),
];

const PAIRS = [
  reals('ALPHA', 'N', 'out', 'cosines: k ones, l values, then zeros'),
  reals('BETA', 'N', 'out', 'sines; the generalized singular values are ALPHA[i] / BETA[i]'),
];

const R_IN_A = 'the triangular R out, in the last k + l columns';
const R_IN_B = 'if M < k + l, the rows of R that A has no room for out, from row M - k on';
const NOT_CONVERGED = info('1 if 40 cycles of rotations did not converge');

function tolerances(purpose: string): Arg[] {
  return [
    real('tola', `${purpose} A, usually max(M, N) norm(A) epsilon`),
    real('tolb', `${purpose} B, usually max(P, N) norm(B) epsilon`),
  ];
}

export default chapter('Generalized singular value decomposition', [
  family('[sdcz]ggsvd3', ({ complex, H }) => ({
    summary: `Computes the generalized singular value decomposition U${H} A Q = D1 [0 R], V${H} B Q = D2 [0 R], where D1[i, i] = ALPHA[i] and D2[i, k + i] = BETA[k + i]`,
    args: [
      jobs(),
      ROWS,
      COLUMNS,
      ROWS_OF_B,
      RANKS,
      matrix('A', 'M', 'N', 'inout', `first matrix in; ${R_IN_A}`),
      matrix('B', 'P', 'N', 'inout', `second matrix in; ${R_IN_B}`),
      PAIRS,
      factors(),
      queriedWork('work', 'scalar', 'N + max(3 * N + 1, M, P)'),
      complex && work('rwork', 'real', '2 * N'),
      indices(
        'IWORK',
        'N',
        'out',
        'swapping ALPHA[i] with ALPHA[IWORK[i]], for i from k to min(M, k + l) - 1, sorts it downwards',
      ),
    ],
    returns: NOT_CONVERGED,
    finite: true,
  })),

  family('[sdcz]ggsvp3', ({ complex, H }) => ({
    summary: 'Reduces a pair of matrices to the triangular form that tgsja starts from',
    args: [
      jobs(),
      ROWS,
      ROWS_OF_B,
      COLUMNS,
      matrix('A', 'M', 'N', 'inout', `A in; U${H} A Q out, triangular in its last k + l columns`),
      matrix('B', 'P', 'N', 'inout', `B in; V${H} B Q out, triangular in its last l columns`),
      tolerances('threshold for the rank of'),
      RANKS,
      factors(),
      work('iwork', 'int', 'N'),
      complex && work('rwork', 'real', '2 * N'),
      work('tau', 'scalar', 'N'),
      queriedWork('work', 'scalar', 'max(3 * N + 1, M, P)'),
    ],
    returns: info(),
    finite: true,
  })),

  family('[sdcz]tgsja', () => ({
    summary:
      'Computes the generalized singular value decomposition, as ggsvd3 does, of the triangular pair from ggsvp3',
    args: [
      jobs(true),
      ROWS,
      ROWS_OF_B,
      COLUMNS,
      size('k', 'k from ggsvp3', { max: 'min(M, N)' }),
      size('l', 'l from ggsvp3', { max: 'min(P, N - k)' }),
      matrix('A', 'M', 'N', 'inout', `A from ggsvp3 in; ${R_IN_A}`, {
        reads: { rows: 'min(M, k + l)' },
      }),
      matrix('B', 'P', 'N', 'inout', `B from ggsvp3 in; ${R_IN_B}`, { reads: { rows: 'l' } }),
      tolerances('convergence threshold for'),
      PAIRS,
      factors(true),
      work('work', 'scalar', '2 * N'),
      single('ncycle', 'int', 'out', 'cycles of rotations made'),
    ],
    returns: NOT_CONVERGED,
    finite: true,
  })),
]);
