import { COLUMNS, NRHS, ROWS } from '../common';
import {
  chapter,
  family,
  indices,
  info,
  matrix,
  queriedWork,
  real,
  single,
  size,
  work,
} from '../language';
import { applyQ, COLUMN_PIVOTS, factor, factored, formQ, scales } from '../parts/householder';

export default chapter('QR factorization', [
  family('[sdcz]geqrf', ({ orthogonal }) =>
    factor('qr', `, with Q ${orthogonal} and R upper triangular`),
  ),
  family('[sdcz]geqrfp', () => factor('qr', ', with no negative number on the diagonal of R')),
  family('[sdcz]geqr2', () => factor('qr', ' like geqrf, but one column at a time', work)),

  family('[sdcz]geqp3', ({ complex }) => ({
    summary:
      'Factors A P as Q R, choosing the column order P so that the diagonal of R reveals the rank',
    args: [
      ROWS,
      COLUMNS,
      factored('qr'),
      COLUMN_PIVOTS,
      scales('min(M, N)', 'out'),
      queriedWork('work', 'scalar', complex ? 'N + 1' : '3 * N + 1'),
      complex && work('rwork', 'real', '2 * N'),
    ],
    returns: info(),
    empty: 'N == 0',
  })),

  family('[sdcz]geqp3rk', ({ complex, H }) => ({
    summary:
      'Factors A P as Q R like geqp3, but stops at a given rank or once the columns that are left are small',
    args: [
      ROWS,
      COLUMNS,
      NRHS,
      size('KMAX', 'the rank at which to stop'),
      real('abstol', 'stop once no column that is left has a larger norm; negative for never'),
      real('reltol', 'the same, relative to the largest norm of a column of A'),
      matrix(
        'A',
        'M',
        'N + NRHS',
        'inout',
        `A beside the right-hand sides B in; k reflectors as from geqrf, k rows of R, what is left of A, and Q${H} B out`,
      ),
      single('k', 'int', 'out', 'the rank at which it stopped'),
      single('maxc2nrmk', 'real', 'out', 'the largest norm of a column that is left'),
      single('relmaxc2nrmk', 'real', 'out', 'the same, relative to the largest in A'),
      indices('JPIV', 'N', 'out', 'column j of A P is column JPIV[j] of A'),
      scales('min(M, N)', 'out'),
      queriedWork('work', 'scalar', '3 * N + NRHS'),
      complex && work('rwork', 'real', '2 * N'),
      work('iwork', 'int', 'N'),
    ],
    returns: info('N + k if the norm of column k, counted from 1, overflows'),
    finite: true,
    factors: ['A'],
  })),

  family('[sd]orgqr [cz]ungqr', (variant) => formQ('qr', variant)),
  family('[sd]ormqr [cz]unmqr', (variant) => applyQ('qr', variant)),

  family('[sdcz]ggqrf', ({ orthogonal }) => ({
    summary: `Factors two matrices as A = Q R and B = Q T Z, with Q and Z ${orthogonal} and R and T upper triangular`,
    args: [
      size('N', 'rows of A and B'),
      size('M', 'columns of A'),
      size('P', 'columns of B'),
      matrix('A', 'N', 'M', 'inout', 'matrix in; R and Q, as from geqrf, out'),
      scales('min(N, M)', 'out', 'Q', 'TAUA'),
      matrix('B', 'N', 'P', 'inout', 'matrix in; T and Z, as from gerqf, out'),
      scales('min(N, P)', 'out', 'Z', 'TAUB'),
      queriedWork('work', 'scalar', 'max(N, M, P)'),
    ],
    returns: info(),
    empty: 'N == 0',
  })),

  family('[sdcz]ggrqf', ({ orthogonal }) => ({
    summary: `Factors two matrices as A = R Q and B = Z T Q, with Q and Z ${orthogonal} and R and T upper triangular`,
    args: [
      ROWS,
      size('P', 'rows of B'),
      size('N', 'columns of A and B'),
      matrix('A', 'M', 'N', 'inout', 'matrix in; R and Q, as from gerqf, out'),
      scales('min(M, N)', 'out', 'Q', 'TAUA'),
      matrix('B', 'P', 'N', 'inout', 'matrix in; T and Z, as from geqrf, out'),
      scales('min(P, N)', 'out', 'Z', 'TAUB'),
      queriedWork('work', 'scalar', 'max(N, M, P)'),
    ],
    returns: info(),
    empty: 'N == 0',
  })),
]);
