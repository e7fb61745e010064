// Numbers that describe a matrix.
import type { Dense } from '../../routines/generic/dense';
import { scaled } from '../support';
import type { Contract, Problem, Setting } from './contract';
import { determinant, indices, lengths, scalar, size, total } from './judge';
import { singularValuesOf } from './singular-values';
import { invOf } from './systems';

const MATRIX_ORDERS = ['fro', 'nuc', 1, -1, 2, -2, Infinity, -Infinity];

const extreme = (values: number[], ord: number) => (ord > 0 ? Math.max : Math.min)(...values);
const sizesIn = (a: Dense, j: number) => indices(a.rows).map((i) => size(a, i, j));

function matrixNorm(s: Setting, a: Dense, ord: number | string): number {
  if (ord === 'fro') return Math.hypot(...lengths(a));
  if (typeof ord === 'string' || Math.abs(ord) === 2) {
    const values = [...singularValuesOf(s, a).re];
    return typeof ord === 'string' ? total(values) : extreme(values, ord);
  }
  const summed = Math.abs(ord) === 1 ? a : a.transposed();
  return extreme(
    indices(summed.cols).map((j) => total(sizesIn(summed, j))),
    ord,
  );
}

function vectorNorm(sizes: number[], ord: number): number {
  if (Math.abs(ord) === Infinity) return extreme(sizes, ord);
  return total(sizes.map((each) => each ** ord)) ** (ord === 0 ? 1 : 1 / ord);
}

export const conditionOf = (s: Setting, a: Dense, ord: number | string) =>
  matrixNorm(s, a, ord) * matrixNorm(s, s.certified('inv', invOf(s, a))['value'], ord);

const measure = (s: Setting, args: unknown[], expected: Dense): Problem => ({
  args,
  properties: { 'it is as defined': ({ value }) => s.close(value, expected) },
  impostors: { negated: ({ value }) => ({ value: scaled(value, -1) }) },
});

export const MEASURES: Record<string, Contract> = {
  det: (s) => [s.m.wellConditioned(s.n)].map((a) => measure(s, [a], determinant(a))),

  slogdet(s) {
    const a = s.m.wellConditioned(s.n);
    const expected = determinant(a);
    return [
      {
        args: [a],
        properties: {
          'the sign is its direction': ({ sign }) =>
            s.close(sign, scaled(expected, 1 / size(expected, 0))),
          'logAbsDet is the logarithm of its size': ({ logAbsDet }) =>
            s.close(logAbsDet, scalar(Math.log(size(expected, 0)))),
        },
        impostors: { 'all in the sign': () => ({ sign: expected, logAbsDet: scalar(0) }) },
      },
    ];
  },

  norm(s) {
    const [a, x] = [s.m.general(s.n + 1, s.n), s.m.general(s.n, 1)];
    return [
      ...MATRIX_ORDERS.map((ord) => measure(s, [a, { ord }], scalar(matrixNorm(s, a, ord)))),
      ...[0, 1, 2, 3, 0.5, -1, Infinity, -Infinity].map((ord) =>
        measure(s, [s.vector(x), { ord }], scalar(vectorNorm(sizesIn(x, 0), ord))),
      ),
    ];
  },

  cond(s) {
    const a = s.m.wellConditioned(s.n);
    return MATRIX_ORDERS.map((ord) => measure(s, [a, { ord }], scalar(conditionOf(s, a, ord))));
  },
};
