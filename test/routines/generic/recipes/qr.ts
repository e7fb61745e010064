import { ORDER_OF_Q } from '../../../../spec/parts/householder';
import type { Dense } from '../dense';
import type { Problem } from '../problem';
import type { Recipe, Recipes } from '../recipe';

const HAS_PRODUCT = 'min(M, N, K) > 0';

/** A factorization with K reflectors of the given length. */
function reflectors(problem: Problem, kind: string, length: string): Record<string, Dense> {
  const scalars = kind.startsWith('q') ? { M: length, N: 'K' } : { M: 'K', N: length };
  return problem.from(`ge${kind}f`, { scalars, take: { TAU: 'TAU' } }).arrays;
}

function formed(kind: string): Recipe {
  return {
    prepare(problem) {
      const inColumns = kind.startsWith('q');
      const { A: source } = reflectors(problem, kind, inColumns ? 'M' : 'N');
      const A = problem.array('A');
      const [top, left] = /qr|lq/.test(kind)
        ? [0, 0]
        : [A.rows - source.rows, A.cols - source.cols];
      for (let j = 0; j < source.cols; j++)
        for (let i = 0; i < source.rows; i++) A.set(top + i, left + j, source.pair(i, j));
    },
  };
}

function applied(kind: string): Recipe {
  return {
    oracleWhen: HAS_PRODUCT,
    prepare: (problem) => problem.load('A', reflectors(problem, kind, ORDER_OF_Q).A),
  };
}

// For an empty problem, LAPACKE often passes on a query's answer that LAPACK then refuses: hence
// each `oracleWhen`.
export default {
  ...Object.fromEntries(
    ['qr', 'lq', 'ql', 'rq'].flatMap((kind) => [
      [`[sd]org${kind} [cz]ung${kind}`, formed(kind)],
      [`[sd]orm${kind} [cz]unm${kind}`, applied(kind)],
    ]),
  ),
  '[sdcz]geqrfp [sdcz]ggqrf [sdcz]ggrqf': { oracleWhen: 'N > 0' },
  '[sdcz]gelqf': { oracleWhen: 'M > 0' },
  '[sdcz]geqp3': {
    oracleWhen: 'M > 0',
    prepare: (problem) =>
      problem.array('JPVT').fill(() => problem.random.pick([0, 0, 0, 0, 0, 0, 1, -7])),
  },
  '[sd]ormrz [cz]unmrz': {
    oracleWhen: HAS_PRODUCT,
    scalars: { L: `(${ORDER_OF_Q}) - K` },
    prepare: (problem) =>
      problem.from('tzrzf', { scalars: { M: 'K', N: ORDER_OF_Q }, take: { A: 'A', TAU: 'TAU' } }),
  },
} satisfies Recipes;
