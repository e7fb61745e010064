import { ORDER, OTHER_TRIANGLE } from '../common';
import {
  chapter,
  family,
  flag,
  info,
  matrix,
  packed,
  triangle,
  triangularBand,
  uplo,
  work,
  type ArrayArg,
  type Entry,
  type Variant,
} from '../language';
import { eigenDriver } from '../parts/symmetric-drivers';
import { BANDWIDTH, BANDWIDTHS, PROBLEM_TYPE, splitRule } from '../parts/symmetric-eigen';

const REDUCED = 'A in; the matrix of the standard problem out';

function toStandardForm({ symmetric, H }: Variant, A: ArrayArg, B: ArrayArg): Entry {
  const kind = A.storage === 'packed' ? `packed ${symmetric}` : symmetric;
  return {
    summary: `Turns a ${kind} definite eigenproblem into a standard one: with B = L L${H}, A becomes inv(L) A inv(L${H}) for itype 1, else L${H} A L`,
    args: [PROBLEM_TYPE, uplo(), ORDER, A, B],
    returns: info(),
    empty: 'N == 0',
    identities: [{ transposes: [A.name, B.name], set: { uplo: OTHER_TRIANGLE } }],
  };
}

export default chapter('Generalized symmetric and Hermitian definite eigenproblems', [
  family('[sd]sygv [cz]hegv', eigenDriver('full', '', { generalized: true })),
  family('[sd]sygvd [cz]hegvd', eigenDriver('full', 'd', { generalized: true })),
  family('[sd]sygvx [cz]hegvx', eigenDriver('full', 'x', { generalized: true })),
  family('[sd]spgv [cz]hpgv', eigenDriver('packed', '', { generalized: true })),
  family('[sd]spgvd [cz]hpgvd', eigenDriver('packed', 'd', { generalized: true })),
  family('[sd]spgvx [cz]hpgvx', eigenDriver('packed', 'x', { generalized: true })),
  family('[sd]sbgv [cz]hbgv', eigenDriver('band', '', { generalized: true })),
  family('[sd]sbgvd [cz]hbgvd', eigenDriver('band', 'd', { generalized: true })),
  family('[sd]sbgvx [cz]hbgvx', eigenDriver('band', 'x', { generalized: true })),
  family(
    '[sd]sygv_2stage [cz]hegv_2stage',
    eigenDriver('full', '', { generalized: true, twoStage: true }),
  ),

  family('[sd]sygst [cz]hegst', (variant) =>
    toStandardForm(
      variant,
      matrix('A', 'N', 'N', 'inout', REDUCED, { part: triangle() }),
      matrix('B', 'N', 'N', 'in', 'Cholesky factor of B, from potrf', {
        part: triangle(),
        clobbered: variant.complex,
      }),
    ),
  ),

  family('[sd]spgst [cz]hpgst', (variant) => ({
    ...toStandardForm(
      variant,
      packed('AP', 'N', 'inout', REDUCED),
      packed('BP', 'N', 'in', 'Cholesky factor of B, from pptrf'),
    ),
  })),

  family('[sd]sbgst [cz]hbgst', ({ complex, symmetric, H }) => ({
    summary: `Turns the ${symmetric} band problem A x = λ B x into a standard one of the same bandwidth: A becomes X${H} A X, where X${H} B X = I`,
    args: [
      flag('vect', 'whether to form X', { N: 'no', V: 'yes' }),
      uplo(),
      ORDER,
      BANDWIDTHS,
      triangularBand('AB', 'N', 'KA', 'inout', REDUCED),
      triangularBand('BB', 'N', 'KB', 'in', 'split factor of B, from pbstf'),
      matrix('X', 'N', 'N', 'out', 'the transformation', { used: "vect == 'V'" }),
      work('work', 'scalar', complex ? 'N' : '2 * N'),
      complex && work('rwork', 'real', 'N'),
    ],
    returns: info(),
    empty: 'N == 0',
    requires: [splitRule('KB')],
  })),

  family('[sdcz]pbstf', ({ symmetric, H }) => ({
    summary: `Factors a ${symmetric} positive definite band matrix as S${H} S, with S upper triangular in its first rows and lower in the rest, for sbgst or hbgst`,
    args: [
      uplo(),
      ORDER,
      BANDWIDTH,
      triangularBand('AB', 'N', 'KD', 'inout', 'matrix in; the split factor S out'),
    ],
    returns: info('k > 0 if pivot k, counted from 1, is not positive'),
    empty: 'N == 0',
    requires: [splitRule('KD')],
  })),
]);
