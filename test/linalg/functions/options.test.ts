// Chains of products, and the options that pick an axis, a transpose, a part or a triangle.
import * as la from 'lapack-native/linalg';
import { cheapestOrder } from '../../../src/linalg/functions/shared/chain-order';
import { Dense } from '../../routines/generic/dense';
import * as filip from '../filip';
import {
  adjoint,
  dense,
  diagonal,
  DTYPES,
  expectZeroWhere,
  isComplex,
  Matrices,
  product,
  scaled,
  thrownBy,
} from '../support';

const TRANSPOSES = { N: (a: Dense) => a, T: (a: Dense) => a.transposed(), C: adjoint };
const EACH_TRANSPOSE = Object.entries(TRANSPOSES) as ['N' | 'T' | 'C', (a: Dense) => Dense][];

describe.each(DTYPES)('in %s', (dtype) => {
  const m = new Matrices(dtype, 'options');

  test('matmul of several factors, with vectors at the ends and batches', async () => {
    const sides = [1, 9, 2, 7, 3, 1];
    const factors = sides.slice(1).map((cols, at) => m.input(m.general(sides[at], cols)));
    const [u, A, B, C, v] = factors;
    m.expectClose(la.matmul(A, B, C), product(A, B, C), 20);
    m.expectClose(la.matmul(A, B, C, v.col(0), {}), product(A, B, C, v), 60);
    m.expectClose(la.matmul(u.row(0), A, B), product(u, A, B).transposed(), 20);
    const later = la.matmul.async(u.row(0), A, la.stack([B, B]), C, v.col(0));
    const [expected] = [product(...factors)];
    for (const factor of factors) factor.assign(0);
    m.expectClose(
      await later,
      Dense.of(2, 1, () => expected.pair(0)),
      400,
    );
  });

  test('solve and every factorization take trans', async () => {
    for (const n of [1, 4, 9, 50]) {
      const [A, P, b] = [m.wellConditioned(n), m.positiveDefinite(n), m.input(m.general(n, 2))];
      const [general, definite] = [m.input(A), m.input(P)];
      const band = la.zeros([n, n], { dtype });
      for (let k = 0; k < n; k++) band.slice(k, [0, n - k]).assign(definite.diagonal(-k));
      const kept = [
        [A, la.lu(general)],
        [A, la.qr(general, { pivoting: true })],
        [P, la.cholesky(definite)],
        [P, la.ldl(definite)],
        [P, la.choleskyBanded(band, { lower: true })],
      ] as const;
      for (const [trans, turned] of EACH_TRANSPOSE) {
        m.expectSolves(turned(A), la.solve(general, b, { trans }), b);
        m.expectSolves(
          turned(P),
          await la.solve.async(la.tril(definite), b, { trans, assume: 'pos', lower: true }),
          b,
        );
        for (const [matrix, factors] of kept)
          m.expectSolves(turned(matrix), factors.solve(b, { trans }), b);
      }
    }
  });

  test('with trans a tall qr gives the shortest solution, and a badly scaled lu starts again', () => {
    const [A, b] = [m.input(m.general(7, 3)), m.input(m.general(3, 2))];
    const rows = la.multiply(
      m.input(m.wellConditioned(3)),
      la.array([[1], [2 ** -70], [1]], { dtype }),
    );
    for (const [trans, turned] of EACH_TRANSPOSE.slice(1)) {
      const x = la.qr(A, { pivoting: true }).solve(b, { trans });
      m.expectClose(x, product(la.pinv(m.input(turned(dense(A)))), b), 10);
      const y = la.multiply(la.lu(rows).solve(b, { trans }), [[1], [2 ** -70], [1]]);
      m.expectSolves(turned(dense(la.divide(rows, [[1], [2 ** -70], [1]]))), y, b);
    }
  });

  test('update and downdate give the factor of the changed matrix, at any scale', async () => {
    for (const n of [1, 3, 8, 9, 35]) {
      for (const scale of m.scales) {
        const [A, v] = [m.positiveDefinite(n), m.general(n, 1)];
        const root = 2 ** Math.round(Math.log2(scale) / 2);
        const [factors, given] = [la.cholesky(m.input(A, root * root)), m.input(v, root).col(0)];
        const up = factors.update(given);
        const down = await up.downdate.async(given);
        for (const [{ L }, matrix] of [
          [up, A.plus(v.times(adjoint(v)))],
          [down, A],
          [factors, A],
        ] as const) {
          const l = scaled(dense(L), 1 / root);
          m.expectClose(l.times(adjoint(l)), matrix);
          expectZeroWhere(L, (i, j) => j > i);
          expectZeroWhere(la.imag(L), (i, j) => j === i);
          expect(Math.min(...la.real(L.diagonal()).data)).toBeGreaterThan(0);
        }
      }
    }
  });

  test('a downdate to a singular or indefinite matrix throws', () => {
    for (let round = 0; round < 30; round++) {
      const factors = la.cholesky(m.input(m.positiveDefinite(6)));
      const unit = m.input(m.general(6, 1)).col(0);
      const v = la.matmul(factors.L, la.divide(unit, la.norm(unit)));
      for (const share of [1, 1.01, 1e20])
        expect(thrownBy(() => factors.downdate(la.multiply(v, share)))).toMatchObject({
          code: 'ERR_LINALG_NOT_POSITIVE_DEFINITE',
          message: expect.stringContaining('A - v v^H is not positive definite'),
        });
      // The determinant shrinks by 1 - share².
      const ratio =
        factors.downdate(la.multiply(v, 0.99)).slogdet().logAbsDet - factors.slogdet().logAbsDet;
      expect(Math.exp(ratio)).toBeCloseTo(1 - 0.99 ** 2, 5);
    }
  });

  test("a factorization's slogdet holds where the determinant overflows", () => {
    const scale = m.scales[2];
    const P = m.positiveDefinite(5);
    const indefinite = m.hermitian(5);
    for (const [A, factor] of [
      [P, la.cholesky],
      [indefinite, la.ldl],
      [m.wellConditioned(5), la.lu],
      [m.wellConditioned(5), la.qr],
    ] as [Dense, typeof la.lu][]) {
      const { sign, logAbsDet } = factor(m.input(A, scale)).slogdet();
      const det = la.stack([la.det(m.input(A))]);
      m.expectClose(la.stack([sign]), la.divide(det, la.abs(det)), 1, 50);
      m.expectClose(
        la.stack([logAbsDet]),
        la.stack([Math.log(la.abs(det).get(0)) + 5 * Math.log(scale)]),
      );
    }
  });

  test('svd keeps the largest values, and qr can leave Q out', () => {
    for (const [rows, cols] of [
      [6, 4],
      [4, 6],
      [70, 50],
    ]) {
      const A = m.input(m.general(rows, cols));
      const { U, S, Vh } = la.svd(A, { count: 2 });
      m.expectClose(S, la.svdvals(A).slice([0, 2]), undefined, rows);
      m.expectClose(la.svdvals(A, { count: 2 }), S, undefined, rows);
      m.expectSolves(A, Vh.H, product(U, diagonal(S)));
      expect([U, S, Vh].map(({ data, size }) => data.length / size)).toEqual(
        [U, S, Vh].map((part) => (isComplex(part.dtype) ? 2 : 1)),
      );
      for (const options of [{}, { full: true }, { pivoting: true }]) {
        const { R, perm } = la.qr(A, options);
        expect(la.qr(A, { ...options, q: false })).toEqual(
          'pivoting' in options ? { R, perm } : { R },
        );
      }
    }
  });

  test('a small qr without Q', () => {
    for (const n of [0, 1, 2, 3, 4]) {
      const A = m.input(m.general(n));
      const { R } = la.qr(A, { q: false });
      m.expectClose(product(R.H, R), product(A.H, A));
    }
  });

  test('hermitian gives the same rank and pseudo-inverse of an indefinite matrix', () => {
    const Q = dense(la.qr(m.input(m.general(6, 3))).Q);
    const of = (...values: number[]) => product(Q, diagonal(la.array(values)), adjoint(Q));
    const A = m.input(of(-4, 0.5, 1));
    expect([
      la.matrixRank(A, { hermitian: true }),
      la.matrixRank(A, { hermitian: true, rcond: 0.2 }),
    ]).toEqual([3, 2]);
    m.expectClose(la.pinv(A, { hermitian: true }), of(-0.25, 2, 1), 16);
    expect(() => la.pinv(la.triu(A), { hermitian: true })).toThrow(
      /not symmetric.*leave out hermitian/,
    );
  });

  test('lower means what uplo means', () => {
    const P = m.input(m.positiveDefinite(4));
    for (const [lower, half] of [
      [true, la.tril(P)],
      [false, la.triu(P)],
    ] as const) {
      const uplo = lower ? 'lower' : 'upper';
      for (const call of [
        la.cholesky,
        la.ldl,
        la.eigh,
        la.eigvalsh,
        la.pinvh,
      ] as (typeof la.pinvh)[]) {
        expect(JSON.stringify(call(half, { lower }))).toBe(JSON.stringify(call(half, { uplo })));
        expect(() => call(half, { lower, uplo })).toThrow('left out if lower is given');
      }
    }
  });

  test('scaleColumns finds the fit whatever the units of the columns', () => {
    for (const rows of [7, 30_000]) {
      const [A, x] = [m.input(m.general(rows, 3)), m.input(m.general(3, 1))];
      const b = la.matmul(A, x);
      for (const unit of [2 ** -35, m.scales[1]]) {
        const units = la.array([1 / unit, 1, unit], { dtype });
        const fit = la.lstsq(la.multiply(A, units), b, { scaleColumns: true });
        expect(fit.rank).toBe(3);
        m.expectClose(la.multiply(fit.x.col(0), units), x, 10);
        expect(la.norm(fit.singularValues)).toBeCloseTo(Math.sqrt(3), 3);
      }
    }
  });
});

test('scaleColumns fits timestamps, and the default stays as it was', () => {
  const A = Array.from({ length: 50 }, (_, i) => [1.7e12 + 6e4 * i, 1]);
  const b = A.map((_, i) => 20 + i);
  expect(la.lstsq(A, b).rank).toBe(1);
  const { x, rank, residuals } = la.lstsq(A, b, { scaleColumns: true });
  expect([rank, residuals.get(0) < 1e-10]).toEqual([2, true]);
  expect(x.get(0) * 6e4).toBeCloseTo(1, 8);
  const withZeros = la.lstsq(
    [
      [0, 2],
      [0, 2],
    ],
    [1, 3],
    { scaleColumns: true },
  );
  expect(la.allClose(la.concat([withZeros.x, withZeros.residuals]), [0, 1, 2])).toBe(true);
});

test("scaleColumns gets seven digits of NIST's Filip", () => {
  const powers = filip.x.map((t) => filip.certified.map((_, k) => t ** k));
  for (const A of [powers, la.vander(filip.x, { cols: 11, increasing: true })]) {
    const { x } = la.lstsq(A, filip.y, { scaleColumns: true });
    expect(Math.max(...x.map((value, k) => Math.abs(value / filip.certified[k] - 1)))).toBeLessThan(
      1e-7,
    );
  }
});

test('norm measures along the axes that it is given', () => {
  const x = la.array([3, 0, 4, -2, 5, 8, 12, 15], { shape: [2, 2, 2] });
  expect(la.norm(x, { axis: 1 }).toArray()).toEqual([
    [5, 2],
    [13, 17],
  ]);
  expect(la.norm(x, { axis: -1, ord: 1, keepDims: true }).toArray()).toEqual([
    [[3], [6]],
    [[13], [27]],
  ]);
  expect(la.norm(x, { axis: [0, 2], ord: 1 }).toArray()).toEqual([8, 17]);
  expect(la.norm(x, { axis: [2, 0], ord: 1 }).toArray()).toEqual([13, 27]);
  expect(la.norm(x, { keepDims: true }).shape).toEqual([2, 1, 1]);
  expect(la.norm([3, 4], { keepDims: true }).toArray()).toEqual([5]);
});

test('the order of a chain is the cheapest', () => {
  const shapes = (...sides: number[]) => sides.slice(1).map((cols, at) => [sides[at], cols]);
  // (A (B C)) ((D E) F) takes 15,125 multiplications, and every other order more.
  expect(cheapestOrder(shapes(30, 35, 15, 5, 10, 20, 25)).join(' ')).toBe('1,2 0,1 3,4 3,5 0,3');
  expect(
    cheapestOrder([
      [1000, 4, 4],
      [4, 4],
      [4, 4],
    ]).join(' '),
  ).toBe('1,2 0,1');
  // From the left, this product would need 80 GB.
  const column = la.ones([1e5, 1]);
  expect(la.matmul(column, column.T, column).get(7, 0)).toBe(1e5);
  const shear = [
    [1, 1],
    [0, 1],
  ];
  expect(la.matmul(shear, shear, ...Array(998).fill(shear), [0, 1]).toArray()).toEqual([1000, 1]);
});

const I = la.eye(2);

test.each<[string, () => unknown]>([
  [
    'B has shape [2, 2] and factor 3 has shape [3], but 2 columns',
    () => la.matmul(I, I, [1, 2, 3]),
  ],
  ['only the first and the last', () => la.matmul(I, [1, 2], I)],
  ['factor 3 must be nested arrays', () => la.matmul(I, I, undefined, I)],
  ["unknown option 'trans'", () => la.matmul(I, I, I, { trans: 'T' })],
  [
    'A[0][1] must be finite',
    () =>
      la.solve(
        [
          [1, NaN],
          [0, 1],
        ],
        [1, 1],
        { trans: 'T' },
      ),
  ],
  ['A[1][0][0] must be finite', () => la.norm([[[1]], [[NaN]]], { axis: [2, 0], ord: 2 })],
  ['one axis or two', () => la.norm([[[1]]], { axis: [0, 1, 2] })],
  ['count must be from 0 to 2', () => la.svd(I, { count: 3 })],
  ['left out if full is true', () => la.svd(I, { count: 1, full: true })],
  ['lower must be left out unless assume', () => la.solve(I, I, { lower: true })],
  ['it must have 2 elements', () => la.cholesky(I).update([1])],
  ['v[1] must be finite', () => la.cholesky(I).update([1, NaN])],
])('refused: %s', (message, call) => {
  expect(call).toThrow(message);
});

test('an aborted chain rejects', async () => {
  const controller = new AbortController();
  const pending = la.matmul.async(I, I, I, { signal: controller.signal });
  controller.abort('enough');
  await expect(pending).rejects.toBe('enough');
});
