import {
  chapter,
  family,
  info,
  queriedWork,
  reals,
  single,
  work,
  type Entry,
  type Variant,
} from '../language';
import {
  balancing,
  BLOCK_FOUND,
  conditionsOf,
  EACH_CONDITION,
  eigenvalueRatios,
  eigenvectors,
  PAIR_FACTORS_FOUND,
  PAIR_ORDER,
  selectedCount,
  SORTED_FOR_CONDITIONS,
  sorting,
  square,
  wanted,
  WHICH_EIGENVECTORS,
} from '../parts/nonsymmetric';

type Driver = 'plain' | 'blocked' | 'expert';

const BLOCKED = ', by a blocked method';

const NO_CONVERGENCE =
  'k from 1 to N if the QZ iteration failed, and only the eigenvalues from index k on are known; N + 1 if it failed otherwise';

function eigenproblem(variant: Variant, driver: Driver): Entry {
  const { complex } = variant;
  const expert = driver === 'expert';
  const extras = {
    plain: '',
    blocked: BLOCKED,
    expert: ', with a choice of balancing and condition numbers',
  }[driver];
  const expertWork = complex
    ? "is(sense, 'VB') ? 2 * N * (N + 1) : 4 * N"
    : "is(sense, 'VB') ? 2 * N * (N + 4) + 16 : 10 * N";
  return {
    summary: `Computes the eigenvalues alpha / beta and, if wanted, the eigenvectors of A x = lambda B x${extras}`,
    args: [
      expert && balancing('balanc'),
      WHICH_EIGENVECTORS,
      expert && conditionsOf('of the eigenvalues', 'of the eigenvectors'),
      PAIR_ORDER,
      square('A', 'inout', 'first matrix in; destroyed on exit'),
      square('B', 'inout', 'second matrix in; destroyed on exit'),
      eigenvalueRatios(variant),
      eigenvectors(variant, 'each with a largest |re| + |im| of 1'),
      expert && [
        BLOCK_FOUND,
        PAIR_FACTORS_FOUND,
        single('abnrm', 'real', 'out', '1-norm of the balanced A'),
        single('bbnrm', 'real', 'out', '1-norm of the balanced B'),
        EACH_CONDITION,
      ],
      queriedWork('work', 'scalar', expert ? expertWork : `${complex ? 2 : 8} * N`),
      complex && work('rwork', 'real', '8 * N'),
      expert && [work('iwork', 'int', 'N + 6'), work('bwork', 'int', 'N')],
    ],
    returns: info(`${NO_CONVERGENCE}; N + 2 if computing the eigenvectors failed`),
    finite: true,
    empty: 'N == 0',
  };
}

function schurFactorization(variant: Variant, driver: Driver): Entry {
  const { complex, orthogonal, H } = variant;
  const expert = driver === 'expert';
  const extras = {
    plain: '',
    blocked: BLOCKED,
    expert: ', and condition numbers of the selection',
  }[driver];
  const shape = complex ? 'triangular' : 'triangular but for a 2x2 block per conjugate pair';
  const least = complex ? '2 * N' : '8 * N + 16';
  return {
    summary: `Computes the QZ factorization A = Q S Z${H}, B = Q T Z${H}, with chosen eigenvalues first if wanted${extras}`,
    args: [
      wanted('jobvsl', 'left Schur vectors'),
      wanted('jobvsr', 'right Schur vectors'),
      sorting(variant, 'selctg', true),
      expert && conditionsOf('of the mean of the selected eigenvalues', 'of their subspaces'),
      PAIR_ORDER,
      square('A', 'inout', `first matrix in; S out, upper ${shape}`),
      square('B', 'inout', 'second matrix in; T out, upper triangular'),
      selectedCount('sdim'),
      eigenvalueRatios(variant),
      square('VSL', 'out', `the ${orthogonal} Q`, { used: "jobvsl == 'V'" }),
      square('VSR', 'out', `the ${orthogonal} Z`, { used: "jobvsr == 'V'" }),
      expert && [
        reals('RCONDE', 2, 'out', 'reciprocal norms of the left and the right projection', {
          used: "is(sense, 'EB')",
        }),
        reals('RCONDV', 2, 'out', 'estimated separations Difu and Difl of the subspaces', {
          used: "is(sense, 'VB')",
        }),
      ],
      // The query leaves out what the driver itself holds while tgsen runs.
      queriedWork(
        'work',
        'scalar',
        expert ? `${least} + (sense == 'N' ? 0 : ceil(N * N / 2))` : least,
      ),
      complex && work('rwork', 'real', '8 * N'),
      expert && queriedWork('iwork', 'int', 'N + 6'),
      work('bwork', 'int', 'N'),
    ],
    returns: info(
      `${NO_CONVERGENCE}; N + 2 if rounding in the reordering changed which are selected; N + 3 if eigenvalues were too close to reorder`,
    ),
    finite: true,
    requires: expert ? SORTED_FOR_CONDITIONS : [],
  };
}

export default chapter('Generalized nonsymmetric eigenvalues and the QZ factorization', [
  family('[sdcz]ggev', (variant) => eigenproblem(variant, 'plain')),
  family('[sdcz]ggev3', (variant) => eigenproblem(variant, 'blocked')),
  family('[sdcz]ggevx', (variant) => eigenproblem(variant, 'expert')),
  family('[sdcz]gges', (variant) => schurFactorization(variant, 'plain')),
  family('[sdcz]gges3', (variant) => schurFactorization(variant, 'blocked')),
  family('[sdcz]ggesx', (variant) => schurFactorization(variant, 'expert')),
]);
