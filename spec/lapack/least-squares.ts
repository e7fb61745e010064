import { COLUMNS, NRHS, ROWS } from '../common';
import {
  chapter,
  family,
  info,
  matrix,
  queriedWork,
  real,
  reals,
  single,
  size,
  trans,
  vector,
  work,
  type ArrayArg,
  type Entry,
  type Expr,
  type Variant,
} from '../language';
import { COLUMN_PIVOTS } from '../parts/householder';

const LEAST = 'min(M, N)';
const RANK = single('rank', 'int', 'out', 'effective rank of A');

const coefficients = (out: string): ArrayArg =>
  matrix('A', 'M', 'N', 'inout', `coefficients in; ${out} out`);

function rightHandSides(equations: Expr, doc: string): ArrayArg {
  return matrix('B', 'max(M, N)', 'NRHS', 'inout', doc, { reads: { rows: equations } });
}

function fullRank({ complex, H }: Variant, method: string, factors: string, minWork: Expr): Entry {
  return {
    summary: `Finds the least-squares solution of A X = B, or that of least norm, for an A of full rank, by ${method}`,
    args: [
      trans(`whether to solve with A or A${H}`, complex ? 'NC' : 'NT'),
      ROWS,
      COLUMNS,
      NRHS,
      coefficients(`its factors, as from ${factors},`),
      rightHandSides(
        "trans == 'N' ? M : N",
        'right-hand sides in the top rows in; out, solutions in the top rows, and below each a vector as long as its residual',
      ),
      queriedWork('work', 'scalar', minWork),
    ],
    returns: info(
      'k > 0 if element k of the diagonal of the triangular factor, counted from 1, is exactly zero',
    ),
    finite: true,
    empty: 'NRHS == 0',
  };
}

const ANY_RANK =
  'Finds the least-squares solution of A X = B that has least norm, for an A of any rank';
const SOLUTIONS = 'right-hand sides in the first M rows in; solutions in the first N rows out';
const WITH_RESIDUALS = rightHandSides(
  'M',
  `${SOLUTIONS}, and if rank is N, below each a vector as long as its residual`,
);
// Given none, gelsd fails half-way and gelss writes one all the same.
const SOME_RHS = { ...NRHS, min: 'min(1, M, N)' };
const SINGULAR_VALUES = reals('S', LEAST, 'out', 'singular values of A, largest first');
const CUT_OFF = 'singular values up to rcond times the largest count as zero';
const NO_CONVERGENCE = info('k > 0 if the SVD did not converge');

export default chapter('Least squares', [
  family('[sdcz]gels', (variant) =>
    fullRank(
      variant,
      'QR or LQ',
      'geqrf if M >= N or else gelqf',
      `${LEAST} + max(${LEAST}, NRHS)`,
    ),
  ),

  family('[sdcz]getsls', (variant) =>
    fullRank(
      variant,
      'a QR or LQ that suits very tall or wide matrices',
      'geqr if M >= N or else gelq',
      `${LEAST} + 5 + max(N, NRHS)`,
    ),
  ),

  family('[sdcz]gelsd', ({ complex }) => {
    // The tree of subproblems has leaves of order 25.
    const levels = `max(0, floor(log2(max(1, ${LEAST}) / 26)) + 1)`;
    const tree = `${LEAST} * (62 + 8 * ${levels} + NRHS) + 676`;
    return {
      summary: `${ANY_RANK}, by a divide-and-conquer SVD`,
      args: [
        ROWS,
        COLUMNS,
        SOME_RHS,
        coefficients('scratch'),
        WITH_RESIDUALS,
        SINGULAR_VALUES,
        real(
          'rcond',
          `${CUT_OFF}; unless it is above 0 and below 1, the machine precision is used`,
        ),
        RANK,
        queriedWork(
          'work',
          'scalar',
          complex
            ? `${LEAST} * (2 + NRHS) + max(M, N)`
            : `max(${tree}, 3 * ${LEAST} + max(M, N, NRHS))`,
        ),
        complex && work('rwork', 'real', `${tree} + 77 * NRHS`, { queried: true }),
        work('iwork', 'int', `${LEAST} * (11 + 3 * ${levels})`, { queried: true }),
      ],
      returns: NO_CONVERGENCE,
      finite: true,
    };
  }),

  family('[sdcz]gelss', ({ complex }) => ({
    summary: `${ANY_RANK}, by the SVD`,
    args: [
      ROWS,
      COLUMNS,
      SOME_RHS,
      coefficients('right singular vectors in its first rows if M >= N, or else scratch,'),
      WITH_RESIDUALS,
      SINGULAR_VALUES,
      real('rcond', `${CUT_OFF}; if it is negative, the machine precision is used`),
      RANK,
      queriedWork('work', 'scalar', `3 * ${LEAST} + max(2 * ${LEAST}, M, N, NRHS)`),
      complex && work('rwork', 'real', `5 * ${LEAST}`),
    ],
    returns: NO_CONVERGENCE,
    finite: true,
  })),

  family('[sdcz]gelsy', ({ complex }) => ({
    summary: `${ANY_RANK}, by QR with column pivoting`,
    args: [
      ROWS,
      COLUMNS,
      NRHS,
      coefficients('its factors from geqp3 and then tzrzf'),
      rightHandSides('M', SOLUTIONS),
      COLUMN_PIVOTS,
      real(
        'rcond',
        'the rank is the order of the largest leading block of R whose estimated condition number is at most 1 / rcond',
      ),
      RANK,
      queriedWork('work', 'scalar', `${LEAST} + max(3 * N + 1, ${LEAST} + NRHS)`),
      complex && work('rwork', 'real', '2 * N'),
    ],
    returns: info(),
    finite: true,
  })),

  family('[sdcz]gglse', () => ({
    summary: 'Finds the x that minimizes the length of c - A x under the constraints B x = d',
    args: [
      ROWS,
      size('N', 'number of unknowns'),
      size('P', 'number of constraints', { min: 'max(0, N - M)', max: 'N' }),
      coefficients('its factor T, as from ggrqf(B, A),'),
      matrix('B', 'P', 'N', 'inout', 'coefficients of the constraints in; their factor R out'),
      vector(
        'C',
        'M',
        'inout',
        'the vector c in; out, the elements from N - P on are as long as the residual',
      ),
      vector('D', 'P', 'inout', 'the vector d in; scratch out'),
      vector('X', 'N', 'out', 'the solution'),
      queriedWork('work', 'scalar', 'M + N + P'),
    ],
    returns: info('1 if B lacks full row rank; 2 if A stacked on B lacks full column rank'),
    finite: true,
    empty: 'N == 0',
  })),

  family('[sdcz]ggglm', () => ({
    summary: 'Solves the Gauss-Markov linear model: finds x and the shortest y with d = A x + B y',
    args: [
      size('N', 'rows of A and B'),
      size('M', 'columns of A', { max: 'N' }),
      size('P', 'columns of B', { min: 'N - M' }),
      matrix('A', 'N', 'M', 'inout', 'the matrix A in; its factor R, as from ggqrf, out'),
      matrix('B', 'N', 'P', 'inout', 'the matrix B in; its factor T out'),
      vector('D', 'N', 'inout', 'the vector d in; scratch out'),
      vector('X', 'M', 'out', 'the solution x'),
      vector('Y', 'P', 'out', 'the solution y'),
      queriedWork('work', 'scalar', 'M + N + P'),
    ],
    returns: info('1 if A beside B lacks full row rank; 2 if A lacks full column rank'),
    finite: true,
  })),
]);
