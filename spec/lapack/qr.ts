import { COLUMNS, ROWS } from '../common';
import { chapter, family, info, matrix, queriedWork, size, work } from '../language';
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
