import type { Outcome } from '../call';
import { assertClose } from '../compare';
import { Dense } from '../dense';
import { SMALL_ERRORS } from '../linear-systems';
import type { Problem } from '../problem';
import type { Recipe, Recipes } from '../recipe';

const isPacked = ({ routine }: Problem): boolean => routine.name[2] === 'p';
const nameOf = (problem: Problem, name: string): string => (isPacked(problem) ? `${name}P` : name);

/** The full matrix of which `half` holds the triangle `uplo`. */
function completed(problem: Problem, half: Dense): Dense {
  const upper = problem.holds("uplo == 'U'");
  const mirror = half.transposed(problem.routine.hermitian);
  return Dense.of(half.rows, half.cols, (i, j) =>
    (i === j || i < j === upper ? half : mirror).pair(i, j),
  );
}

/**
 * Well conditioned, yet in need of every kind of pivot: small noise, plus large 1x1 and 2x2 blocks
 * on randomly chosen rows.
 */
function indefiniteMatrix(problem: Problem): Dense {
  const { random, routine } = problem;
  const order = problem.get('N');
  const entry = (real: boolean, size: number): number[] => {
    const angle = real || !routine.complex ? random.pick([0, Math.PI]) : random.signed() * Math.PI;
    return [size * Math.cos(angle), real || !routine.complex ? 0 : size * Math.sin(angle)];
  };
  const A = Dense.of(order, order, (i, j) =>
    entry(i === j && routine.hermitian, (0.15 * random.next()) / Math.sqrt(order)),
  );
  const setLarge = (i: number, j: number): void => {
    A.set(i, j, entry(i === j && routine.hermitian, 1 + random.next()));
    A.set(j, i, A.pair(i, j));
  };
  const rows = random.shuffled(Array.from({ length: order }, (_, i) => i));
  for (let at = 0; at < order; at++) {
    const paired = at + 1 < order && random.chance(0.7);
    if (!paired || random.chance(0.4)) setLarge(rows[at], rows[at]);
    if (paired) setLarge(rows[at], rows[++at]);
  }
  return completed(problem, A);
}

/** Loads A or AP, and gives the same matrix in full. */
function loadMatrix(problem: Problem): Dense {
  const A = indefiniteMatrix(problem);
  if (isPacked(problem)) problem.from('trttp', { give: { A }, take: { AP: 'AP' } });
  else problem.load('A', A);
  return A;
}

const originals = new WeakMap<Problem, Dense>();

/** Puts the factors of a new matrix in `target`, and the rest of them in their own arguments. */
function loadFactors(problem: Problem, suffix: string, target = 'A'): void {
  originals.set(problem, loadMatrix(problem));
  const { name, args } = problem.routine;
  const A = nameOf(problem, 'A');
  const rest = args.filter((arg) => /^(IPIV2?|TB|E)$/.test(arg.name) && !name.endsWith('conv'));
  problem.from(name.slice(1, 3) + suffix, {
    give: { [A]: problem.array(A) },
    take: {
      [nameOf(problem, target)]: A,
      IPIV: 'IPIV',
      ...Object.fromEntries(rest.map((arg) => [arg.name, arg.name])),
    },
  });
}

function factored(suffix: string): Recipe {
  return { prepare: (problem) => loadFactors(problem, suffix) };
}

function assertSolves(problem: Problem, A: Dense, X: Dense, B: Dense): void {
  assertClose(problem, 'A X', A.times(X), B, A.largest() * X.largest());
}

/** Factors are right if the matching solver, which is checked on its own, solves with them. */
function solvesBy(suffix: string): Recipe['verify'] {
  return (problem, { arrays }) => {
    const B = Dense.of(problem.get('N'), 2, () => problem.random.signed());
    const solved = problem.from(problem.routine.name.slice(1, 3) + suffix, {
      scalars: { NRHS: 2 },
      give: { ...arrays, B },
    });
    assertSolves(problem, completed(problem, problem.array('A')), solved.arrays.B, B);
  };
}

function verifySolution(problem: Problem, { arrays }: Outcome): void {
  const A = originals.get(problem) ?? completed(problem, problem.array('A'));
  assertSolves(problem, A, arrays.B, problem.array('B'));
}

function verifyInverse(problem: Problem, { arrays }: Outcome): void {
  const A = originals.get(problem)!;
  assertSolves(problem, A, completed(problem, arrays.A), Dense.identity(A.rows));
}

/** The names of all full-storage routines with these suffixes. */
function full(...suffixes: string[]): string {
  return suffixes.map((suffix) => `[sdcz]sy${suffix} [cz]he${suffix}`).join(' ');
}

function packed(...suffixes: string[]): string {
  return suffixes.map((suffix) => `[sdcz]sp${suffix} [cz]hp${suffix}`).join(' ');
}

const FACTORING = ['trf', 'sv'].flatMap((stem) =>
  ['', '_rk', '_aa', '_aa_2stage'].map((method) => stem + method),
);

export default {
  [`${full(...FACTORING, 'trf_rook', 'equb')} ${packed('trf', 'sv')} [sdcz]sysv_rook [sdcz]sytf2`]:
    {
      prepare: (problem) => void loadMatrix(problem),
    },
  [`${full('trs', 'trs2', 'tri', 'tri2', 'tri2x', 'con')} ${packed('trs', 'tri', 'con')} [sdcz]syconv`]:
    factored('trf'),
  [full('trs_rook')]: factored('trf_rook'),
  [full('trs_3', 'tri_3', 'con_3')]: factored('trf_rk'),
  [full('trs_aa')]: factored('trf_aa'),
  [full('trs_aa_2stage')]: factored('trf_aa_2stage'),
  [`${full('rfs', 'svx')} ${packed('rfs', 'svx')}`]: {
    prepare: (problem) => loadFactors(problem, 'trf', 'AF'),
  },

  // Our ?gemmtr rounds the factors otherwise than the oracle's does.
  [full('svx')]: SMALL_ERRORS,

  [packed('sv', 'svx', 'trf', 'trs', 'tri', 'con', 'rfs')]: { oracle: 'both orders' },
  [full('tri', 'tri2', 'tri_3')]: { verify: verifyInverse },
  [`${full('sv', 'sv_rk', 'sv_aa', 'sv_aa_2stage', 'trs', 'trs2', 'trs_rook', 'trs_3', 'trs_aa', 'trs_aa_2stage')} [sdcz]sysv_rook`]:
    { verify: verifySolution },
  // With N = 0, LAPACKE trusts a workspace query that answers 0 or less, and a query writes to TB.
  [full('trf', 'trf_rk', 'trf_aa', 'trs_aa', 'sv_aa', 'sv_aa_2stage', 'trf_aa_2stage')]: {
    oracleWhen: 'N > 0',
  },
  '[sdcz]sytf2': { oracle: false, verify: solvesBy('trs') },
  // LAPACKE gives these too little workspace.
  [full('tri2x')]: { oracle: false, verify: verifyInverse },
  [full('sv_aa_2stage', 'trf_aa_2stage', 'trs_aa_2stage')]: {
    scalars: {
      LTB: (problem) =>
        problem.get('N') * problem.random.pick([4, 7, 11, 25]) + problem.random.integer(0, 2),
    },
  },
} satisfies Recipes;
