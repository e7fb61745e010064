// Repairs of rare paths, each against a value worked out from the routine's definition.
import { dgesvj, dtprfb, zgesvj, zgetrf2 } from 'lapack-native';
import { inChild } from '../../support/child';

const COLUMNS = 'column-major';

test('[repair tprfb] a reflector stored as a row is applied to each column', () => {
  // H = I - u u^T / 3 with u = (1, 1, 2), so a column c becomes c - u (u . c) / 3.
  const [A, B] = [Float64Array.of(3, 0), Float64Array.of(0, 0, 3, 3)];
  const [V, T] = [Float64Array.of(1, 2), Float64Array.of(1 / 3)];
  dtprfb(COLUMNS, 'L', 'N', 'F', 'R', 2, 2, 1, 1, V, 1, T, 1, A, 1, B, 2);
  expect([...A, ...B]).toEqual([2, -3, -1, -2, 0, -3].map((value) => expect.closeTo(value, 14)));
});

describe('[repair gesvj]', () => {
  const stat = () => Float64Array.of(2, 0, 0, 0, 0, 0);

  test("a single column becomes a unit vector with jobu 'C'", () => {
    const [A, S] = [Float64Array.of(3, 4), new Float64Array(1)];
    dgesvj(COLUMNS, 'G', 'C', 'N', 2, 1, A, 2, S, 0, null, 1, stat());
    expect(Math.hypot(...A)).toBeCloseTo(1, 14);
  });

  test('a given V is multiplied by a unitary matrix, which keeps its norm', () => {
    const A = Float64Array.of(1, 1, 2, 0, 0, 3, 1, -1);
    const V = Float64Array.of(3, 0, 0, 4, 12, 0, 0, 0);
    zgesvj(COLUMNS, 'G', 'U', 'A', 2, 2, A, 2, new Float64Array(2), 2, V, 2, stat());
    expect(Math.hypot(...V)).toBeCloseTo(13, 13);
  });
});

test('[repair bidiagonal-overflow] bdsqr ends, and is right, next to overflow', () => {
  const [n, size] = [4, 1.2e308];
  const values = inChild(
    ({ dbdsqr }, _, { n, size }) => {
      const [D, E] = [new Float64Array(n).fill(size), new Float64Array(n - 1).fill(size)];
      const U = new Float64Array(n * n);
      dbdsqr('column-major', 'U', n, 0, n, 0, D, E, null, 1, U, n, null, 1);
      return Array.from(D, (value) => String(value / size));
    },
    { n, size },
    { limitMs: 20_000 },
  );
  // A bidiagonal of ones has the singular values 2 cos(k pi / (2 n + 1)), and the first two overflow.
  const exact = [3, 4].map((k) => expect.closeTo(2 * Math.cos((k * Math.PI) / (2 * n + 1)), 14));
  expect(values.map(Number)).toEqual([Infinity, Infinity, ...exact]);
});

test('[repair rscl-infinity] dividing a vector by Infinity ends, and gives zero', () => {
  const x = inChild(
    (_, load) => {
      const { connect, frame } = load('./dist/addon/connection');
      const { constants, Element, Kind, Mode } = load('./dist/addon/protocol');
      const parameters = [
        [Kind.scalar, Element.int32, 0, 0, 0],
        [Kind.scalar, Element.float64, 0, 0, 0],
        [Kind.array, Element.float64, 0, 0, 0],
        [Kind.scalar, Element.int32, 0, 0, 0],
      ];
      const drscl = connect().session.bind('drscl_', 0, Int32Array.from(parameters.flat()));
      const vector = Float64Array.of(3, 4);
      frame.set(
        [2, Infinity, ...[2, 1, 0, 2, 1, 0, 0, Mode.written], 1],
        constants.firstArgumentSlot,
      );
      drscl(vector);
      return [...vector];
    },
    undefined,
    { limitMs: 20_000 },
  );
  expect(x).toEqual([0, 0]);
});

test('[repair getrf2-huge-pivots] a pivot that grows to the overflow threshold still divides', () => {
  // Wilkinson's matrix doubles its last column at each step, here up to (1 + i) 1.3e308.
  const [n, m] = [30, 31];
  const A = new Float64Array(2 * m * n);
  for (let j = 0; j < n; j++) {
    for (let i = 0; i < n; i++) {
      const entry = i === j || j === n - 1 ? 1 : -Number(i > j);
      A.fill((entry * 1.3e308) / 2 ** 29, 2 * (i + j * m), 2 * (i + j * m) + 2);
    }
  }
  A[A.length - 2] = 1e300;
  expect(zgetrf2(COLUMNS, m, n, A, m, new Int32Array(n))).toBe(0);
  const multiplier = 1e300 / 1.3e308 / 2;
  expect([...A.slice(-2)].map((part) => part / multiplier)).toEqual(
    [1, -1].map((part) => expect.closeTo(part, 12)),
  );
});
