// Matrix functions and equations on defective, graded, nearly singular and extreme input.
import * as la from 'lapack-native/linalg';
import { Dense } from '../../routines/generic/dense';
import {
  adjoint,
  dense,
  DTYPES,
  fromDense,
  isComplex,
  isSingle,
  Matrices,
  product,
  scaled,
  thrownBy,
} from '../support';

const { E, PI, SQRT2, exp, log, sqrt, sinh, cosh } = Math;

/** Rows are parted by semicolons. */
function matrix(text: string): Dense {
  const rows = text.split(';').map((row) => row.trim().split(/ +/).map(Number));
  return Dense.of(rows.length, rows[0].length, (i, j) => rows[i][j]);
}
const diagonalOf = (values: number[]) =>
  Dense.of(values.length, values.length, (i, j) => (i === j ? values[i] : 0));
const timesI = (a: Dense) => new Dense(a.rows, a.cols).plus(a, [0, 1]);

/** Each entry is right relative to itself. */
function expectEntries(m: Matrices, actual: la.NDArray, expected: Dense, slack = 30) {
  const found = dense(actual);
  const errors = Dense.of(expected.rows, expected.cols, (i, j) => {
    const [[re, im], right] = [found.pair(i, j), expected.at(i, j)];
    return re === right && im === 0 ? 0 : Math.hypot(re - right, im) / right;
  });
  expect(errors.largest()).toBeLessThanOrEqual(slack * m.epsilon);
}

/** H a H, for a reflection H that depends on `v` alone. */
function reflected(v: Dense, a: Dense): Dense {
  const factor = [-2 / adjoint(v).times(v).at(0), 0];
  const half = a.plus(v.times(adjoint(v).times(a)), factor);
  return half.plus(half.times(v).times(adjoint(v)), factor);
}

describe.each(DTYPES)('in %s', (dtype) => {
  const m = new Matrices(dtype, 'hard');
  const input = (a: Dense | string) => fromDense(typeof a === 'string' ? matrix(a) : a, dtype);
  const big = isSingle(dtype) ? 2 ** 100 : 1e45;

  test('a defective negative eigenvalue is taken from above the cut', () => {
    const A = input('-4 3; -3 2');
    m.expectClose(la.sqrtm(A), timesI(matrix('2.5 -1.5; 1.5 -0.5')));
    m.expectClose(la.logm(A), matrix('3 -3; 3 -3').plus(Dense.identity(2), [0, PI]));
    for (const n of [2, 3, 5, 8]) {
      // The Taylor series of each function at -1 ends with the Jordan block.
      const v = m.general(n, 1);
      const series = (term: (k: number) => number | number[]) =>
        reflected(
          v,
          Dense.of(n, n, (i, j) => (j >= i ? term(j - i) : 0)),
        );
      const binomial = (k: number): number => (k === 0 ? 1 : (binomial(k - 1) * (k - 1.5)) / k);
      const J = input(series((k) => [-1, 1][k] ?? 0));
      m.expectClose(la.sqrtm(J), timesI(series(binomial)));
      m.expectClose(
        la.logm(J),
        series((k) => (k === 0 ? [0, PI] : -1 / k)),
      );
    }
  });

  test('eigenvalues that are merely near the cut keep their side', () => {
    const gap = 2 ** (isSingle(dtype) ? -12 : -36);
    const found = dense(la.logm(input(`-1 ${-gap}; ${gap} -1`)));
    m.expectClose(
      Dense.of(2, 2, (i, j) => found.at(i, j)),
      scaled(matrix('0 -1; 1 0'), PI - Math.atan(gap)),
      // A complex matrix this near the cut has that condition.
      isComplex(dtype) ? 1 / gap : 1,
    );
    // The eigenvalue -1 lies straight between -1 + i/4 and -1 - i/4.
    const v = m.general(3, 1);
    const [size, angle] = [log(17 / 16) / 2, PI - Math.atan(0.25)];
    const right = matrix(`${size} ${-angle} 0; ${angle} ${size} 0; 0 0 0`);
    right.set(2, 2, [0, PI]);
    const A = input(reflected(v, matrix('-1 -0.25 0; 0.25 -1 0; 0 0 -1')));
    m.expectClose(la.logm(A), reflected(v, right));
  });

  test('a semisimple zero eigenvalue has its principal root', () => {
    const a = matrix('0 2 4; 0 2 4; 0 0 0');
    for (const each of [a, a.transposed()])
      m.expectClose(la.sqrtm(input(each)), scaled(each, 1 / SQRT2));
  });

  test('a problem with no answer throws, in every form of call', async () => {
    const cases: [typeof la.logm | typeof la.solveLyapunov, string][] = [
      [la.logm, '1 -1; 1 -1'],
      [la.logm, '0.1 0.2; 0.3 0.6'],
      [la.sqrtm, '0 1 0 1; 1 0 0 0; 0 0 1 0; -1 0 0 0'],
      [la.solveLyapunov, '0 1 1; 0 1 1; -1 0 1'],
    ];
    for (const [f, text] of cases) {
      const call = f as typeof la.logm;
      const [A, I] = [input(text), input(Dense.identity(matrix(text).rows))];
      const rest = (f === la.solveLyapunov ? [I] : []) as [];
      expect(() => call(A, ...rest)).toThrow(la.SingularMatrixError);
      await expect(call.async(A, ...rest)).rejects.toThrow(la.SingularMatrixError);
      const batch = la.array({ data: [...I.data, ...A.data], dtype, shape: [2, ...A.shape] });
      expect(thrownBy(() => call(batch, ...rest))).toMatchObject({ index: 1 });
    }
    for (const n of [2, 3, 6])
      expect(() => la.sqrtm(input(m.defective(n, 0)))).toThrow(la.SingularMatrixError);
  });

  test('a batch, sync or async, gives each matrix its own answer', async () => {
    const items = ['-4 3; -3 2', '1e16 1; 1 1', '1 0; 1 2', '1 1e30; 1e-30 2'].map(input);
    const batch = la.array({ data: items.flatMap((A) => [...A.data]), dtype, shape: [4, 2, 2] });
    const parts = (x: la.NDArray) => [...la.array(x, { dtype: 'complex128' }).data];
    for (const f of [la.sqrtm, la.logm]) {
      const alone = items.flatMap((A) => parts(f(A)));
      expect(parts(f(batch))).toEqual(alone);
      expect(parts(await f.async(batch))).toEqual(alone);
    }
  });

  test('small eigenvalues of a graded matrix are not noise', () => {
    expectEntries(
      m,
      la.sqrtm(input('1e16 1; 1 1')),
      matrix(`1e8 ${1 / (1e8 + 1)}; ${1 / (1e8 + 1)} 1`),
    );
    const D = input('1 0; 0 1e-20');
    expectEntries(m, la.sqrtm(D), diagonalOf([1, 1e-10]));
    expectEntries(m, la.logm(D), diagonalOf([0, log(1e-20)]));
    expectEntries(m, la.solveLyapunov(D, input('2 0; 0 2')), diagonalOf([1, 1e20]));
  });

  test('a matrix graded on both sides is accurate in every entry', () => {
    for (const n of [3, 4, 5, 6, 7, 8]) {
      const reach = isSingle(dtype) ? 12 : 40;
      const d = m.random
        .shuffled([...Array(n).keys()])
        .map((i) => 2 ** Math.round(reach * ((2 * i) / (n - 1) - 1)));
      // Positive entries, so that nothing cancels in the products.
      const x = Dense.of(
        n,
        n,
        (i, j) => (i === j ? n : 1 + m.random.next()) * Math.min(d[i], d[j]) ** 1.5,
      );
      const A = input(x.times(x));
      expectEntries(m, la.sqrtm(A), x, 100);
      const logarithm = dense(la.logm(A));
      m.expectClose(logarithm, scaled(dense(la.logm(input(x))), 2));
      const b = Dense.of(n, n, (i, j) => (i === j ? 2 * n : m.random.next()) * d[i] * d[j]);
      const y = Dense.of(n, n, (i, j) => (1 + m.random.next()) / Math.max(d[i], d[j]) ** 2);
      const Q = input(b.times(y).plus(y.times(adjoint(b))));
      const found = dense(la.solveLyapunov(input(b), Q));
      for (let i = 0; i < n; i++)
        expect(found.at(i, i) / y.at(i, i)).toBeCloseTo(1, isSingle(dtype) ? 5 : 13);
    }
  });

  test('expm is not misled by scaling', () => {
    const root = sqrt(5) / 2;
    const [even, odd] = [exp(1.5) * cosh(root), (exp(1.5) * sinh(root)) / root];
    const right = matrix(`${even - odd / 2} ${odd * big}; ${odd / big} ${even + odd / 2}`);
    expect(right.at(0, 0)).toBeCloseTo(4.849205, 6);
    expectEntries(m, la.expm(input(`1 ${big}; ${1 / big} 2`)), right);
  });

  test('expm keeps a slow mode beside a fast one', () => {
    const slow = [(1 + exp(-2)) / 2, (1 - exp(-2)) / 2];
    const right = matrix(`0 ${slow.join(' ')}; 0 ${slow.join(' ')}; 0 ${slow[1]} ${slow[0]}`);
    expectEntries(m, la.expm(input('-1e20 1e20 0; 0 -1 1; 0 1 -1')), right);
    expectEntries(m, la.expm(input('-1e17 1; 1 1')), scaled(matrix('1e-34 1e-17; 1e-17 1'), E));
  });

  test('expm refuses a result of which no digit is known', () => {
    for (const text of ['0 -1e20; 1e20 0', '-1e18 1e18; 1e18 -1e18'])
      expect(thrownBy(() => la.expm(input(text)))).toMatchObject({ code: 'ERR_LINALG_INACCURATE' });
  });

  test('a result that overflows throws', () => {
    const tiny = isSingle(dtype) ? 1e-30 : 1e-300;
    for (const call of [
      () => la.expm(input('1000 1; 0 1')),
      () => la.sqrtm(input(`${tiny} 1 0; 0 ${tiny} 1; 0 0 ${tiny}`)),
      () => la.logm(input(`${tiny} 1 0; 0 ${tiny} 1; 0 0 ${tiny}`)),
      () => la.solveLyapunov(input(`${tiny}`), input(`${1 / tiny}`)),
    ]) {
      expect(thrownBy(call)).toBeInstanceOf(la.LinAlgError);
      expect(thrownBy(call)).toMatchObject({ code: 'ERR_LINALG_OVERFLOW' });
    }
  });

  test('a semidefinite matrix has a Hermitian root of its own rank', () => {
    for (const [n, rank] of [
      [2, 1],
      [6, 3],
      [20, 4],
    ]) {
      const v = m.general(n, 1);
      const values = Array.from({ length: n }, (_, i) => (i < rank ? 1 + i / n : 0));
      const a = reflected(v, diagonalOf(values));
      const root = la.sqrtm(input(scaled(a.plus(adjoint(a)), 0.5)));
      expect(root.dtype).toBe(dtype);
      m.expectClose(root, reflected(v, diagonalOf(values.map(sqrt))));
      m.expectClose(root, adjoint(dense(root)), 0);
    }
  });
});

describe('in single precision', () => {
  const m = new Matrices('float32', 'covariances');
  const relativeError = (a: Dense, b: Dense) => a.plus(b, [-1, 0]).largest() / b.largest();

  test('the root of an ill-conditioned positive definite matrix keeps its small eigenvalues', () => {
    const turns = [m.general(200, 1), m.general(200, 1), m.general(200, 1)];
    const power = (exponent: number) => {
      const values = Array.from({ length: 200 }, (_, i) => 1e-5 ** ((exponent * i) / 199));
      return turns.reduce((a, v) => reflected(v, a), diagonalOf(values));
    };
    const root = la.sqrtm(m.input(power(1)));
    expect(root.dtype).toBe('float32');
    expect(relativeError(dense(root), power(0.5))).toBeLessThan(5e-6);
  });

  test.each([
    [200, 200, 0.01, 9e-6],
    [64, 200, 1, 9e-6],
    [20, 100, 0.01, 9e-6],
    // The null space has no gap above it, and each of its eigenvalues is uncertain by epsilon.
    [100, 100, 0.01, 1e-3],
  ])('covariances of %d and %d samples, with scales down to %d', (first, second, least, error) => {
    const n = 128;
    const [F, G] = [first, second].map((count) =>
      Dense.of(count, n, (_, j) => m.random.signed() * least ** (j / n)),
    );
    const [C1, C2] = [F, G].map((each) => m.input(product(adjoint(each), each)));
    const root = la.sqrtm(la.matmul(C1, C2));
    expect(root.dtype).toBe('float32');
    // The eigenvalues of the root are the singular values of F G^T.
    const right = la.norm(fromDense(F.times(adjoint(G)), 'float64'), { ord: 'nuc' });
    const trace = [...root.data].reduce((sum, x, at) => (at % (n + 1) === 0 ? sum + x : sum), 0);
    expect(Math.abs(trace / right - 1)).toBeLessThan(error);
  });
});

describe('in double precision', () => {
  const m = new Matrices('float64', 'extremes');
  const input = (text: string) => fromDense(matrix(text), 'float64');

  test('the whole range of numbers is answered', () => {
    const [near, far] = [(sqrt(3) + 1) / 2, (sqrt(3) - 1) / 2].map((x) => x * 1e-150);
    const blocks = input('1e300 0 0; 0 2e-300 1e-300; 0 1e-300 2e-300');
    expectEntries(m, la.sqrtm(blocks), matrix(`1e150 0 0; 0 ${near} ${far}; 0 ${far} ${near}`));
    expectEntries(
      m,
      la.sqrtm(input('1e300 1e-10; 1e-10 1e-300')),
      matrix('1e150 1e-160; 1e-160 1e-150'),
    );
    expectEntries(
      m,
      la.logm(input('1.6e308 1.6e308; 0 8e307')),
      matrix(`${log(1.6e308)} ${log(4)}; 0 ${log(8e307)}`),
    );
    expectEntries(
      m,
      la.logm(input('1e-310 1e-310; 0 1e-310')),
      matrix(`${log(1e-310)} 1; 0 ${log(1e-310)}`),
    );
    expectEntries(
      m,
      la.solveLyapunov(input('1e300 0; 0 1e-300'), input('2 0; 0 2')),
      diagonalOf([1e-300, 1e300]),
    );
    // The condition of exp at -800 is 800.
    expectEntries(
      m,
      la.expm(input('-800 1e300; 0 -800')),
      matrix(`0 ${exp(-400) * 1e300 * exp(-400)}; 0 0`),
      800,
    );
  });

  test('balancing does not cost a nearly triangular matrix its large entries', () => {
    // The entries below the diagonal change nothing in double precision.
    const banded = (below: number) =>
      fromDense(
        Dense.of(12, 12, (i, j) => [below, 1 + i / 8, 1e3][j - i + 1] ?? 0),
        'float64',
      );
    for (const f of [la.sqrtm, la.logm, la.expm]) m.expectClose(f(banded(1e-100)), f(banded(0)));
  });

  test('nor does it cost a long queue with a strong drift its probabilities', () => {
    // So few leave that the count of arrivals has Poisson's distribution.
    const [n, rate] = [420, 330];
    const rates = Dense.of(n, n, (i, j) => (j === i + 1 ? rate : j === i - 1 ? 1e-18 : 0));
    for (let i = 0; i < n; i++) rates.set(i, i, i + 1 < n ? -rate : -1e-18);
    const found = la.expm(fromDense(rates, 'float64'));
    for (let k = 0, chance = exp(-rate); k < n - 1; chance *= rate / ++k)
      expect(found.get(0, k)).toBeCloseTo(chance, 13);
  });

  test('a stable matrix far from normal has its Lyapunov solution', () => {
    const [n, v] = [10, m.general(10, 1)];
    const jordan = Dense.of(n, n, (i, j) => [-0.1, 1][j - i] ?? 0);
    // By substitution, in which all terms have one sign.
    const x = new Dense(n + 1, n + 1);
    for (let i = n - 1; i >= 0; i--)
      for (let j = n - 1; j >= 0; j--)
        x.set(i, j, (x.at(i + 1, j) + x.at(i, j + 1) - Number(i === j)) / 0.2);
    const right = reflected(
      v,
      Dense.of(n, n, (i, j) => x.at(i, j)),
    );
    const found = la.solveLyapunov(m.input(reflected(v, jordan)), m.input(Dense.identity(n)));
    // The matrix is 1e-10 from an unstable one.
    m.expectClose(found, right, 1e10 * right.largest(), 1);
  });
});
