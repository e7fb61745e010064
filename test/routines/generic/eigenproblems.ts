// Residuals of eigenvectors and Schur factorizations, for recipes. Iterations magnify a difference
// in rounding until signs and orders change, so another LAPACK's digits cannot judge these.
import type { Outcome } from './call';
import { assertClose } from './compare';
import { Dense } from './dense';
import { exported } from './library';
import type { Problem } from './problem';

type Arrays = Outcome['arrays'];

/** The eigenvalues as alpha and beta, whichever arrays hold them. */
export function ratiosOf(arrays: Arrays): { alpha: Dense; beta: Dense } {
  const [re, im] = [arrays.WR ?? arrays.ALPHAR, arrays.WI ?? arrays.ALPHAI];
  const alpha = re ? Dense.of(re.rows, 1, (i) => [re.at(i), im.at(i)]) : (arrays.W ?? arrays.ALPHA);
  return { alpha, beta: arrays.BETA ?? Dense.of(alpha.rows, 1, () => 1) };
}

function product([a, b]: number[], [c, d]: number[]): number[] {
  return [a * c - b * d, a * d + b * c];
}

const scaleColumns = (A: Dense, by: Dense): Dense =>
  Dense.of(A.rows, A.cols, (i, j) => product(A.pair(i, j), by.pair(j)));

/** A real routine keeps the two parts of a conjugate pair's first vector in adjacent columns. */
function complexVectors(problem: Problem, V: Dense, alpha: Dense): Dense {
  if (problem.routine.complex) return V;
  return Dense.of(V.rows, V.cols, (i, j) => {
    const sign = Math.sign(alpha.im[j]);
    if (sign === 0) return V.at(i, j);
    return sign > 0 ? [V.at(i, j), V.at(i, j + 1)] : [V.at(i, j - 1), -V.at(i, j)];
  });
}

function leastSingularValue({ rows, re, im }: Dense): number {
  const A = Float64Array.from({ length: 2 * re.length }, (_, at) => (at % 2 ? im : re)[at >> 1]);
  const S = new Float64Array(rows);
  exported.zgesdd('column-major', 'N', rows, rows, A, rows, S, null, 1, null, 1);
  return S[rows - 1];
}

/** Without vectors: beta A - alpha B is singular for the first and the last eigenvalue. */
export function assertEigenvalues(problem: Problem, arrays: Arrays, A: Dense, B?: Dense): void {
  const { alpha, beta } = ratiosOf(arrays);
  for (const at of A.rows === 0 ? [] : [0, A.rows - 1]) {
    const zero = new Dense(A.rows, A.rows);
    const [first, second] = [
      zero.plus(A, beta.pair(at)),
      zero.plus(B ?? Dense.identity(A.rows), alpha.pair(at)),
    ];
    const scale = Math.max(first.largest(), second.largest()) * Math.sqrt(A.rows);
    const least = leastSingularValue(first.plus(second, [-1, 0]));
    assertClose(
      problem,
      `eigenvalue ${at}`,
      Dense.of(1, 1, () => least),
      new Dense(1),
      scale,
    );
  }
}

export function verifyEigenvectors(problem: Problem, { result, arrays }: Outcome): void {
  if (result !== 0) throw new Error(`it returned ${result}`);
  const { alpha, beta } = ratiosOf(arrays);
  const [A, B] = [problem.array('A'), arrays.B && problem.array('B')];
  if (problem.holds("jobvl == 'N' && jobvr == 'N'")) assertEigenvalues(problem, arrays, A, B);
  for (const name of ['VL', 'VR']) {
    if (problem.holds(`job${name.toLowerCase()} == 'N'`)) continue;
    const V = complexVectors(problem, arrays[name], alpha);
    const left = name === 'VL';
    const times = (M?: Dense): Dense => (M ? (left ? M.transposed(true) : M).times(V) : V);
    const [a, b] = [alpha, beta].map((part) => (left ? part.transposed(true).transposed() : part));
    const scale = Math.max(a.largest(), b.largest()) * Math.sqrt(A.rows);
    assertClose(problem, name, scaleColumns(times(A), b), scaleColumns(times(B), a), scale);
    const sizes = Dense.of(V.cols, 1, (j) => {
      const column = Array.from({ length: V.rows }, (_, i) => V.pair(i, j));
      return B
        ? Math.max(...column.map(([re, im]) => Math.abs(re) + Math.abs(im)))
        : Math.hypot(...column.flat());
    });
    assertClose(
      problem,
      `the scale of ${name}`,
      sizes,
      Dense.of(V.cols, 1, () => 1),
    );
  }
}

/** Alpha / beta makes each diagonal block of the pair singular, and nothing lies below the blocks. */
export function assertSchurForm(problem: Problem, arrays: Arrays, S: Dense, partner?: Dense): void {
  const T = partner ?? Dense.identity(S.rows);
  const { alpha, beta } = ratiosOf(arrays);
  const startsPair = (j: number): boolean => !problem.routine.complex && alpha.im[j] > 0;
  for (const A of [S, T]) {
    const kept = Dense.of(A.rows, A.cols, (i, j) =>
      i <= j + Number(A === S && startsPair(j)) ? A.pair(i, j) : 0,
    );
    assertClose(problem, 'the part below the diagonal', A, kept, 0);
  }
  for (let at = 0; at < S.rows; at++) {
    const order = startsPair(at) ? 2 : 1;
    const block = (A: Dense, by: Dense): Dense =>
      Dense.of(order, order, (i, j) => product(A.pair(at + i, at + j), by.pair(at)));
    const [first, second] = [block(S, beta), block(T, alpha)];
    const M = first.plus(second, [-1, 0]);
    const terms =
      order === 1
        ? [first.pair(0), second.pair(0)]
        : [product(M.pair(0, 0), M.pair(1, 1)), product(M.pair(0, 1), M.pair(1, 0))];
    const [left, right] = terms.map((term) => Dense.of(1, 1, () => term));
    const scale = Math.max(first.largest(), second.largest()) ** order;
    assertClose(problem, `eigenvalue ${at}`, left, right, scale);
    at += order - 1;
  }
}

/**
 * Each original is Q times its form times Z^H. Where Q or Z was not asked for, the norm is kept.
 * @param forms each original with the form that it was brought to
 */
export function assertEquivalent(problem: Problem, forms: Dense[][], Q?: Dense, Z?: Dense): void {
  const norm = ({ re, im }: Dense): Dense =>
    Dense.of(1, 1, () => Math.sqrt(re.reduce((sum, part, at) => sum + part ** 2 + im[at] ** 2, 0)));
  for (const U of new Set([Q, Z]))
    if (U) assertClose(problem, 'U^H U', U.transposed(true).times(U), Dense.identity(U.rows));
  for (const [original, form] of forms) {
    assertClose(problem, 'the norm', norm(form), norm(original));
    if (Q && Z)
      assertClose(problem, 'the product', Q.times(form), original.times(Z), form.largest());
  }
}
