import * as lapack from 'lapack-native';
import * as blas from 'lapack-native/blas';

const PRECISIONS = [
  { p: 's', Type: Float32Array, parts: 1, tiny: 2 ** -135, huge: 2 ** 127 },
  { p: 'd', Type: Float64Array, parts: 1, tiny: 1e-310, huge: 2 ** 1023 },
  { p: 'c', Type: Float32Array, parts: 2, tiny: 2 ** -135, huge: 2 ** 127 },
  { p: 'z', Type: Float64Array, parts: 2, tiny: 1e-310, huge: 2 ** 1023 },
];

describe.each(PRECISIONS)('in precision $p', ({ p, Type, parts, tiny, huge }) => {
  const data = (values: number[]) => Type.from(values.flatMap((x) => (parts === 2 ? [x, 0] : x)));
  const expectValues = (actual, values: number[]) =>
    expect([...actual].map((x) => x + 0)).toEqual([...data(values)]);

  test.each(['getrf', 'getf2', 'getrf2'])(
    '[repair lu-extreme-pivots] %s divides by a subnormal pivot',
    (stem) => {
      for (const [input, factors] of [
        [
          [0, tiny, tiny, 0],
          [tiny, 0, 0, tiny],
        ],
        [
          [2 * tiny, 1, tiny, 1],
          [2 * tiny, 1, 0.5, 0.5],
        ],
      ]) {
        const A = data(input);
        expect(lapack[p + stem]('row-major', 2, 2, A, 2, new Int32Array(2))).toBe(0);
        expectValues(A, factors);
      }
    },
  );

  test.each([2, 70, 200])('gesv solves a system of order %d with extreme pivots', (n) => {
    for (const scale of [tiny, huge]) {
      // Reverses the unknowns.
      const A = data(
        Array.from({ length: n * n }, (_, at) =>
          (at % n) + Math.floor(at / n) === n - 1 ? scale : 0,
        ),
      );
      const rows = Array.from({ length: n }, (_, i) => (i % 2 === 0 ? [1, -1] : [0, 1]));
      const B = data(rows.flat().map((x) => x * scale));
      expect(lapack[`${p}gesv`]('row-major', n, 2, A, n, new Int32Array(n), B, 2)).toBe(0);
      expectValues(B, rows.reverse().flat());
    }
  });

  test.each(['N', 'T', 'C'])(
    '[repair solve-extreme-pivots] triangular solves divide too, with trans %s',
    (trans) => {
      const U = data([2 * tiny, tiny, 0, tiny]);
      // For x = (1, 1).
      const sums = trans === 'N' ? [3 * tiny, tiny] : [2 * tiny, 2 * tiny];
      const twice = () => data(sums.flatMap((sum) => [sum, sum]));
      const [B, C] = [twice(), twice()];
      blas[`${p}trsm`]('row-major', 'L', 'U', trans, 'N', 2, 2, 1, U, 2, B, 2);
      expect(lapack[`${p}trtrs`]('row-major', 'U', trans, 'N', 2, 2, U, 2, C, 2)).toBe(0);
      const D = twice();
      lapack[`${p}getrs`]('row-major', trans, 2, 2, U, 2, Int32Array.of(0, 1), D, 2);
      for (const solutions of [B, C, D]) expectValues(solutions, [1, 1, 1, 1]);
      expectValues(blas[`${p}trsv`]('row-major', 'U', trans, 'N', 2, U, 2, data(sums), 1), [1, 1]);
    },
  );

  test('[repair gesv] gesv factors even with no right-hand side', () => {
    const A = data([1, 2, 4, 4]);
    expect(lapack[`${p}gesv`]('row-major', 2, 0, A, 2, new Int32Array(2), data([]), 1)).toBe(0);
    expectValues(A, [4, 4, 0.25, 1]);
  });
});
