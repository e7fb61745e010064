// The singular value decomposition and what follows from it.
import { Dense } from '../../routines/generic/dense';
import { adjoint, product, scaled } from '../support';
import { diagonalMatrix, unitary } from '../units';
import type { Contract, Problem, Setting } from './contract';
import {
  ascends,
  asDiagonal,
  column,
  columnsOf,
  hasShape,
  indices,
  isReal,
  lengths,
  minus,
  permuted,
  scalar,
} from './judge';

function svdOf(s: Setting, a: Dense, full = false): Problem {
  const order = Math.min(a.rows, a.cols);
  const swap = (n: number) => Dense.of(n, 1, (i) => (i < 2 ? 1 - i : i));
  return {
    args: full ? [a, { full }] : [a],
    properties: {
      'A = U S Vh': ({ U, S, Vh }) => s.close(product(U, asDiagonal(S, U.cols, Vh.rows), Vh), a),
      'U is orthonormal': ({ U }) => s.isOrthonormal(U) && U.cols === (full ? a.rows : order),
      'V is orthonormal': ({ Vh }) =>
        s.isOrthonormal(adjoint(Vh)) && Vh.rows === (full ? a.cols : order),
      'S is real and descends to no less than 0': ({ S }) =>
        S.rows === order && isReal(S) && ascends([0, ...S.re.slice().reverse()]),
    },
    impostors: {
      negative: ({ U, S }) => ({ U: scaled(U, -1), S: scaled(S, -1) }),
      'out of order': ({ U, S, Vh }) => ({
        U: permuted(U, undefined, swap(U.cols)),
        S: permuted(S, swap(order)),
        Vh: permuted(Vh, swap(Vh.rows)),
      }),
    },
  };
}

export const singularValuesOf = (s: Setting, a: Dense) => s.certified('svd', svdOf(s, a))['S'];

/** The right singular vectors that A maps to 0. */
const kernelOf = (s: Setting, a: Dense, rank: number) =>
  columnsOf(adjoint(s.certified('svd', svdOf(s, a, true))['Vh']), rank);

const isZero = (s: Setting, a: Dense, scale: number) => a.largest() <= s.tolerance * scale;
const isHermitian = (s: Setting, a: Dense) => s.close(adjoint(a), a);

/** Far above the rounding of a matrix that lacks rank, and far below its other singular values. */
const CUTOFF = { rcond: 1e-4 };

const pinvOf = (s: Setting, a: Dense, args: unknown[]): Problem => ({
  args,
  properties: {
    'A X A = A': ({ value }) => s.close(product(a, value, a), a),
    'X A X = X': ({ value }) => s.close(product(value, a, value), value),
    'A X is Hermitian': ({ value }) => isHermitian(s, a.times(value)),
    'X A is Hermitian': ({ value }) => isHermitian(s, value.times(a)),
  },
  impostors: { 'the adjoint': () => ({ value: adjoint(a) }) },
});

export const SINGULAR_VALUES: Record<string, Contract> = {
  svd: (s) => s.rectangles().flatMap(({ a }) => [svdOf(s, a), svdOf(s, a, true)]),

  svdvals: (s) =>
    s.rectangles().map(({ a }) => {
      const expected = singularValuesOf(s, a);
      return {
        args: [a],
        properties: {
          'they are those of a decomposition': ({ value }) => s.close(value, expected),
        },
        impostors: { ascending: ({ value }) => ({ value: column([...value.re].reverse()) }) },
      };
    }),

  matrixRank: (s) =>
    s.rectangles().map(({ a, rank }) => ({
      args: [a],
      properties: {
        'it is that of the construction': ({ value }) => s.close(value, scalar(rank), 0),
      },
    })),

  nullSpace: (s) =>
    s.rectangles().map(({ a, rank }) => ({
      args: [a, CUTOFF],
      properties: {
        'A N = 0': ({ value }) => isZero(s, a.times(value), a.largest()),
        'N is orthonormal': ({ value }) => s.isOrthonormal(value),
        'N is the whole null space': ({ value }) => hasShape(value, a.cols, a.cols - rank),
      },
      impostors: { empty: () => ({ value: new Dense(a.cols, 0) }) },
    })),

  orth: (s) =>
    s.rectangles().map(({ a, rank }) => ({
      args: [a, CUTOFF],
      properties: {
        'Q Q^H A = A': ({ value }) => s.close(product(value, adjoint(value), a), a),
        'Q is orthonormal': ({ value }) => s.isOrthonormal(value),
        'Q spans no more than the range': ({ value }) => value.cols === rank,
      },
      ...(a.rows > rank && {
        impostors: { 'the whole space': () => ({ value: Dense.identity(a.rows) }) },
      }),
    })),

  pinv: (s) => s.rectangles().map(({ a }) => pinvOf(s, a, [a, CUTOFF])),

  pinvh(s) {
    const turn = unitary(s.m, s.n + 2);
    const values = indices(s.n + 2).map((k) => (k === 1 ? 0 : 3 - 2 * k));
    const a = product(turn, diagonalMatrix(values), adjoint(turn));
    const upper = Dense.of(a.rows, a.cols, (i, j) => (i > j ? NaN : a.pair(i, j)));
    return [
      pinvOf(s, a, [a, CUTOFF]),
      pinvOf(s, a, [upper, { ...CUTOFF, lower: false }]),
      pinvOf(s, a, [adjoint(upper), { ...CUTOFF, uplo: 'L' }]),
    ];
  },

  lstsq: (s) =>
    s.rectangles().map(({ a, rank }) => {
      const b = s.m.general(a.rows, 2);
      const [values, kernel] = [singularValuesOf(s, a), kernelOf(s, a, rank)];
      const residual = (x: Dense) => minus(b, a.times(x));
      return {
        args: [a, b, CUTOFF],
        properties: {
          'the residual is orthogonal to the columns': ({ x }) =>
            hasShape(x, a.cols, 2) && isZero(s, adjoint(a).times(residual(x)), a.largest()),
          'x is the shortest': ({ x }) => isZero(s, adjoint(kernel).times(x), x.largest()),
          'the residuals are the squared lengths': ({ x, residuals }) =>
            s.close(residuals, column(lengths(residual(x)).map((length) => length ** 2)), 1),
          'the rank is that of the construction': (fit) => s.close(fit['rank'], scalar(rank), 0),
          'the singular values are those of A': (fit) => s.close(fit['singularValues'], values),
        },
        impostors: {
          'a longer solution': ({ x }) => ({
            x: x.plus(kernel.times(Dense.of(kernel.cols, 2, () => 1))),
          }),
        },
      };
    }),

  polar: (s) =>
    s.rectangles().flatMap(({ a }) =>
      ['right', 'left'].map((side) => ({
        args: [a, { side }],
        properties: {
          'A is the product': ({ U, P }) => s.close(side === 'left' ? P.times(U) : U.times(P), a),
          'U has orthonormal columns or rows': ({ U }) =>
            s.isOrthonormal(a.rows >= a.cols ? U : adjoint(U)),
          'P is Hermitian': ({ P }) => s.close(adjoint(P), P, 0),
          'P is positive semidefinite': ({ P }) => s.isSemidefinite(P),
        },
        impostors: {
          'nothing done': () => ({ U: a, P: Dense.identity(side === 'left' ? a.rows : a.cols) }),
          negative: ({ U, P }) => ({ U: scaled(U, -1), P: scaled(P, -1) }),
        },
      })),
    ),
};
