import { NRHS, ORDER, rowPivots, SOLVED_IN_PLACE } from '../common';
import { chapter, family, info, matrix } from '../language';

export default chapter('General systems (LU)', [
  family('[sdcz]gesv', () => ({
    summary: 'Solves A X = B for a square A, by LU with partial pivoting',
    args: [
      ORDER,
      NRHS,
      matrix('A', 'N', 'N', 'inout', 'coefficients in; the factors L and U out'),
      rowPivots('N', 'out'),
      SOLVED_IN_PLACE,
    ],
    returns: info('k > 0 if pivot k, counted from 1, is exactly zero, and B is then not solved'),
    empty: 'N == 0',
  })),
]);
