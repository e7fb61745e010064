import * as lapack from 'lapack-native';
import { COLUMNS, distance, identity, listOf, REAL } from './spectra';

describe.each(REAL)('[repair tgsna-pairs] in precision $p', (precision) => {
  const { p, Type, epsilon } = precision;
  // The smaller singular value of [1 + i, -1 + i; 1, -1].
  const WITHIN_PAIR = Math.sqrt(3 - Math.sqrt(5));

  function separations(entries: number[], chosen?: number[]): number[] {
    const n = Math.sqrt(entries.length);
    const [A, B] = [new Type(entries), identity(precision, n)];
    const [DIF, m] = [new Type(n), new Int32Array(1)];
    const choice = chosen ? ['S', Int32Array.from(chosen)] : ['A', null];
    const unused = [null, n, null, n, null];
    const info = lapack[`${p}tgsna`](COLUMNS, 'V', ...choice, n, A, n, B, n, ...unused, DIF, n, m);
    expect(info).toBe(0);
    return [...DIF.subarray(0, m[0])];
  }

  const after = (real: number) => [real, 0, 0, 0, 1, -1, 0, 1, 1];

  test('the halves of a lone pair are as far apart as they are', () => {
    const error = distance(separations([1, -1, 1, 1]), [WITHIN_PAIR, WITHIN_PAIR]);
    expect(error).toBeLessThan(4 * epsilon);
  });

  test('so are those of a pair whose fourth power overflows', () => {
    // The smaller singular value of [1 + i, -1 + i; 1 / s, -1 / s] tends to sqrt(2).
    const s = p === 's' ? 2 ** -40 : 2 ** -300;
    expect(distance(separations([s, -s, s, s]), [Math.SQRT2, Math.SQRT2])).toBeLessThan(
      4 * epsilon,
    );
  });

  test('a pair gets the lesser of that and its distance from the rest', () => {
    // The second is an estimate, which here rises past the first as the real eigenvalue moves away.
    const found = listOf(40, (k) => separations(after(1 - k / 8), [0, 0, 1])[0]);
    expect(Math.abs(Math.max(...found) - WITHIN_PAIR)).toBeLessThan(4 * epsilon);
    const isBetween = (value: number) => value > 0.72 * WITHIN_PAIR && value < 0.99 * WITHIN_PAIR;
    expect(found.some(isBetween)).toBe(true);
  });

  test('a selection gets the same as the whole', () => {
    const whole = separations(after(-3));
    expect(separations(after(-3), [0, 1, 0])).toEqual(whole.slice(1));
    expect(separations(after(-3), [1, 0, 0])).toEqual(whole.slice(0, 1));
  });
});
