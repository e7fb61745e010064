import type { Outcome } from '../call';
import { assertClose } from '../compare';
import { Dense } from '../dense';
import type { Problem } from '../problem';
import type { Recipe, Recipes } from '../recipe';
import { assertOrthonormal, corner } from '../singular-vectors';

/** The operator that made each problem's snapshots. */
const operators = new WeakMap<Problem, Dense>();

/** The orbit of a vector under a noisy cyclic shift, which keeps the snapshots independent. */
function snapshots(problem: Problem, count: number): Dense {
  const { random, routine } = problem;
  const order = problem.get('M');
  const noisy = (cols: number, exact: (i: number, j: number) => boolean, size: number): Dense =>
    Dense.of(order, cols, (i, j) => [
      Number(exact(i, j)) + size * random.signed(),
      routine.complex ? size * random.signed() : 0,
    ]);
  const A = noisy(order, (i, j) => i === (j + 1) % order, 0.3 / order ** 1.5);
  operators.set(problem, A);
  const orbit = [noisy(1, (i) => i === 0, 0.2 / order)];
  while (orbit.length < count) orbit.push(A.times(orbit[orbit.length - 1]));
  return Dense.of(order, count, (i, j) => orbit[j].pair(i));
}

/** The first k eigenvalues as a matrix, in which a real pair is a block of order 2. */
function eigenvalues({ EIGS, REIG, IMEIG }: Outcome['arrays'], k: number): Dense {
  return Dense.of(k, k, (i, j) => {
    if (i === j) return (EIGS ?? REIG).pair(i);
    return IMEIG && j === i + Math.sign(IMEIG.at(i)) ? IMEIG.at(i) : 0;
  });
}

/** @param Q takes the coordinates of the results to those of the snapshots */
function verifyModes(problem: Problem, { result, arrays }: Outcome, pairs: number, Q: Dense): void {
  const k = arrays.k.at(0);
  const nrnk = problem.get('nrnk');
  if (result !== Number(pairs <= 0) || k !== (nrnk > 0 ? nrnk : Math.max(pairs, 0)))
    throw new Error(`it returned ${result}, with ${k} modes`);
  if (k === 0) return;
  const leading = (name: string): Dense => corner(arrays[name], Q.cols, k);
  const close = (what: string, actual: Dense, expected: Dense) =>
    assertClose(problem, what, actual, expected, 1);
  const [A, U] = [operators.get(problem)!, Q.times(leading('X'))];
  assertOrthonormal(problem, 'X', U);
  const quotient = U.transposed(true).times(A.times(U));
  const values = eigenvalues(arrays, k);
  const trace = (of: Dense) => Dense.of(1, k, () => 1).times(Dense.of(k, 1, (i) => of.pair(i, i)));
  assertClose(problem, 'the sum of the eigenvalues', trace(values), trace(quotient), k);
  if (problem.holds("jobf == 'R'")) close('B', Q.times(leading('B')), A.times(U));
  if (problem.holds("jobz == 'N' && jobf != 'E'")) return;

  const W = corner(arrays.W ?? arrays.V, k, k);
  close('the eigenvectors of the Rayleigh quotient', quotient.times(W), W.times(values));
  const modes = U.times(W);
  const Z = corner(arrays.Z, A.rows, k);
  if (problem.holds("jobz == 'V'")) close('Z', Z, modes);
  if (problem.holds("jobz == 'Q'")) close('Q Z', Q.times(leading('Z')), modes);
  if (problem.holds("jobz == 'F'") && arrays.V) close('Z V', Z.times(W), modes);
  if (problem.holds("jobf == 'E'")) close('B', Q.times(leading('B')), A.times(modes));
  if (problem.holds("jobr == 'N'")) return;

  const residuals = A.times(modes).plus(modes.times(values), [-1, 0]);
  const squares = residuals.transposed(true).times(residuals);
  const norms = Dense.of(k, 1, (i) => {
    const partner = i + Math.sign(arrays.IMEIG?.at(i) ?? 0);
    return Math.sqrt(squares.at(i, i) + (partner === i ? 0 : squares.at(partner, partner)));
  });
  close('RES', corner(arrays.RES, k, 1), norms);
}

const SHARED: Recipe = {
  // LAPACKE takes k by value, and so loses it.
  oracle: false,
  scalars: { tol: 2 ** -10 },
  signsFollowRounding: true,
  unspecified: (problem, { arrays }, name, i, j) => {
    const k = arrays.k.at(0);
    if (/^(EIGS|REIG|IMEIG|RES)$/.test(name)) return i >= k;
    if (name === 'Z') return j >= k || !problem.holds("jobz == 'V'");
    return /^[SYWV]$/.test(name) || (/^[XB]$/.test(name) && j >= k);
  },
};

export default {
  '[sdcz]gedmd': {
    ...SHARED,
    prepare(problem) {
      const X = snapshots(problem, problem.get('N'));
      problem.load('X', X);
      problem.load('Y', operators.get(problem)!.times(X));
    },
    verify: (problem, outcome) =>
      verifyModes(problem, outcome, problem.get('N'), Dense.identity(problem.get('M'))),
  },

  '[sdcz]gedmdq': {
    ...SHARED,
    prepare: (problem) => problem.load('F', snapshots(problem, problem.get('N'))),
    verify(problem, outcome) {
      const F = problem.array('F');
      const [pairs, K] = [F.cols - 1, Math.min(F.rows, F.cols)];
      const { A, TAU } = problem.from('geqrf', { give: { A: F } }).arrays;
      const stem = problem.routine.complex ? 'ungqr' : 'orgqr';
      const Q = problem.from(stem, { scalars: { N: K, K }, give: { A, TAU } }).arrays.A;
      verifyModes(problem, outcome, pairs, Q);
      if (pairs <= 0) return;
      if (problem.holds("jobq == 'Q'"))
        assertClose(problem, 'Q', corner(outcome.arrays.F, F.rows, K), Q);
      if (problem.holds("jobt == 'R'")) assertClose(problem, 'Q R', Q.times(outcome.arrays.Y), F);
    },
  },
} satisfies Recipes;
