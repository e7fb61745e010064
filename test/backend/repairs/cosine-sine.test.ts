import * as lapack from 'lapack-native';
import { COLUMNS, distance, identity, listOf, PRECISIONS, type Reals } from './spectra';

describe.each(PRECISIONS)('in precision $p', (precision) => {
  const { p, Type, parts, epsilon } = precision;

  test('[repair orbdb5-projection] csd2by1 reproduces columns with a tiny row', () => {
    const name = `${p}${parts === 2 ? 'un' : 'or'}csd2by1`;
    const store = (values: number[]) => new Type(values.flatMap((x) => [x, 0].slice(0, parts)));
    const times = (A: Reals, at: number, B: Reals, from: number): number =>
      A[parts * at] * B[parts * from] - (parts === 2 ? A[2 * at + 1] * B[2 * from + 1] : 0);
    for (let k = 0; k < 200; k++) {
      const [c, s, tiny] = [Math.cos(k), Math.sin(k), epsilon * 1.03 ** k * 0.05];
      const [top, bottom] = [
        [c, tiny, -s, 0.8 * tiny],
        [s, c],
      ];
      const [THETA, U1, U2, V1T] = [1, 4 * parts, parts, 4 * parts].map((size) => new Type(size));
      const blocks = [store(top), 2, store(bottom), 1];
      const factors = [U1, 2, U2, 1, V1T, 2];
      expect(lapack[name](COLUMNS, 'Y', 'Y', 'Y', 3, 2, 2, ...blocks, THETA, ...factors)).toBe(0);
      const upper = listOf(4, (at) => {
        const [i, j] = [at % 2, at >> 1];
        return times(U1, i, V1T, 2 * j) + Math.cos(THETA[0]) * times(U1, i + 2, V1T, 2 * j + 1);
      });
      const lower = listOf(2, (j) => Math.sin(THETA[0]) * times(U2, 0, V1T, 2 * j + 1));
      expect(distance([...upper, ...lower], [...top, ...bottom])).toBeLessThan(60 * epsilon);
    }
  });

  test.each([
    { theta: [1.4, 0, 1e-7], phi: [1.5, 0.1] },
    { theta: [1.3, 0, 0], phi: [1.557658891613703, 0.7] },
    { theta: [0.01, 0, 0], phi: [1.5697963267948967, 0.01] },
    { theta: [1.4, 0.5, 0, 0], phi: [1e-13, 1.5697963267948967, 1.3] },
  ])(
    '[repair bbcsd-unset-read] bbcsd of $theta ignores what its outputs held',
    ({ theta, phi }) => {
      const q = theta.length;
      const angles = (held: number): Reals => {
        const THETA = new Type(theta);
        const factors = listOf(4, () => [identity(precision, q), q]).flat();
        const blocks = listOf(8, () => new Type(q).fill(held));
        const head = [COLUMNS, 'Y', 'Y', 'Y', 'Y', 'N', 2 * q, q, q, THETA, new Type(phi)];
        expect(lapack[`${p}bbcsd`](...head, ...factors, ...blocks)).toBe(0);
        return THETA;
      };
      const found = angles(NaN);
      expect(found).toEqual(angles(0));
      // The squares of the cosines add up to that of the Frobenius norm of B11.
      const squares = (sum: number, value: number) => sum + value ** 2;
      const B11 = theta.flatMap((angle, i) => [
        Math.cos(angle) * Math.cos(phi[i - 1] ?? 0),
        Math.sin(angle) * Math.sin(phi[i] ?? 0),
      ]);
      const gap = [...found].map(Math.cos).reduce(squares, 0) - B11.reduce(squares, 0);
      expect(Math.abs(gap)).toBeLessThan(100 * epsilon);
    },
  );
});
