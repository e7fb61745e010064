import { chapter, family, queriedWork, size, vector } from '../language';
import {
  estimateCondition,
  factor,
  factorAndSolve,
  invert,
  offDiagonal,
  pivots,
  SINGULAR_D,
  solve,
  type Method,
} from '../parts/indefinite';

const ROOK: Method = {
  factoredBy: 'trf_rook',
  words: 'rook pivoting',
  product: 'L D',
  rest: (intent) => [
    pivots(
      intent,
      'pivots: p >= 0 at i is a 1x1 block of D, for which rows i and p were swapped; two negative ones are a 2x2 block, and each p says that its row was swapped with row ~p',
      'rookPivots(IPIV, uplo)',
    ),
  ],
  factorFailure: SINGULAR_D,
};

const ROOK_WITH_SEPARATE_D: Method = {
  ...ROOK,
  factoredBy: 'trf_rk',
  words: 'rook pivoting, with the off-diagonal of D kept apart',
  rest: (intent) => [offDiagonal(intent), ROOK.rest(intent)],
};

const SWAPS = 'pivots: row and column i were swapped with row and column IPIV[i]';
const IN_RANGE = 'allBetween(IPIV, 0, N - 1)';
const SINGULAR_T = 'k > 0 if pivot k of T, counted from 1, is exactly zero';

const AASEN: Method = {
  factoredBy: 'trf_aa',
  words: "Aasen's method, in which T is tridiagonal",
  product: 'L T',
  rest: (intent) => [pivots(intent, SWAPS, IN_RANGE)],
  solveFailure: SINGULAR_T,
};

const AASEN_IN_TWO_STAGES: Method = {
  factoredBy: 'trf_aa_2stage',
  words: "Aasen's method in two stages, in which T is a band matrix",
  product: 'L T',
  rest: (intent) => [
    vector(
      'TB',
      'LTB',
      intent,
      'the LU factors of T, and its bandwidth in TB[0]; the same in either order',
      intent === 'in' ? { check: 'aasenBandwidth(TB, N)' } : {},
    ),
    size(
      'LTB',
      'length of TB, the same when factoring and solving; (3 b + 1) N allows blocks of b columns, up to 192',
      { min: '4 * N' },
    ),
    pivots(intent, SWAPS, IN_RANGE),
    pivots(
      intent,
      'pivots of T: row i was swapped with row IPIV2[i]',
      'bandPivots(IPIV2, TB.at(0))',
      'IPIV2',
    ),
  ],
  factorFailure: SINGULAR_T,
};

const atLeast = (length: string | number) => [queriedWork('work', 'scalar', length)];

export default chapter("Indefinite systems by rook pivoting and Aasen's method", [
  family('[sdcz]sysv_rook', (variant) => factorAndSolve(variant, ROOK, atLeast(1))),
  family('[sdcz]sytrf_rook [cz]hetrf_rook', (variant) => factor(variant, ROOK, atLeast(1))),
  family('[sdcz]sytrs_rook [cz]hetrs_rook', (variant) => solve(variant, ROOK)),

  family('[sdcz]sysv_rk [cz]hesv_rk', (variant) =>
    factorAndSolve(variant, ROOK_WITH_SEPARATE_D, atLeast(1)),
  ),
  family('[sdcz]sytrf_rk [cz]hetrf_rk', (variant) =>
    factor(variant, ROOK_WITH_SEPARATE_D, atLeast(1)),
  ),
  family('[sdcz]sytrs_3 [cz]hetrs_3', (variant) => solve(variant, ROOK_WITH_SEPARATE_D)),
  family('[sdcz]sytri_3 [cz]hetri_3', (variant) =>
    invert(variant, ROOK_WITH_SEPARATE_D, atLeast('4 * (N + 2)')),
  ),
  family('[sdcz]sycon_3 [cz]hecon_3', (variant) =>
    estimateCondition(variant, ROOK_WITH_SEPARATE_D),
  ),

  family('[sdcz]sysv_aa [cz]hesv_aa', (variant) =>
    factorAndSolve(variant, AASEN, atLeast('max(2 * N, 3 * N - 2)')),
  ),
  family('[sdcz]sytrf_aa [cz]hetrf_aa', (variant) => factor(variant, AASEN, atLeast('2 * N'))),
  family('[sdcz]sytrs_aa [cz]hetrs_aa', (variant) => solve(variant, AASEN, atLeast('3 * N - 2'))),

  family('[sdcz]sysv_aa_2stage [cz]hesv_aa_2stage', (variant) =>
    factorAndSolve(variant, AASEN_IN_TWO_STAGES, atLeast('N')),
  ),
  family('[sdcz]sytrf_aa_2stage [cz]hetrf_aa_2stage', (variant) =>
    factor(variant, AASEN_IN_TWO_STAGES, atLeast('N')),
  ),
  family('[sdcz]sytrs_aa_2stage [cz]hetrs_aa_2stage', (variant) =>
    solve(variant, AASEN_IN_TWO_STAGES),
  ),
]);
