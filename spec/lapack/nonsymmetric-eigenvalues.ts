import { ORDER } from '../common';
import {
  chapter,
  family,
  info,
  queriedWork,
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
  eigenvalues,
  eigenvectors,
  factorsFound,
  selectedCount,
  SORTED_FOR_CONDITIONS,
  sorting,
  square,
  wanted,
  WHICH_EIGENVECTORS,
} from '../parts/nonsymmetric';

const NO_CONVERGENCE =
  'k from 1 to N if the QR iteration failed, and only the eigenvalues from index k on are known';

function eigenproblem(variant: Variant, expert: boolean): Entry {
  const { complex } = variant;
  const extras = ', with a choice of balancing and condition numbers';
  const least = `${complex ? 2 : 4} * N`;
  return {
    summary: `Computes the eigenvalues and, if wanted, the eigenvectors of a square matrix${expert ? extras : ''}`,
    args: [
      expert && balancing('balanc'),
      WHICH_EIGENVECTORS,
      expert && conditionsOf('of the eigenvalues', 'of the right eigenvectors'),
      ORDER,
      square('A', 'inout', 'matrix in; destroyed on exit'),
      eigenvalues(variant),
      eigenvectors(variant, 'of length 1'),
      expert && [
        BLOCK_FOUND,
        factorsFound('SCALE', 'the balancing', 'gebak'),
        single('abnrm', 'real', 'out', '1-norm of the balanced matrix'),
        EACH_CONDITION,
      ],
      queriedWork('work', 'scalar', expert ? `is(sense, 'VB') ? N * (N + 6) : ${least}` : least),
      complex ? work('rwork', 'real', '2 * N') : expert && work('iwork', 'int', '2 * N'),
    ],
    returns: info(NO_CONVERGENCE),
    finite: true,
    empty: 'N == 0',
    requires: expert
      ? [
          [
            "is(sense, 'NV') || (jobvl == 'V' && jobvr == 'V')",
            "jobvl and jobvr must both be 'V' when sense is 'E' or 'B'",
          ],
        ]
      : [],
  };
}

function schurFactorization(variant: Variant, expert: boolean): Entry {
  const { complex, orthogonal, H } = variant;
  const shape = complex ? 'triangular' : 'triangular but for a 2x2 block per conjugate pair';
  const extras = ', and condition numbers of the selection';
  const least = `${complex ? 2 : 3} * N`;
  return {
    summary: `Computes the Schur factorization A = Z T Z${H}, with chosen eigenvalues first if wanted${expert ? extras : ''}`,
    args: [
      wanted('jobvs', 'Schur vectors'),
      sorting(variant, 'select', false),
      expert && conditionsOf('of the mean of the selected eigenvalues', 'of their subspace'),
      ORDER,
      square('A', 'inout', `matrix in; T out, upper ${shape}`),
      selectedCount('sdim'),
      eigenvalues(variant),
      square('VS', 'out', `the ${orthogonal} Z`, { used: "jobvs == 'V'" }),
      expert && [
        single('rconde', 'real', 'out', 'reciprocal condition number of the mean', {
          used: "is(sense, 'EB')",
        }),
        single('rcondv', 'real', 'out', 'reciprocal condition number of the invariant subspace', {
          used: "is(sense, 'VB')",
        }),
      ],
      queriedWork(
        'work',
        'scalar',
        expert ? `${least} + (sense == 'N' ? 0 : ceil(N * N / 2))` : least,
      ),
      complex
        ? work('rwork', 'real', 'N')
        : expert && queriedWork('iwork', 'int', "is(sense, 'VB') ? ceil(N * N / 4) : 1"),
      work('bwork', 'int', 'N'),
    ],
    returns: info(
      `${NO_CONVERGENCE}; N + 1 if eigenvalues were too close to reorder; N + 2 if rounding in the reordering changed which are selected`,
    ),
    finite: true,
    requires: expert ? SORTED_FOR_CONDITIONS : [],
  };
}

export default chapter('Nonsymmetric eigenvalues and the Schur factorization', [
  family('[sdcz]geev', (variant) => eigenproblem(variant, false)),
  family('[sdcz]geevx', (variant) => eigenproblem(variant, true)),
  family('[sdcz]gees', (variant) => schurFactorization(variant, false)),
  family('[sdcz]geesx', (variant) => schurFactorization(variant, true)),
]);
