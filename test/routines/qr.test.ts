import * as lapack from 'lapack-native';
import { Random } from '../support/random';

const COLUMNS = 'column-major';

function randomArray(length: number): Float64Array {
  const random = new Random(`qr ${length}`);
  return Float64Array.from({ length }, () => random.signed());
}

function largestDifference(actual: Float64Array, expected: (at: number) => number): number {
  return actual.reduce((most, value, at) => Math.max(most, Math.abs(value - expected(at))), 0);
}

test('geqp3 takes marks and gives back zero-based columns', () => {
  const pivots = (marks: number[]): number[] => {
    const JPVT = Int32Array.from(marks);
    const A = Float64Array.of(1, 0, 0, 0, 3, 0, 0, 0, 2);
    lapack.dgeqp3('row-major', 3, 3, A, 3, JPVT, new Float64Array(3));
    return [...JPVT];
  };
  expect(pivots([0, 0, 0])).toEqual([1, 2, 0]);
  expect(pivots([1, 0, 0])).toEqual([0, 1, 2]);
  expect(pivots([0, 0, -1])).toEqual([2, 1, 0]);
});

describe.each([
  ['d', 1, 'T'],
  ['z', 2, 'C'],
])('%sgeqr on a matrix long enough for several panels', (precision, parts, adjoint) => {
  const [geqr, gemqr] = ['geqr', 'gemqr'].map((stem) => lapack[precision + stem]);
  const [M, N] = [8200, 17];
  const original = randomArray(M * N * parts);
  const A = original.slice();
  let T: Float64Array;
  let size: number;

  beforeAll(() => {
    const answer = new Float64Array(5 * parts);
    geqr(COLUMNS, M, N, null, M, answer, -1);
    size = answer[0];
    T = new Float64Array(size * parts);
    geqr(COLUMNS, M, N, A, M, T, size);
  });

  const entryOfR = (at: number): number => {
    const cell = Math.floor(at / parts);
    return cell % M <= Math.floor(cell / M) ? A[at] : 0;
  };

  test('Q^H A is R', () => {
    expect(T[parts]).toBeLessThan(M);
    const C = original.slice();
    gemqr(COLUMNS, 'L', adjoint, M, N, N, A, M, T, size, C, M);
    expect(largestDifference(C, entryOfR)).toBeLessThan(1e-12);
  });

  test.each([2, N])(
    '[repair tall-skinny-qr] %i rows of A^H Q are those of R^H, and Q^H brings them back',
    (rows) => {
      // Read by rows and conjugated, the first columns of A are the first rows of A^H.
      const conjugated = (value: number, at: number): number => (at % parts === 1 ? -value : value);
      const C = original.slice(0, rows * M * parts).map(conjugated);
      const multiply = (trans: string): Float64Array => {
        gemqr.ndarray('R', trans, rows, M, N, A, 1, M, 0, T, 1, 0, size, C, M, 1, 0);
        return C.map(conjugated);
      };
      expect(largestDifference(multiply('N'), entryOfR)).toBeLessThan(1e-12);
      expect(largestDifference(multiply(adjoint), (at) => original[at])).toBeLessThan(1e-12);
    },
  );
});

test.each([
  ['a block of 0', 2, 0],
  ['a block above K', 2, 3],
  ['a block that is NaN', 2, NaN],
  ['a panel longer than Q', 1, 7],
  ['a fractional panel', 1, 5.5],
  ['more panels than T holds', 1, 3],
])('gemqr refuses a T with %s', (_, at, value) => {
  const [A, T, C] = [randomArray(12), new Float64Array(7), randomArray(60)];
  lapack.dgeqr(COLUMNS, 6, 2, A, 6, T, 7);
  T[at] = value;
  expect(() => lapack.dgemqr(COLUMNS, 'L', 'N', 6, 10, 2, A, 6, T, 7, C, 6)).toThrow(
    expect.objectContaining({
      code: 'ERR_LAPACK_INDEX',
      message: expect.stringContaining(`T[${at}]`),
    }),
  );
  expect(C).toEqual(randomArray(60));
});

test('[repair tall-skinny-qr] sgetsls solves with a row whose length a float cannot hold', () => {
  const N = 2 ** 24 + 1;
  const [A, B] = [new Float32Array(N), new Float32Array(N)];
  [A[0], A[N - 1], B[0]] = [3, 4, 25];
  expect(lapack.sgetsls(COLUMNS, 'N', 1, N, 1, A, 1, B, N)).toBe(0);
  expect(B[0]).toBeCloseTo(3, 5);
  expect(B[N - 1]).toBeCloseTo(4, 5);
});
