import {
  chapter,
  family,
  fixed,
  flag,
  info,
  int,
  matrix,
  single,
  size,
  trans,
  work,
  type ArgList,
  type Entry,
  type Variant,
} from '../language';
import { conditionsOf, eigenvalues, selectedCount, square } from '../parts/nonsymmetric';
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

const ORDER_OF_T = size('N', 'order of T');

const UPDATE_VECTORS = flag('compq', 'whether to update the Schur vectors', { N: 'no', V: 'yes' });
const SCHUR_VECTORS = square('Q', 'inout', 'Schur vectors, updated on exit', {
  used: "compq == 'V'",
});

function sylvester(variant: Variant, how: string, workspace: ArgList): Entry {
  const letters = variant.complex ? 'NC' : 'NT';
  return {
    summary: `Solves the Sylvester equation op(A) X + isgn X op(B) = scale C for Schur forms A and B${how}`,
    args: [
      trans(`whether op(A) is A or A${variant.H}`, letters, 'trana'),
      trans(`whether op(B) is B or B${variant.H}`, letters, 'tranb'),
      int('isgn', 'sign in the equation, 1 or -1'),
      size('M', 'order of A'),
      size('N', 'order of B'),
      schurForm(variant, 'A', 'M', 'in'),
      schurForm(variant, 'B', 'N', 'in'),
      matrix('C', 'M', 'N', 'inout', 'right-hand side in; X out'),
      SOLUTION_SCALE,
      workspace,
    ],
    returns: info('1 if the equation is nearly singular, and perturbed values were used'),
    finite: true,
    requires: [['abs(isgn) == 1', 'isgn must be 1 or -1']],
  };
}

/** Room for blocks of 8, the smallest that trsyl3 uses. Its query has a form of its own. */
function blockScales({ complex }: Variant): ArgList {
  const [down, across] = ['ceil(max(1, M) / 8)', 'ceil(max(1, N) / 8)'];
  const rows = `max(2, ${down}, ${across})`;
  return [
    !complex && work('iwork', 'int', `${down} + ${across} + 2`, { withLength: true }),
    work('swork', 'real', `${rows} * (${down} + 2 * ${across})`),
    fixed('ldswork', 'int', rows),
  ];
}

export default chapter('Working with a Schur form', [
  family('[sdcz]trevc', (variant) => ({
    summary:
      'Computes eigenvectors of a Schur form, each scaled so that its largest |re| + |im| is 1',
    args: [
      WHICH_SIDES,
      HOW_MANY_VECTORS,
      selection(variant, SOME, true),
      ORDER_OF_T,
      schurForm(variant, 'T', 'N', 'in', { part: schurPart(variant), clobbered: variant.complex }),
      backTransformed(variant),
      ROOM,
      work('work', 'scalar', variant.complex ? '2 * N' : '3 * N'),
      variant.complex && work('rwork', 'real', 'N'),
    ],
    returns: info(),
    finite: true,
    ...roomForSelected(variant, 'T'),
  })),

  family('[sdcz]trexc', (variant) => ({
    summary: 'Moves one eigenvalue of a Schur form to another place on the diagonal',
    args: [
      UPDATE_VECTORS,
      ORDER_OF_T,
      schurForm(variant, 'T', 'N', 'inout'),
      SCHUR_VECTORS,
      move(variant),
      !variant.complex && work('work', 'scalar', 'N'),
    ],
    returns: variant.complex ? info() : info(SWAP_REFUSED),
    finite: true,
    empty: 'N == 0',
  })),

  family('[sdcz]trsen', (variant) => ({
    summary:
      'Moves chosen eigenvalues of a Schur form to the top left and, if wanted, computes their condition',
    args: [
      conditionsOf('of the mean of the selected eigenvalues', 'of their subspace', 'job'),
      UPDATE_VECTORS,
      selection(variant),
      ORDER_OF_T,
      schurForm(variant, 'T', 'N', 'inout'),
      SCHUR_VECTORS,
      eigenvalues(variant),
      selectedCount('m'),
      single('s', 'real', 'out', 'lower bound on the reciprocal condition number of the mean', {
        used: "is(job, 'EB')",
      }),
      single('sep', 'real', 'out', 'estimated reciprocal condition number of the subspace', {
        used: "is(job, 'VB')",
      }),
      work('work', 'scalar', "job == 'N' ? N : max(N, ceil(N * N / 2))", { withLength: true }),
      !variant.complex &&
        work('iwork', 'int', "is(job, 'VB') ? ceil(N * N / 4) : 1", { withLength: true }),
    ],
    returns: variant.complex ? info() : info(SWAP_REFUSED),
    finite: true,
  })),

  family('[sdcz]trsna', (variant) => ({
    summary: 'Estimates how sensitive the eigenvalues and right eigenvectors of a Schur form are',
    args: [
      CONDITION_JOBS,
      selection(variant, SOME),
      ORDER_OF_T,
      schurForm(variant, 'T', 'N', 'in'),
      eigenpairConditions('trevc', 'SEP'),
      work('work', 'scalar', "job == 'E' ? 1 : N * (N + 6)"),
      fixed('ldwork', 'int', 'max(1, N)'),
      variant.complex ? work('rwork', 'real', 'N') : work('iwork', 'int', '2 * N'),
    ],
    returns: info(),
    finite: true,
    ...roomForSelected(variant, 'T'),
  })),

  family('[sdcz]trsyl', (variant) => sylvester(variant, '', [])),

  family('[sdz]trsyl3', (variant) => sylvester(variant, ', by blocks', blockScales(variant))),
]);
