import * as lapack from 'lapack-native';

const PRECISIONS = [
  { p: 's', Type: Float32Array, parts: 1, big: 2 ** 120, epsilon: 2 ** -23 },
  { p: 'd', Type: Float64Array, parts: 1, big: 2 ** 1000, epsilon: 2 ** -52 },
  { p: 'c', Type: Float32Array, parts: 2, big: 2 ** 120, epsilon: 2 ** -23 },
  { p: 'z', Type: Float64Array, parts: 2, big: 2 ** 1000, epsilon: 2 ** -52 },
];

describe.each([true, false])('with fastPaths %s', (fastPaths) => {
  beforeAll(() => lapack.configure({ fastPaths }));

  describe.each(PRECISIONS)('in precision $p', ({ p, Type, parts, big, epsilon }) => {
    const norm = (x: number, scale: number, sumsq: number): number => {
      const X = Type.of(x, 0).subarray(0, parts);
      const [newScale, newSum] = lapack[`${p}lassq`](1, X, 1, scale, sumsq);
      return newScale * Math.sqrt(newSum);
    };

    test('lassq keeps an incoming sum of any size', () => {
      const sums = [big, Math.sqrt(big), 1, 1 / big, 2 ** -20 / big];
      for (const sumsq of sums)
        for (const x of [big, 1, 1 / Math.sqrt(big), 1 / big]) {
          const ratio = norm(x, 1, sumsq) / Math.hypot(x, Math.sqrt(sumsq));
          expect(Math.abs(ratio - 1)).toBeLessThan(4 * epsilon);
        }
      expect(norm(1, 1, Infinity)).toBe(Infinity);
      expect(norm(NaN, 1, 1)).toBeNaN();
    });

    test("[repair lassq] LAPACK's Frobenius norm uses it", () => {
      for (const entry of big > 1e300 ? [1e146, 1e300, 1e-160] : [3e15, 1e37, 1e-22]) {
        const A = new Type(9 * parts).fill(entry);
        const ratio = lapack[`${p}lange`]('column-major', 'F', 3, 3, A, 3) / A[0];
        expect(Math.abs(ratio / Math.sqrt(9 * parts) - 1)).toBeLessThan(4 * epsilon);
      }
    });
  });

  test('a subnormal sum stays finite', () => {
    const [scale, sumsq] = lapack.dlassq(1, Float64Array.of(1e-200), 1, 1, 1e-320);
    expect((scale * Math.sqrt(sumsq)) / Math.sqrt(1e-320)).toBeCloseTo(1, 14);
  });
});
