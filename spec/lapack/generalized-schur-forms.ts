import {
  bool,
  chapter,
  family,
  info,
  int,
  matrix,
  queriedWork,
  reals,
  single,
  size,
  trans,
  work,
  type Arg,
  type Expr,
  type Variant,
} from '../language';
import { eigenvalueRatios, PAIR_ORDER, selectedCount, square } from '../parts/nonsymmetric';
import {
  backTransformed,
  CONDITION_JOBS,
  eigenpairConditions,
  HOW_MANY_VECTORS,
  move,
  ROOM,
  roomForSelected,
  schurForm,
  schurPart,
  selection,
  SOLUTION_SCALE,
  SOME,
  SWAP_REFUSED,
  WHICH_SIDES,
} from '../parts/schur';

function partner(name: string, of: string, order: Expr, intent: 'in' | 'inout'): Arg {
  const doc = `the upper triangular partner of ${of}, with zeros below`;
  return matrix(name, order, order, intent, intent === 'in' ? doc : `${doc}; reordered on exit`);
}

function pair(variant: Variant, intent: 'in' | 'inout'): Arg[] {
  return [PAIR_ORDER, schurForm(variant, 'A', 'N', intent), partner('B', 'A', 'N', intent)];
}

const UPDATE_VECTORS = [bool('wantq', 'whether to update Q'), bool('wantz', 'whether to update Z')];
const SCHUR_VECTORS = [
  square('Q', 'inout', 'left Schur vectors, updated on exit', { used: 'wantq' }),
  square('Z', 'inout', 'right Schur vectors, updated on exit', { used: 'wantz' }),
];

const PROJECTIONS = { used: 'ijob == 1 || ijob >= 4' };
const BY_ONE_NORM = 'ijob == 3 || ijob == 5';

export default chapter('Working with a generalized Schur form', [
  family('[sdcz]tgevc', (variant) => {
    const { complex } = variant;
    const part = schurPart(variant);
    const diagonal = complex ? 'with a real diagonal' : 'diagonal wherever S has a 2x2 block';
    return {
      summary:
        'Computes eigenvectors of a generalized Schur form, each scaled so that its largest |re| + |im| is 1',
      args: [
        WHICH_SIDES,
        HOW_MANY_VECTORS,
        selection(variant, SOME),
        PAIR_ORDER,
        schurForm(variant, 'S', 'N', 'in', { part }),
        square('P', 'in', `the upper triangular partner of S, ${diagonal}`, {
          part,
          check: complex ? 'noImaginaryDiagonal(P)' : 'diagonalUnderBlocks(P, S)',
        }),
        backTransformed(variant),
        ROOM,
        work('work', 'scalar', complex ? '2 * N' : '6 * N'),
        complex && work('rwork', 'real', '2 * N'),
      ],
      returns: complex
        ? info()
        : info('k > 0 if the 2x2 block at row k, counted from 1, has real eigenvalues'),
      finite: true,
      ...roomForSelected(variant, 'S'),
    };
  }),

  family('[sdcz]tgexc', (variant) => ({
    summary: 'Moves one eigenvalue of a generalized Schur form to another place on the diagonal',
    args: [
      UPDATE_VECTORS,
      pair(variant, 'inout'),
      SCHUR_VECTORS,
      move(variant),
      !variant.complex && work('work', 'scalar', '4 * N + 16', { withLength: true }),
    ],
    returns: info(SWAP_REFUSED),
    finite: true,
    empty: 'N == 0',
  })),

  family('[sdcz]tgsen', (variant) => ({
    summary:
      'Moves chosen eigenvalues of a generalized Schur form to the top left and, if wanted, computes their condition',
    args: [
      int(
        'ijob',
        'what else to compute: 0 nothing, 1 pl and pr, 2 DIF by the Frobenius norm, 3 DIF by the 1-norm (slower), 4 as 1 and 2, 5 as 1 and 3',
        { min: 0, max: 5 },
      ),
      UPDATE_VECTORS,
      selection(variant),
      pair(variant, 'inout'),
      eigenvalueRatios(variant),
      SCHUR_VECTORS,
      selectedCount('m'),
      single('pl', 'real', 'out', 'reciprocal norm of the left projection', PROJECTIONS),
      single('pr', 'real', 'out', 'reciprocal norm of the right projection', PROJECTIONS),
      reals('DIF', 2, 'out', 'estimated separations Difu and Difl of the subspaces', {
        used: 'ijob >= 2',
      }),
      // The query can leave nothing for tgsyl, which then refuses to run.
      work(
        'work',
        'scalar',
        `4 * N + 16 + (ijob == 0 ? 0 : ${BY_ONE_NORM} ? N * N : ceil(N * N / 2))`,
        { withLength: true },
      ),
      work('iwork', 'int', `N + 6 + (${BY_ONE_NORM} ? ceil(N * N / 2) : 0)`, { withLength: true }),
    ],
    returns: info(SWAP_REFUSED),
    finite: true,
  })),

  family('[sdcz]tgsna', (variant) => ({
    summary:
      'Estimates how sensitive the eigenvalues and eigenvectors of a generalized Schur form are',
    args: [
      CONDITION_JOBS,
      selection(variant, SOME),
      pair(variant, 'in'),
      eigenpairConditions('tgevc', 'DIF'),
      queriedWork('work', 'scalar', "job == 'E' ? N : 2 * N * (N + 2) + 16"),
      work('iwork', 'int', 'N + 6'),
    ],
    returns: info(),
    finite: true,
    ...roomForSelected(variant, 'A'),
  })),

  family('[sdcz]tgsyl', (variant) => {
    const { H } = variant;
    const solved = { read: "trans != 'N' || ijob <= 2", written: 'true' };
    return {
      summary:
        'Solves A R - L B = scale C and D R - L E = scale F for generalized Schur forms (A, D) and (B, E)',
      args: [
        trans(
          `whether to solve that system, or A${H} R + D${H} L = scale C and R B${H} + L E${H} = -scale F`,
          variant.complex ? 'NC' : 'NT',
        ),
        int(
          'ijob',
          'what to do: 0 solve, 1 also estimate dif by looking ahead, 2 also estimate it with gecon, 3 and 4 only estimate it in those ways',
          { min: 0, max: 4, used: "trans == 'N'" },
        ),
        size('M', 'order of A and D', { min: 1 }),
        size('N', 'order of B and E', { min: 1 }),
        schurForm(variant, 'A', 'M', 'in'),
        schurForm(variant, 'B', 'N', 'in'),
        matrix('C', 'M', 'N', solved, 'first right-hand side in; R out'),
        partner('D', 'A', 'M', 'in'),
        partner('E', 'B', 'N', 'in'),
        matrix('F', 'M', 'N', solved, 'second right-hand side in; L out'),
        SOLUTION_SCALE,
        single('dif', 'real', 'out', 'upper bound on the separation of the two pairs', {
          used: "trans == 'N' && ijob >= 1",
        }),
        queriedWork('work', 'scalar', 1),
        work('iwork', 'int', 'M + N + 6'),
      ],
      returns: info('k > 0 if the two pairs have equal or close eigenvalues'),
      finite: true,
    };
  }),
]);
