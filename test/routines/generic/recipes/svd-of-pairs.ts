// The generalized singular value decomposition and the cosine-sine decomposition.
import { assertClose } from '../compare';
import { Dense } from '../dense';
import type { Problem } from '../problem';
import type { Recipe, Recipes } from '../recipe';
import { assertOrthonormal, assertTriplets, corner } from '../singular-vectors';

const tolerance = (problem: Problem): number =>
  problem.get('max(M, N, P, 1) * max(M, P, 1)') * problem.epsilon;
const TOLERANCES = { tola: tolerance, tolb: tolerance };

/** Jacobi rotations on two matrices of order 135 take too long, so one of them stays short. */
const SHORT_B = {
  P: (problem: Problem) => {
    const most = { zero: 0, one: 1, edge: 2, medium: 20, blocked: 9 }[problem.profile as string];
    return problem.random.integer(0, most ?? 8);
  },
};

/** Fills the blocks that the routine has from one random unitary matrix. */
function unitaryBlocks(problem: Problem): void {
  const [M, P, Q] = ['M', 'P', 'Q'].map((name) => problem.get(name));
  const has = (name: string) => problem.routine.args.some((arg) => arg.name === name);
  const stem = problem.routine.complex ? 'ungqr' : 'orgqr';
  const places = problem.random.shuffled([...Array(M).keys()]);
  // A permutation has only angles of 0 and pi / 2.
  const X = problem.random.chance(0.2)
    ? Dense.of(M, M, (i, j) => Number(places[i] === j))
    : problem.from(stem, { scalars: { N: 'M', K: 'M' } }).arrays.A;
  const blocks = {
    X11: corner(X, P, Q),
    X12: corner(X, P, M - Q, 0, Q),
    X21: corner(X, M - P, Q, P),
    X22: corner(X, M - P, M - Q, P, Q),
  };
  const transposed = has('trans') && problem.holds("trans == 'T'");
  for (const [name, block] of Object.entries(blocks))
    if (has(name)) problem.load(name, transposed ? block.transposed() : block);
}

/** Checks the angles, and each of the left blocks whose two factors were asked for. */
function cosineSine(blocks: string[]): Recipe {
  return {
    prepare: unitaryBlocks,
    unspecified: blocks,
    verify(problem, { arrays }) {
      const whole = blocks.length === 4;
      const upright = (matrix: Dense) =>
        whole && problem.holds("trans == 'T'") ? matrix.transposed() : matrix;
      const angles = [...arrays.THETA.re];
      const ones = problem.get('min(P, Q)') - angles.length;
      const angle = (j: number) => (j < ones ? 0 : (angles[j - ones] ?? Math.PI / 2));
      const cosines = angles.map(Math.cos).sort((a, b) => b - a);
      assertTriplets(problem, problem.array('X11'), { values: cosines, first: ones }, 1);

      const sign = whole && problem.holds("signs == 'O'") ? -1 : 1;
      const spareRows = problem.get('M - P - Q');
      const middles = {
        1: (i: number, j: number) => (i === j ? Math.cos(angle(j)) : 0),
        2: (i: number, j: number) => (i === j + spareRows ? sign * Math.sin(angle(j)) : 0),
      };
      for (const [row, middle] of Object.entries(middles)) {
        if (problem.holds(`jobu${row} == 'N' || jobv1t == 'N'`)) continue;
        const [X, U, V1T] = [problem.array(`X${row}1`), arrays[`U${row}`], arrays.V1T].map(upright);
        assertOrthonormal(problem, `U${row}`, U);
        assertOrthonormal(problem, 'V1T', V1T);
        assertClose(
          problem,
          `X${row}1`,
          U.times(Dense.of(X.rows, X.cols, middle)).times(V1T),
          X,
          1,
        );
      }
    },
  };
}

export default {
  '[sdcz]ggsvd3': { scalars: SHORT_B },
  '[sdcz]ggsvp3': { scalars: TOLERANCES },
  '[sdcz]tgsja': {
    // The ranks of random matrices.
    scalars: { ...TOLERANCES, ...SHORT_B, l: 'min(P, N)', k: 'min(M, N - l)' },
    prepare: (problem) =>
      problem.from('ggsvp3', {
        scalars: { jobu: "'U'", jobv: "'V'", jobq: "'Q'" },
        take: { A: 'A', B: 'B', U: 'U', V: 'V', Q: 'Q' },
      }),
  },

  '[sd]orcsd [cz]uncsd': cosineSine(['X11', 'X12', 'X21', 'X22']),
  // LAPACKE has the fault that native/backend/repairs/singular_values/orbdb3.cc repairs.
  '[sd]orcsd2by1 [cz]uncsd2by1': {
    ...cosineSine(['X11', 'X21']),
    oracle: false,
    signsFollowRounding: true,
  },
  '[sd]orbdb [cz]unbdb': { prepare: unitaryBlocks },
  '[sdcz]bbcsd': {
    hasUnitScale: true,
    prepare(problem) {
      for (const name of ['THETA', 'PHI'])
        problem.array(name).fill(() => (problem.random.next() * Math.PI) / 2);
    },
  },
} satisfies Recipes;
