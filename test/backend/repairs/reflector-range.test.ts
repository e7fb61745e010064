import * as blas from 'lapack-native/blas';
import { Dense } from '../../routines/generic/dense';
import { inChild } from '../../support/child';
import { Random } from '../../support/random';
import { callByName, dataOf, numbersOf, PRECISIONS, type Data, type Values } from './by-name';

describe.each(PRECISIONS)('in precision $p', (precision) => {
  const { p, single, complex } = precision;
  const parts = complex ? 2 : 1;
  const numbers = (...values: (number | number[])[]) => numbersOf(precision, values);
  const near = (value: number) => expect.closeTo(value, single ? 5 : 13);
  const [tiny, huge] = single ? [2 ** -140, 2 ** 127] : [2 ** -1060, 2 ** 1023];

  test('[repair larfg-overflow] larfg reflects a vector near the overflow threshold', () => {
    const [alpha, x, tau] = [numbers(huge), numbers(huge), numbers(0)];
    callByName(`${p}larfg`, { N: 2, alpha, x, tau });
    expect([alpha[0] / huge, x[0], tau[0]]).toEqual(
      [-Math.SQRT2, Math.SQRT2 - 1, 1 + Math.SQRT1_2].map(near),
    );
  });

  test.each([
    ...['geqrf', 'geqrfp', 'geqr2', 'geqp3', 'geqrt', 'geqrt2', 'geqrt3', 'geqr'],
    ...['gelqf', 'gelq2', 'gelq', 'geqlf', 'gerqf'],
  ])('[repair qr-overflow] %s of a huge matrix is that of an ordinary one, scaled', (stem) => {
    const random = new Random(stem);
    const shapes = /geqrt\d/.test(stem)
      ? [[3, 2]]
      : [
          [3, 2],
          [2, 3],
        ];
    for (const [M, N] of shapes) {
      const a = Dense.of(M, N, () => [1 + random.next() / 16, random.next() / 16]);
      const [ordinary, large] = [1, huge].map((scale) => {
        const A = dataOf(precision, a).map((x) => x * scale);
        const T = numbersOf(precision, new Array(200).fill(0));
        expect(callByName(p + stem, { M, N, A, LDA: M, NB: 2, T, TSIZE: 200 })).toBe(0);
        return [...A];
      });
      const inFactor = (i: number, j: number) =>
        ({ qr: i <= j, qp: i <= j, lq: i >= j, ql: i - M >= j - N, rq: i - M <= j - N })[
          stem.slice(2, 4)
        ];
      const scaledBack = large.map((x, at) => {
        const cell = Math.floor(at / parts);
        return inFactor(cell % M, Math.floor(cell / M)) ? x / huge : x;
      });
      expect(scaledBack).toEqual(ordinary.map(near));
    }
  });

  test('[repair larfgp-range] geqrfp gives Q R = A whatever the sizes in the first column', () => {
    const range = single
      ? [-120, -100, -67, -40, -20, 0, 60, 126]
      : [-1000, -548, -520, -66, -30, 0, 500, 1022];
    for (const first of range.flatMap((exponent) => [2 ** exponent, -(2 ** exponent)])) {
      for (const second of range.map((exponent) => 2 ** exponent)) {
        const A = numbers(first, second, 1, 2);
        const values: Values = { M: 2, N: 2, K: 2, A };
        callByName(`${p}geqrfp`, values);
        const [r11, , r12, r22] = A.filter((_, at) => at % parts === 0);
        callByName(p + (complex ? 'ungqr' : 'orgqr'), values);
        const q = A.filter((_, at) => at % parts === 0);
        const length = Math.hypot(first, second);
        const found = [r11 / length, q[0], q[1], q[0] * r12 + q[2] * r22, q[1] * r12 + q[3] * r22];
        expect(found).toEqual([1, first / length, second / length, 1, 2].map(near));
        expect(r22).toBeGreaterThanOrEqual(0);
      }
    }
  });

  test.each(['gels', 'getsls', 'gelsd', 'gelss', 'gelsy'])(
    '[repair gels-range] %s gives the solution and the residual at every scale',
    (stem) => {
      // The modulus of a complex element is out of range at the last.
      for (const scale of [tiny * (single ? 2 ** 12 : 2 ** 36), 1, huge]) {
        const element = [1.5 * scale, 1.5 * scale];
        const [A, B] = [numbers(element, element, 0), numbers(element, 0, 0)];
        const values: Values = { trans: 'N', M: 3, N: 1, NRHS: 1, A, B, LDA: 3, LDB: 3, rcond: 0 };
        expect(callByName(p + stem, values)).toBe(0);
        const residual = Math.hypot(...B.slice(parts).map((x) => x / scale));
        expect([B[0], residual]).toEqual([0.5, complex ? 1.5 : 1.5 * Math.SQRT1_2].map(near));
        const length = Math.abs(((values.S as Data) ?? A)[0]);
        if (scale !== huge) expect(length / scale).toEqual(near(complex ? 3 : 1.5 * Math.SQRT2));
      }
    },
  );

  test('[repair rotg-range] rotg finds the same rotation at every scale', () => {
    for (const scale of [tiny, Math.sqrt(tiny) / 64, 1, Math.sqrt(huge), huge / 4]) {
      if (complex) {
        const [a, c, s] = [numbers([0, 3 * scale]), numbers(0), numbers(0)];
        blas[`${p}rotg`](a, numbers(-4 * scale), c, s);
        expect([a[0], a[1] / scale, c[0], ...s]).toEqual([0, 5, 0.6, 0, -0.8].map(near));
      } else {
        const [r, ...rest] = blas[`${p}rotg`](3 * scale, -4 * scale);
        expect([r / scale, ...rest]).toEqual([-5, -5 / 3, -0.6, 0.8].map(near));
      }
    }
  });

  test('[repair arm64-nrm2] nrm2 is right for tiny and infinite elements', () => {
    const nrm2 = blas[complex ? `${single ? 'sc' : 'dz'}nrm2` : `${p}nrm2`];
    const norm = (x: Data) => nrm2(2, x, 1);
    expect(norm(numbers(3 * tiny, 4 * tiny))).toBe(5 * tiny);
    expect(norm(numbers(Infinity, -Infinity))).toBe(Infinity);
    expect(norm(numbers(Infinity, NaN))).toBeNaN();
  });
});

test('[repair arm64-gemm-beta] a threaded complex product writes nothing after a wide C', () => {
  const ends = inChild((lapack, load) => {
    lapack.configure({ threads: 2 });
    // One column more than two threads take at a time.
    const [m, n, k] = [2, 8193, 5];
    return Object.entries({ cgemm: Float32Array, zgemm: Float64Array }).map(([name, Type]) => {
      const [A, B, C] = [m * k, k * n, m * (n + 1)].map((count) => new Type(2 * count).fill(1));
      load('lapack-native/blas')[name]('column-major', 'N', 'N', m, n, k, 1, A, m, B, k, 2, C, m);
      return [...C.subarray(-6)];
    });
  });
  expect(ends).toEqual(new Array(2).fill([2, 12, 1, 1, 1, 1]));
});
