import * as lapack from 'lapack-native';
import { inChild } from '../support/child';

const COLUMNS = 'column-major';
const reals = (...values: number[]) => Float64Array.from(values);
const ints = (...values: number[]) => Int32Array.from(values);
const near = (...values: number[]) => values.map((value) => expect.closeTo(value, 13));

function refusal(code: string, message: RegExp) {
  return expect.objectContaining({ code, message: expect.stringMatching(message) });
}

/** Runs a tridiagonal driver on the eigenvalues that `choice` names: [range, vl, vu, il, iu]. */
function choose(name: string, jobz: string, D: number[], E: number[], choice, abstol = 0) {
  const [n, [range, ...limits]] = [D.length, choice];
  const [m, W, Z] = [ints(0), new Float64Array(n), new Float64Array(n * n)];
  const integers = new Int32Array(2 * n);
  const rest =
    name === 'dstemr' ? [m, W, Z, n, n, integers, ints(1)] : [abstol, m, W, Z, n, integers];
  expect(
    lapack[name](COLUMNS, jobz, range, n, reals(...D), reals(...E, 0), ...limits, ...rest),
  ).toBe(0);
  return { values: [...W.subarray(0, m[0])], Z, integers: [...integers] };
}

const atPlaces = (il: number, iu: number) => ['I', 0, 0, il, iu];

describe('refused input', () => {
  const syevr = (range, vl: number, vu: number, Z: Float64Array, A = reals(2, 1, 1, 2)) =>
    lapack.dsyevr(
      COLUMNS,
      'V',
      range,
      'U',
      2,
      A,
      2,
      vl,
      vu,
      0,
      0,
      0,
      ints(0),
      reals(0, 0),
      Z,
      2,
      ints(0, 0, 0, 0),
    );

  test('an interval needs room for every eigenvector, and an index range only for its own', () => {
    expect(() => syevr('V', 0, 2, reals(0, 0))).toThrow(/dsyevr: Z is too short/);
    expect(syevr('I', 0, 0, reals(0, 0))).toBe(0);
  });

  test('an interval must not be empty or NaN', () => {
    expect(() => syevr('V', 1, 1, reals(0, 0, 0, 0))).toThrow(/vl must be below vu/);
    expect(() => syevr('V', NaN, 1, reals(0, 0, 0, 0))).toThrow(/vl/);
    const [D, E, W] = [2, 1, 2].map((length) => new Float32Array(length));
    expect(() =>
      lapack.sstevx(COLUMNS, 'N', 'V', 2, D, E, 1, 1 + 1e-10, 0, 0, 0, ints(0), W, null, 2, null),
    ).toThrow(/in single precision/);
  });

  test('NaN counts only where it is read', () => {
    const Z = reals(0, 0, 0, 0);
    expect(syevr('A', 0, 0, Z, reals(2, NaN, 1, 2))).toBe(0);
    const W = reals(0, 0);
    expect(lapack.zheev(COLUMNS, 'V', 'L', 2, reals(2, NaN, 0, 1, NaN, NaN, 2, NaN), 2, W)).toBe(0);
    expect([...W]).toEqual(near(1, 3));
  });

  test.each([
    [[1, 2], [0, 3], [0, 1, 2], /IBLOCK\[1\] must be from 0 to 2/],
    [[1, 2], [1, 0], [0, 1, 2], /IBLOCK\[1\] must be from 1 to 2/],
    [[1, 2], [-1, 0], [0, 1, 2], /IBLOCK\[0\]/],
    [[1, 2], [0, 1], [1, 1, 2], /ISPLIT\[1\] must be from 2 to 2/],
    [[1, 2], [0, 0], [3, 0, 0], /ISPLIT\[0\] must be from 0 to 2/],
    [[2, 1], [0, 0], [2, 0, 0], /W\[1\] must be at least 2/],
  ])('stein refuses W %j in blocks %j that end at %j', (W, blocks, ends, message) => {
    const [D, E, Z] = [reals(1, 2, 3), reals(0, 0), new Float64Array(6)];
    expect(() =>
      lapack.dstein(
        COLUMNS,
        3,
        D,
        E,
        2,
        reals(...W),
        ints(...blocks),
        ints(...ends),
        Z,
        3,
        ints(0, 0),
      ),
    ).toThrow(message);
  });

  test('disna needs sorted values, and singular ones that are not negative', () => {
    const SEP = reals(0, 0, 0);
    expect(() => lapack.ddisna('E', 3, 0, reals(1, 3, 2), SEP)).toThrow(
      /D\[2\] must be at least 3/,
    );
    expect(() => lapack.ddisna('L', 3, 3, reals(2, 1, -1), SEP)).toThrow(
      /D\[2\] must be at least 0/,
    );
  });

  test('a split factor cannot be much wider than its matrix', () => {
    expect(() => lapack.dpbstf(COLUMNS, 'L', 1, 3, reals(1, 0, 0, 0), 4)).toThrow(
      /KD must be at most N \+ 1/,
    );
  });

  test('a workspace past 32 bits is refused at once', () => {
    expect(() => lapack.dsyevd(COLUMNS, 'V', 'U', 32767, reals(0), 32767, reals(0))).toThrow(
      refusal('ERR_LAPACK_TOO_LARGE', /^dsyevd: /),
    );
  });
});

describe("the backend's faults", () => {
  test.each(['N', 'V'])(
    '[repair stemr] stemr counts from the lowest eigenvalue at order 2, jobz %s',
    (jobz) => {
      expect(choose('dstemr', jobz, [-2, -2], [1], atPlaces(0, 0)).values).toEqual(near(-3));
      expect(choose('dstemr', jobz, [-2, -2], [1], atPlaces(1, 1)).values).toEqual(near(-1));
    },
  );

  test('stemr finds the supports of a diagonal matrix of order 2', () => {
    expect(choose('dstemr', 'V', [1, 2], [0], atPlaces(0, 1)).integers).toEqual([0, 0, 1, 1]);
    expect(choose('dstemr', 'V', [2, 1], [0], atPlaces(0, 1)).integers).toEqual([1, 1, 0, 0]);
  });

  test('stemr keeps full accuracy in an open interval', () => {
    const { values } = choose('dstemr', 'N', [1, 1, 1], [1, 1], ['V', 1.5, Infinity, 0, 0]);
    expect(values).toEqual(near(1 + Math.SQRT2));
  });

  test('stemr tells close eigenvalues of different blocks apart', () => {
    const { values } = choose('dstemr', 'N', [1, 1, 1], [3e-9, 0], atPlaces(0, 1));
    expect(values).toEqual(near(1 - 3e-9, 1));
  });

  test.each(['dstevx', 'dstevr'])(
    '%s finds the top eigenvalue past a block that ends at its bracket',
    (name) => {
      const { values, Z } = choose(name, 'V', [1, 1, 0, -1], [-1, 0, 1], atPlaces(3, 3));
      expect(values).toEqual(near(2));
      expect([...Z.subarray(0, 4).map(Math.abs)]).toEqual(near(Math.SQRT1_2, Math.SQRT1_2, 0, 0));
    },
  );

  test.each(['dstevx', 'dstevr'])('%s scales the tolerance with the matrix', (name) => {
    const { values } = choose(name, 'N', [2e200, 2e200], [1e200], atPlaces(0, 0), 1e185);
    expect(values.map((value) => value / 1e200)).toEqual(near(1));
  });

  test('zstedc leaves the cells between the columns of Z alone', () => {
    const [n, ld] = [30, 31];
    const Z = new Float64Array(2 * ld * n);
    for (let j = 0; j < n; j++) Z[2 * j * (ld + 1)] = 1;
    const [D, E] = [2, 1].map((value) => new Float64Array(n).fill(value));
    expect(lapack.zstedc(COLUMNS, 'V', n, D, E, Z, ld)).toBe(0);
    expect([D[0]]).toEqual(near(2 - 2 * Math.cos(Math.PI / (n + 1))));
    expect([...Z.filter((_, at) => at % (2 * ld) >= 2 * n)]).toEqual(Array(2 * n).fill(0));
  });

  test('an interval that scaling closes holds nothing', () => {
    expect(
      choose('dstevx', 'N', [2e300, 2e300], [1e300], ['V', 1e-200, 2e-200, 0, 0]).values,
    ).toEqual([]);
  });

  test.each([1e-300, 1e-160, 1e160, 1e300])(
    '[repair bisection] stebz and stein work at a scale of %p',
    (scale) => {
      const [D, E, W, Z] = [
        reals(2 * scale, 2 * scale),
        reals(scale),
        reals(0, 0),
        reals(0, 0, 0, 0),
      ];
      const [blocks, ends] = [ints(0, 0), ints(0, 0)];
      expect(
        lapack.dstebz('A', 'B', 2, 0, 0, 0, 0, 0, D, E, ints(0), ints(0), W, blocks, ends),
      ).toBe(0);
      expect([...W].map((value) => value / scale)).toEqual(near(1, 3));
      expect(lapack.dstein(COLUMNS, 2, D, E, 2, W, blocks, ends, Z, 2, ints(0, 0))).toBe(0);
      expect([Z[0] * Z[1], Z[2] * Z[3]]).toEqual(near(-0.5, 0.5));
    },
  );

  test.each(['dsbevd', 'dsbevd_2stage'])(
    '[repair sbevd-order-one] %s reads the diagonal of an upper band of order 1',
    (name) => {
      const W = reals(0);
      expect(lapack[name](COLUMNS, 'N', 'U', 1, 2, reals(7, 8, 9), 3, W, null, 1)).toBe(0);
      expect(W[0]).toBe(9);
    },
  );
});

test('[repair tridiagonal-overflow] NaN, and finite input that overflows on the way, come to an end', () => {
  const outcomes = inChild(({ dsyevr, dstemr, dsygv, dsygvd, dsygvx }) => {
    const [order, n] = ['column-major', 30];
    const square = (diagonal, rest) =>
      Float64Array.from({ length: n * n }, (_, at) => (at % (n + 1) === 0 ? diagonal : rest));
    const line = (value) => new Float64Array(n).fill(value);
    const [m, W, Z, integers] = [new Int32Array(1), line(0), square(0, 0), new Int32Array(2 * n)];
    const syevr = (A) => dsyevr(order, 'V', 'A', 'U', n, A, n, 0, 0, 0, 0, 0, m, W, Z, n, integers);
    const stemr = (D, E) =>
      dstemr(order, 'V', 'A', n, D, E, 0, 0, 0, 0, m, W, Z, n, n, integers, Int32Array.of(1));
    const pair = () => [n, square(1e308, 1e307), n, square(1e-300, 0), n];
    return [
      () => syevr(square(1, NaN)),
      () => stemr(line(1), line(NaN)),
      () => syevr(square(1e308, 1e308)),
      () => stemr(line(1e308), line(1e308)),
      () => dsygv(order, 1, 'V', 'U', ...pair(), W),
      () => dsygvd(order, 1, 'V', 'U', ...pair(), W),
      () => dsygvx(order, 1, 'V', 'I', 'U', ...pair(), 0, 0, 1, 2, 0, m, W, Z, n, integers),
    ].map((call) => {
      try {
        return `${call()} ${W[n - 1]}`;
      } catch (error) {
        return error.code;
      }
    });
  });
  expect(outcomes).toEqual([
    ...Array(2).fill('ERR_LAPACK_NOT_FINITE'),
    ...Array(2).fill('0 Infinity'),
    ...Array(3).fill('ERR_LAPACK_BREAKDOWN'),
  ]);
});
