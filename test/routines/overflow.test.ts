// A solver whose factor overflows would divide by Infinity, and return an ordinary wrong solution.
import * as lapack from 'lapack-native';

const BREAKDOWN = expect.objectContaining({ code: 'ERR_LAPACK_BREAKDOWN' });

describe.each([
  ['s', Float32Array, 1, 3e38],
  ['d', Float64Array, 1, 1.5e308],
  ['c', Float32Array, 2, 3e38],
  ['z', Float64Array, 2, 1.5e308],
] as const)('in precision %s', (p, Type, parts, huge) => {
  const data = (...reals: number[]) => Type.from(reals.flatMap((re) => [re, 0].slice(0, parts)));
  const C = 'column-major';
  const pivots = () => new Int32Array(2);
  // Each solves [[a, a], [a, last]] x = b. With last = -a, the second pivot is -2 a.
  const solvers = {
    gesv: (f, a, last, b) => f(C, 2, 1, data(a, a, a, last), 2, pivots(), b, 2),
    gbsv: (f, a, last, b) =>
      f(C, 2, 1, 1, 1, data(NaN, NaN, a, a, NaN, a, last, NaN), 4, pivots(), b, 2),
    gtsv: (f, a, last, b) => f(C, 2, 1, data(a), data(a, last), data(a), b, 2),
    sysv: (f, a, last, b) => f(C, 'L', 2, 1, data(a, a, NaN, last), 2, pivots(), b, 2),
    spsv: (f, a, last, b) => f(C, 'L', 2, 1, data(a, a, last), pivots(), b, 2),
  };

  test.each(Object.entries(solvers))('%s throws once its factor overflows', async (stem, solve) => {
    const routine = lapack[p + stem];
    expect(() => solve(routine, huge, -huge, data(huge, 0))).toThrow(BREAKDOWN);
    await expect(solve(routine.async, huge, -huge, data(huge, 0))).rejects.toEqual(BREAKDOWN);
    const b = data(huge / 4, 0);
    expect(solve(routine, huge / 4, -huge / 4, b)).toBe(0);
    expect([...b]).toEqual([...data(0.5, 0.5)].map((part) => expect.closeTo(part, 5)));
  });

  test.each(['gesv', 'gbsv', 'gtsv'])('a NaN in the matrix still flows through %s', (stem) => {
    const b = data(1, 2);
    solvers[stem](lapack[p + stem], 1, NaN, b);
    expect(b[0]).toBeNaN();
  });
});

test.each(['row-major', 'column-major'] as const)(
  'growth alone can overflow, in %s order',
  (order) => {
    // Wilkinson's matrix doubles its last column at each step.
    const n = 140;
    const A = Float32Array.from({ length: n * n }, (_, at) => {
      const [i, j] = [Math.floor(at / n), at % n][order === 'row-major' ? 'slice' : 'reverse']();
      return i === j || j === n - 1 ? 1 : -Number(i > j);
    });
    const [b, LDB] = [new Float32Array(n).fill(1), order === 'row-major' ? 1 : n];
    expect(() => lapack.sgesv(order, n, 1, A, n, new Int32Array(n), b, LDB)).toThrow(BREAKDOWN);
  },
);

test('tpqrt2 throws rather than return an infinite factor', () => {
  const [A, B] = [Float64Array.of(1e308, 0, 1e308, 1), Float64Array.of(1e308, 1e308)];
  const T = new Float64Array(4);
  expect(() => lapack.dtpqrt2('column-major', 1, 2, 0, A, 2, B, 1, T, 2)).toThrow(BREAKDOWN);
});
