import * as la from 'lapack-native/linalg';
import { Dense } from '../../routines/generic/dense';
import { inChild } from '../../support/child';
import { withoutFastPaths } from '../graded';
import { probed } from '../probe';
import { column, indices } from '../properties/judge';
import { diagonalsOf, toeplitz, withinBand } from '../properties/structured';
import {
  dense,
  DTYPES,
  fromDense,
  isSingle,
  Matrices,
  product,
  scaled,
  thrownBy,
} from '../support';
import { inUnits, negated } from '../units';

describe.each(DTYPES)('in %s', (dtype) => {
  const m = new Matrices(dtype);
  const vector = (values: Dense) => la.array(fromDense(values, dtype), { shape: [values.rows] });
  const solve = (c: Dense, row: Dense, b: Dense) =>
    la.solveToeplitz(vector(c), m.input(b), { row: vector(row) });
  const line = (n: number, entry: (k: number) => number) => column(indices(n).map(entry));

  test('solveToeplitz is right whatever the leading minors are, at any scale', () => {
    for (const n of [2, 3, 9, 60])
      for (const nudge of [0, 1e-15, 1e-11, 1e-7, 1e-3, 1])
        for (const minor of n > 2 ? [1, 2] : [1]) {
          const [c, row, b] = [m.general(n, 1), m.general(n, 1), m.general(n, 2)];
          c.set(0, 0, minor - 1 + nudge);
          if (minor === 2) for (const each of [c, row]) each.set(1, 0, 1);
          const scale = m.random.pick(m.scales);
          const x = solve(scaled(c, scale), scaled(row, scale), scaled(b, scale));
          m.expectSolves(toeplitz(c, row), x, b);
        }
  });

  test('solveToeplitz undoes a cyclic shift, all of whose minors are singular', () => {
    const n = 31;
    const b = m.general(n, 1);
    const [c, row] = [1, n - 1].map((at) => line(n, (k) => Number(k === at)));
    const expected = Dense.of(n, 1, (i) => b.pair((i + 1) % n));
    m.expectClose(solve(c, row, b), expected, 1, 2);
  });

  test('solveToeplitz has a small residual for an ill-conditioned matrix', () => {
    const n = 40;
    const nugget = isSingle(dtype) ? 1e-4 : 1e-12;
    const kernel = line(n, (k) => Math.exp(-(k * k) / 50) + (k === 0 ? nugget : 0));
    // Half of this one's eigenvalues are near 0, and its diagonal is 0.
    const prolate = line(n, (k) => (k % 2) * ((-1) ** (k >> 1) / (k || 1)));
    const skew = line(n, (k) => (k === 0 ? 0 : k * kernel.at(k) + (k === 1 ? 30 * nugget : 0)));
    for (const [c, row] of [
      [kernel, kernel],
      [prolate, prolate],
      [skew, scaled(skew, -1)],
    ]) {
      const b = m.general(n, 1);
      m.expectClose(
        toeplitz(c, row).times(dense(solve(c, row, b))),
        b,
        dense(solve(c, row, b)).largest(),
        2,
      );
    }
  });

  test('solveToeplitz refuses a singular matrix, even for a b of 0', () => {
    for (const n of [3, 5, 17, 101]) {
      const [ones, zeros] = [line(n, () => 1), line(n, () => 0)];
      const wave = line(n, (k) => Math.cos(0.7 * k));
      const neighbours = line(n, (k) => Number(k === 1));
      const ring = line(n, (k) => (k === 0 ? 2 : k === 1 || k === n - 1 ? -1 : 0));
      const skew = line(n, (k) => (k === 0 ? 0 : m.random.signed()));
      for (const [c, row] of [
        ...[ones, zeros, wave, neighbours, ring].map((each) => [each, each]),
        [neighbours, zeros],
        [skew, scaled(skew, -1)],
      ])
        for (const b of [zeros, ones])
          expect(() => solve(c, row, b)).toThrow(la.SingularMatrixError);
    }
  });

  test('the Hermitian band functions take wide bands, extreme scales and any units', () => {
    for (const [n, width] of [
      [2, 4],
      [50, 35],
    ])
      for (const lower of [false, true]) {
        const [a, b] = [withinBand(m.positiveDefinite(n), width), m.general(n, 2)];
        const band = (of: Dense) => m.input(diagonalsOf(of, width, lower));
        const values = dense(la.eigvalsh(m.input(a)));
        for (const scale of m.scales) {
          const [ab, B] = [band(scaled(a, scale)), m.input(b, scale)];
          m.expectSolves(a, la.solvehBanded(ab, B, { lower }), b);
          m.expectSolves(a, la.choleskyBanded(ab, { lower }).solve(B), b);
          m.expectClose(la.eigBanded(ab, { lower }).values, scaled(values, scale));
        }
        const units = indices(n).map((i) => (i % 2 ? 40 : -40));
        const [ab, B] = [band(inUnits(a, units, units)), m.input(inUnits(b, units, [0, 0]))];
        for (const x of [
          la.solvehBanded(ab, B, { lower }),
          la.choleskyBanded(ab, { lower }).solve(B),
        ])
          m.expectSolves(a, inUnits(dense(x), units, [0, 0]), b);
      }
  });

  test('a definite system is solved as well in any units as in its own', () => {
    const n = 24;
    const [a, b] = [m.positiveDefinite(n), m.general(n, 1)];
    const units = indices(n).map(() => m.random.integer(-45, 45));
    const [A, B] = [inUnits(a, units, units), m.input(inUnits(b, units, [0]))];
    for (const x of [
      la.solve(m.input(A), B, { assume: 'positive-definite' }),
      la.solvehBanded(m.input(diagonalsOf(A, n - 1, true)), B, { lower: true }),
    ])
      m.expectClose(product(a, inUnits(dense(x), units, [0])), b, 1, 1);
  });

  test('the second difference has its known eigenvalues, factor and determinant', () => {
    const n = 30;
    const ab = m.input(Dense.of(2, n, (row) => (row === 0 ? -1 : 2)));
    const values = line(n, (k) => 2 - 2 * Math.cos(((k + 1) * Math.PI) / (n + 1)));
    m.expectClose(la.eigBanded(ab).values, values);
    m.expectClose(la.eigvalshTridiagonal(Array(n).fill(2), Array(n - 1).fill(-1)), values);
    const factors = la.choleskyBanded(ab);
    const roots = Dense.of(2, n, (row, j) =>
      row === 0 ? Math.sqrt((j + 2) / (j + 1)) : j + 1 < n ? -Math.sqrt((j + 1) / (j + 2)) : 0,
    );
    m.expectClose(factors.band, roots);
    m.expectClose(la.array([factors.det()]), column([n + 1]), undefined, n);
  });

  test('pinvh inverts at any scale, and drops what rcond says', () => {
    const a = m.positiveDefinite(5);
    for (const scale of m.scales)
      m.expectSolves(a, scaled(dense(la.pinvh(m.input(a, scale))), scale), Dense.identity(5));
    const graded = m.input(inUnits(scaled(Dense.identity(2), -1), negated([0, 10]), [0, 0]));
    m.expectClose(
      la.pinvh(graded),
      Dense.of(2, 2, (i, j) => (i === j ? -(1024 ** i) : 0)),
    );
    m.expectClose(
      la.pinvh(graded, { rcond: 0.01 }),
      Dense.of(2, 2, (i, j) => (i + j ? 0 : -1)),
    );
    expect(dense(la.pinvh(m.input(new Dense(3, 3)))).largest()).toBe(0);
  });
});

test('large structured systems need no memory for a full matrix', () => {
  const found = inChild((_, load) => {
    const { choleskyBanded, solvehBanded, solveToeplitz } = load('lapack-native/linalg');
    process.constrainedMemory = () => 64 << 20;
    const ones = (n: number) => new Float64Array(n).fill(1);
    const n = 100_000;
    const ab = { data: ones(2 * n).fill(4, n), shape: [2, n] };
    const neighbours = new Float64Array(3000);
    neighbours[1] = 1;
    return [
      6 * solvehBanded(ab, ones(n)).get(n / 2),
      6 *
        choleskyBanded(ab)
          .solve(ones(n))
          .get(n / 2),
      solveToeplitz(neighbours, ones(3000)).get(1),
    ];
  });
  expect(found).toEqual(Array(3).fill(expect.closeTo(1, 10)));
});

test('a band that is not definite, or is nearly singular, is refused', () => {
  // prettier-ignore
  const [indefinite, nearly] = [[[0, 2], [1, 1]], [[0, 1], [1, 1 + 2 ** -52]]];
  for (const call of [
    () => la.solvehBanded(indefinite, [1, 1]),
    () => la.choleskyBanded(indefinite),
  ])
    expect(thrownBy(call)).toMatchObject({ name: 'NotPositiveDefiniteError', info: 2 });
  expect(() => la.solvehBanded(nearly, [1, 0])).toThrow(la.SingularMatrixError);
  expect(() => la.choleskyBanded(nearly).solve([1, 0])).toThrow(la.SingularMatrixError);
  expect(la.solvehBanded(nearly, [1, 1], { checkCondition: false }).toArray()).toEqual([1, 0]);
});

test('a narrow band is left to the backend only without fast paths', async () => {
  const m = new Matrices('complex128');
  const ab = m.input(diagonalsOf(m.positiveDefinite(20), 11, false));
  const call = () => la.choleskyBanded(ab).band;
  const [fast, slow] = [await probed(call), await probed(() => withoutFastPaths(call))];
  expect([fast, slow].map(({ ran }) => ran.includes('pbtrf'))).toEqual([false, true]);
  m.expectClose(fast.result, slow.result);
});

test('a batch of band factors expands to a batch of triangles', () => {
  // prettier-ignore
  const { L } = la.choleskyBanded([[[0, 2], [4, 10]], [[0, 3], [1, 25]]]);
  expect([L.shape, [...L.data]]).toEqual([
    [2, 2, 2],
    [2, 0, 1, 3, 1, 0, 3, 4],
  ]);
});

test('each mistake is named', () => {
  expect(() => la.solveToeplitz([1, 2], [1, 2], { row: [1] })).toThrow('the same length');
  expect(() => la.solveToeplitz([1, 2], [1])).toThrow('b must have 2 elements');
  expect(() => la.solveToeplitz([1, 2], [1, 2], { row: [NaN, Infinity] })).toThrow(
    'row[1] must be finite',
  );
  expect(la.solveToeplitz([2], [6], { row: [NaN] }).toArray()).toEqual([3]);
  expect(thrownBy(() => la.solveToeplitz([1e-300], [1e300])).code).toBe('ERR_LINALG_OVERFLOW');
  // prettier-ignore
  expect(() => la.eigBanded([[0, NaN], [1, 1]])).toThrow('ab[0][1] must be finite');
  expect(() => la.choleskyBanded([])).toThrow('a row for the main diagonal');
  for (const call of [la.choleskyBanded, la.eigBanded, la.pinvh] as (typeof la.pinvh)[]) {
    expect(() => call([[1]], { lower: true, uplo: 'U' })).toThrow('left out if lower is given');
    expect(call([[1]], { lower: false })).toEqual(call([[1]], { uplo: 'U' }));
  }
});
