import {
  chapter,
  family,
  info,
  queriedWork,
  side,
  size,
  UPPER,
  work,
  type Entry,
  type Variant,
} from '../language';
import {
  accumulated,
  accumulating,
  activeBlock,
  balancing,
  BLOCK_FOUND,
  eigenvalueRatios,
  EIGENVALUES_OR_SCHUR,
  factorsGiven,
  PAIR_FACTORS_FOUND,
  PAIR_ORDER,
  square,
  UNBALANCED,
} from '../parts/nonsymmetric';

const BOTH_JOBS = [accumulating('compq', 'Q'), accumulating('compz', 'Z')];
const BOTH_TRANSFORMATIONS = [
  accumulated('Q', 'compq', "an earlier left transformation in, if compq is `'V'`; times Q out"),
  accumulated('Z', 'compz', "an earlier right transformation in, if compz is `'V'`; times Z out"),
];

function reduction({ H }: Variant, blocked: boolean): Entry {
  return {
    summary: `Reduces a pair to a Hessenberg Q${H} A Z and a triangular Q${H} B Z${blocked ? ', by blocks' : ''}`,
    args: [
      BOTH_JOBS,
      PAIR_ORDER,
      activeBlock('ggbal'),
      square('A', 'inout', 'first matrix in; upper Hessenberg out'),
      square('B', 'inout', 'second matrix, upper triangular both in and out', { reads: UPPER }),
      BOTH_TRANSFORMATIONS,
      blocked && queriedWork('work', 'scalar', 1),
    ],
    returns: info(),
    empty: 'N == 0',
  };
}

export default chapter('Balancing a pair, and Hessenberg-triangular form', [
  family('[sdcz]ggbal', () => ({
    summary: 'Permutes and scales a pair, keeping its eigenvalues, so that they are easier to find',
    args: [
      balancing('job'),
      PAIR_ORDER,
      square('A', 'inout', 'first matrix, balanced on exit', { used: "job != 'N'" }),
      square('B', 'inout', 'second matrix, balanced on exit', { used: "job != 'N'" }),
      BLOCK_FOUND,
      PAIR_FACTORS_FOUND,
      work('work', 'real', '6 * N'),
    ],
    returns: info(),
    finite: true,
  })),

  family('[sdcz]ggbak', () => ({
    summary: 'Turns eigenvectors of a pair balanced by ggbal into those of the original',
    args: [
      balancing('job', 'how ggbal balanced'),
      side('whether V holds left or right eigenvectors'),
      size('N', 'rows of V'),
      activeBlock('ggbal'),
      factorsGiven('LSCALE', 'ggbal', "job != 'N' && side == 'L'"),
      factorsGiven('RSCALE', 'ggbal', "job != 'N' && side == 'R'"),
      UNBALANCED,
    ],
    returns: info(),
    empty: 'N == 0 || M == 0',
  })),

  family('[sdcz]gghrd', (variant) => reduction(variant, false)),
  family('[sdcz]gghd3', (variant) => reduction(variant, true)),

  family('[sdcz]hgeqz', (variant) => {
    const fate = "its Schur form out if job is `'S'`, else destroyed";
    return {
      summary:
        'Computes the eigenvalues of a Hessenberg-triangular pair and, if wanted, its QZ factorization',
      args: [
        EIGENVALUES_OR_SCHUR,
        BOTH_JOBS,
        PAIR_ORDER,
        activeBlock('ggbal'),
        square('H', 'inout', `upper Hessenberg matrix, with zeros below, in; ${fate}`),
        square('T', 'inout', `upper triangular matrix, with zeros below, in; ${fate}`),
        eigenvalueRatios(variant),
        BOTH_TRANSFORMATIONS,
        queriedWork('work', 'scalar', 'N'),
        variant.complex && work('rwork', 'real', 'N'),
      ],
      returns: info(
        'k or N + k, with k from 1 to N, if the iteration failed and only the eigenvalues from index k on are known; 2 N + 1 if it failed otherwise',
      ),
      finite: true,
      empty: 'N == 0',
    };
  }),
]);
