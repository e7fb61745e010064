// Products, linear systems, matrix equations and matrix functions.
import { eigvals } from 'lapack-native/linalg';
import { Dense } from '../../routines/generic/dense';
import { adjoint, dense, fromDense, product, scaled } from '../support';
import type { Contract, Problem, Setting } from './contract';
import { exponential, indices, scalar } from './judge';

export function system(s: Setting, a: Dense, args: (b: Dense) => unknown[]): Problem {
  const b = s.m.general(a.rows, 2);
  return {
    args: args(b),
    properties: { 'A x = b': ({ value }) => s.solves(a, value, b) },
    impostors: { 'b itself': () => ({ value: b }) },
  };
}

export const invOf = (s: Setting, a: Dense): Problem => ({
  args: [a],
  properties: {
    'A X = I': ({ value }) => s.solves(a, value, Dense.identity(a.rows)),
    'X A = I': ({ value }) => s.solves(value, a, Dense.identity(a.rows)),
  },
  impostors: { transposed: ({ value }) => ({ value: value.transposed() }) },
});

function banded({ m, n }: Setting, below: number, above: number): Dense {
  const full = m.general(n).plus(Dense.identity(n), [6, 0]);
  return Dense.of(n, n, (i, j) => (i - j <= below && j - i <= above ? full.pair(i, j) : 0));
}

export const eigenvaluesOf = (a: Dense) => dense(eigvals(fromDense(a, 'complex128')));

/** One near the identity, and one with a negative eigenvalue whose root and logarithm are complex. */
export function withPrincipalValues({ m, n }: Setting): Dense[] {
  const near = Dense.identity(n).plus(m.general(n), [0.5 / n, 0]);
  return [near, near.plus(Dense.of(n, n, (i, j) => (i + j === 0 ? -3 : 0)))];
}

export const SYSTEMS: Record<string, Contract> = {
  matmul: (s) =>
    s.rectangles().map(({ a }) => {
      const b = s.m.general(a.cols, s.n);
      const expected = a.times(b);
      return {
        args: [a, b],
        properties: { 'is the product': ({ value }) => s.close(value, expected, a.largest()) },
      };
    }),

  matrixPower: (s) =>
    [0, 1, 3, -2].map((exponent) => {
      const [a, identity] = [s.m.wellConditioned(s.n), Dense.identity(s.n)];
      const power = product(identity, ...Array(Math.abs(exponent)).fill(a));
      return {
        args: [a, exponent],
        properties: {
          'is the power': ({ value }) =>
            exponent < 0 ? s.solves(power, value, identity) : s.close(value, power),
        },
      };
    }),

  solve(s) {
    const { m, n } = s;
    const [general, definite] = [m.wellConditioned(n), m.positiveDefinite(n)];
    const symmetric = banded(s, n, n);
    return [
      system(s, general, (b) => [general, b]),
      ...Object.entries({
        symmetric: symmetric.plus(symmetric.transposed()),
        hermitian: scaled(definite, -1),
        'positive-definite': definite,
      }).map(([assume, a]) => system(s, a, (b) => [a, b, { assume }])),
    ];
  },

  solveTriangular: (s) =>
    ['N', 'T', 'C'].map((trans) => {
      const lower = trans !== 'T';
      const a = lower ? banded(s, s.n, 0) : banded(s, 0, s.n);
      const applied = trans === 'N' ? a : a.transposed(trans === 'C');
      return system(s, applied, (b) => [a, b, { lower, trans }]);
    }),

  solveBanded(s) {
    const a = banded(s, 2, 1);
    const isInside = (i: number) => i >= 0 && i < s.n;
    const ab = Dense.of(4, s.n, (r, j) => (isInside(r + j - 1) ? a.pair(r + j - 1, j) : 0));
    return [system(s, a, (b) => [[2, 1], ab, b])];
  },

  solveTridiagonal(s) {
    const a = banded(s, 1, 1);
    const line = (i: number, j: number) =>
      s.vector(Dense.of(s.n - i - j, 1, (k) => a.pair(k + i, k + j)));
    return [system(s, a, (b) => [line(1, 0), line(0, 0), line(0, 1), b])];
  },

  inv: (s) => [invOf(s, s.m.wellConditioned(s.n))],

  solveSylvester(s) {
    const [a, b, q] = [banded(s, s.n, s.n), s.m.general(2), s.m.general(s.n, 2)];
    return [
      {
        args: [a, b, q],
        properties: { 'A X + X B = Q': ({ value: x }) => s.close(a.times(x).plus(x.times(b)), q) },
      },
    ];
  },

  solveLyapunov(s) {
    const [a, q] = [banded(s, s.n, s.n), s.m.general(s.n)];
    return [
      {
        args: [a, q],
        properties: {
          'A X + X A^H = Q': ({ value: x }) => s.close(a.times(x).plus(x.times(adjoint(a))), q),
        },
        impostors: { 'the adjoint': ({ value }) => ({ value: adjoint(value) }) },
      },
    ];
  },

  expm(s) {
    const a = s.m.general(s.n);
    const expected = exponential(a);
    return [
      {
        args: [a],
        properties: { 'is the sum of the series': ({ value }) => s.close(value, expected) },
        impostors: {
          'entry by entry': () => ({
            value: Dense.of(s.n, s.n, (i, j) => exponential(scalar(a.pair(i, j))).pair(0)),
          }),
        },
      },
    ];
  },

  sqrtm: (s) =>
    withPrincipalValues(s).map((a) => ({
      args: [a],
      properties: {
        'X X = A': ({ value }) => s.solves(value, value, a),
        'its eigenvalues lie to the right, or straight up'({ value }) {
          const { re, im } = eigenvaluesOf(value);
          return indices(s.n).every((i) => re[i] + s.tolerance * im[i] > 0);
        },
      },
      impostors: { 'the other root': ({ value }) => ({ value: scaled(value, -1) }) },
    })),

  logm: (s) =>
    withPrincipalValues(s).map((a) => ({
      args: [a],
      properties: {
        'exp(X) = A': ({ value }) => s.close(exponential(value), a),
        'its eigenvalues are in the principal strip': ({ value }) =>
          eigenvaluesOf(value).im.every((im) => Math.abs(im - s.tolerance) < Math.PI),
      },
      impostors: {
        'another branch': ({ value }) => ({
          value: value.plus(Dense.identity(s.n), [0, 2 * Math.PI]),
        }),
      },
    })),
};
