// Arguments of the routines that start from a Schur form, standard or generalized.
import {
  flag,
  HESSENBERG,
  index,
  matrix,
  reals,
  single,
  size,
  UPPER,
  vector,
  type Arg,
  type ArrayArg,
  type ArrayOptions,
  type Entry,
  type Expr,
  type Intent,
  type Part,
  type Variant,
} from '../language';
import { inColumns } from './nonsymmetric';

export function schurForm(
  { complex }: Variant,
  name: string,
  order: Expr,
  intent: Intent,
  options?: ArrayOptions,
): ArrayArg {
  const shape = complex ? 'upper triangular' : 'upper triangular but for 2x2 diagonal blocks';
  const doc = `a Schur form: ${shape}${options?.part ? '' : ', with zeros below'}`;
  return matrix(name, order, order, intent, intent === 'in' ? doc : `${doc}; reordered on exit`, {
    ...(!complex && { check: `quasiTriangular(${name})` }),
    ...options,
  });
}

/** The cells in which a Schur form can differ from zero. */
export const schurPart = ({ complex }: Variant): Part => (complex ? UPPER : HESSENBERG);

/** @param normalized whether a real routine rewrites the flags of each pair */
export function selection({ complex }: Variant, used?: Expr, normalized = false): ArrayArg {
  const rewritten = normalized && !complex;
  const doc = [
    'flags, non-zero for each eigenvalue that is wanted',
    !complex && 'Either half of a conjugate pair selects both',
    rewritten && 'On exit only the first half is marked',
  ];
  return vector('SELECT', 'N', rewritten ? 'inout' : 'in', doc.filter(Boolean).join('. '), {
    holds: 'logical',
    ...(used !== undefined && { used }),
  });
}

export const SOME = "howmny == 'S'";

export const WHICH_SIDES = flag(
  'side',
  'which eigenvectors to compute',
  { L: '', R: '', B: '' },
  { aliases: { left: 'L', right: 'R', both: 'B' } },
);

export const HOW_MANY_VECTORS = flag('howmny', 'how many eigenvectors to compute', {
  A: 'all',
  B: 'all, multiplied by the Schur vectors passed in VL and VR',
  S: 'those that SELECT marks',
});

export const ROOM = [
  size('MM', 'how many results there is room for; a conjugate pair of a real matrix takes two'),
  single('m', 'int', 'out', 'how many of the MM places were filled'),
];

export function roomFor(count: Expr): Pick<Entry, 'derive' | 'requires'> {
  return {
    derive: { selected: count },
    requires: [['MM >= selected', 'MM must be at least the number of eigenvalues selected']],
  };
}

/** For routines with `howmny`, whose Schur form is `form`. */
export function roomForSelected({ complex }: Variant, form: string): ReturnType<typeof roomFor> {
  const count = complex ? 'countSelected(SELECT)' : `countSelectedBlocks(SELECT, ${form})`;
  return roomFor(`${SOME} ? ${count} : N`);
}

/** @param given when VL and VR hold input, and `what` that is */
export function vectorsBySide(variant: Variant, given: Expr, what: string): Arg[] {
  return ['left', 'right'].map((side) => {
    const letter = side[0].toUpperCase();
    return matrix(
      `V${letter}`,
      'N',
      'MM',
      { read: given, written: 'true' },
      `${what} in; ${side} eigenvectors out, ${inColumns(variant)}`,
      { used: `is(side, '${letter}B')`, reads: { cols: 'selected' } },
    );
  });
}

export const backTransformed = (variant: Variant): Arg[] =>
  vectorsBySide(variant, "howmny == 'B'", "Schur vectors, if howmny is `'B'`,");

export const CONDITION_JOBS = [
  flag('job', 'whose reciprocal condition numbers to compute', {
    E: 'eigenvalues',
    V: 'eigenvectors',
    B: 'both',
  }),
  flag('howmny', 'for which eigenpairs', { A: 'all', S: 'those that SELECT marks' }),
];

/** @param separation the name of the eigenvectors' condition numbers */
export function eigenpairConditions(source: string, separation: string): Arg[] {
  const used = "is(job, 'EB')";
  const given = (name: string, side: string): Arg =>
    matrix(name, 'N', 'MM', 'in', `${side} eigenvectors of those eigenvalues, as from ${source}`, {
      used,
      reads: { cols: 'selected' },
    });
  return [
    given('VL', 'left'),
    given('VR', 'right'),
    reals('S', 'MM', 'out', 'reciprocal condition numbers of the eigenvalues', { used }),
    reals(separation, 'MM', 'out', 'estimated reciprocal condition numbers of the eigenvectors', {
      used: "is(job, 'VB')",
    }),
    ...ROOM,
  ];
}

/** Real routines adjust both rows to the 2x2 blocks, and so take them by reference. */
export function move({ complex }: Variant): Arg[] {
  if (complex)
    return [
      index('ifst', 'row of the eigenvalue to move', 0, 'max(0, N - 1)'),
      index('ilst', 'row to move it to', 0, 'max(0, N - 1)'),
    ];
  const row = (name: string, doc: string): Arg =>
    single(name, 'int', 'inout', doc, { holds: 'index', check: `allBetween(${name}, 0, N - 1)` });
  return [
    row('ifst', 'a zero-based row of the block to move in; the first row that it had out'),
    row('ilst', 'the zero-based row to move it to in; its first row now out'),
  ];
}

export const SWAP_REFUSED =
  '1 if two blocks were too close to swap, which leaves the form partly reordered';

export const SOLUTION_SCALE = single(
  'scale',
  'real',
  'out',
  'factor of the right-hand side, below 1 only where that avoids overflow',
);
