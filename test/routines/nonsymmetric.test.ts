import * as lapack from 'lapack-native';
import { inChild } from '../support/child';
import { Random } from '../support/random';

const ROWS = 'row-major';
const of = (...values: number[]) => Float64Array.from(values);
const zeros = (length: number) => new Float64Array(length);
const complex = (...values: number[]) => of(...values.flatMap((value) => [value, 0]));
const int = (value = 0) => Int32Array.of(value);
const near = (values: number[]) => values.map((value) => expect.closeTo(value, 12));

describe('input that is not finite', () => {
  test.each([Infinity, -Infinity, NaN])('geev names %p and leaves the matrix alone', (value) => {
    const A = of(1, 2, value, 4);
    expect(() =>
      lapack.dgeev(ROWS, 'N', 'V', 2, A, 2, zeros(2), zeros(2), null, 1, zeros(4), 2),
    ).toThrow(`dgeev: A(1, 0) must be finite, got ${value}`);
    expect(A).toEqual(of(1, 2, value, 4));
  });

  test('hseqr ignores what gehrd left below the subdiagonal', () => {
    const [H, WR] = [of(2, 1, 0, 1, 2, 1, NaN, 1, 2), zeros(3)];
    expect(lapack.dhseqr(ROWS, 'S', 'N', 3, 0, 2, H, 3, WR, zeros(3), null, 1)).toBe(0);
    expect([...WR.sort(), H[6]]).toEqual(near([2 - Math.SQRT2, 2, 2 + Math.SQRT2, 0]));
  });
});

describe('input near overflow', () => {
  const big = 1.5e308;

  test('geev finds real eigenvalues', () => {
    const WR = zeros(2);
    const A = of(0, big, big, 0);
    expect(lapack.dgeev(ROWS, 'N', 'N', 2, A, 2, WR, zeros(2), null, 1, null, 1)).toBe(0);
    expect([...WR.sort()].map((value) => value / big)).toEqual(near([-1, 1]));
  });

  test('[repair eigenvalue-scaling] the complex drivers cope with a modulus that overflows', () => {
    const matrix = () => of(big, big, 1e300, 0, 0, 0, -big, 0);
    const [W, alpha, beta] = [zeros(4), zeros(4), zeros(4)];
    lapack.zgeev(ROWS, 'N', 'N', 2, matrix(), 2, W, null, 1, null, 1);
    lapack.zggev(
      ROWS,
      'N',
      'N',
      2,
      matrix(),
      2,
      complex(1, 0, 0, 1),
      2,
      alpha,
      beta,
      null,
      1,
      null,
      1,
    );
    for (const values of [W, alpha])
      expect([...values].map((part) => part / big)).toEqual(near([1, 1, -1, 0]));
    expect([...beta]).toEqual(near([1, 0, 1, 0]));
  });

  test('[repair hessenberg-overflow] hseqr, which does not scale, stops once it has overflowed', () => {
    const code = inChild(({ zhseqr }) => {
      const N = 400;
      const H = Float64Array.from({ length: 2 * N * N }, (_, at) => Math.sin(at * at) * 1.7e308);
      try {
        return zhseqr(
          'column-major',
          'S',
          'N',
          N,
          0,
          N - 1,
          H,
          N,
          new Float64Array(2 * N),
          null,
          1,
        );
      } catch (error) {
        return error.code;
      }
    });
    expect(code).toBe('ERR_LAPACK_BREAKDOWN');
  });
});

describe('balancing data', () => {
  test.each([0, 4, -1, 1.5, NaN, 2 ** 32 + 1])('a swap with row %p is refused', (row) => {
    const [V, scale] = [of(1, 2, 3), of(1, 1, row)];
    const needed = `[2] must be a whole number from 1 to 3, as balancing left it, got ${row}`;
    expect(() => lapack.dgebak(ROWS, 'B', 'R', 3, 0, 1, scale, 1, V, 1)).toThrow(`SCALE${needed}`);
    expect(() => lapack.dggbak(ROWS, 'P', 'L', 3, 0, 1, scale, null, 1, V, 1)).toThrow(
      `LSCALE${needed}`,
    );
    expect(() => lapack.dggbak(ROWS, 'P', 'R', 3, 0, 1, null, scale, 1, V, 1)).toThrow(
      `RSCALE${needed}`,
    );
    expect(V).toEqual(of(1, 2, 3));
  });

  test('gebak takes what gebal gives', () => {
    const original = [7, 0, 0, 1, 2, 64, 3, 1 / 64, 4];
    const [A, ilo, ihi, scale] = [of(...original), int(), int(), zeros(3)];
    lapack.dgebal(ROWS, 'B', 3, A, 3, ilo, ihi, scale);
    expect([ilo[0], ihi[0]]).toEqual([0, 1]);
    // With X the whole transformation, the original times X is X times the balanced matrix.
    const X = of(1, 0, 0, 0, 1, 0, 0, 0, 1);
    for (const V of [X, A]) lapack.dgebak(ROWS, 'B', 'R', 3, ilo[0], ihi[0], scale, 3, V, 3);
    const cell = (at: number) =>
      [0, 1, 2].reduce((sum, k) => sum + original[at - (at % 3) + k] * X[3 * k + (at % 3)], 0);
    expect([...A]).toEqual(original.map((_, at) => cell(at)));
  });
});

describe('Schur forms', () => {
  const withPair = () => of(1, 2, 5, -2, 1, 6, 0, 0, 3);

  test('overlapping 2x2 blocks are refused', () => {
    const T = of(1, 2, 5, -2, 1, 6, 0, 7, 3);
    const needed = '(2, 1) must be 0 in a Schur form, since a 2x2 block ends in row 1, got 7';
    expect(() => lapack.dtrexc(ROWS, 'N', 3, T, 3, null, 1, int(0), int(2))).toThrow(`T${needed}`);
    expect(() =>
      lapack.dtrsyl(ROWS, 'N', 'N', 1, 1, 3, of(1), 1, T, 3, zeros(3), 3, zeros(1)),
    ).toThrow(`B${needed}`);
  });

  test('trexc takes and reports zero-based rows, moved to the start of a block', () => {
    const [T, ifst, ilst] = [withPair(), int(1), int(2)];
    expect(lapack.dtrexc(ROWS, 'N', 3, T, 3, null, 1, ifst, ilst)).toBe(0);
    expect([ifst[0], ilst[0], T[0]]).toEqual(near([0, 1, 3]));
    expect(() => lapack.dtrexc(ROWS, 'N', 3, T, 3, null, 1, int(3), ilst)).toThrow(
      'ifst[0] must be from 0 to 2, got 3',
    );
  });

  test('half of a conjugate pair needs room for both', () => {
    const [select, m] = [Int32Array.of(0, 1, 0), int()];
    const vectors = (MM: number) =>
      lapack.dtrevc(
        ROWS,
        'right',
        'S',
        select,
        3,
        withPair(),
        3,
        null,
        1,
        zeros(3 * MM),
        MM,
        MM,
        m,
      );
    expect(() => vectors(1)).toThrow('MM must be at least the number of eigenvalues selected');
    expect([vectors(2), m[0], ...select]).toEqual([0, 2, 1, 0, 0]);
  });

  test('tgevc needs the partner in standard form', () => {
    const P = of(1, 4, 0, 0, 1, 0, 0, 0, 1);
    expect(() =>
      lapack.dtgevc(ROWS, 'R', 'A', null, 3, withPair(), 3, P, 3, null, 1, zeros(9), 3, 3, int()),
    ).toThrow('P(0, 1) must be 0 where S has a 2x2 block, got 4');
    expect(() =>
      lapack.ztgevc(
        ROWS,
        'R',
        'A',
        null,
        1,
        of(1, 0),
        1,
        of(1, 2),
        1,
        null,
        1,
        zeros(2),
        1,
        1,
        int(),
      ),
    ).toThrow('the imaginary part of P(0, 0) must be 0, got 2');
  });

  test('[repair tgsen-blocks] complex tgsen estimates Difl from the right blocks', () => {
    // Difl is that of Z = [A22, -a11 I; B22, -b11 I], whose inverse has the 1-norm 5.
    const A = complex(5, 2, 2, 0, 5, 3, 0, 0, 1);
    const B = complex(4, 1, 1, 0, 2, -3, 0, 0, 2);
    const [select, DIF] = [Int32Array.of(1, 0, 0), zeros(2)];
    const unused = [zeros(6), zeros(6), null, 1, null, 1, int(), null, null] as const;
    lapack.ztgsen(ROWS, 3, false, false, select, 3, A, 3, B, 3, ...unused, DIF);
    expect(DIF[1]).toBeCloseTo(1 / 5, 12);
  });

  test('complex tgsen estimates Difu and Difl of two numbers', () => {
    // With pairs (1, 2) and (3, 5), Difl is that of Z = [3 -1; 5 -2], whose inverse is [2 -1; 5 -3].
    const [A, B, DIF] = [complex(1, 1, 0, 3), complex(2, 1, 0, 5), zeros(2)];
    lapack.ztgsen(
      ROWS,
      3,
      false,
      false,
      Int32Array.of(1, 0),
      2,
      A,
      2,
      B,
      2,
      zeros(4),
      zeros(4),
      null,
      1,
      null,
      1,
      int(),
      null,
      null,
      DIF,
    );
    expect([...DIF]).toEqual(near([1 / 7, 1 / 7]));
  });
});

describe('hsein', () => {
  const vectors = (WR: Float64Array, WI: Float64Array, failed = new Int32Array(2)) =>
    lapack.dhsein(
      ROWS,
      'R',
      'N',
      'N',
      Int32Array.of(1, 1),
      2,
      of(2, 1, 1, 2),
      2,
      WR,
      WI,
      null,
      1,
      zeros(4),
      2,
      2,
      int(),
      null,
      failed,
    );

  test('marks a vector that converged with -1', () => {
    const failed = new Int32Array(2);
    expect([vectors(of(1, 3), zeros(2), failed), ...failed]).toEqual([0, -1, -1]);
  });

  test('refuses a pair that is cut short', () => {
    expect(() => vectors(of(1, 3), of(0, 1))).toThrow('WI[1] must be 0');
  });

  test('refuses values that it could never move apart', () => {
    expect(() => vectors(of(100, 100), zeros(2))).toThrow('WR[0] must be near an eigenvalue of H');
  });
});

test('ggev3 takes no shifts from what its outputs held before', () => {
  const N = 200;
  const random = new Random('ggev3');
  const pair = [0, 1].map(() => zeros(N * N).map(() => random.signed()));
  const [clean, dirty] = [0, NaN].map((filler) => {
    const [A, B] = pair.map((matrix) => matrix.slice());
    const [re, im, beta] = [0, 1, 2].map(() => zeros(N).fill(filler));
    expect(
      lapack.dggev3('column-major', 'N', 'N', N, A, N, B, N, re, im, beta, null, 1, null, 1),
    ).toBe(0);
    return re.map((value, at) => Math.hypot(value, im[at]) / beta[at]).sort();
  });
  expect([...dirty]).toEqual([...clean].map((value) => expect.closeTo(value, 8)));
});

test('[repair laqz0-shifts] zggev3 converges after a deflation, whatever its outputs held', () => {
  // A small subdiagonal makes eigenvalues deflate early and often.
  const N = 130;
  const random = new Random('zggev3');
  const [A, B] = [zeros(2 * N * N), zeros(2 * N * N)];
  let trace = 0;
  for (let j = 0; j < N; j++) {
    for (let i = 0; i <= Math.min(j + 1, N - 1); i++)
      A[2 * (i + j * N)] = random.signed() * (i > j ? 0.1 : 1);
    B[2 * j * (N + 1)] = 1;
    trace += A[2 * j * (N + 1)];
  }
  const [alpha, beta] = [0, 1].map(() => zeros(2 * N).fill(NaN));
  expect(
    lapack.zggev3('column-major', 'N', 'N', N, A, N, B, N, alpha, beta, null, 1, null, 1),
  ).toBe(0);
  // Each beta is real.
  let sum = 0;
  for (let j = 0; j < N; j++) sum += alpha[2 * j] / beta[2 * j];
  expect(sum).toBeCloseTo(trace, 10);
});
