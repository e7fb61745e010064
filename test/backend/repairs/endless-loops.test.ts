import { inChild } from '../../support/child';

test('[repair rotmg-overflow] rotmg ends when a weight overflows or turns negative', () => {
  const flags = inChild((_, load) => {
    const { drotmg } = load('lapack-native/blas');
    const one = (value: number) => Float64Array.of(value);
    const most = Number.MAX_VALUE;
    return [
      [most, -most, 1, 0.999],
      [most, -most, 0, 1e-200],
      [1, -1, -5e-324, 5e-324],
    ].map(([d1, d2, x, y]) => drotmg(one(d1), one(d2), one(x), y, new Float64Array(5))[0]);
  });
  for (const flag of flags) expect([-1, 0, 1]).toContain(flag);
});

test('[repair larf-zero-vector] larf with a zero vector leaves the matrix alone, and reads nothing before it', () => {
  const C = inChild((lapack, load) => {
    load('./dist/addon/connection').connect().addon.setGuardPage(2);
    const [V, C] = [new Float64Array(2), Float64Array.of(1, 2, 3, 4)];
    // A negative stride sends an array to scratch memory, which starts at a guard page.
    // LAPACK's search of C goes on to the column before it if the first ends in a zero.
    const zeros = new Float64Array(4);
    lapack.dlarf.ndarray('right', 2, 2, V, -1, 1, 1, zeros, -1, -2, 3, new Float64Array(2), 1, 0);
    return [...lapack.dlarf('column-major', 'left', 2, 2, V, -1, 1, C, 2, new Float64Array(2))];
  });
  expect(C).toEqual([1, 2, 3, 4]);
});

test('a dimension of 2^31 - 1, which no Fortran loop can count past, is refused', () => {
  const code = inChild((lapack) => {
    const [A, B] = [new Float64Array(1), new Float64Array(1)];
    try {
      return lapack.dlacpy('column-major', 'lower', 1, 2 ** 31 - 1, A, 1, B, 1);
    } catch (error) {
      return error.code;
    }
  });
  expect(code).toBe('ERR_LAPACK_TOO_LARGE');
});
