import type { Outcome } from '../call';
import { assertClose } from '../compare';
import { Dense } from '../dense';
import type { Problem } from '../problem';
import type { Recipe, Recipes } from '../recipe';

const topRows = (matrix: Dense, rows: number): Dense =>
  Dense.of(rows, matrix.cols, (i, j) => matrix.pair(i, j));

/** Distinct and dominant, so that neither rounding nor ties decide the outcome. */
function strengthenDiagonal(matrix: Dense, top = 0, left = 0): void {
  const order = Math.min(matrix.rows - top, matrix.cols - left);
  const base = 2 * Math.sqrt(matrix.rows + matrix.cols) + 1;
  for (let i = 0; i < order; i++) matrix.set(top + i, left + i, base * (1 + i / order));
}

/** The residual of a least-squares solution is orthogonal to the columns. */
function assertNormalEquations(problem: Problem, A: Dense, { arrays }: Outcome): void {
  const [B, X] = [topRows(problem.array('B'), A.rows), topRows(arrays.B, A.cols)];
  const adjoint = A.transposed(true);
  assertClose(
    problem,
    'A^H A X',
    adjoint.times(A.times(X)),
    adjoint.times(B),
    A.largest() * B.largest(),
  );
}

const fullRank: Recipe = {
  prepare: (problem) => strengthenDiagonal(problem.array('A')),
  verify(problem, outcome) {
    const A = problem.array('A');
    assertNormalEquations(problem, problem.holds("trans == 'N'") ? A : A.transposed(true), outcome);
  },
};

const anyRank: Recipe = {
  scalars: { rcond: 2 ** -10 },
  prepare(problem) {
    const A = problem.array('A');
    strengthenDiagonal(A);
    // Zero columns lower the rank, and leave no choice to rounding.
    const kept = problem.random.chance(0.3) ? problem.random.integer(0, A.cols) : A.cols;
    A.fill((i, j) => (j < kept ? A.pair(i, j) : 0));
  },
  // The singular vectors of zero are arbitrary. The oracle leaves the others unset on an early exit.
  unspecified(problem, { arrays }, name, i) {
    const [M, N, rank] = [problem.get('M'), problem.get('N'), arrays.rank.at(0)];
    if (name === 'A') return problem.routine.name.endsWith('gelsd') || rank < Math.min(M, N);
    return name === 'B' ? M === 0 || (i >= N && rank < N) : name === 'JPVT' && rank === 0;
  },
  verify: (problem, outcome) => assertNormalEquations(problem, problem.array('A'), outcome),
};

export default {
  '[sdcz]gels [sdcz]getsls': fullRank,
  '[sdcz]gelsd [sdcz]gelss': anyRank,
  '[sdcz]gelsy': {
    ...anyRank,
    prepare(problem) {
      anyRank.prepare?.(problem);
      const A = problem.array('A');
      // A column that is put first must not be one of the zero ones.
      problem.array('JPVT').fill((j) => Number(j === 1 && A.rows > 1 && A.at(0, j) !== 0));
    },
  },
  '[sdcz]gglse': {
    prepare(problem) {
      strengthenDiagonal(problem.array('A'));
      strengthenDiagonal(problem.array('B'), 0, problem.get('N - P'));
    },
    verify(problem, { arrays: { X } }) {
      assertClose(problem, 'B x', problem.array('B').times(X), problem.array('D'), 1);
    },
  },
  '[sdcz]ggglm': {
    prepare(problem) {
      strengthenDiagonal(problem.array('A'));
      strengthenDiagonal(problem.array('B'), problem.get('M'), problem.get('M + P - N'));
    },
    verify(problem, { arrays: { X, Y } }) {
      const sum = problem.array('A').times(X).plus(problem.array('B').times(Y));
      assertClose(problem, 'A x + B y', sum, problem.array('D'), 1);
    },
  },
} satisfies Recipes;
