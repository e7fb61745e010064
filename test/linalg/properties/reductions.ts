// Balancing and the RQ decomposition.
import { Dense } from '../../routines/generic/dense';
import { adjoint, dense, scaled } from '../support';
import { inUnits, negated } from '../units';
import type { Contract } from './contract';
import { hasShape, indices, isBanded, isReal, lengths, permuted, column } from './judge';

const reversal = (n: number) => column(indices(n).reverse());
const isPowerOfTwo = (value: number) => value > 0 && 2 ** Math.round(Math.log2(value)) === value;

export const REDUCTIONS: Record<string, Contract> = {
  matrixBalance(s) {
    const { m, n } = s;
    // Two eigenvalues can be read off at each end, once the order is restored.
    const order = n + 4;
    const isCore = (i: number) => i >= 2 && i < n + 2;
    const full = m.general(order);
    const reducible = Dense.of(order, order, (i, j) =>
      i === j ? 0.25 : i < j || (isCore(i) && isCore(j)) ? full.pair(i, j) : 0,
    );
    const shuffle = column(m.random.shuffled(indices(order)));
    const units = indices(n + 1).map((i) => 5 * i);
    const lopsided = inUnits(m.general(n + 1), units, negated(units));
    return [lopsided, permuted(reducible, shuffle, shuffle)].map((a) => ({
      args: [a],
      properties: {
        'A T = T B, exactly': ({ B, T }) => s.close(dense(m.input(a)).times(T), T.times(B), 0),
        'T has one power of two in each row and column': ({ T }) =>
          isReal(T) &&
          T.re.filter((entry) => entry !== 0).length === a.rows &&
          T.re.every((entry) => entry === 0 || isPowerOfTwo(entry)) &&
          [...lengths(T), ...lengths(T.transposed())].every(isPowerOfTwo),
        ...(a === lopsided
          ? {
              'each row is about as long as its column': ({ B }) =>
                lengths(B).every(
                  (length, i) => Math.abs(Math.log2(length / lengths(adjoint(B))[i])) < 2,
                ),
              'B is of the size that the units hid': ({ B }) => B.largest() < 8,
            }
          : {
              'the eigenvalues that can be read off lie at the ends': ({ B }) =>
                [B, permuted(B, reversal(order), reversal(order)).transposed()].every((each) =>
                  isBanded(
                    Dense.of(order, 2, (i, j) => each.pair(i, j)),
                    0,
                  ),
                ),
            }),
      },
      impostors: { 'nothing done': () => ({ B: a, T: Dense.identity(a.rows) }) },
    }));
  },

  rq: (s) =>
    s.rectangles().flatMap(({ a }) =>
      [true, false].map((full) => {
        const inner = full ? a.cols : Math.min(a.rows, a.cols);
        return {
          args: full ? [a] : [a, { full }],
          properties: {
            'A = R Q': ({ R, Q }) => s.close(R.times(Q), a),
            'Q has orthonormal rows': ({ Q }) =>
              hasShape(Q, inner, a.cols) && s.isOrthonormal(adjoint(Q)),
            'R is zero below the diagonal that ends in its last corner': ({ R }) =>
              isBanded(R, a.rows - inner),
          },
          impostors: {
            stretched: ({ R, Q }) => ({ R: scaled(R, 2), Q: scaled(Q, 1 / 2) }),
            'nothing done': () => ({ R: a, Q: Dense.identity(a.cols) }),
          },
        };
      }),
    ),
};
