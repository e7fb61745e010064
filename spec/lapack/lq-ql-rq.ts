import { ROWS } from '../common';
import { chapter, family, info, matrix, queriedWork, size, UPPER, work } from '../language';
import { applyQ, factor, formQ, multiplyBy, ORDER_OF_Q, scales } from '../parts/householder';

export default chapter('LQ, QL, RQ and RZ factorizations', [
  family('[sdcz]gelqf', ({ orthogonal }) =>
    factor('lq', `, with L lower triangular and Q ${orthogonal}`),
  ),
  family('[sdcz]gelq2', () => factor('lq', ' like gelqf, but one row at a time', work)),
  family('[sd]orglq [cz]unglq', (variant) => formQ('lq', variant)),
  family('[sd]ormlq [cz]unmlq', (variant) => applyQ('lq', variant)),

  family('[sdcz]geqlf', ({ orthogonal }) =>
    factor('ql', `, with Q ${orthogonal} and L lower triangular`),
  ),
  family('[sd]orgql [cz]ungql', (variant) => formQ('ql', variant)),
  family('[sd]ormql [cz]unmql', (variant) => applyQ('ql', variant)),

  family('[sdcz]gerqf', ({ orthogonal }) =>
    factor('rq', `, with R upper triangular and Q ${orthogonal}`),
  ),
  family('[sd]orgrq [cz]ungrq', (variant) => formQ('rq', variant)),
  family('[sd]ormrq [cz]unmrq', (variant) => applyQ('rq', variant)),

  family('[sdcz]tzrzf', ({ orthogonal }) => ({
    summary: `Factors a wide upper trapezoid as [R 0] Z, with R upper triangular and Z ${orthogonal}`,
    args: [
      ROWS,
      size('N', 'columns of A', { min: 'M' }),
      matrix(
        'A',
        'M',
        'N',
        'inout',
        'trapezoid in; out, R in the first M columns and the reflectors of Z in the rest',
        { part: UPPER },
      ),
      scales('M', 'out', 'Z'),
      queriedWork('work', 'scalar', 'M'),
    ],
    factors: ['A'],
    returns: info(),
    empty: 'M == 0',
  })),

  family('[sd]ormrz [cz]unmrz', (variant) =>
    multiplyBy('Z', 'tzrzf', variant, [
      // LAPACK allows more, but the reflectors' tails would then overlap their leading ones.
      size('L', 'how many columns at the end of A hold the reflectors', {
        max: `(${ORDER_OF_Q}) - K`,
      }),
      // The complex routines conjugate parts of A in place, and back.
      matrix('A', 'K', ORDER_OF_Q, 'in', 'the rows that tzrzf factored', {
        part: UPPER,
        clobbered: variant.complex,
      }),
    ]),
  ),
]);
