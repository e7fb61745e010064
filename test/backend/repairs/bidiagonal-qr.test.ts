import * as lapack from 'lapack-native';
import { svd, svdvals } from 'lapack-native/linalg';
import { COLUMNS, COMPLEX, distance, listOf, PRECISIONS, type Precision } from './spectra';

function bdsqr({ p, Type, parts }: Precision, d: number[], e: number[]): number[] {
  const [n, D] = [d.length, new Type(d)];
  const U = new Type(parts * n);
  lapack[`${p}bdsqr`](COLUMNS, 'U', n, 0, 1, 0, D, new Type(e), null, 1, U, 1, null, 1);
  return [...D];
}

describe('[repair bidiagonal-overflow] no singular value is -0', () => {
  test.each(PRECISIONS)('from bdsqr or gesdd in precision $p', (precision) => {
    const { p, Type, parts } = precision;
    expect(bdsqr(precision, [-0], [])).toEqual([0]);
    expect(bdsqr(precision, [-0, 2, -0], [0, 0])).toEqual([2, 0, 0]);
    const [A, U, VT] = listOf(3, () => new Type(4 * parts));
    const S = new Type(2);
    A[2 * parts] = -3;
    lapack[`${p}gesdd`](COLUMNS, 'S', 2, 2, A, 2, S, U, 2, VT, 2);
    expect([...S]).toEqual([3, 0]);
  });

  test.each([true, false])('from svd with fastPaths %s', (fastPaths) => {
    lapack.configure({ fastPaths });
    // Every 2 by 2 matrix of these, and a sample of the 3 by 3 ones.
    const entry = (code: number, at: number) => [0, -0, 1, -1][(code >> (2 * at)) & 3];
    const matrix = (n: number, code: number) =>
      listOf(n, (i) => listOf(n, (j) => entry(code, n * i + j)));
    const batches = [listOf(256, (k) => matrix(2, k)), listOf(2000, (k) => matrix(3, 131 * k))];
    const values = batches.flatMap((batch) => [...svd(batch).S.data, ...svdvals(batch).data]);
    lapack.configure({ fastPaths: true });
    expect(values).toContain(0);
    expect(values.filter((value) => Object.is(value, -0))).toEqual([]);
  });
});

test.each(COMPLEX)(
  '[repair bdsqr-iteration-limit] $p: bdsqr solves an order of 18,919',
  ({ p, Type, epsilon }) => {
    const n = 18919;
    const solve = (order: number) => {
      const D = new Type(listOf(order, (i) => (i < 4 ? 4 + i : 1 / (i + 1))));
      const E = new Type(listOf(order - 1, (i) => Number(i < 3)));
      // Two vectors each, with a spare element after every column.
      const cells = (rows: number, cols: number, phase: number) =>
        new Type(
          listOf(2 * rows * cols, (at) =>
            Math.sin(phase + (at % (2 * rows)) * (1 + Math.floor(at / (2 * rows)))),
          ),
        );
      const ld = order + 1;
      const [VT, U, C] = [cells(ld, 2, 1), cells(3, order, 2), cells(ld, 2, 3)];
      const info = lapack[`${p}bdsqr`](COLUMNS, 'L', order, 2, 2, 2, D, E, VT, ld, U, 3, C, ld);
      expect(info).toBe(0);
      const top = (A: typeof VT) => [...A.subarray(0, 12), ...A.subarray(2 * ld, 2 * ld + 12)];
      return [...D.subarray(0, 6), ...top(VT), ...U.subarray(0, 36), ...top(C)];
    };
    // Only the first four rows are coupled, so a small matrix gives the same leading results.
    expect(distance(solve(n), solve(8))).toBeLessThan(50 * epsilon);
  },
);
