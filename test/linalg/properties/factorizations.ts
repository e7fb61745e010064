// The factorizations that users keep, and their methods.
import { Dense } from '../../routines/generic/dense';
import { adjoint, product, scaled } from '../support';
import type { Contract, Outputs, Problem, Setting } from './contract';
import {
  ascends,
  column,
  determinant,
  diagonalOf,
  hasSeparateBlocks,
  hasShape,
  indices,
  isBanded,
  isPermutation,
  isReal,
  lengths,
  permuted,
} from './judge';
import { conditionOf } from './measures';

/** Adds the methods, if A is square. */
function withMethods(s: Setting, a: Dense, problem: Problem): Problem {
  if (a.rows !== a.cols) return problem;
  const b = s.m.general(s.n, 2);
  const [expected, condition] = [determinant(a), conditionOf(s, a, 1)];
  return {
    ...problem,
    rightHandSide: b,
    properties: {
      ...problem.properties,
      'solve solves': ({ solve }) => s.solves(a, solve, b),
      'inv inverts': ({ inv }) => s.solves(a, inv, Dense.identity(s.n)),
      'det is the determinant': ({ det }) => s.close(det, expected, condition * expected.largest()),
      'slogdet is its sign and logarithm': ({ sign, logAbsDet }) =>
        isReal(logAbsDet) &&
        s.close(column(lengths(sign)), Dense.identity(1), 1) &&
        s.close(scaled(sign, Math.exp(logAbsDet.at(0))), expected, condition * expected.largest()),
      'rcond is at most a little too high': ({ rcond }) =>
        isReal(rcond) && rcond.at(0) * condition > 0.99 && rcond.at(0) * condition < 5,
    },
  };
}

const isUnitLower = (s: Setting, L: Dense) =>
  isBanded(L, Infinity, 0) &&
  s.close(
    diagonalOf(L),
    Dense.of(L.cols, 1, () => 1),
    0,
  );

const unpermuted = (n: number) => column(indices(n));
const isUnpermuted = (s: Setting, perm: Dense, n: number) => s.close(perm, unpermuted(n), 0);

/** The same product, shared out in another way. */
const shifted = (left: string, right: string, factor: number) => (outputs: Outputs) => ({
  [left]: scaled(outputs[left], factor),
  [right]: scaled(outputs[right], 1 / factor),
});

function qrOf(s: Setting, a: Dense, full: boolean, pivoting: boolean): Problem {
  const inner = full ? a.rows : Math.min(a.rows, a.cols);
  return {
    args: full || pivoting ? [a, { full, pivoting }] : [a],
    properties: {
      'Q R is A with its columns permuted': ({ Q, R, perm }) =>
        s.close(Q.times(R), permuted(a, undefined, perm)),
      'Q is orthonormal': ({ Q }) => s.isOrthonormal(Q) && Q.cols === inner,
      'R is upper triangular': ({ R }) => isBanded(R, 0) && R.rows === inner,
      'perm is a permutation, and without pivoting none': ({ perm }) =>
        pivoting ? isPermutation(perm, a.cols) : isUnpermuted(s, perm, a.cols),
      ...(pivoting && {
        'the diagonal of R descends': ({ R }) => ascends(lengths(adjoint(diagonalOf(R))).reverse()),
      }),
    },
    impostors: {
      stretched: shifted('Q', 'R', 2),
      'nothing done': () => ({ Q: Dense.identity(a.rows), R: a, perm: unpermuted(a.cols) }),
    },
  };
}

export function choleskyOf(s: Setting, a: Dense, args: unknown[]): Problem {
  return withMethods(s, a, {
    args,
    properties: {
      'A = L L^H': ({ L }) => s.close(L.times(adjoint(L)), a),
      'L is lower triangular': ({ L }) => isBanded(L, Infinity, 0),
      'its diagonal is positive': ({ L }) =>
        isReal(diagonalOf(L)) && diagonalOf(L).re.every((root) => root > 0),
      'U = L^H': ({ L, U }) => s.close(U, adjoint(L), 0),
      'nothing is permuted': ({ perm }) => isUnpermuted(s, perm, s.n),
    },
    impostors: { negative: shifted('L', 'U', -1) },
  });
}

export const FACTORIZATIONS: Record<string, Contract> = {
  lu: (s) =>
    s.rectangles().map(({ a }) =>
      withMethods(s, a, {
        args: [a],
        properties: {
          'L U is A with its rows permuted': ({ L, U, perm }) =>
            s.close(L.times(U), permuted(a, perm)),
          'L is unit lower triangular': ({ L }) => isUnitLower(s, L),
          'U is upper triangular': ({ U }) =>
            isBanded(U, 0) && hasShape(U, Math.min(a.rows, a.cols), a.cols),
          'perm is a permutation': ({ perm }) => isPermutation(perm, a.rows),
          // A complex pivot is the largest by the sum of its parts.
          'each pivot was the largest': ({ L }) =>
            L.largest() <= (s.isComplex ? Math.SQRT2 : 1) + s.tolerance,
        },
        impostors: {
          stretched: shifted('L', 'U', 2),
          'nothing done': () => ({ L: Dense.identity(a.rows), U: a, perm: unpermuted(a.rows) }),
        },
      }),
    ),

  cholesky: (s) =>
    [[], [{ uplo: 'upper' }]].map((options) => {
      const a = s.m.positiveDefinite(s.n);
      return choleskyOf(s, a, [a, ...options]);
    }),

  ldl(s) {
    // A small diagonal calls for 2x2 blocks.
    const full = s.m.hermitian(s.n);
    const hollow = full.plus(Dense.of(s.n, s.n, (i, j) => (i === j ? -0.9 * full.at(i, i) : 0)));
    return [full, hollow].map((a) =>
      withMethods(s, a, {
        args: [a],
        properties: {
          'L D L^H is A permuted': ({ L, D, perm }) =>
            s.close(product(L, D, adjoint(L)), permuted(a, perm, perm)),
          'L is unit lower triangular': ({ L }) => isUnitLower(s, L),
          'D has blocks of order 1 and 2': ({ D }) => isBanded(D, 1, 1) && hasSeparateBlocks(D),
          'D is Hermitian': ({ D }) => s.close(adjoint(D), D, 0),
          'perm is a permutation': ({ perm }) => isPermutation(perm, s.n),
        },
        impostors: {
          'nothing done': () => ({ L: Dense.identity(s.n), D: a, perm: unpermuted(s.n) }),
        },
      }),
    );
  },

  qr: (s) =>
    s.rectangles().flatMap(({ a }) =>
      [
        [false, false],
        [true, false],
        [false, true],
      ].map(([full, pivoting]) => withMethods(s, a, qrOf(s, a, full, pivoting))),
    ),
};
