import { ORDER_OF_Q } from '../../../../spec/parts/householder';
import { assertClose } from '../compare';
import { Dense } from '../dense';
import type { Problem } from '../problem';
import type { Recipe, Recipes } from '../recipe';

const HEADER = 5;

/** A tall-skinny QR of a random matrix: geqrt on the first panel, tpqrt on each of the others. */
function factorByPanels(problem: Problem, rows: number, cols: number, panel: number, NB: number) {
  const first = problem.from('geqrt', {
    scalars: { M: Math.min(panel, rows), N: cols, NB },
  }).arrays;
  const [reflectors, factors] = [[first.A], [first.T]];
  for (let top = panel, R = first.A; top < rows; top += panel - cols) {
    const scalars = { M: Math.min(panel - cols, rows - top), N: cols, L: 0, NB };
    const { A, B, T } = problem.from('tpqrt', { scalars, give: { A: R } }).arrays;
    reflectors.push(B);
    factors.push(T);
    R = A;
  }
  const places = reflectors.flatMap((part) =>
    Array.from({ length: part.rows }, (_, i) => ({ part, i })),
  );
  return {
    V: Dense.of(rows, cols, (i, j) => places[i].part.pair(places[i].i, j)),
    T: Dense.of(NB, cols * factors.length, (i, j) =>
      factors[Math.floor(j / cols)].pair(i, j % cols),
    ),
  };
}

function selfTuning(short: string): Recipe {
  return {
    scalars: { TSIZE: (problem) => problem.get(short) + HEADER + problem.random.pick([0, 0, 3]) },
  };
}

function selfTuned(source: string, scalars: Record<string, string>): Recipe {
  return {
    scalars: { TSIZE: `K + ${HEADER}` },
    prepare: (problem) => problem.from(source, { scalars, take: { A: 'A', T: 'T' } }),
  };
}

const panelRows = (problem: Problem): number =>
  problem.get('N + 1') + problem.random.pick([0, 1, 3, problem.get('M')]);

export default {
  // LAPACK recurses for ever on an empty matrix.
  '[sdcz]geqrt3': { oracleWhen: 'N > 0' },
  '[sdcz]gemqrt': {
    // LAPACKE sizes its work array by M on either side.
    oracleWhen: "side == 'R' || N <= M",
    prepare: (problem) =>
      problem.from('geqrt', { scalars: { M: ORDER_OF_Q, N: 'K' }, take: { V: 'A', T: 'T' } }),
  },
  '[sdcz]tpmqrt': {
    prepare: (problem) =>
      problem.from('tpqrt', { scalars: { M: ORDER_OF_Q, N: 'K' }, take: { V: 'B', T: 'T' } }),
  },
  '[sdcz]geqr': selfTuning('N'),
  // For a tall matrix, gelq asks for less workspace than it uses.
  '[sdcz]gelq': { ...selfTuning('M'), oracleWhen: 'M <= N' },
  '[sdcz]gemqr': {
    ...selfTuned('geqr', { M: ORDER_OF_Q, N: 'K' }),
    // From the right, LAPACKE allocates too little.
    oracle: false,
    verify(problem, { arrays }) {
      // With one panel and blocks of 1, T holds what TAU would.
      const TAU = Dense.of(problem.get('K'), 1, (i) => problem.array('T').pair(HEADER + i));
      const give = { A: problem.array('A'), TAU, C: problem.array('C') };
      const { C } = problem.from(problem.routine.complex ? 'unmqr' : 'ormqr', { give }).arrays;
      assertClose(problem, 'C', arrays.C, C);
    },
  },
  // LAPACKE passes on a query's answer of 0, which these then refuse.
  '[sdcz]gemlq': {
    ...selfTuned('gelq', { M: 'K', N: ORDER_OF_Q }),
    oracleWhen: 'min(M, N, K) > 0',
  },
  '[sdcz]getsqrhrt': { scalars: { MB1: panelRows }, oracleWhen: 'N > 0' },
  '[sd]orgtsqr_row [cz]ungtsqr_row': {
    oracleWhen: 'N > 0',
    scalars: { MB: panelRows },
    prepare(problem) {
      const [M, N, MB, NB] = ['M', 'N', 'MB', 'min(NB, N)'].map((expr) => problem.get(expr));
      if (N === 0) return;
      const { V, T } = factorByPanels(problem, M, N, MB, NB);
      problem.load('A', V);
      problem.load('T', T);
    },
    verify: (problem, { arrays: { A } }) =>
      assertClose(problem, 'Q^H Q', A.transposed(true).times(A), Dense.identity(A.cols)),
  },
} satisfies Recipes;
