// Badly scaled problems whose answers are known exactly.
import * as lapack from 'lapack-native';
import * as la from 'lapack-native/linalg';
import { Dense } from '../../routines/generic/dense';
import { determinant } from '../properties/judge';
import {
  dense,
  DTYPES,
  epsilonOf,
  fromDense,
  isComplex,
  isSingle,
  Matrices,
  thrownBy,
} from '../support';

const { abs, SQRT2 } = Math;

afterEach(() => lapack.configure({ fastPaths: true }));

describe.each(DTYPES)('in %s', (dtype) => {
  const epsilon = epsilonOf(dtype);
  const [huge, largest, subnormal] = isSingle(dtype)
    ? [2 ** 100, 2 ** 127, 2 ** -135]
    : [2 ** 900, 2 ** 1023, 2 ** -1030];
  const matrix = (...rows: number[][]) => la.array(rows, { dtype });
  const realOf = (value) => value.re ?? value;

  /** Each to within a few units in its own last place. */
  function expectEach(actual: ArrayLike<number>, expected: number[], units = 4): void {
    const near = (value: number, at: number) =>
      abs(value - expected[at]) <= units * epsilon * abs(expected[at]) ? expected[at] : value;
    expect(Array.from(actual, near)).toEqual(expected);
  }

  test('eigh keeps a small block beside a large one, alone and in a batch', () => {
    for (const large of [1e4, 1e9, 1e18, 1e30]) {
      const A = matrix([large, 0, 0], [0, 1, 2], [0, 2, 1]);
      expectEach(la.eigvalsh(A).data, [-1, 3, large]);
      expectEach(dense(la.eigh(A).vectors).re.slice(1, 3).map(abs), [1 / SQRT2, 1 / SQRT2]);
      expectEach(la.eigvalsh(la.array([A, A], { dtype })).data, [-1, 3, large, -1, 3, large]);
    }
    const tiny = 2 ** -40;
    const A = matrix([1, 0, 0], [0, tiny, 2 * tiny], [0, 2 * tiny, tiny]);
    expectEach(la.eigvalsh(A).data, [-tiny, 3 * tiny, 1]);
  });

  test('many small entries count beside a large one, in any layout', () => {
    const large = 2 / Math.sqrt(epsilon);
    const [rows, cols] = [101, 99];
    const a = Dense.of(rows, cols, (i, j) => (i + j === 0 ? large : 1));
    const A = fromDense(a, dtype);
    const padded = fromDense(
      Dense.of(rows, cols + 1, (i, j) => (j < cols ? a.at(i, j) : 9)),
      dtype,
    );
    const spaced = fromDense(
      Dense.of(rows * cols, 2, (i, j) => (j === 0 ? a.re[i] : 9)),
      dtype,
    );
    const expected = Math.sqrt(dense(A).at(0) ** 2 + (rows * cols - 1));
    for (const x of [
      A,
      A.T,
      la.array(A, { shape: [rows * cols] }),
      new la.NDArray(padded.data, dtype, [rows, cols], [cols + 1, 1]),
      new la.NDArray(spaced.data, dtype, [rows * cols], [2]),
    ])
      expectEach([la.norm(x) as number], [expected], 1);

    const ones = Array.from({ length: 10_000 }, () => 1);
    const x = la.array([2 / epsilon, ...ones], { dtype });
    expectEach([la.norm(x, { ord: 1 })], [2 / epsilon + 10_000], 2);
    const diagonal = fromDense(
      Dense.of(60, 60, (i, j) => (i !== j ? 0 : i > 0 ? 1 : 2 / epsilon)),
      dtype,
    );
    expectEach([la.norm(diagonal, { ord: 'nuc' }) as number], [2 / epsilon + 59], 2);

    const [fit, b] = [matrix([1], [0], ...ones.map(() => [0])), [0, large, ...ones]];
    const { residuals } = la.lstsq(fit, la.array(b, { dtype }));
    expectEach(residuals.data, [dense(A).at(0) ** 2 + 10_000], 2);
  });

  test.each([true, false])('so they do in ?lassq, with fastPaths %s', (fastPaths) => {
    lapack.configure({ fastPaths });
    const lassq = lapack[`${'sdcz'[DTYPES.indexOf(dtype)]}lassq`];
    for (const [n, stride] of [
      [500, 1],
      [500, 2],
      [10_001, 1],
    ]) {
      const cells = Array.from({ length: n * stride }, (_, at) => (at === 0 ? 2 ** 27 : 1));
      if (isSingle(dtype)) cells[0] = 2 ** 13;
      const [scale, sumsq] = lassq(n, la.array(cells, { dtype }).data, stride, 1, 0);
      expectEach([scale * scale * sumsq], [cells[0] ** 2 + (n - 1)], 2);
    }
  });

  test('solve and inv pivot as LAPACK does, whatever the layout', () => {
    const large = 1 / 64 / epsilon;
    const A = matrix([1, 1], [large, 1]);
    for (const laid of [A, la.array(A.T).T]) {
      expectEach(
        dense(la.solve(laid, matrix([1], [3]))).re,
        [2, large - 3].map((x) => x / (large - 1)),
      );
      expectEach(
        dense(la.inv(laid)).re,
        [-1, large, 1, -1].map((x) => x / (large - 1)),
      );
    }
  });

  test('the small unknowns of a large triangular system are shielded from the others', () => {
    const n = 50;
    const { random } = new Matrices(dtype);
    const a = Dense.of(n, n, (i, j) => (i === j ? 1 : i < j ? 1.5 * random.signed() : 0));
    const b = Dense.of(n, 1, (i) => (i < n - 1 ? 1 : 2 ** -20));
    const found = la.solve(fromDense(a, dtype), fromDense(b, dtype), { checkCondition: false });
    expectEach([dense(found).at(n - 1)], [2 ** -20]);
  });

  test('det keeps a term whose factors span the range', () => {
    const A = matrix([1, huge, 0], [0, 1 / huge, huge], [0, 0, huge]);
    for (const laid of [A, A.T]) expectEach([realOf(la.det(laid))], [1]);
    expect(la.slogdet(matrix([huge, 1, 1], [1, 0, 0], [1, 0, 0])).logAbsDet).toBe(-Infinity);
    expectEach([la.slogdet(matrix([huge, 0], [0, 1.125 / huge])).logAbsDet], [Math.log(1.125)]);
  });

  test('scaling the rows and columns of a sparse matrix only scales its determinant', () => {
    const m = new Matrices(dtype, 'sparse');
    const reach = isSingle(dtype) ? 55 : 480;
    for (let trial = 0; trial < 60; trial++) {
      const n = m.random.integer(2, 8);
      const order = m.random.shuffled([...Array(n).keys()]);
      const a = Dense.of(n, n, (i, j) => (j === order[i] ? n : m.random.chance(0.3) ? 1 : 0));
      const powers = order.map(() => m.random.integer(-reach, reach));
      const opposite = m.random.shuffled(powers);
      const scaled = Dense.of(n, n, (i, j) => a.at(i, j) * 2 ** (powers[i] - opposite[j]));
      expectEach([realOf(la.det(fromDense(scaled, dtype)))], [determinant(a).at(0)], 8 * n);
    }
  });

  test('a factor that was spoilt gives no plausible determinant', () => {
    const factors = la.qr(matrix([1, 2], [3, 4]));
    factors.Q.set(0, 0, NaN).set(1, 0, NaN);
    expect(realOf(factors.det())).toBeNaN();
  });

  test('qr and hessenberg keep small entries beside huge ones', () => {
    const A = matrix([huge, 0], [0, 1 / huge]);
    for (const kept of [la.qr(A).R, la.hessenberg(A).H])
      expectEach(dense(kept).re.map(abs), [huge, 0, 0, 1 / huge]);
  });

  test('qr keeps a tiny column beside a small one', () => {
    const [small, tiny] = isSingle(dtype)
      ? [2 ** -14, 1.2345 * 2 ** -125]
      : [2 ** -90, 1.2345 * 2 ** -1000];
    const { R } = la.qr(matrix([3 * small, 5 * tiny], [4 * small, 0]));
    expectEach(dense(R).re.map(abs), [5 * small, 0, 3 * tiny, 4 * tiny]);
  });

  test('qr of a column near overflow', () => {
    for (const A of [matrix([largest], [largest]), matrix([largest, 0], [largest, 1])]) {
      const { Q, R } = la.qr(A);
      expectEach(
        [dense(R).at(0), ...dense(Q).re.slice(0, 2)],
        [-SQRT2 * largest, -1 / SQRT2, -1 / SQRT2],
      );
    }
  });

  test.each([1, 2, 4, 7])('subnormal pivots, NaN and -0 at order %i', (n) => {
    const times = (value: number, cols = n) =>
      fromDense(
        Dense.of(n, cols, (i, j) => (i === j || cols === 1 ? value : 0)),
        dtype,
      );
    const [A, b] = [times(subnormal), times(subnormal, 1)];
    const ones = [...Array(n)].fill(1);
    for (const x of [
      ...(['gen', 'sym', 'her', 'pos'] as const).map((assume) => la.solve(A, b, { assume })),
      ...[la.lu, la.qr, la.cholesky, la.ldl].map((factor) => factor(A).solve(b)),
      la.solveTriangular(A, b),
      la.solveBanded([0, 0], b.T, b),
    ])
      expectEach(dense(x).re, ones, isSingle(dtype) ? 2 ** 10 : 2 ** 9);
    expect(thrownBy(() => la.cholesky(times(NaN))).code).toBe('ERR_LAPACK_NOT_FINITE');
    const zero = times(-0);
    for (const S of [la.svd(zero).S, la.svdvals(zero), la.lstsq(zero, b).singularValues])
      expect([...S.data]).toEqual(ones.map(() => 0));
  });

  if (!isComplex(dtype))
    test('norm keeps many small elements beside a large one', () => {
      const x = la.array([1e4, ...Array(10_000).fill(1)], { dtype });
      expectEach([la.norm(x)], [Math.sqrt(100_010_000)], 1);
    });
});
