import * as lapack from 'lapack-native';

test('lapmr moves row K[i] to place i, and refuses what is not a permutation', () => {
  const X = Float64Array.of(10, 11, 12);
  lapack.dlapmr('row-major', true, 3, 1, X, 1, Int32Array.of(2, 0, 1));
  expect([...X]).toEqual([12, 10, 11]);
  expect(() => lapack.dlapmr('row-major', true, 3, 1, X, 1, Int32Array.of(2, 0, 2))).toThrow(
    'dlapmr: K[2] must be unlike the elements before it',
  );
});

test('lascl scales by a quotient that would overflow', () => {
  const A = Float64Array.of(2 ** -1000);
  lapack.dlascl('row-major', 'G', 0, 0, 2 ** -900, 2 ** 900, 1, 1, A, 1);
  expect(A[0]).toBe(2 ** 800);
});

test.each([0, NaN, 1e-60])('slascl refuses to divide by %d', (cfrom) => {
  expect(() =>
    lapack.slascl('row-major', 'G', 0, 0, cfrom, 1, 1, 1, Float32Array.of(1), 1),
  ).toThrow('cfrom must be neither 0 nor NaN');
});

test('dlag2s reports a number beyond single precision', () => {
  const convert = (x: number) =>
    lapack.dlag2s('row-major', 1, 1, Float64Array.of(x), 1, new Float32Array(1), 1);
  expect([convert(1e38), convert(1e39)]).toEqual([0, 1]);
});

test('lasrt sorts infinities', () => {
  const D = Float64Array.of(1, -Infinity, Infinity, -2);
  lapack.dlasrt('D', 4, D);
  expect([...D]).toEqual([Infinity, 1, -2, -Infinity]);
});

test.each([
  [[0, 0, 0, 2], 'ISEED[3] must be odd, got 2'],
  [[4096, 0, 0, 1], 'ISEED[0] must be from 0 to 4095, got 4096'],
])('larnv refuses the seed %j', (seed, message) => {
  expect(() => lapack.dlarnv(1, Int32Array.from(seed), 1, new Float64Array(1))).toThrow(message);
});

test('lartgs turns the shifted first column onto the first axis', () => {
  // (x^2 - sigma^2, x y) is (3, 4).
  const [c, s] = [new Float64Array(1), new Float64Array(1)];
  lapack.dlartgs(2, 2, 1, c, s);
  expect([c[0], s[0]]).toEqual([expect.closeTo(0.6, 14), expect.closeTo(0.8, 14)]);
});
