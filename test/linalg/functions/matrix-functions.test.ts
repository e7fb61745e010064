import * as la from 'lapack-native/linalg';
import { Dense } from '../../routines/generic/dense';
import { adjoint, dense, DTYPES, Matrices, ORDERS, product, scaled, SHAPES } from '../support';

/** Taylor's series of a / 2^10, squared ten times, with the identity kept apart for accuracy. */
function exponential(a: Dense): Dense {
  let sum = new Dense(a.rows, a.rows);
  for (let k = 12; k >= 1; k--) sum = scaled(a.plus(a.times(sum)), 2 ** -10 / k);
  for (let step = 0; step < 10; step++) sum = sum.times(sum).plus(sum, [2, 0]);
  return sum.plus(Dense.identity(a.rows));
}

describe.each(DTYPES)('in %s', (dtype) => {
  const m = new Matrices(dtype);

  test('matmul and matrixPower multiply', () => {
    for (const [rows, inner] of SHAPES)
      for (const cols of [0, 1, rows, 6]) {
        const [A, B] = [m.input(m.general(rows, inner)), m.input(m.general(inner, cols))];
        m.expectClose(la.matmul(A, B), product(A, B), 1, inner);
      }
    const A = m.input(m.wellConditioned(5));
    for (const exponent of [0, 1, 2, 7]) {
      const power = product(Dense.identity(5), ...Array(exponent).fill(A));
      m.expectClose(la.matrixPower(A, exponent), power);
      m.expectSolves(power, la.matrixPower(A, -exponent), Dense.identity(5));
    }
  });

  test('expm agrees with the series at every degree', () => {
    for (const n of [0, 1, 2, 5, 12])
      for (const norm of [0, 0.005, 0.1, 0.6, 1.8, 4, 30]) {
        const a = scaled(m.general(n), norm / Math.max(1, n));
        const triangle = Dense.of(n, n, (i, j) => (i >= j ? a.pair(i, j) : 0));
        for (const A of [a, triangle, triangle.transposed()].map((each) => m.input(each))) {
          // The series is only accurate relative to the identity that it adds last.
          const expected = exponential(dense(A));
          m.expectClose(la.expm(A), expected, Math.max(1, expected.largest()), n + norm);
        }
      }
  });

  test('sqrtm squares, and logm exponentiates, to the matrix', () => {
    for (const n of ORDERS)
      for (const a of [m.general(n), m.positiveDefinite(n), m.defective(n)]) {
        for (const scale of m.scales) {
          const A = m.input(a, scale);
          const root = la.sqrtm(A);
          m.expectSolves(root, root, A);
        }
        const log = dense(la.logm(m.input(a)));
        m.expectClose(exponential(log), a, a.largest() * Math.max(1, log.largest()));
      }
  });

  test('a positive semidefinite matrix has a root of its own dtype', () => {
    for (const n of [2, 3, 7]) {
      const v = m.general(n, 1);
      const A = m.input(v.times(adjoint(v)));
      const root = la.sqrtm(A);
      expect(root.dtype).toBe(dtype);
      m.expectSolves(root, root, A);
    }
  });
});

const m = new Matrices('float64');

test('matmul takes vectors as NumPy does', () => {
  const A = [
    [1, 2, 3],
    [4, 5, 6],
  ];
  expect(la.matmul(A, [1, 0, 1]).toArray()).toEqual([4, 10]);
  expect(la.matmul([1, 1], A).toArray()).toEqual([5, 7, 9]);
  expect(la.matmul([1, 2], [3, 4]).get()).toBe(11);
  expect(la.matmul([1, 1], [A, A]).shape).toEqual([2, 3]);
});

test('expm does not overscale a matrix far from normal', () => {
  for (const corner of [1e3, 1e17, 1e200])
    expect(
      la
        .expm([
          [1, corner],
          [0, -1],
        ])
        .toArray(),
    ).toEqual([
      [Math.E, expect.any(Number)],
      [0, expect.closeTo(1 / Math.E, 15)],
    ]);
  expect(
    la
      .expm([
        [1, 1e17],
        [0, -1],
      ])
      .get(0, 1) / 1e17,
  ).toBeCloseTo(Math.sinh(1), 14);
  m.expectClose(
    la.expm([
      [0, -100],
      [100, 0],
    ]),
    la.array([
      [Math.cos(100), -Math.sin(100)],
      [Math.sin(100), Math.cos(100)],
    ]),
    1,
    10,
  );
  expect(
    [
      ...la.expm([
        [-2e300, 1e300],
        [1e300, -2e300],
      ]).data,
    ].map(Math.abs),
  ).toEqual([0, 0, 0, 0]);
});

test('a real matrix gets a complex root or logarithm only where it needs one', () => {
  const turn = [
    [0, -1],
    [1, 0],
  ];
  m.expectClose(la.logm(turn), scaled(dense(la.array(turn)), Math.PI / 2));
  expect([la.logm(turn).dtype, la.sqrtm(turn).dtype]).toEqual(['float64', 'float64']);
  expect(la.sqrtm([[-4]]).get(0, 0)).toEqual({ re: 0, im: 2 });
  expect(la.logm([[-1]]).get(0, 0)).toEqual({ re: 0, im: Math.PI });
  expect(
    la
      .logm([
        [1e300, 0],
        [0, 1e-300],
      ])
      .get(1, 1),
  ).toBeCloseTo(-300 * Math.LN10, 10);
});

test('a matrix with no root or logarithm throws', () => {
  expect(() =>
    la.sqrtm([
      [0, 1],
      [0, 0],
    ]),
  ).toThrow(la.SingularMatrixError);
  expect(() =>
    la.logm([
      [1, 0],
      [0, 0],
    ]),
  ).toThrow(la.SingularMatrixError);
});

test('logm keeps the digits of a logarithm that is near zero', () => {
  const y = 3e-7;
  const { re, im } = la.logm([[{ re: 1, im: y }]]).get(0, 0);
  // The series of log(1 + iy).
  expect(re / (y ** 2 / 2 - y ** 4 / 4)).toBeCloseTo(1, 14);
  expect(im / (y - y ** 3 / 3)).toBeCloseTo(1, 14);
});
