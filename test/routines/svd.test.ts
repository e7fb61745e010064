import * as lapack from 'lapack-native';
import { inChild } from '../support/child';

const COLUMNS = 'column-major';
const LIMIT = { limitMs: 30_000 };
const zeros = (length: number) => new Float64Array(length);
const near = (values: number[], digits = 12) => values.map((x) => expect.closeTo(x, digits));

describe('input that the backend alone does not survive', () => {
  test('dgesdd with vectors refuses a 3x3 of ones with one Infinity', () => {
    const codes = inChild(
      ({ dgesdd }) =>
        Array.from({ length: 9 }, (_, at) => {
          const [A, S, U, VT] = [9, 3, 9, 9].map((length) => new Float64Array(length));
          A.fill(1)[at] = Infinity;
          try {
            return dgesdd('column-major', 'A', 3, 3, A, 3, S, U, 3, VT, 3);
          } catch (error) {
            return error.code;
          }
        }),
      undefined,
      LIMIT,
    );
    expect(codes).toEqual(Array(9).fill('ERR_LAPACK_NOT_FINITE'));
  });

  test('[repair kernel-overreads] zgesvd gives the SVD of a 3x3 that ends at a page boundary', () => {
    const { info, S, product, given } = inChild(
      ({ zgesvd }, load) => {
        load('tsx/cjs');
        const { GuardedSlot } = load('./test/support/guarded-memory.ts');
        const [A, U, VT] = [0, 1, 2].map(() => new GuardedSlot().array(Float64Array, 18, 'end'));
        // The circulant with first column (4, 2i, 1).
        const given = [4, 0, 0, 2, 1, 0, 1, 0, 4, 0, 0, 2, 0, 2, 1, 0, 4, 0];
        A.set(given);
        const [S, superb] = [new Float64Array(3), new Float64Array(2)];
        const info = zgesvd('column-major', 'A', 'A', 3, 3, A, 3, S, U, 3, VT, 3, superb);
        const product = new Float64Array(18);
        const scaled = U.map((part, at) => part * S[Math.floor(at / 6)]);
        const { zgemm } = load('lapack-native/blas');
        zgemm('column-major', 'N', 'N', 3, 3, 3, 1, scaled, 3, VT, 3, 0, product, 3);
        return { info, S: Array.from(S), product: Array.from(product), given };
      },
      undefined,
      LIMIT,
    );
    // A circulant's singular values are the moduli of its column's Fourier transform.
    const moduli = [0, 1, 2].map((k) => {
      const [cos, sin] = [Math.cos, Math.sin].map((part) => part((2 * Math.PI * k) / 3));
      return Math.hypot(4 - 2 * sin + cos, 2 * cos - sin);
    });
    expect(info).toBe(0);
    expect(S).toEqual(near(moduli.sort((a, b) => b - a)));
    expect(product).toEqual(near(given));
  });

  test('[repair svd-scaling] finite input near overflow gives the singular values of a scaled copy, scaled back', () => {
    const results = inChild(
      (routines) => {
        const n = 7;
        const space = () => new Float64Array(2 * n * n);
        const [layout, integers] = ['column-major', new Int32Array(n)];
        const both = () => [space(), n, space(), n];
        const calls = {
          gesvd: (A, S) => ['A', 'A', n, n, A, n, S, ...both(), space()],
          gesdd: (A, S) => ['A', n, n, A, n, S, ...both()],
          gesvdq: (A, S) => ['H', 'P', 'T', 'A', 'A', n, n, A, n, S, ...both(), integers],
          gesvdx: (A, S) => [
            ...'VVA',
            n,
            n,
            A,
            n,
            0,
            0,
            0,
            0,
            integers,
            S,
            ...both(),
            new Int32Array(n),
          ],
          bdsqr: (A, S) => ['L', n, n, n, 0, S, A, ...both(), null, 1],
          bdsdc: (A, S) => ['L', 'I', n, S, A, ...both(), null, null],
        };
        const names = Object.keys(calls).flatMap((stem) => [`d${stem}`, `z${stem}`]);
        return names
          .filter((name) => name in routines)
          .map((name) => {
            const [huge, ordinary] = [2 ** 1023, 1].map((scale) => {
              const A = space().map((_, at) => (at < 2 ? 1.9 : Math.sin(at * at)) * scale);
              const S = A.slice(1, n + 1);
              const info = routines[name](layout, ...calls[name.slice(1)](A, S));
              // Values that overflow are Infinity, so both sides are capped.
              return [info, ...S.map((value) => Math.min(2, value / scale))];
            });
            return { name, huge, ordinary };
          });
      },
      undefined,
      LIMIT,
    );
    expect(results).toHaveLength(11);
    for (const { name, huge, ordinary } of results) {
      expect({ name, huge }).toEqual({ name, huge: near([0, ...ordinary.slice(1)]) });
      expect(huge.at(-1)).toBeLessThan(2);
    }
  });

  test('zgesvdq, allowed to transpose, factors a matrix of rank 1', () => {
    const [A, S, U, V, rank] = [zeros(72), zeros(6), zeros(72), zeros(72), new Int32Array(1)];
    // The only element is A(0, 4) = 3 + 4i.
    A.set([3, 4], 48);
    expect(lapack.zgesvdq(COLUMNS, 'H', 'N', 'T', 'A', 'A', 6, 6, A, 6, S, U, 6, V, 6, rank)).toBe(
      0,
    );
    const product = [U[0] * V[48] - U[1] * V[49], U[0] * V[49] + U[1] * V[48]];
    expect([rank[0], S[0], ...product]).toEqual(near([1, 5, 0.6, 0.8]));
  });

  test('[repair largv-nan] zgbbrd ends on a band of zeros and NaN', () => {
    const infos = inChild(
      ({ zgbbrd }) =>
        Array.from({ length: 80 }, (_, at) => {
          const [AB, D, E] = [80, 8, 7].map((length) => new Float64Array(length));
          AB[at] = NaN;
          return zgbbrd('column-major', 'N', 8, 8, 0, 2, 2, AB, 5, D, E, null, 8, null, 8, null, 8);
        }),
      undefined,
      LIMIT,
    );
    expect(infos).toEqual(Array(80).fill(0));
  });
});

describe('[repair bdsvdx] chosen singular values', () => {
  function choose(name: string, diagonal: number[], range: string, bounds: number[]) {
    const Type = name[0] === 's' ? Float32Array : Float64Array;
    const n = diagonal.length;
    const [A, S, U, VT] = [n * n, n, n * n, n * n].map((length) => new Type(length));
    diagonal.forEach((value, i) => (A[i * (n + 1)] = value));
    const [ns, superb] = [new Int32Array(1), new Int32Array(n).fill(7)];
    const rest = [...bounds, ...(range === 'I' ? bounds : [0, 0]), ns, S, U, n, VT, n, superb];
    expect(lapack[name](COLUMNS, 'V', 'V', range, n, n, A, n, ...rest)).toBe(0);
    expect([...superb]).toEqual(Array(n).fill(0));
    return [...S.subarray(0, ns[0])];
  }

  test('positions count from 0 at the largest, and may cut through a tie', () => {
    expect(choose('dgesvdx', [2, 3, 3, 1], 'I', [1, 2])).toEqual(near([3, 2]));
  });

  test('a zero matrix has all its singular values', () => {
    expect(choose('dgesvdx', [0, 0, 0], 'A', [0, 0])).toEqual([0, 0, 0]);
  });

  test.each([1e15, 1e-15])('the interval holds for a matrix of size %p', (scale) => {
    const [diagonal, bounds] = [
      [1, 2, 3],
      [1.5, 2.5],
    ].map((list) => list.map((value) => value * scale));
    const found = choose('sgesvdx', diagonal, 'V', bounds);
    expect(found.map((value) => value / scale)).toEqual(near([2], 5));
  });

  test('an empty interval is refused', () => {
    expect(() => choose('dgesvdx', [1, 2], 'V', [2, 2])).toThrow('vu must be above vl');
  });
});

describe('results that LAPACK leaves in its work arrays', () => {
  const gesvj = (stat: Float64Array, A = Float64Array.of(3, 4)) =>
    lapack.dgesvj(COLUMNS, 'G', 'C', 'N', 2, 1, A, 2, zeros(1), 0, null, 1, stat);

  test('dgesvj takes its threshold from stat, and reports there', () => {
    const [A, stat] = [Float64Array.of(3, 4), Float64Array.of(4, NaN, NaN, NaN, NaN, NaN)];
    expect(gesvj(stat, A)).toBe(0);
    expect([...A, ...stat.subarray(0, 2)]).toEqual(near([0.6, 0.8, 1, 1]));
    expect(() => gesvj(zeros(6))).toThrow('stat[0] must be above 1');
  });

  test('dgejsv gives a value beyond overflow as a multiple of stat[0] / stat[1]', () => {
    const [A, SVA, stat, istat] = [zeros(6), zeros(2), zeros(7), new Int32Array(3)];
    A.fill(1.5e308, 0, 3);
    const flags = ['C', 'N', 'N', 'R', 'N', 'N'] as const;
    lapack.dgejsv(COLUMNS, ...flags, 3, 2, A, 3, SVA, null, 3, null, 2, stat, istat);
    expect((SVA[0] / stat[1]) * (stat[0] / 1.5e308)).toBeCloseTo(Math.sqrt(3), 12);
    expect([...istat]).toEqual([1, 1, 0]);
  });
});

test('[repair orbdb3] dorcsd2by1 finds the angles of blocks with unlike strides', () => {
  // [C; S] V, for the reflector V = I - v v^T / 7 with v = (1, 2, 3).
  const angles = [0.3, 1.1, 0];
  const block = (rows: number, weight: (angle: number) => number) =>
    zeros(3 * rows).map((_, at) => {
      const [i, j] = [at % rows, Math.floor(at / rows)];
      return i < 3 ? weight(angles[i]) * (Number(i === j) - ((i + 1) * (j + 1)) / 7) : 0;
    });
  // Turning the rows of S keeps the angles, and couples them.
  const S = block(2, Math.sin);
  const turned = S.map((value, at) => 0.6 * value + (at % 2 === 0 ? 0.8 : -0.8) * S[at ^ 1]);
  const THETA = zeros(2);
  const blocks = [block(5, Math.cos), 5, turned, 2] as const;
  lapack.dorcsd2by1(COLUMNS, 'N', 'N', 'N', 7, 5, 3, ...blocks, THETA, null, 5, null, 2, null, 3);
  expect([...THETA.sort()]).toEqual(near([0.3, 1.1]));
});

test('dorcsd2by1 finds the angles when the lower block is the smallest', () => {
  // Three columns of the reflector I - 2 v v^T / 140, for v = (1, ..., 7).
  const X = (top: number, rows: number) =>
    zeros(3 * rows).map((_, at) => {
      const [i, j] = [top + (at % rows), Math.floor(at / rows)];
      return Number(i === j) - ((i + 1) * (j + 1)) / 70;
    });
  const THETA = zeros(2);
  const blocks = [X(0, 5), 5, X(5, 2), 2] as const;
  lapack.dorcsd2by1(COLUMNS, 'N', 'N', 'N', 7, 5, 3, ...blocks, THETA, null, 5, null, 2, null, 3);
  // The lower block is (6, 7)^T (1, 2, 3) / -70, of rank 1.
  expect([...THETA.sort().map(Math.sin)]).toEqual(near([0, Math.sqrt(85 * 14) / 70]));
});

test('dlasd4 refuses old values that are not strictly increasing', () => {
  const call = (D: number[]) => () =>
    lapack.dlasd4(2, 0, Float64Array.from(D), Float64Array.of(0.6, 0.8), zeros(2), 1, zeros(1));
  expect(call([1, 1])).toThrow('D[1] must be above the element before it');
  expect(call([-1, 1])).toThrow('D[0] must be at least 0');
  expect(call([1, NaN])).toThrow(expect.objectContaining({ code: 'ERR_LAPACK_NOT_FINITE' }));
});
