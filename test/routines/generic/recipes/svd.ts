import type { Outcome } from '../call';
import { assertClose } from '../compare';
import { Dense } from '../dense';
import type { Problem } from '../problem';
import type { Recipe, Recipes } from '../recipe';
import { assertTriplets, bidiagonal, corner, singularValuesOf } from '../singular-vectors';

/** Half of the matrices get ties, zero columns or a low rank, which take paths of their own. */
function sometimesDegenerate(problem: Problem): void {
  const { random } = problem;
  const A = problem.array('A');
  if (problem.profile === 'blocked' || random.chance(0.5)) return;
  const rank = random.integer(0, A.cols);
  const shape = random.pick(['diagonal', 'zero columns']);
  A.fill((i, j) => {
    if (shape === 'diagonal') return i === j ? random.integer(0, 2) : 0;
    return j < A.cols - rank ? 0 : A.pair(i, j);
  });
}

const INTERVAL = {
  vl: (problem: Problem) => 0.1 + 0.8 * problem.random.next(),
  vu: (problem: Problem) => problem.get('vl') + problem.random.pick([0.07, 1.3, Infinity]),
};

/** Checks the count that `range` implies, and gives the values found. */
function chosen(problem: Problem, A: Dense, { result, arrays: { ns, S } }: Outcome) {
  const all = singularValuesOf(problem, A);
  const above = (bound: string) => all.filter((value) => value > problem.get(bound)).length;
  const [first, end] = {
    A: () => [0, all.length],
    I: () => [problem.get('il'), Math.min(all.length, problem.get('iu + 1'))],
    V: () => [above('vu'), above('vl')],
  }[problem.get<'A' | 'I' | 'V'>('range')]();
  if (result !== 0 || ns.at(0) !== end - first)
    throw new Error(`info ${result} and ${ns.at(0)} values, not ${end - first}`);
  return { first, values: S.re.subarray(0, ns.at(0)) };
}

/** The reflectors of a matrix for which the factor `vect` has the given order. */
function reflectors(order: string): Recipe {
  return {
    prepare(problem) {
      // For an empty matrix the complex LAPACKE asks for no workspace, which LAPACK then refuses.
      if (problem.routine.complex && problem.holds('M == 0 || N == 0')) problem.discard();
      const isQ = problem.holds("vect == 'Q'");
      problem.from('gebrd', {
        scalars: isQ ? { M: order, N: 'K' } : { M: 'K', N: order },
        take: { A: 'A', TAU: isQ ? 'TAUQ' : 'TAUP' },
      });
    },
  };
}

export default {
  '[sdcz]gesvd': {
    unspecified: (problem, _, name) =>
      name === 'superb' || (name === 'A' && problem.holds("jobu != 'O' && jobvt != 'O'")),
  },
  '[sdcz]gesdd': {
    unspecified: (problem, _, name) => name === 'A' && problem.holds("jobz != 'O'"),
  },

  // LAPACKE runs the backend's bdsvdx unrepaired, and copies superb from one element too far on.
  '[sdcz]gesvdx': {
    scalars: INTERVAL,
    prepare: sometimesDegenerate,
    oracle: false,
    unspecified: ['A'],
    verify(problem, outcome) {
      const A = problem.array('A');
      const { U, VT } = outcome.arrays;
      const found = chosen(problem, A, outcome);
      const count = found.values.length;
      assertTriplets(problem, A, {
        ...found,
        U: problem.holds("jobu == 'V'") ? corner(U, A.rows, count) : undefined,
        V: problem.holds("jobvt == 'V'") ? corner(VT, count, A.cols).transposed(true) : undefined,
      });
    },
  },
  '[sd]bdsvdx': {
    scalars: INTERVAL,
    prepare(problem) {
      if (problem.random.chance(0.5)) return;
      for (const name of ['D', 'E']) problem.array(name).fill(() => problem.random.integer(-1, 1));
    },
    oracle: false,
    verify(problem, outcome) {
      const B = bidiagonal(problem);
      const found = chosen(problem, B, outcome);
      const half = (top: number) => corner(outcome.arrays.Z, B.rows, found.values.length, top);
      const vectors = problem.holds("jobz == 'V'") && { U: half(0), V: half(B.rows) };
      assertTriplets(problem, B, { ...found, ...vectors });
    },
  },

  // LAPACKE gives the workspace query one element, and the query writes two.
  '[sdcz]gesvdq': {
    prepare: sometimesDegenerate,
    oracle: false,
    unspecified: (problem, { arrays: { numrank } }, name, i, j) =>
      name === 'A' ||
      (name === 'U' && problem.holds("jobu == 'R'") && j >= numrank.at(0)) ||
      (name === 'V' && problem.holds("jobv == 'R'") && i >= numrank.at(0)),
    verify(problem, { arrays: { S, U, V, numrank } }) {
      if (problem.holds('N == 0')) return;
      const A = problem.array('A');
      const rank = numrank.at(0);
      assertTriplets(problem, A, { values: S.re });
      const kept = (job: string, X: Dense) =>
        problem.holds(`${job} == 'N'`)
          ? undefined
          : corner(X, X.rows, problem.holds(`${job} == 'R'`) ? rank : X.cols);
      assertTriplets(problem, A, {
        values: S.re.subarray(0, rank),
        U: kept('jobu', U),
        V: kept('jobv', V.transposed(true)),
      });
    },
  },

  '[sdcz]gesvj': {
    prepare(problem) {
      const A = problem.array('A');
      const side = { G: 0, L: 1, U: -1 }[problem.get<'G' | 'L' | 'U'>('joba')];
      // A random triangle would be singular to working precision.
      if (side !== 0)
        A.fill((i, j) => (i === j ? 2 + Math.sqrt(i) : side * (i - j) > 0 ? A.pair(i, j) : 0));
      problem.array('stat').set(0, 0, 8);
    },
    unspecified: (problem, _, name) => name === 'A' && problem.holds("jobu == 'N'"),
    // LAPACKE has the faults that native/backend/repairs/singular_values/gesvj.cc repairs.
    oracle: false,
    verify(problem, { arrays: { A: U, SVA, V, stat } }) {
      if (problem.holds('N == 0')) return;
      const A = problem.array('A');
      if (stat.at(1) !== A.cols) throw new Error(`it counted ${stat.at(1)} non-zero values`);
      assertTriplets(problem, A, {
        values: SVA.re.map((value) => value * stat.at(0)),
        U: problem.holds("jobu != 'N'") ? U : undefined,
        V: problem.holds("jobv == 'V'") ? V : undefined,
      });
      if (problem.holds("jobv != 'A'")) return;
      const own = problem.from('gesvj', { scalars: { jobv: "'V'" }, give: { A } }).arrays.V;
      assertClose(problem, 'V', V, problem.array('V').times(own));
    },
  },

  // LAPACKE's work arrays are too short when N is 0, and for blocks, which changes the rounding.
  '[sdcz]gejsv': {
    prepare: sometimesDegenerate,
    oracle: false,
    unspecified: (problem, _, name, i) =>
      name === 'A' ||
      (name === 'stat' && i > 1) ||
      (/^[UV]$/.test(name) && problem.holds(`job${name.toLowerCase()} == 'N'`)),
    verify(problem, { arrays: { SVA, U, V, stat, istat } }) {
      if (problem.holds('N == 0')) return;
      const rank = SVA.re.filter((value) => value > 0).length;
      if (istat.at(1) !== rank) throw new Error(`it counted ${istat.at(1)} of ${rank} values`);
      assertTriplets(problem, problem.array('A'), {
        values: SVA.re.map((value) => (value * stat.at(0)) / stat.at(1)),
        U: problem.holds("jobu != 'N'") ? U : undefined,
        V: problem.holds("jobv != 'N'") ? V : undefined,
      });
    },
  },

  // LAPACKE asks for no workspace at all when both sizes are 0, which LAPACK then refuses.
  '[sdcz]gebrd': { prepare: (problem) => problem.holds('M + N == 0') && problem.discard() },
  '[sdcz]gbbrd': { oracle: 'both orders', unspecified: ['AB'] },
  '[sd]orgbr [cz]ungbr': {
    scalars: {
      N: (problem) =>
        problem.get('M') +
        problem.random.pick([0, 0, 1, 6]) * (problem.holds("vect == 'Q'") ? -1 : 1),
    },
    prepare(problem) {
      if (problem.holds('N < 0')) problem.discard();
      reflectors("vect == 'Q' ? M : N").prepare?.(problem);
    },
  },
  '[sd]ormbr [cz]unmbr': reflectors("side == 'L' ? M : N"),
  '[sdcz]bdsqr': { unspecified: ['E'] },

  // LAPACKE's work array is too short for the compact form.
  '[sd]bdsdc': {
    oracle: false,
    unspecified: ['E', 'Q', 'IQ'],
    verify(problem, { arrays: { D, U, VT } }) {
      const vectors = problem.holds("compq == 'I'") && { U, V: VT.transposed() };
      assertTriplets(problem, bidiagonal(problem), { values: D.re, ...vectors });
    },
  },

  '[sd]lasd4': {
    scalars: { rho: (problem) => 0.1 + 3 * problem.random.next() },
    prepare(problem) {
      problem.array('D').fill((i) => i + 0.9 * problem.random.next());
      const Z = problem.array('Z');
      const length = Math.hypot(...Z.re);
      Z.fill((i) => Z.at(i) / length);
    },
    oracle: false,
    verify(problem, { arrays: { DELTA, sigma } }) {
      const [D, Z] = [problem.array('D'), problem.array('Z')];
      const n = D.rows;
      const weight = Math.sqrt(problem.get('rho'));
      const extended = Dense.of(n + 1, n, (i, j) =>
        i === n ? weight * Z.at(j) : Number(i === j) * D.at(i),
      );
      assertTriplets(problem, extended, { values: sigma.re, first: problem.get('N - 1 - i') });
      const differences = Dense.of(n, 1, (j) => (n === 1 ? 1 : D.at(j) - sigma.at(0)));
      assertClose(problem, 'DELTA', DELTA, differences, n);
    },
  },
} satisfies Recipes;
