import { NRHS, ORDER, rowPivots, SOLVED_IN_PLACE, WHICH_SYSTEM } from '../common';
import {
  chapter,
  family,
  info,
  reals,
  uplo,
  vector,
  work,
  type ArgList,
  type Intent,
} from '../language';
import { refineWithLu, solveWithLu, type LuStorage } from '../parts/lu';
import {
  ANORM,
  CONDITION_NORM,
  estimatorWork,
  EXPERT_RESULTS,
  expertInfo,
  fact,
  GIVEN_OR_COMPUTED,
  NOT_DEFINITE,
  RCOND,
  REFINED,
  RIGHT_HAND_SIDES,
  UNSOLVED,
  ZERO_PIVOT,
} from '../parts/solvers';

const DIAGONALS = [
  vector('DL', 'N - 1', 'in', 'subdiagonal of A'),
  vector('D', 'N', 'in', 'diagonal of A'),
  vector('DU', 'N - 1', 'in', 'superdiagonal of A'),
];

const TRIDIAGONAL: LuStorage = {
  prefix: 'gt',
  adjective: 'tridiagonal',
  widths: [],
  matrix: () => DIAGONALS,
  factors(intent, besideMatrix) {
    const suffix = besideMatrix ? 'F' : '';
    return [
      vector(`DL${suffix}`, 'N - 1', intent, 'multipliers of L, as from gttrf'),
      vector(`D${suffix}`, 'N', intent, 'diagonal of U'),
      vector(`DU${suffix}`, 'N - 1', intent, 'superdiagonal of U'),
      vector('DU2', 'N - 2', intent, 'second superdiagonal of U'),
      rowPivots('N', intent, 'bandPivots(IPIV, 1)'),
    ];
  },
};

function definiteFactors(intent: Intent, suffix: '' | 'F'): ArgList {
  return [
    reals(`D${suffix}`, 'N', intent, 'diagonal factor, as from pttrf'),
    vector(`E${suffix}`, 'N - 1', intent, 'off-diagonal of the bidiagonal factor'),
  ];
}

function definiteWithFactors(offDiagonal: string, intent: Intent): ArgList {
  return [
    reals('D', 'N', 'in', 'diagonal of A'),
    vector('E', 'N - 1', 'in', `${offDiagonal} of A`),
    definiteFactors(intent, 'F'),
  ];
}

function definiteWork(complex: boolean): ArgList {
  return complex
    ? [work('work', 'scalar', 'N'), work('rwork', 'real', 'N')]
    : [work('work', 'scalar', '2 * N')];
}

const WITH_BOUNDS = 'with refinement, a condition number and error bounds';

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
    fastPath:
      precision === 'd' &&
      'N <= 128 || copiesArrays() ? factorTridiagonalTiny(N, D, E) : undefined',
  })),

  family('[sdcz]pttrs', ({ complex }) => ({
    summary: 'Solves A X = B with the factors from pttrf',
    args: [
      complex && uplo('whether E was the superdiagonal or the subdiagonal of A'),
      ORDER,
      NRHS,
      definiteFactors('in', ''),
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
    returns: info(NOT_DEFINITE + UNSOLVED),
    empty: 'N == 0',
  })),

  family('[sdcz]ptsvx', ({ complex, symmetric }) => ({
    summary: `Solves A X = B for a ${symmetric} positive definite tridiagonal A, ${WITH_BOUNDS}`,
    args: [
      fact('NF'),
      ORDER,
      NRHS,
      definiteWithFactors('subdiagonal', GIVEN_OR_COMPUTED),
      RIGHT_HAND_SIDES,
      EXPERT_RESULTS,
      definiteWork(complex),
    ],
    returns: expertInfo(NOT_DEFINITE),
  })),

  family('[sdcz]ptcon', ({ symmetric }) => ({
    summary: `Computes the reciprocal condition number, in the 1-norm, of a ${symmetric} positive definite tridiagonal matrix`,
    args: [ORDER, definiteFactors('in', ''), ANORM, RCOND, work('work', 'real', 'N')],
    returns: info(),
  })),

  family('[sdcz]ptrfs', ({ complex, symmetric }) => ({
    summary: `Improves solutions of A X = B for a ${symmetric} positive definite tridiagonal A, and bounds their errors`,
    args: [
      complex && uplo('whether E is the superdiagonal or the subdiagonal of A'),
      ORDER,
      NRHS,
      definiteWithFactors('off-diagonal', 'in'),
      REFINED,
      definiteWork(complex),
    ],
    returns: info(),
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
    returns: info(ZERO_PIVOT),
    empty: 'N == 0',
  })),

  family('[sdcz]gttrs', solveWithLu(TRIDIAGONAL)),

  family('[sdcz]gtsv', ({ name, complex }) => ({
    summary: 'Solves A X = B for a tridiagonal A, by elimination with partial pivoting',
    args: [
      ORDER,
      NRHS,
      vector(
        'DL',
        'N - 1',
        'inout',
        'subdiagonal of A in; the N - 2 elements of the second superdiagonal of U out',
      ),
      vector('D', 'N', 'inout', 'diagonal of A in; of U out'),
      vector('DU', 'N - 1', 'inout', 'superdiagonal of A in; of U out'),
      SOLVED_IN_PLACE,
    ],
    factors: ['DL', 'D', 'DU'],
    returns: info(`${ZERO_PIVOT}, and B then holds no solution`),
    empty: 'N == 0',
    symbol: complex ? name : `${name}_any_size`,
  })),

  family('[sdcz]gtsvx', ({ complex }) => ({
    summary: `Solves A X = B for a tridiagonal A, ${WITH_BOUNDS}`,
    args: [
      fact('NF'),
      WHICH_SYSTEM,
      ORDER,
      NRHS,
      DIAGONALS,
      TRIDIAGONAL.factors(GIVEN_OR_COMPUTED, true),
      RIGHT_HAND_SIDES,
      EXPERT_RESULTS,
      estimatorWork(complex),
    ],
    returns: expertInfo(ZERO_PIVOT),
  })),

  family('[sdcz]gtcon', ({ complex }) => ({
    summary:
      'Estimates the reciprocal condition number of a tridiagonal matrix, given its factors from gttrf',
    args: [
      CONDITION_NORM,
      ORDER,
      TRIDIAGONAL.factors('in', false),
      ANORM,
      RCOND,
      work('work', 'scalar', '2 * N'),
      !complex && work('iwork', 'int', 'N'),
    ],
    returns: info(),
  })),

  family('[sdcz]gtrfs', refineWithLu(TRIDIAGONAL)),
]);
