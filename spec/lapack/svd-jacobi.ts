import { ROWS } from '../common';
import { chapter, family, flag, info, matrix, reals, size, vector, work } from '../language';
import { DESTROYED_MATRIX } from '../parts/svd';

const COLUMNS = size('N', 'columns of A', { max: 'M' });
const NOT_CONVERGED = info('k > 0 if 30 sweeps did not converge; the result may still be useful');

// When gejsv transposes A, it finds each set of vectors in the other's array.
const MAY_TRANSPOSE = "jobt == 'T' && M == N";
const SCRATCH_TOO = "; with jobt 'T' and a square A, also scratch space for";

export default chapter('Singular values to high relative accuracy', [
  family('[sdcz]gesvj', ({ complex, single, H }) => ({
    summary: `Computes the singular value decomposition A = U S V${H} for M >= N, by one-sided Jacobi rotations`,
    args: [
      flag('joba', 'shape of A; the zeros of a triangular one must be stored', {
        G: 'general',
        L: 'lower triangular',
        U: 'upper triangular',
      }),
      flag(
        'jobu',
        'whether to compute left singular vectors',
        { U: 'yes', C: 'yes, orthogonal to within stat[0] times epsilon', N: 'no' },
        { aliases: { F: 'U' } },
      ),
      flag(
        'jobv',
        'whether to compute right singular vectors',
        { V: 'yes', A: 'multiply the given V by them', N: 'no' },
        { aliases: { J: 'V' } },
      ),
      // It refuses more rows than 1 / epsilon.
      single ? { ...ROWS, max: 2 ** 24 - 1 } : ROWS,
      COLUMNS,
      matrix('A', 'M', 'N', 'inout', 'the matrix in; left vectors out, in stat[2] columns'),
      reals('SVA', 'N', 'out', 'singular values divided by stat[0], largest first'),
      size('MV', "rows of V if jobv is 'A'"),
      matrix(
        'V',
        "jobv == 'A' ? MV : N",
        'N',
        { read: "jobv == 'A'", written: 'true' },
        'right vectors, in columns',
        { used: "jobv != 'N'" },
      ),
      reals(
        'stat',
        6,
        { read: "jobu == 'C'", written: 'true' },
        'out: scale of SVA, count of non-zero values, count of those above underflow, sweeps made, and the largest cosine between columns and sine of a rotation in the last sweep',
        { reads: { rows: 1 }, inWork: { work: complex ? 'rwork' : 'work', start: 0 } },
      ),
      work('work', 'scalar', 'max(6, M + N)', { withLength: true }),
      complex && work('rwork', 'real', 'max(6, N)', { withLength: true }),
    ],
    returns: NOT_CONVERGED,
    requires: [["jobu != 'C' || stat.at(0) > 1", "stat[0] must be above 1 when jobu is 'C'"]],
    finite: true,
    empty: 'N == 0',
  })),

  family('[sdcz]gejsv', ({ complex, H }) => ({
    summary: `Computes the singular value decomposition A = U S V${H} for M >= N, by Jacobi rotations after pivoted QR: accurate even if rows or columns are badly scaled`,
    args: [
      flag('joba', 'accuracy wanted', {
        C: 'unharmed by the scaling of columns',
        E: 'as C, with a condition estimate',
        F: 'unharmed by the scaling of rows and columns',
        G: 'as F, with a condition estimate',
        A: 'values negligible beside the norm of A may become zero',
        R: 'values after a sharp fall may become zero',
      }),
      flag(
        'jobu',
        'which left singular vectors to compute',
        { U: 'the first N', F: 'all M', N: 'none' },
        { aliases: { W: 'N' } },
      ),
      flag(
        'jobv',
        'whether to compute right singular vectors',
        { V: 'yes', J: 'yes, as the product of the rotations', N: 'no' },
        { aliases: { W: 'N' } },
      ),
      flag('jobr', 'whether values that are tiny enough to underflow may become zero', {
        R: 'yes (recommended)',
        N: 'no',
      }),
      flag('jobt', 'whether a square A may be transposed for speed', { T: 'yes', N: 'no' }),
      flag('jobp', 'whether subnormal numbers may be perturbed for speed', { P: 'yes', N: 'no' }),
      ROWS,
      COLUMNS,
      DESTROYED_MATRIX,
      reals('SVA', 'N', 'out', 'singular values divided by stat[0] / stat[1], largest first'),
      matrix('U', 'M', "jobu == 'F' ? M : N", 'out', `left vectors, in columns${SCRATCH_TOO} V`, {
        used: `jobu != 'N' || (jobv != 'N' && ${MAY_TRANSPOSE})`,
      }),
      matrix('V', 'N', 'N', 'out', `right vectors, in columns${SCRATCH_TOO} U`, {
        used: `jobv != 'N' || (jobu != 'N' && ${MAY_TRANSPOSE})`,
      }),
      reals(
        'stat',
        7,
        'out',
        "[0] / [1] is the scale of SVA; for joba 'E' or 'G', [2] estimates the condition of A with unit columns, or is -1 if A lacks full rank; with U and V, [3] and [4] do so for the two triangular factors; if A may be transposed, [5] and [6] are the entropies that decide it",
        { inWork: { work: complex ? 'rwork' : 'work', start: 0 } },
      ),
      vector(
        'istat',
        3,
        'out',
        'numerical rank, count of non-zero values, and 1 if subnormal column norms cost accuracy',
        { type: 'int', inWork: { work: 'iwork', start: 0 } },
      ),
      // The real routines have no query. The last two terms let the QR steps work in blocks.
      work(
        'work',
        'scalar',
        "(jobu != 'N' && jobv != 'N' ? 2 : is(joba, 'EG') ? 1 : 0) * N * N + 2 * M + 6 * N + 34 * (jobu == 'F' ? M : N) + 4200",
        { withLength: true },
      ),
      complex && work('rwork', 'real', 'max(7, 2 * M)', { withLength: true }),
      work('iwork', 'int', 'max(4, M + 3 * N)'),
    ],
    returns: NOT_CONVERGED,
    requires: [["jobv != 'J' || jobu != 'N'", "jobu must be 'U' or 'F' when jobv is 'J'"]],
    finite: true,
  })),
]);
