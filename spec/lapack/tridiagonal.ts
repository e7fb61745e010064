import { NRHS, ORDER, rowPivots, SOLVED_IN_PLACE } from '../common';
import { chapter, family, info, reals, uplo, vector } from '../language';

const NOT_DEFINITE = 'k > 0 if the leading minor of order k is not positive';

export default chapter('Tridiagonal systems', [
  family('[sdcz]pttrf', ({ precision, symmetric, H }) => ({
    summary: `Factors a ${symmetric} positive definite tridiagonal matrix as L D L${H}`,
    args: [
      ORDER,
      reals('D', 'N', 'inout', 'diagonal of A in; of D out'),
      vector('E', 'N - 1', 'inout', 'subdiagonal of A in; of the unit bidiagonal L out'),
    ],
    returns: info(NOT_DEFINITE),
    empty: 'N == 0',
    shortcut: precision === 'd' && 'N <= 128 ? factorTridiagonalTiny(N, D, E) : undefined',
  })),

  family('[sdcz]pttrs', ({ complex }) => ({
    summary: 'Solves A X = B with the factors from pttrf',
    args: [
      complex && uplo('whether E was the superdiagonal or the subdiagonal of A'),
      ORDER,
      NRHS,
      reals('D', 'N', 'in', 'diagonal factor'),
      vector('E', 'N - 1', 'in', 'off-diagonal of the bidiagonal factor'),
      SOLVED_IN_PLACE,
    ],
    returns: info(),
    empty: 'N == 0 || NRHS == 0',
  })),

  family('[sdcz]ptsv', ({ symmetric }) => ({
    summary: `Solves A X = B for a ${symmetric} positive definite tridiagonal A`,
    args: [
      ORDER,
      NRHS,
      reals('D', 'N', 'inout', 'diagonal of A in; as from pttrf out'),
      vector('E', 'N - 1', 'inout', 'subdiagonal of A in; as from pttrf out'),
      SOLVED_IN_PLACE,
    ],
    returns: info(NOT_DEFINITE),
    empty: 'N == 0',
  })),

  family('[sdcz]gttrf', () => ({
    summary: 'Factors a tridiagonal matrix as L U, with row swaps',
    args: [
      ORDER,
      vector('DL', 'N - 1', 'inout', 'subdiagonal of A in; multipliers of L out'),
      vector('D', 'N', 'inout', 'diagonal of A in; of U out'),
      vector('DU', 'N - 1', 'inout', 'superdiagonal of A in; of U out'),
      vector('DU2', 'N - 2', 'out', 'second superdiagonal of U'),
      rowPivots('N', 'out'),
    ],
    returns: info('k > 0 if pivot k, counted from 1, is exactly zero'),
    empty: 'N == 0',
  })),
]);
