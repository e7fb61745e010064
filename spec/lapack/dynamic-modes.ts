import {
  chapter,
  family,
  flag,
  info,
  int,
  matrix,
  queriedWork,
  real,
  reals,
  single,
  size,
  vector,
  type ArgList,
  type Entry,
  type Expr,
} from '../language';

const SCALING = flag('jobs', 'how the pairs of snapshots are scaled first', {
  S: 'so that each column of X has length 1',
  C: 'the same, and a column of Y is cleared if that column of X is zero',
  Y: 'so that each column of Y has length 1',
  N: 'not at all',
});
const RESIDUALS = flag('jobr', 'whether to compute residuals', { R: 'yes', N: 'no' });
const FOR_REFINING = flag('jobf', 'what B receives', {
  R: 'the operator times the basis, from which the modes can be refined',
  E: 'the modes of the exact decomposition, each times its eigenvalue',
  N: 'nothing',
});
const WHICH_SVD = int('whtsvd', 'the SVD to use: 1 gesvd, 2 gesdd, 3 gesvdq or 4 gejsv', {
  min: 1,
  max: 4,
});

/** From the rule for the rank to the eigenvalues. @param pairs how many pairs of snapshots there are */
function spectrum(complex: boolean, pairs: Expr): ArgList {
  return [
    int(
      'nrnk',
      'the most singular values to keep; or -1 to keep those above tol times the largest, or -2 those above tol times the one before',
      { min: -2, max: `max(${pairs}, -1)` },
    ),
    real('tol', 'tolerance for the singular values, below 1', { min: 0, max: 1 }),
    single(
      'k',
      'int',
      'out',
      'how many singular values were kept, and so how many modes there are',
    ),
    complex
      ? vector('EIGS', pairs, 'out', 'the first k are the eigenvalues')
      : [
          vector('REIG', pairs, 'out', 'the first k are the real parts of the eigenvalues'),
          vector(
            'IMEIG',
            pairs,
            'out',
            'their imaginary parts; in a pair the positive one is first',
          ),
        ],
  ];
}

/** From the residuals to the workspace, for snapshots of this length. */
function results(complex: boolean, rows: Expr, pairs: Expr, vectors: string): ArgList {
  // A query gives the least workspace. This much more lets the factorizations work in blocks.
  const blocked = `64 * (${rows} + 2 * N) + 4160`;
  // The queries compute these in 32 bits.
  const square = '(whtsvd == 2 || whtsvd == 4 ? 8 * N * N : 0)';
  return [
    reals('RES', pairs, 'out', 'the first k are the norms of the residuals', {
      used: "jobr == 'R'",
    }),
    matrix('B', rows, pairs, 'out', 'see jobf; the first k columns count', { used: "jobf != 'N'" }),
    matrix(vectors, pairs, pairs, 'out', 'its corner of order k holds the modes in the basis X'),
    matrix('S', pairs, pairs, 'out', 'scratch space'),
    queriedWork('work', 'scalar', `${blocked} + ${square}`),
    complex && queriedWork('rwork', 'real', `8 * N + 2 * (${rows}) + ${square}`),
    queriedWork('iwork', 'int', `8 * N + 2 * (${rows}) + 3`),
  ];
}

const RANK_RULES: NonNullable<Entry['requires']> = [
  ['nrnk != 0', 'nrnk must not be 0'],
  ['tol < 1', 'tol must be below 1'],
];

const OUTCOME = info(
  '1 if there is no pair of snapshots; 2 if the SVD and 3 if the eigenvalues did not converge; 4, with a result, if a column of X is zero and that column of Y is not',
);
const MODES = 'the modes, of length 1; for real data a complex pair takes two columns, as in geev';

export default chapter('Dynamic mode decomposition', [
  family('[sdcz]gedmd', ({ complex }) => ({
    summary:
      'Finds eigenvalues and modes of the operator that takes each column of X to that column of Y',
    args: [
      SCALING,
      flag('jobz', 'how the modes are given', {
        V: 'in Z',
        F: 'as the first k columns of X times the corner of W',
        N: 'not at all',
      }),
      RESIDUALS,
      FOR_REFINING,
      WHICH_SVD,
      size('M', 'length of a snapshot'),
      size('N', 'number of pairs of snapshots', { max: 'M' }),
      matrix('X', 'M', 'N', 'inout', 'snapshots, not all zero, in; left singular vectors out', {
        check: `notAllZero(X, N, ${complex ? 2 : 1})`,
      }),
      matrix('Y', 'M', 'N', 'inout', "their successors in; residual vectors out if jobr is 'R'"),
      spectrum(complex, 'N'),
      matrix('Z', 'M', 'N', 'out', `if jobz is 'V', its first k columns are ${MODES}`),
      results(complex, 'M', 'N', 'W'),
    ],
    returns: OUTCOME,
    finite: true,
    requires: [...RANK_RULES, ["jobr == 'N' || jobz == 'V'", "residuals need jobz to be 'V'"]],
  })),

  family('[sdcz]gedmdq', ({ complex }) => ({
    summary:
      'Like gedmd, for one sequence of snapshots, which a QR factorization first makes shorter',
    args: [
      SCALING,
      flag('jobz', 'how the modes are given', {
        V: 'in Z',
        F: 'as the first k columns of Z times the corner of V',
        Q: 'as Q times the first min(M, N) rows of Z',
        N: 'not at all',
      }),
      RESIDUALS,
      flag('jobq', 'whether F receives Q', { Q: 'yes', N: 'no' }),
      flag('jobt', 'whether Y receives R', { R: 'yes', N: 'no' }),
      FOR_REFINING,
      WHICH_SVD,
      size('M', 'length of a snapshot'),
      // With one snapshot more, LAPACK would copy a row beyond the end of X.
      size('N', 'number of snapshots', { max: "jobz == 'F' ? M : M + 1" }),
      matrix(
        'F',
        'M',
        'N',
        'inout',
        'snapshots in, not all zero before the last; Q or its reflectors out',
        {
          check: `notAllZero(F, N - 1, ${complex ? 2 : 1})`,
        },
      ),
      matrix('X', 'min(M, N)', 'max(N - 1, 0)', 'out', 'the basis, in the coordinates of Q'),
      matrix('Y', 'min(M, N)', "jobt == 'R' ? N : max(N - 1, 0)", 'out', 'R, or scratch space'),
      spectrum(complex, 'max(N - 1, 0)'),
      matrix('Z', 'M', 'max(N - 1, 0)', 'out', `if jobz is 'V', its first k columns are ${MODES}`),
      results(complex, 'min(M, N)', 'max(N - 1, 0)', 'V'),
    ],
    returns: OUTCOME,
    finite: true,
    requires: [...RANK_RULES, ["jobr == 'N' || jobz != 'N'", "residuals need jobz not to be 'N'"]],
  })),
]);
