import { configure } from 'lapack-native';
import * as la from 'lapack-native/linalg';
import { Dense } from '../../routines/generic/dense';
import {
  adjoint,
  dense,
  DTYPES,
  expectZeroWhere,
  Matrices,
  ORDERS,
  product,
  SHAPES,
  thrownBy,
} from '../support';

const permuted = (a: Dense, rows?: Int32Array, cols?: Int32Array) =>
  Dense.of(a.rows, a.cols, (i, j) => a.pair(rows?.[i] ?? i, cols?.[j] ?? j));
const asMatrix = (value) =>
  Dense.of(1, 1, () => (typeof value === 'number' ? value : [value.re, value.im]));

/** By expansion along the first column. */
function determinant(a: Dense): Dense {
  let sum = Dense.of(1, 1, () => Number(a.rows === 0));
  for (let row = 0; row < a.rows; row++) {
    const minor = Dense.of(a.rows - 1, a.rows - 1, (i, j) => a.pair(i + Number(i >= row), j + 1));
    sum = sum.plus(
      determinant(minor),
      a.pair(row, 0).map((part) => part * (-1) ** row),
    );
  }
  return sum;
}

afterAll(() => configure({ fastPaths: true }));

describe.each(DTYPES.flatMap((dtype) => [true, false].map((fast) => [dtype, fast] as const)))(
  'in %s with fastPaths %s',
  (dtype, fastPaths) => {
    const m = new Matrices(dtype);
    beforeEach(() => configure({ fastPaths }));

    test('lu and qr give back the matrix', () => {
      for (const [rows, cols] of SHAPES)
        for (const A of [
          ...m.scales.map((scale) => m.input(m.general(rows, cols), scale)),
          m.input(m.ofRank(1, rows, cols)),
          m.input(new Dense(rows, cols)),
        ]) {
          const { L, U, perm } = la.lu(A);
          m.expectClose(product(L, U), permuted(dense(A), perm));
          expectZeroWhere(L, (i, j) => j > i);
          expectZeroWhere(U, (i, j) => j < i);
          for (const options of [
            {},
            { full: m.random.chance(0.5), pivoting: m.random.chance(0.5) },
          ]) {
            const f = la.qr(A, options);
            expect(f.Q.shape).toEqual([rows, options.full ? rows : Math.min(rows, cols)]);
            m.expectClose(product(f.Q, f.R), permuted(dense(A), undefined, f.perm));
            m.expectOrthonormalColumns(f.Q);
            expectZeroWhere(f.R, (i, j) => j < i);
          }
        }
    });

    test('cholesky and ldl give back the matrix', () => {
      for (const n of ORDERS)
        for (const scale of m.scales) {
          const A = m.input(m.positiveDefinite(n), scale);
          const { L, U } = la.cholesky(A);
          m.expectClose(product(L, U), A);
          expectZeroWhere(L, (i, j) => j > i);
          const upper = Dense.of(n, n, (i, j) => (i <= j ? dense(A).pair(i, j) : NaN));
          m.expectClose(la.cholesky(m.input(upper), { uplo: 'U' }).L, L);
          const B = m.input(m.hermitian(n), scale);
          const f = la.ldl(B);
          m.expectClose(product(f.L, f.D, adjoint(dense(f.L))), permuted(dense(B), f.perm, f.perm));
          expectZeroWhere(f.D, (i, j) => Math.abs(i - j) > 1);
        }
    });

    test('every factorization solves, inverts and measures', async () => {
      for (const n of [0, 1, 2, 3, 4, 6]) {
        const hollow = m.hermitian(n);
        for (let i = 0; n > 1 && i < n; i++) hollow.set(i, i, 0);
        for (const [factor, a] of [
          [la.lu, m.wellConditioned(n)],
          [la.cholesky, m.positiveDefinite(n)],
          [la.ldl, hollow],
          [(A) => la.qr(A, { pivoting: true }), m.wellConditioned(n)],
        ] as const) {
          const [A, B] = [m.input(a), m.input(m.general(n, 2))];
          const f = factor(A);
          for (const x of [f.solve(B), f.solve(B), await f.solve.async(B)]) m.expectSolves(A, x, B);
          m.expectSolves(A, f.inv(), Dense.identity(n));
          const expected = determinant(dense(A));
          const { sign, logAbsDet } = la.slogdet(A);
          for (const value of [
            asMatrix(f.det()),
            asMatrix(la.det(A)),
            product(asMatrix(sign), asMatrix(Math.exp(logAbsDet))),
          ])
            m.expectClose(value, expected, undefined, (n + 1) * la.cond(A));
          const ratio = f.rcond() * la.cond(A, { ord: 1 });
          expect(ratio).toBeGreaterThan(0.99);
          expect(ratio).toBeLessThan(5);
        }
      }
    });

    test('a tall qr solves least squares, and refuses dependent columns', () => {
      const [A, b] = [m.input(m.general(9, 4)), m.input(m.general(9, 2))];
      for (const full of [true, false])
        m.expectClose(la.qr(A, { full }).solve(b), la.lstsq(A, b).x);
      expect(() => la.qr(m.input(m.ofRank(2, 9, 4))).solve(b)).toThrow(la.SingularMatrixError);
      expect(() => la.qr(A).det()).toThrow('A must be square');
    });
  },
);

test('det neither overflows nor underflows on the way', () => {
  const diagonal = (values: number[]) =>
    values.map((value, i) => values.map((_, j) => (i === j ? value : 0)));
  expect(la.det(diagonal([1e300, 1e300, 1e-300, 1e-300]))).toBeCloseTo(1, 14);
  expect(la.det(diagonal([1e-200, 1e-200, 1e200, 1e200, 3]))).toBeCloseTo(3, 14);
  expect(
    la.det([
      [1e300, 1e300],
      [1e-300, 2e-300],
    ]),
  ).toBeCloseTo(1, 14);
  expect(la.det(diagonal([1e300, -1e300]))).toBe(-Infinity);
  expect(la.slogdet(diagonal([1e300, -1e300]))).toEqual({
    sign: -1,
    logAbsDet: expect.closeTo(600 * Math.LN10, 10),
  });
  expect(
    la.slogdet([
      [1, 2],
      [2, 4],
    ]),
  ).toEqual({ sign: 0, logAbsDet: -Infinity });
  expect([
    la.det([]),
    la.det([
      [1, 2],
      [2, 4],
    ]),
  ]).toEqual([1, 0]);
});

test('cholesky tells asymmetry from indefiniteness, and both from bad scaling', () => {
  expect(
    thrownBy(() =>
      la.cholesky([
        [2, 1],
        [0, 2],
      ]),
    ),
  ).toMatchObject({
    code: 'ERR_LAPACK_NOT_SYMMETRIC',
    message: expect.stringMatching(/A\[1\]\[0\] does not mirror A\[0\]\[1\].*uplo/),
  });
  expect(
    thrownBy(() =>
      la.cholesky([
        [1, 2],
        [2, 1],
      ]),
    ),
  ).toMatchObject({ name: 'NotPositiveDefiniteError', info: 2 });
  for (const factor of [la.cholesky, la.qr, la.lu, la.ldl])
    expect(
      factor([
        [2 ** -140, 0],
        [0, 1],
      ])
        .solve([2 ** -140, 2])
        .toArray(),
    ).toEqual([1, 2]);
});

test('a singular matrix factors, and only solving throws', () => {
  for (const factor of [la.lu, la.ldl]) {
    const f = factor([
      [1, 2],
      [2, 4],
    ]);
    expect([f.det(), f.rcond()]).toEqual([0, 0]);
    expect(() => f.inv()).toThrow(la.SingularMatrixError);
  }
});

test('factors that the user has spoilt throw', () => {
  const f = la.lu([
    [1, 2],
    [3, 4],
  ]);
  f.perm[0] = 1e9;
  expect(() => f.solve([1, 1])).toThrow('no longer fit');
  (f.L.shape as number[])[0] = 1e6;
  expect(() => f.det()).toThrow(RangeError);
});
