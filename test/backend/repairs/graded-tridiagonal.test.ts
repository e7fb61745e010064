import * as lapack from 'lapack-native';
import { eigvalsh } from 'lapack-native/linalg';
import { COLUMNS, distance, eigenvaluesOf, listOf, REAL, SINGLE } from './spectra';

// Of d = [1, 0, 0] and e = [1, 1].
const LIMITS = [5, 3, 1].map((k) => 2 * Math.cos((k * Math.PI) / 7));

describe.each(REAL)('[repair sterf-underflow] in precision $p', (precision) => {
  const { p, Type, epsilon } = precision;
  // Their squares cross the subnormal range.
  const tinies = listOf(60, (k) => (precision === SINGLE ? 1e-17 : 1e-152) / 1.6 ** k);
  const sterf = (d: number[], e: number[]): number[] => {
    const D = new Type(d);
    expect(lapack[`${p}sterf`](d.length, D, new Type(e))).toBe(0);
    return [...D];
  };

  test.each([1, 2 ** -50, 2 ** 100])('sterf bears a tiny diagonal at a scale of %p', (scale) => {
    for (const tiny of tinies) {
      const d = [1, tiny, epsilon / 20].map((value) => value * scale);
      for (const diagonal of [d, [...d].reverse()]) {
        const values = sterf(diagonal, [scale, scale]).map((value) => value / scale);
        expect(distance(values, LIMITS)).toBeLessThan(8 * epsilon);
      }
    }
  });

  test('so does stevx without vectors', () => {
    for (const tiny of tinies) {
      const [D, E, W] = [new Type([1, tiny, epsilon / 20]), new Type([1, 1]), new Type(3)];
      const m = new Int32Array(1);
      lapack[`${p}stevx`](COLUMNS, 'N', 'A', 3, D, E, 0, 0, 0, 0, 0, m, W, null, 3, null);
      expect(distance(W, LIMITS)).toBeLessThan(8 * epsilon);
    }
  });

  test('sterf solves each block at its own scale', () => {
    const small = precision === SINGLE ? 2 ** -110 : 2 ** -1000;
    const values = sterf([small, 0, 0, 4, 3, 3], [small, small, 0, 1, 1]);
    const unscaled = values.map((value, i) => (i < 3 ? value / small : value - 3));
    expect(distance(unscaled, [...LIMITS, ...LIMITS])).toBeLessThan(16 * epsilon);
  });

  test('sterf keeps the small eigenvalues of a graded matrix, either way up', () => {
    // L L^T for a bidiagonal L, so the determinant is the product of the squares of L's diagonal.
    const scales = listOf(8, (i) => 64 ** -i);
    const d = scales.map((scale, i) => scale ** 2 * (i === 0 ? 1 : 2));
    const e = scales.slice(1).map((scale, i) => scale * scales[i]);
    for (const values of [sterf(d, e), sterf([...d].reverse(), [...e].reverse())]) {
      const ratio = values.reduce((product, value, i) => (product * value) / scales[i] ** 2, 1);
      expect(Math.abs(ratio - 1)).toBeLessThan(32 * epsilon);
    }
  });

  test('sterf solves a larger matrix', () => {
    const [d, e] = [listOf(60, (i) => ((i * i) % 7) / 4 - 1), listOf(59, (i) => 2 ** -(i % 5))];
    expect(distance(sterf(d, e), eigenvaluesOf({ d, e }))).toBeLessThan(60 * epsilon);
  });
});

test('[repair sterf-underflow] eigvalsh bears a tiny diagonal', () => {
  const A = [
    [1, 1, 0],
    [1, 5e-162, 1],
    [0, 1, 1e-17],
  ];
  lapack.configure({ fastPaths: false });
  const values = eigvalsh(A).data;
  lapack.configure({ fastPaths: true });
  expect(distance(values, LIMITS)).toBeLessThan(1e-14);
});
