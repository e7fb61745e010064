// Small problems have kernels of their own, and a shorter way to the addon.
import { configure } from 'lapack-native';
import * as la from 'lapack-native/linalg';
import { Dense } from '../../routines/generic/dense';
import { dense, fromDense, Matrices, product, scaled, thrownBy } from '../support';

afterEach(() => configure({ fastPaths: true }));

/** The same matrix, in a form that takes the general way. */
const general = (array: la.NDArray) => ({ ...array });

function outcome(name: string, args: unknown[]) {
  try {
    return la[name](...args);
  } catch (error) {
    return { ...(error as object), message: String(error) };
  }
}

describe('the shorter way', () => {
  const m = new Matrices('float64');
  const SIDES = [1, 2, 3, 4, 5, 8, 9, 17, 32, 33];
  const matrix = (a: Dense) => fromDense(a, 'float64');

  test.each(['matmul', 'solve', 'inv', 'cholesky', 'qr', 'eigh', 'svd', 'eig'])(
    'gives the bits and the errors of the general way for %s',
    (name) => {
      for (const n of SIDES) {
        const spoilt = m.positiveDefinite(n);
        spoilt.set(0, n - 1, NaN);
        for (const a of [
          m.positiveDefinite(n),
          scaled(m.positiveDefinite(n), 2 ** 1000),
          m.hermitian(n),
          m.general(n),
          m.ofRank(n >> 1, n),
          m.general(n, m.random.pick(SIDES)),
          spoilt,
        ]) {
          const vector = la.array(m.general(a.cols, 1).re);
          const sides = [1, n, m.random.pick(SIDES)].map((cols) => matrix(m.general(a.cols, cols)));
          for (const b of la[name].length === 1 ? [[]] : [vector, ...sides, vector.T]) {
            const args = [matrix(a), b].flat();
            expect(outcome(name, args)).toStrictEqual(outcome(name, args.map(general)));
          }
        }
      }
    },
  );

  test('leaves views, and arrays that lie about their data, to the general way', () => {
    const data = Float64Array.from({ length: 26 }, (_, at) => at);
    const view = new la.NDArray(data, 'float64', [5, 5], [5, 1], 1);
    m.expectClose(la.matmul(view, view.T), product(view, view.T));
    for (const n of [2, 5]) {
      const short = new la.NDArray(data.slice(0, n * n - 1), 'float64', [n, n]);
      expect(thrownBy(() => la.matmul(short, short)).code).toBe('ERR_LAPACK_BOUNDS');
    }
    const [A, B] = [la.array(view), la.array(view)];
    Object.defineProperty(B, 'offset', {
      get: () => (A.data.length && structuredClone(A.data, { transfer: [A.data.buffer] }), 0),
    });
    expect(thrownBy(() => la.matmul(A, B)).code).toBe('ERR_LAPACK_DETACHED');
  });
});

describe.each(['float32', 'float64'] as const)('in %s', (dtype) => {
  const m = new Matrices(dtype);

  test('products of every shape around a tile are right', () => {
    for (const rows of [3, 4, 5, 9, 48, 49])
      for (const cols of [3, 4, 7, 8, 9, 15, 16, 17, 48])
        for (const inner of [0, 1, 6, 48]) {
          const [A, B] = [m.input(m.general(rows, inner)), m.input(m.general(inner, cols))];
          m.expectClose(la.matmul(A, B), product(A, B), 1, inner);
        }
  });

  test("a tiny QR has LAPACK's signs, and small residuals on hard matrices", () => {
    for (const n of [2, 3, 4]) {
      const a = m.wellConditioned(n);
      const upper = Dense.of(n, n, (i, j) => (i <= j ? i + j + 1 : 0));
      for (const A of [a, upper, upper.transposed()].map((each) => m.input(each))) {
        configure({ fastPaths: false });
        const expected = la.qr(A);
        configure({ fastPaths: true });
        m.expectClose(la.qr(A).Q, expected.Q);
        m.expectClose(la.qr(A).R, expected.R);
      }
      for (const hard of [
        Dense.of(n, n, (i, j) => 1 / (i + j + 1)),
        Dense.of(n, n, (i, j) => a.at(i, j) * 1e-5 ** i),
        Dense.of(n, n, (i, j) => a.at(i, j) * 1e-5 ** (n - 1 - j)),
        Dense.of(n, n, (i, j) => (i > j ? m.epsilon : 1)),
        m.ofRank(n - 1, n),
      ]) {
        const A = m.input(hard);
        const { Q, R } = la.qr(A);
        m.expectClose(product(Q, R), A);
        m.expectOrthonormalColumns(Q);
      }
    }
  });

  test('a matrix that a kernel leaves does not disturb its neighbours, in any lane', () => {
    const large = dtype === 'float64' ? 2 ** 120 : 2 ** 20;
    const parts = (result) => (result.R ?? result.L ?? result).data ?? [result];
    for (const name of ['inv', 'det', 'cholesky', 'qr'])
      for (let odd = 0; odd < 9; odd++) {
        const matrices = Array.from({ length: 9 }, (_, at) =>
          fromDense(scaled(m.positiveDefinite(3), at === odd ? large : 1), dtype),
        );
        const alone = matrices.flatMap((each) => [...parts(la[name](each))]);
        expect([...parts(la[name](la.array(matrices, { dtype })))]).toEqual(alone);
      }
  });

  test('a lone flaw in any cell of a symmetric matrix is found', () => {
    const n = 19;
    const good = m.positiveDefinite(n);
    for (let at = 0; at < n * n; at++) {
      const [i, j] = [Math.floor(at / n), at % n];
      for (const flaw of [NaN, -Infinity, ...(i === j ? [] : [5])]) {
        const A = fromDense(good, dtype).set(i, j, flaw);
        const { code } = thrownBy(() => la.cholesky(at % 2 === 0 ? A : A.T));
        expect(code).toBe(flaw === 5 ? 'ERR_LAPACK_NOT_SYMMETRIC' : 'ERR_LAPACK_NOT_FINITE');
      }
    }
  });

  test('a slight asymmetry is judged by the largest entry, even off the diagonal', () => {
    const A = fromDense(
      Dense.of(9, 9, (i, j) => (i === j ? 0 : 1 + (i < j ? 8 * m.epsilon : 0))),
      dtype,
    );
    m.expectClose(
      dense(la.eigvalsh(A)),
      Dense.of(9, 1, (i) => (i < 8 ? -1 : 8)),
    );
  });
});
