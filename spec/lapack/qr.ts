import { COLUMNS, ROWS } from '../common';
import { chapter, family, info, queriedWork, vector, work } from '../language';
import { applyQ, factor, factored, formQ, scales } from '../shared/householder';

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
      vector(
        'JPVT',
        'N',
        'inout',
        'in, 0 for a free column and anything else for one to put first; out, column j of A P is column JPVT[j] of A',
        { holds: 'indexOnExit' },
      ),
      scales('min(M, N)', 'out'),
      queriedWork('work', 'scalar', complex ? 'N + 1' : '3 * N + 1'),
      complex && work('rwork', 'real', '2 * N'),
    ],
    returns: info(),
    empty: 'N == 0',
  })),

  family('[sd]orgqr [cz]ungqr', (variant) => formQ('qr', variant)),
  family('[sd]ormqr [cz]unmqr', (variant) => applyQ('qr', variant)),
]);
