import { mirrored, NRHS, ORDER } from '../common';
import {
  chapter,
  family,
  flag,
  index,
  info,
  int,
  output,
  queriedWork,
  reals,
  scalar,
  single,
  uplo,
  vector,
  work,
  type ArgList,
  type Entry,
  type Variant,
} from '../language';
import {
  estimateCondition,
  factor,
  factorAndSolve,
  FACTORED_TRIANGLE,
  factorsInWords,
  invert,
  isPacked,
  matrixInWords,
  offDiagonal,
  pivots,
  SINGULAR_D,
  solve,
  stored,
  type Method,
} from '../parts/indefinite';
import {
  estimatorWork,
  EXPERT_RESULTS,
  expertInfo,
  fact,
  GIVEN_OR_COMPUTED,
  REFINED,
  RIGHT_HAND_SIDES,
} from '../parts/solvers';

const BUNCH_KAUFMAN: Method = {
  factoredBy: 'trf',
  words: 'Bunch-Kaufman pivoting',
  product: 'L D',
  rest: (intent) => [
    pivots(
      intent,
      'pivots: p >= 0 at i is a 1x1 block of D, for which rows i and p were swapped; the same p < 0 twice is a 2x2 block, whose first row (second if lower) was swapped with row ~p',
      'bunchKaufmanPivots(IPIV, uplo)',
    ),
  ],
  factorFailure: `${SINGULAR_D} or has overflowed to NaN`,
};

const BLOCK_WORK = [queriedWork('work', 'scalar', 1)];

function inverseLength({ complex, hermitian }: Variant): string {
  return complex && !hermitian ? '2 * N' : 'N';
}

function expertDriver(variant: Variant, workspace: ArgList): Entry {
  const { hermitian } = variant;
  return {
    summary: `Solves A X = B for ${matrixInWords(variant)}, with refinement, error bounds and a condition estimate`,
    args: [
      fact('NF'),
      uplo(),
      ORDER,
      NRHS,
      stored(variant, 'A', 'in', 'the matrix', { hermitian }),
      stored(variant, 'AF', GIVEN_OR_COMPUTED, factorsInWords(variant, BUNCH_KAUFMAN), {
        hermitian,
      }),
      BUNCH_KAUFMAN.rest(GIVEN_OR_COMPUTED),
      RIGHT_HAND_SIDES,
      EXPERT_RESULTS,
      workspace,
    ],
    returns: expertInfo(SINGULAR_D),
    finite: true,
  };
}

export default chapter('Symmetric and Hermitian indefinite systems', [
  family('[sdcz]sysv [cz]hesv', (variant) => factorAndSolve(variant, BUNCH_KAUFMAN, BLOCK_WORK)),
  family('[sdcz]spsv [cz]hpsv', (variant) => factorAndSolve(variant, BUNCH_KAUFMAN, [])),

  family('[sdcz]sysvx [cz]hesvx', (variant) =>
    expertDriver(
      variant,
      variant.complex
        ? [queriedWork('work', 'scalar', '2 * N'), work('rwork', 'real', 'N')]
        : [queriedWork('work', 'scalar', '3 * N'), work('iwork', 'int', 'N')],
    ),
  ),
  family('[sdcz]spsvx [cz]hpsvx', (variant) =>
    expertDriver(variant, estimatorWork(variant.complex)),
  ),

  family('[sdcz]sytrf [cz]hetrf', (variant) => factor(variant, BUNCH_KAUFMAN, BLOCK_WORK)),
  family('[sdcz]sptrf [cz]hptrf', (variant) => factor(variant, BUNCH_KAUFMAN, [])),
  family('[sdcz]sytf2', (variant) =>
    factor(variant, { ...BUNCH_KAUFMAN, words: 'Bunch-Kaufman pivoting, unblocked' }, []),
  ),

  family('[sdcz]sytrs [cz]hetrs [sdcz]sptrs [cz]hptrs', (variant) => solve(variant, BUNCH_KAUFMAN)),
  family('[sdcz]sytrs2 [cz]hetrs2', (variant) => {
    const entry = solve(variant, BUNCH_KAUFMAN, [work('work', 'scalar', 'N')], { clobbered: true });
    return { ...entry, summary: `${entry.summary}, in a way that suits many right-hand sides` };
  }),

  family('[sdcz]sytri [cz]hetri [sdcz]sptri [cz]hptri', (variant) =>
    invert(variant, BUNCH_KAUFMAN, [work('work', 'scalar', inverseLength(variant))]),
  ),
  family('[sdcz]sytri2 [cz]hetri2', (variant) =>
    invert(
      variant,
      BUNCH_KAUFMAN,
      [queriedWork('work', 'scalar', inverseLength(variant))],
      " in blocks of LAPACK's choosing",
    ),
  ),
  family('[sdcz]sytri2x [cz]hetri2x', (variant) =>
    invert(
      variant,
      BUNCH_KAUFMAN,
      [work('work', 'scalar', '(N + NB + 1) * (NB + 3)'), int('NB', 'block size', { min: 1 })],
      ' in blocks of a given size',
    ),
  ),

  family('[sdcz]sycon [cz]hecon [sdcz]spcon [cz]hpcon', (variant) =>
    estimateCondition(variant, BUNCH_KAUFMAN),
  ),

  family('[sdcz]syrfs [cz]herfs [sdcz]sprfs [cz]hprfs', (variant) => ({
    summary: `Refines solutions of A X = B for ${matrixInWords(variant)}, and bounds their errors`,
    args: [
      uplo(),
      ORDER,
      NRHS,
      stored(variant, 'A', 'in', 'the matrix'),
      stored(variant, 'AF', 'in', factorsInWords(variant, BUNCH_KAUFMAN)),
      BUNCH_KAUFMAN.rest('in'),
      REFINED,
      estimatorWork(variant.complex),
    ],
    returns: info(),
  })),

  family('[sdcz]syequb [cz]heequb', (variant) => ({
    summary: `Finds powers of 2 for S such that diag(S) A diag(S) has rows of similar size, for ${matrixInWords(variant)}`,
    args: [
      uplo(),
      ORDER,
      stored(variant, 'A', 'in', 'the matrix'),
      reals('S', 'N', 'out', 'scale factors'),
      single('scond', 'real', 'out', 'smallest scale factor over the largest'),
      single('amax', 'real', 'out', 'largest magnitude in A'),
      work('work', 'scalar', '2 * N'),
    ],
    returns: info(
      'k from 1 to N if row k, counted from 1, is zero; N + 1 if the iteration broke down. The outputs then mean nothing',
    ),
    finite: true,
  })),

  family('[sdcz]syconv', (variant) => ({
    summary: `Converts ${factorsInWords(variant, BUNCH_KAUFMAN)} to a true triangular factor and a separate off-diagonal of D, or back`,
    args: [
      FACTORED_TRIANGLE,
      flag('way', 'which direction', { C: 'convert', R: 'revert' }),
      ORDER,
      stored(variant, 'A', 'inout', 'factors in one form in; in the other out'),
      BUNCH_KAUFMAN.rest('in'),
      offDiagonal({ read: "way == 'R'", written: "way == 'C'" }),
    ],
    returns: info(),
    empty: 'N == 0',
  })),

  family('[sdcz]syswapr [cz]heswapr', (variant) => ({
    summary: `Swaps two rows of a ${variant.symmetric} matrix, and the same two columns`,
    args: [
      uplo(),
      ORDER,
      stored(variant, 'A', 'inout', 'matrix in; permuted matrix out'),
      index('i1', 'the earlier row', 0, 'N - 1'),
      index('i2', 'the later row', 'i1', 'N - 1'),
    ],
    returns: output('A'),
    empty: 'i1 == i2',
    identities: [mirrored('A')],
  })),

  family('[cz]syr [cz]spr', (variant) => ({
    summary: `Adds alpha x x^T to ${matrixInWords(variant)}`,
    args: [
      uplo(),
      ORDER,
      scalar('alpha', 'factor of the product'),
      vector('x', 'N', 'in', 'the vector', { strided: true }),
      stored(variant, 'A', 'inout', 'matrix in; sum out'),
    ],
    returns: output(isPacked(variant) ? 'AP' : 'A'),
    empty: 'N == 0',
    identities: [mirrored(isPacked(variant) ? 'AP' : 'A')],
  })),

  family('[cz]symv [cz]spmv', (variant) => ({
    summary: `Sets y to alpha A x + beta y, for ${matrixInWords(variant)}`,
    args: [
      uplo(),
      ORDER,
      scalar('alpha', 'factor of the product'),
      stored(variant, 'A', 'in', 'the matrix'),
      vector('x', 'N', 'in', 'vector to multiply', { strided: true }),
      scalar('beta', 'factor of y'),
      vector('y', 'N', 'inout', 'running sum', { strided: true }),
    ],
    returns: output('y'),
    empty: 'N == 0',
    identities: [mirrored(isPacked(variant) ? 'AP' : 'A')],
  })),
]);
