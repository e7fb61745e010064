// Our own steps of the real Schur form, eigenvectors, SVD and QR, on matrices that are hard for them.
import { configure } from 'lapack-native';
import * as la from 'lapack-native/linalg';
import { Dense } from '../../routines/generic/dense';
import { withoutFastPaths } from '../graded';
import { dense, diagonal, expectZeroWhere, Matrices, product } from '../support';

/** Products are checked on a few random columns. */
const applied = (...factors: (Dense | la.NDArray)[]) =>
  factors.map((each) => product(each)).reduceRight((x, a) => a.times(x));

function hardMatrices(m: Matrices, rows: number, cols = rows): Record<string, Dense> {
  const general = m.general(rows, cols);
  const of = (entry: (i: number, j: number) => number) => Dense.of(rows, cols, entry);
  const fading = (i: number, j: number) => m.epsilon ** ((4 * (i + j)) / (rows + cols));
  return {
    general,
    cyclic: of((i, j) => Number(i === (j + 1) % cols)),
    skew: of((i, j) => (Math.abs(i - j) === 1 ? i - j : 0)),
    Grcar: of((i, j) => (i === j + 1 ? -1 : Number(j >= i && j <= i + 3))),
    graded: of((i, j) => general.at(i, j) * fading(i, j)),
    'graded upwards': of((i, j) => general.at(i, j) * fading(rows - i, cols - j)),
    'of low rank': m.ofRank(2, rows, cols),
    'in two parts, one tiny': of((i, j) =>
      i < rows / 2 !== j < cols / 2 ? 0 : general.at(i, j) * (i < rows / 2 ? 1 : m.scales[1]),
    ),
    // Its eigenvectors grow beyond any range unless they are rescaled.
    'a Jordan block': of((i, j) => (i === j ? 2 : Number(j === i + 1))),
    'repeated rotations': of((i, j) => (j === (i ^ 1) ? j - i : Number(j === i + 2))),
    ones: of(() => 1),
  };
}

describe.each(['float32', 'float64'] as const)('in %s', (dtype) => {
  const m = new Matrices(dtype);

  // One bulge, one short chain of them, and several long chains.
  test.each([
    [24, 1],
    [40, 1],
    [101, 1],
    [203, 3],
    [601, 2],
  ])('schur and eig of order %i on %i threads', (n, threads) => {
    configure({ threads });
    const probe = m.general(n, 1);
    for (const a of n > 300 ? [m.general(n)] : Object.values(hardMatrices(m, n))) {
      const A = m.input(a);
      const size = a.largest() * Math.sqrt(n);
      const { T, Z } = la.schur(A);
      m.expectClose(applied(Z, T, Z.T, probe), applied(A, probe), size, n / 10);
      m.expectClose(applied(Z.T, Z, probe), probe, 1, n / 3);
      expectZeroWhere(T, (i, j) => i > j + 1);
      const { values, vectors } = la.eig(A);
      m.expectClose(applied(A, vectors, probe), applied(vectors, diagonal(values), probe), size, n);
      m.expectClose(
        la.norm(vectors, { axis: 0 }) as la.NDArray,
        Dense.of(n, 1, () => 1),
      );
    }
  });

  test('the eigenvalues alone of a cyclic shift are the roots of unity', () => {
    const n = 160;
    const { re, im } = dense(la.eigvals(m.input(hardMatrices(m, n).cyclic)));
    const turns = [...re].map(
      (_, k) => (Math.round((n * Math.atan2(im[k], re[k])) / (2 * Math.PI)) + n) % n,
    );
    expect(new Set(turns).size).toBe(n);
    const roots = Dense.of(n, 1, (k) =>
      [Math.cos, Math.sin].map((part) => part((2 * Math.PI * turns[k]) / n)),
    );
    m.expectClose(
      Dense.of(n, 1, (k) => [re[k], im[k]]),
      roots,
      1,
      10,
    );
  });

  // Every remainder of a vector and of a run of them, and an order for divide and conquer.
  const SMALL_ORDERS = [2, 3, 5, 6, 8, 11, 16, 21, 25, 26, 32, 33, 64, 70];

  test.each(SMALL_ORDERS)('svd, eigh and qr of order %i', (n) => {
    const probe = m.general(n, 1);
    for (const a of Object.values(hardMatrices(m, n))) {
      const [A, H] = [m.input(a), m.input(a.plus(a.transposed()))];
      const { U, S, Vh } = la.svd(A);
      const { values, vectors } = la.eigh(H);
      const { Q, R } = la.qr(A);
      const size = S.get(0) as number;
      m.expectClose(applied(U, diagonal(S), Vh, probe), applied(A, probe), size, 3);
      m.expectClose(
        applied(vectors, diagonal(values), vectors.T, probe),
        applied(H, probe),
        size,
        6,
      );
      m.expectClose(applied(Q, R, probe), applied(A, probe), size, 3);
      for (const q of [U, Vh, vectors, Q]) m.expectClose(applied(q.T, q, probe), probe, 1, n);
      expect(S.data.every((value, at) => value >= (S.data[at + 1] ?? 0))).toBe(true);
      expect(values.data.every((value, at) => value <= (values.data[at + 1] ?? value))).toBe(true);
      expectZeroWhere(R, (i, j) => i > j);
      m.expectClose(la.svdvals(A), S, size, 3);
      m.expectClose(la.eigvalsh(H), values, size, 6);
    }
  });

  test("small factors nearly always have LAPACK's signs", () => {
    const factors = [(A) => la.qr(A).Q, (A) => la.svd(A).U, (A) => la.eigh(la.add(A, A.T)).vectors];
    for (const factor of factors) {
      const inputs = Array.from({ length: 100 }, (_, at) => m.input(m.general(5 + (at % 8))));
      const agrees = (A: la.NDArray) =>
        la.allClose(
          factor(A),
          withoutFastPaths(() => factor(A)),
          { atol: 0.01 },
        );
      expect(inputs.filter(agrees).length).toBeGreaterThan(85);
    }
  });

  const SHAPES = [
    [128, 128, 2],
    [243, 171, 3],
    [190, 257, 2],
  ];

  test.each(SHAPES)('svd of %i by %i on %i threads', (rows, cols, threads) => {
    configure({ threads });
    const [probe, inner] = [m.general(cols, 1), m.general(Math.min(rows, cols), 1)];
    const inputs = Object.values(hardMatrices(m, rows, cols)).map((a) => m.input(a));
    for (const A of [
      ...inputs,
      ...m.scales.map((scale) => m.input(m.general(rows, cols), scale)),
    ]) {
      const { U, S, Vh } = la.svd(A);
      m.expectClose(applied(U, diagonal(S), Vh, probe), applied(A, probe), S.get(0) as number, 10);
      m.expectClose(applied(U.T, U, inner), inner, 1, rows);
      m.expectClose(applied(Vh, Vh.T, inner), inner, 1, rows);
      expect(S.data.every((value, at) => value >= (S.data[at + 1] ?? 0))).toBe(true);
      m.expectClose(la.svdvals(A), S, undefined, 10);
    }
  });

  test('a large svd names an element that is not finite', () => {
    configure({ threads: 2 });
    expect(() => la.svd(m.input(m.general(130)).set(100, 7, NaN))).toThrow(
      'A[100][7] must be finite',
    );
  });
});

test.each(['float32', 'float64', 'complex64', 'complex128'] as const)(
  'qr on threads in %s',
  (dtype) => {
    const m = new Matrices(dtype);
    for (const [rows, cols, threads] of [
      [131, 131, 2],
      [300, 203, 3],
      [140, 200, 2],
    ]) {
      configure({ threads });
      const [A, probe] = [m.input(m.general(rows, cols)), m.general(cols, 1)];
      for (const full of [false, true]) {
        const { Q, R } = la.qr(A, { full });
        const inner = m.general(Q.shape[1], 1);
        m.expectClose(applied(Q, R, probe), applied(A, probe), undefined, 10);
        m.expectClose(applied(Q.H, Q, inner), inner, 1, rows);
        expectZeroWhere(R, (i, j) => i > j);
        expect(la.allClose(la.qr(A, { full, q: false }).R, R, { rtol: 0, atol: 0 })).toBe(true);
      }
    }
  },
);
