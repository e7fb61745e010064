import type { Outcome } from '../call';
import { assertClose } from '../compare';
import { Dense } from '../dense';
import type { Problem } from '../problem';
import type { Recipes } from '../recipe';
import { corner } from '../singular-vectors';

const number = (value: number): Dense => Dense.of(1, 1, () => value);

/** The largest norm of a column of A, below and to the right of cell (from, from). */
function largestNorm(A: Dense, from: number, cols: number): number {
  const norms = Array.from({ length: cols - from }, (_, j) => {
    const { re, im } = corner(A, A.rows - from, 1, from, from + j);
    return Math.hypot(...re, ...im);
  });
  return Math.max(0, ...norms);
}

function verify(problem: Problem, { result, arrays }: Outcome): void {
  const [M, N, k] = [problem.get('M'), problem.get('N'), arrays.k.at(0)];
  const { A, JPIV, TAU } = arrays;
  if (result !== 0 || [...JPIV.re].sort((a, b) => a - b).some((column, at) => column !== at))
    throw new Error(`it returned ${result}, with the pivots ${JPIV.re}`);
  const given = problem.array('A');
  const R = Dense.of(M, A.cols, (i, j) => (j < k && i > j ? 0 : A.pair(i, j)));
  let product = R;
  for (let j = k - 1; j >= 0; j--) {
    const v = Dense.of(M, 1, (i) => (i > j ? A.pair(i, j) : Number(i === j)));
    const factor = TAU.pair(j).map((part) => -part);
    product = product.plus(v.times(v.transposed(true).times(product)), factor);
  }
  const permuted = Dense.of(M, A.cols, (i, j) => given.pair(i, j < N ? JPIV.at(j) : j));
  assertClose(problem, 'Q R', product, permuted);

  const [largest, left] = [largestNorm(given, 0, N), largestNorm(R, k, N)];
  // The norms are updated rather than computed anew, which can cost half of their digits.
  const scale = largest + left / Math.sqrt(problem.epsilon) / 512;
  assertClose(problem, 'maxc2nrmk', arrays.maxc2nrmk, number(left), scale);
  assertClose(
    problem,
    'relmaxc2nrmk',
    number(arrays.relmaxc2nrmk.at(0) * largest),
    number(left),
    scale,
  );
  const limit = Math.max(problem.get('abstol'), problem.get('reltol') * largest);
  const lastPivot = k === 0 ? Infinity : Math.hypot(...A.pair(k - 1, k - 1));
  const most = problem.get('min(M, N, KMAX)');
  if (k > most || lastPivot < 0.999 * Math.max(limit, left) || (k < most && left > 1.001 * limit))
    throw new Error(`it stopped at rank ${k}, between the norms ${lastPivot} and ${left}`);
}

const tolerance = ({ random }: Problem): number => random.pick([-1, -1, 0, 0.3, 0.8]);

export default {
  '[sdcz]geqp3rk': {
    scalars: {
      KMAX: (problem) => problem.random.integer(0, 2 * problem.get('min(M, N)') + 1),
      abstol: tolerance,
      reltol: tolerance,
    },
    oracle: false,
    verify,
  },
} satisfies Recipes;
