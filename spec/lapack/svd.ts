import { COLUMNS, ROWS } from '../common';
import {
  chapter,
  family,
  fixed,
  flag,
  info,
  matrix,
  queriedWork,
  reals,
  single,
  size,
  work,
} from '../language';
import {
  chosenValues,
  DESTROYED_MATRIX,
  intervalRule,
  LONGER,
  mostChosen,
  RANGE,
  SHORTER,
  singularValues,
  unconvergedVectors,
} from '../parts/svd';

const EMPTY = 'M == 0 || N == 0';
const OVERWRITTEN = matrix('A', 'M', 'N', 'inout', "the matrix in; destroyed, or vectors for 'O'");

function vectorJob(name: string, which: string, all: string) {
  return flag(name, `which ${which} singular vectors to compute`, {
    A: `all ${all}`,
    S: 'the first min(M, N)',
    O: 'the first min(M, N), written over A',
    N: 'none',
  });
}

export default chapter('Singular value decomposition', [
  family('[sdcz]gesvd', ({ complex, H }) => ({
    summary: `Computes the singular value decomposition A = U S V${H}, by QR iteration`,
    args: [
      vectorJob('jobu', 'left', 'M'),
      vectorJob('jobvt', 'right', 'N'),
      ROWS,
      COLUMNS,
      OVERWRITTEN,
      singularValues(SHORTER),
      matrix('U', 'M', `jobu == 'A' ? M : ${SHORTER}`, 'out', 'left vectors, in columns', {
        used: "is(jobu, 'AS')",
      }),
      matrix('VT', `jobvt == 'A' ? N : ${SHORTER}`, 'N', 'out', `V${H}: right vectors, in rows`, {
        used: "is(jobvt, 'AS')",
      }),
      reals(
        'superb',
        `${SHORTER} - 1`,
        'out',
        'if info > 0, the superdiagonal of a bidiagonal matrix, with diagonal S, that has the singular values of A',
        { inWork: complex ? { work: 'rwork', start: 0 } : { work: 'work', start: 1 } },
      ),
      queriedWork('work', 'scalar', `max(3 * ${SHORTER} + ${LONGER}, 5 * ${SHORTER})`),
      complex && work('rwork', 'real', `5 * ${SHORTER}`),
    ],
    returns: info('k > 0 if k elements of superb did not converge to zero'),
    requires: [["jobu != 'O' || jobvt != 'O'", "jobu and jobvt must not both be 'O'"]],
    finite: true,
    empty: EMPTY,
  })),

  family('[sdcz]gesdd', ({ complex, H }) => ({
    summary: `Computes the singular value decomposition A = U S V${H}, by divide and conquer: for large matrices, the fastest way to get vectors`,
    args: [
      flag('jobz', 'which singular vectors to compute', {
        A: 'all M left and all N right ones',
        S: 'the first min(M, N) of each',
        O: `as S, but written over A are U if M >= N, else V${H}`,
        N: 'none',
      }),
      ROWS,
      COLUMNS,
      OVERWRITTEN,
      singularValues(SHORTER),
      matrix('U', 'M', `jobz == 'A' ? M : ${SHORTER}`, 'out', 'left vectors, in columns', {
        used: "is(jobz, 'AS') || (jobz == 'O' && M < N)",
      }),
      matrix('VT', `jobz == 'A' ? N : ${SHORTER}`, 'N', 'out', `V${H}: right vectors, in rows`, {
        used: "is(jobz, 'AS') || (jobz == 'O' && M >= N)",
      }),
      // The query overflows for large sizes, so the terms in k^2 are spelled out.
      queriedWork(
        'work',
        'scalar',
        `(jobz == 'N' ? 0 : ${complex ? 0 : 3} + (jobz == 'O' ? 1 : 0) + (${LONGER} >= floor(k * ${complex ? '17 / 9' : '11 / 6'}) ? 1 : 0)) * k * k + ${complex ? 3 : 10} * k + ${LONGER}`,
      ),
      complex &&
        work(
          'rwork',
          'real',
          // From 17 / 9 times as long as wide, it works on a square triangular factor.
          `jobz == 'N' ? 7 * k : 5 * k * k + 7 * k + (${LONGER} >= 2 * k ? 0 : k * k)`,
        ),
      work('iwork', 'int', '8 * k'),
    ],
    derive: { k: SHORTER },
    returns: info('k > 0 if it did not converge'),
    finite: true,
    empty: EMPTY,
  })),

  family('[sdcz]gesvdx', ({ complex, single: narrow, H }) => ({
    summary: 'Computes chosen singular values of a matrix, and their vectors',
    args: [
      flag('jobu', 'whether to compute left singular vectors', { V: 'yes', N: 'no' }),
      flag('jobvt', 'whether to compute right singular vectors', { V: 'yes', N: 'no' }),
      RANGE,
      ROWS,
      COLUMNS,
      DESTROYED_MATRIX,
      chosenValues(SHORTER),
      matrix('U', 'M', mostChosen(SHORTER), 'out', 'left vectors, in the first ns columns', {
        used: "jobu == 'V'",
      }),
      matrix('VT', mostChosen(SHORTER), 'N', 'out', `V${H}: right vectors, in the first ns rows`, {
        used: "jobvt == 'V'",
      }),
      unconvergedVectors(SHORTER),
      queriedWork(
        'work',
        'scalar',
        `k == 0 ? 1 : k * (${complex ? 'k + 5' : '3 * k + 20'}) + ${LONGER}`,
      ),
      complex && work('rwork', 'real', 'k * (2 * k + 17)'),
      work('iwork', 'int', '12 * k'),
    ],
    derive: { k: SHORTER },
    returns: info('k > 0 if it did not converge'),
    requires: intervalRule(SHORTER, narrow),
    finite: true,
  })),

  family('[sdcz]gesvdq', ({ H }) => ({
    summary: `Computes the singular value decomposition A = U S V${H} for M >= N after a pivoted QR factorization, which reveals the rank and helps small values`,
    args: [
      flag(
        'joba',
        'what may be dropped from the triangular factor',
        {
          A: 'all that is negligible beside the norm of A',
          M: 'what follows a sharp fall along its diagonal',
          H: 'only zeros, for the highest accuracy',
        },
        // 'E' adds a condition estimate that LAPACKE's list has no place for.
        { aliases: { E: 'H' } },
      ),
      flag('jobp', 'whether to sort the rows by size first, for accuracy', { P: 'yes', N: 'no' }),
      flag(
        'jobr',
        'whether it may work on the transpose of the triangular factor',
        { T: 'yes', N: 'no' },
        { passed: false },
      ),
      // Transposed, with both sets of vectors, it reads past U at a low rank, and the real
      // routines give ormqr a flag that only unmqr takes.
      fixed('transposing', 'letter', "jobu != 'N' && jobv == 'A' ? 'N' : jobr"),
      flag(
        'jobu',
        'which left singular vectors to compute',
        { A: 'all M', S: 'the first N', R: 'the first numrank', N: 'none' },
        { aliases: { U: 'S' } },
      ),
      flag(
        'jobv',
        'which right singular vectors to compute',
        { A: 'all N', R: 'the first numrank', N: 'none' },
        { aliases: { V: 'A' } },
      ),
      ROWS,
      size('N', 'columns of A', { max: 'M' }),
      DESTROYED_MATRIX,
      singularValues('N'),
      matrix('U', 'M', "jobu == 'A' ? M : N", 'out', 'left vectors, in columns', {
        used: "jobu != 'N'",
      }),
      matrix('V', 'N', 'N', 'out', `V${H}: right vectors, in rows`, { used: "jobv != 'N'" }),
      single('numrank', 'int', 'out', 'numerical rank, as joba decides it'),
      work('iwork', 'int', 'M + N', { withLength: true }),
      queriedWork('work', 'scalar', "7 * N + 2 + (jobu == 'A' ? M : 0)"),
      work('rwork', 'real', 'max(2, M, 5 * N)', { withLength: true }),
    ],
    returns: info('k > 0 if k superdiagonal elements of the bidiagonal form did not converge'),
    requires: [["jobu != 'R' || jobv != 'A'", "jobv must be 'R' or 'N' when jobu is 'R'"]],
    finite: true,
    empty: EMPTY,
  })),
]);
