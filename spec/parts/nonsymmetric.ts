// Arguments that the nonsymmetric eigenvalue chapters share, standard and generalized.
import {
  flag,
  index,
  matrix,
  reals,
  selector,
  single,
  size,
  vector,
  type Arg,
  type ArgList,
  type ArrayArg,
  type ArrayOptions,
  type Entry,
  type Expr,
  type FlagArg,
  type Intent,
  type Variant,
} from '../language';

export const PAIR_ORDER = size('N', 'order of both matrices');

export function square(
  name: string,
  intent: Intent,
  doc: string,
  options?: ArrayOptions,
): ArrayArg {
  return matrix(name, 'N', 'N', intent, doc, options);
}

/** A conjugate pair's two eigenvalues are neighbours in a real routine's output. */
const PAIRS = 'of a conjugate pair, the one with the positive imaginary part comes first';

export function eigenvalues({ complex }: Variant): Arg[] {
  if (complex) return [vector('W', 'N', 'out', 'eigenvalues')];
  return [
    vector('WR', 'N', 'out', 'real parts of the eigenvalues'),
    vector('WI', 'N', 'out', `their imaginary parts; ${PAIRS}`),
  ];
}

export function eigenvalueRatios({ complex }: Variant): ArgList {
  return [
    complex
      ? vector('ALPHA', 'N', 'out', 'numerators of the eigenvalues')
      : [
          vector('ALPHAR', 'N', 'out', 'real parts of the numerators of the eigenvalues'),
          vector('ALPHAI', 'N', 'out', `their imaginary parts; ${PAIRS}`),
        ],
    vector('BETA', 'N', 'out', 'denominators of the eigenvalues; 0 for an infinite one'),
  ];
}

export function wanted(name: string, what: string): FlagArg {
  return flag(name, `whether to compute the ${what}`, { N: 'no', V: 'yes' });
}

export const WHICH_EIGENVECTORS = [
  wanted('jobvl', 'left eigenvectors'),
  wanted('jobvr', 'right eigenvectors'),
];

export function inColumns({ complex }: Variant): string {
  const pairs = '; a conjugate pair shares two, the real and imaginary parts of its first vector';
  return `in columns${complex ? '' : pairs}`;
}

/** @param scaled how each is normalized */
export function eigenvectors(variant: Variant, scaled: string): Arg[] {
  const doc = `eigenvectors, ${scaled}, ${inColumns(variant)}`;
  return [
    square('VL', 'out', `left ${doc}`, { used: "jobvl == 'V'" }),
    square('VR', 'out', `right ${doc}`, { used: "jobvr == 'V'" }),
  ];
}

export function sorting({ complex }: Variant, name: string, generalized: boolean): Arg[] {
  const regions =
    "`'lhp'` or `'rhp'` (open left or right half-plane), `'iuc'` (inside or on the unit circle), `'ouc'` (outside it)";
  const takes = complex
    ? generalized
      ? 'alpha, beta'
      : 'value'
    : `re, im${generalized ? ', beta' : ''}`;
  const pairs = complex ? '' : '. Either half of a conjugate pair selects both';
  return [
    flag('sort', 'whether to move selected eigenvalues to the top left', { N: 'no', S: 'yes' }),
    selector(
      name,
      `which eigenvalues go first: ${regions}, or a function of (${takes}), which may be asked more than once about each${pairs}`,
      "sort == 'S'",
      generalized,
    ),
  ];
}

export function selectedCount(name: string): Arg {
  return single(name, 'int', 'out', 'how many eigenvalues were selected');
}

export function conditionsOf(values: string, vectors: string, name = 'sense'): FlagArg {
  return flag(name, 'which reciprocal condition numbers to compute', {
    N: 'none',
    E: values,
    V: vectors,
    B: 'both',
  });
}

export const SORTED_FOR_CONDITIONS: Entry['requires'] = [
  ["sense == 'N' || sort == 'S'", "sense must be 'N' unless sort is 'S'"],
];

export const EACH_CONDITION = [
  reals('RCONDE', 'N', 'out', 'reciprocal condition number of each eigenvalue', {
    used: "is(sense, 'EB')",
  }),
  reals('RCONDV', 'N', 'out', 'reciprocal condition number of each right eigenvector', {
    used: "is(sense, 'VB')",
  }),
];

export function balancing(name: string, doc = 'how to balance'): FlagArg {
  return flag(name, doc, { N: 'not at all', P: 'permute', S: 'scale', B: 'both' });
}

export const BLOCK_FOUND = [
  single('ilo', 'int', 'out', 'first row of the block that is not yet triangular, zero-based', {
    holds: 'index',
  }),
  single('ihi', 'int', 'out', 'last row of that block, zero-based', { holds: 'index' }),
];

/** @param source the routine that finds the block */
export function activeBlock(source: string, order: Expr = 'N'): Arg[] {
  const last = `${order === 'N' ? order : `(${order})`} - 1`;
  return [
    index('ilo', `first row of the active block, from ${source}; else 0`, 0, `max(0, ${last})`),
    index('ihi', 'last row of the active block; else the last row', `min(ilo, ${last})`, last),
  ];
}

export function factorsFound(name: string, of: string, undo: string): ArrayArg {
  return reals(
    name,
    'N',
    'out',
    `scale factors and swaps of ${of}, in the form that ${undo} takes`,
  );
}

export function factorsGiven(name: string, source: string, used: Expr): ArrayArg {
  return reals(name, 'N', 'in', `scale factors and swaps, as ${source} left them`, {
    used,
    check: `is(job, 'PB') && balancingSwaps(${name}, ilo, ihi)`,
  });
}

export const UNBALANCED = [
  size('M', 'columns of V'),
  matrix('V', 'N', 'M', 'inout', 'eigenvectors of the balanced problem in; of the original out'),
];

export function accumulating(name: string, of: string): FlagArg {
  return flag(name, `what to do with ${of}`, {
    N: 'nothing',
    I: 'form it',
    V: 'multiply the matrix passed in by it',
  });
}

/** The transformation that the flag from `accumulating` governs. */
export function accumulated(name: string, job: string, doc: string): ArrayArg {
  return square(name, { read: `${job} == 'V'`, written: 'true' }, doc, { used: `${job} != 'N'` });
}

export const EIGENVALUES_OR_SCHUR = flag('job', 'what to compute', {
  E: 'eigenvalues only',
  S: 'the Schur form too',
});

export const PAIR_FACTORS_FOUND = [
  factorsFound('LSCALE', 'the rows', 'ggbak'),
  factorsFound('RSCALE', 'the columns', 'ggbak'),
];
