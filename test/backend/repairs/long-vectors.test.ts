// Beyond 10,000 elements, some kernels share a vector among threads.
import { inChild } from '../../support/child';

const TYPES = {
  s: [Float32Array, 1],
  d: [Float64Array, 1],
  c: [Float32Array, 2],
  z: [Float64Array, 2],
};

describe.each(Object.entries(TYPES))('in precision %s, on two threads', (p, [Type, parts]) => {
  const precision = { p, type: (Type as Float64ArrayConstructor).name, parts };

  test('[repair arm64-amax] pivots among NaN stay inside the matrix', () => {
    const outcome = inChild((lapack, _, { p, type, parts }) => {
      lapack.configure({ threads: 2 });
      const [long, short, margin] = [12_000, 24, 64];
      const whole = new globalThis[type](margin + parts * long * short).fill(7, 0, margin);
      const filled = () => whole.subarray(margin).fill(NaN);
      const [columns, rows] = [new Int32Array(long), new Int32Array(short)];
      const TAU = new globalThis[type](parts * short);
      lapack[`${p}geqp3`]('column-major', short, long, filled(), short, columns, TAU);
      lapack[`${p}getrf2`]('column-major', long, short, filled(), long, rows);
      return {
        isPermutation: columns.sort().every((column, at) => column === at),
        arePivots: rows.every((row, at) => row >= at && row < long),
        isUntouched: whole.subarray(0, margin).every((value) => value === 7),
      };
    }, precision);
    expect(outcome).toEqual({ isPermutation: true, arePivots: true, isUntouched: true });
  });

  test('[repair arm64-amax] of equal columns, the first is the pivot', () => {
    const pivot = inChild((lapack, _, { p, type, parts }) => {
      lapack.configure({ threads: 2 });
      const [A, TAU] = [12_000 * 24, 24].map((count) =>
        new globalThis[type](parts * count).fill(1),
      );
      const columns = new Int32Array(12_000);
      lapack[`${p}geqp3`]('column-major', 24, 12_000, A, 24, columns, TAU);
      return columns[0];
    }, precision);
    expect(pivot).toBe(0);
  });
});
