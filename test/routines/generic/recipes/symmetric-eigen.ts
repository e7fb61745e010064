import { assertClose } from '../compare';
import { Dense } from '../dense';
import {
  assertEigenpairs,
  hermitianOf,
  pencilOf,
  tridiagonalOf,
  verifyEigensolver,
} from '../eigenpairs';
import type { Problem } from '../problem';
import type { Recipe, Recipes } from '../recipe';

/** The real and complex routines for a kind of storage (y, p or b) and each ending. */
function twins(storage: string, endings: string): string {
  const complex = storage === 'y' ? 'e' : storage;
  return endings
    .split(' ')
    .map((ending) => `[sd]s${storage}${ending} [cz]h${complex}${ending}`)
    .join(' ');
}

const solver: Recipe = {
  scalars: {
    vl: ({ random }) => random.pick([-Infinity, -2, 0.1]) * (0.5 + random.next()),
    vu: ({ random }) => random.pick([Infinity, 2, 0.4]) * (0.5 + random.next()),
    abstol: ({ random }) => random.pick([0, 0, 1e-30]),
    nzc: 'N',
  },
  indefinite: ['A', 'AP', 'AB'],
  unspecified(problem, { arrays }, name, i, j) {
    const found = arrays.m?.at(0) ?? Infinity;
    if (name === 'W' || name === 'IBLOCK') return i >= found;
    if (name === 'Z') return j >= found;
    // LAPACKE's can be wrong at order 2; `verify` checks ours.
    if (name === 'ISUPPZ') return problem.holds('N == 2');
    if (name === 'Q') return problem.holds('N == 1');
    return name === 'A' && ('Z' in arrays || problem.holds("jobz == 'N'"));
  },
  verify: verifyEigensolver,
};

/** Zeros split the matrix into blocks. */
function splitSometimes(problem: Problem): void {
  const E = problem.array('E');
  if (problem.random.chance(0.5))
    E.fill((i) => (problem.random.chance(4 / (E.rows + 8)) ? 0 : E.at(i)));
}

/** A dense unitary matrix for the routines that update one: a reflector. */
function giveReflector(problem: Problem): void {
  const Z = problem.array('Z');
  const v = Dense.of(Z.rows, 1, (i) => (problem.routine.complex ? Z.pair(i) : Z.at(i)));
  const factor = -2 / v.transposed(true).times(v).at(0);
  problem.load('Z', Dense.identity(Z.rows).plus(v.times(v.transposed(true)), [factor, 0]));
}

function prepareUpdate(problem: Problem): void {
  splitSometimes(problem);
  if (problem.holds("compz == 'V'")) giveReflector(problem);
}

function withReflectors(storage: 'y' | 'p', order: string, oracle?: 'both orders'): Recipe {
  const A = storage === 'y' ? 'A' : 'AP';
  return {
    oracle,
    prepare(problem) {
      if (problem.get(order) === 0) return;
      const prefix = problem.routine.complex ? `h${storage.replace('y', 'e')}` : `s${storage}`;
      problem.from(`${prefix}trd`, { scalars: { N: order }, take: { [A]: A, TAU: 'TAU' } });
    },
  };
}

const ORDER_OF_Q = "side == 'L' ? M : N";

export default {
  [twins('y', 'ev evd evr evx gv gvd gvx')]: solver,
  [twins('y', 'ev_2stage evd_2stage evr_2stage evx_2stage gv_2stage')]: solver,
  [twins('p', 'ev evd evx gv gvd gvx')]: { ...solver, oracle: 'both orders' },
  // By rows, LAPACKE wants N columns of Z whatever the range.
  [twins('b', 'gvx')]: solver,
  [twins('b', 'ev evx gv ev_2stage')]: { ...solver, oracle: 'both orders' },
  // Through LAPACKE these are wrong at N = 1, or get too little workspace.
  [twins('b', 'evd gvd evd_2stage evx_2stage')]: { ...solver, oracle: false },

  '[sd]stev [sd]stevd [sd]stevr [sd]stevx [sd]sterf [sd]stebz': {
    ...solver,
    prepare: splitSometimes,
  },
  // LAPACKE has the faults that native/backend/repairs/eigenvalues/stemr.cc lists.
  '[sdcz]stemr [sdcz]stegr': { ...solver, prepare: splitSometimes, oracle: false },
  '[sdcz]steqr [sdcz]stedc': { ...solver, prepare: prepareUpdate },
  '[sdcz]pteqr': {
    ...solver,
    // LAPACKE overruns its workspace for compz N.
    oracle: false,
    prepare(problem) {
      prepareUpdate(problem);
      problem.array('D').fill(() => 2 + 2 * problem.random.next());
    },
  },
  '[sdcz]stein': {
    prepare(problem) {
      splitSometimes(problem);
      if (problem.holds('M == 0')) return;
      problem.from(problem.routine.single ? 'sstebz' : 'dstebz', {
        scalars: { range: "'I'", ordering: "'B'", il: 'N - M', iu: 'N - 1', abstol: 0 },
        give: { D: problem.array('D'), E: problem.array('E') },
        take: { W: 'W', IBLOCK: 'IBLOCK', ISPLIT: 'ISPLIT' },
      });
    },
    verify: (problem, { arrays }) =>
      assertEigenpairs(problem, pencilOf(problem), arrays.W, arrays.Z),
  },
  '[sd]disna': {
    prepare(problem) {
      const { re } = problem.array('D');
      re.set(re.map(problem.holds("job == 'E'") ? Number : Math.abs).sort());
      if (problem.random.chance(0.5)) re.reverse();
    },
  },

  [twins('y', 'gst')]: { indefinite: ['A'] },
  // LAPACKE refuses N = 0, since the workspace query answers 0.
  [twins('y', 'trd')]: { prepare: (problem) => problem.holds('N == 0') && problem.discard() },
  [twins('p', 'gst trd')]: { oracle: 'both orders' },
  '[sdcz]pbstf': { oracle: 'both orders' },
  [twins('b', 'gst')]: {
    oracle: 'both orders',
    prepare: (problem) => problem.from('pbstf', { scalars: { KD: 'KB' }, take: { BB: 'AB' } }),
  },
  [twins('b', 'trd')]: {
    oracle: 'both orders',
    verify(problem, { arrays: { D, E, Q } }) {
      if (!problem.holds("vect == 'V' && N < 50")) return;
      const A = hermitianOf(problem, 'A');
      assertClose(problem, 'Q T Q^H', Q.times(tridiagonalOf(D, E)).times(Q.transposed(true)), A);
    },
  },
  '[sd]orgtr [cz]ungtr': withReflectors('y', 'N'),
  '[sd]ormtr [cz]unmtr': withReflectors('y', ORDER_OF_Q),
  '[sd]opgtr [cz]upgtr': withReflectors('p', 'N', 'both orders'),
  '[sd]opmtr [cz]upmtr': withReflectors('p', ORDER_OF_Q, 'both orders'),
} satisfies Recipes;
