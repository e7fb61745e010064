// Kernels that read past a vector get a padded copy of it, for which there may be no memory.
import { inChild } from '../../support/child';

// Each vector ends at an inaccessible page, and is longer than the limit. The entries are small
// integers, so every order of summation gives exactly the same result.
test('[repair kernel-overreads] kernels stay inside their vectors with no memory for a copy', () => {
  const results = inChild((lapack, load) => {
    process.constrainedMemory = () => 8192;
    const blas = load('lapack-native/blas');
    load('tsx/cjs');
    const { GuardedSlot } = load('./test/support/guarded-memory.ts');
    const n = 1101;
    const entry = (at) => ((at * at + 1) % 7) - 3;
    const guarded = (length, value) => {
      const array = new GuardedSlot().array(Float64Array, length, 'end');
      array.forEach((_, at) => (array[at] = value(at)));
      return array;
    };
    const A = Float64Array.from({ length: 2 * n * n }, (_, at) => entry(at));
    /** Twice the product of a matrix and x, by the definition. */
    const product = (rows, parts, cell, x, stride) =>
      Array.from({ length: rows }, (_, i) => {
        const sum = [0, 0];
        for (let j = 0; j < n; j++) {
          const [re, im] = cell(i, j);
          const [p, q] = [x[parts * stride * j], parts === 2 ? x[2 * stride * j + 1] : 0];
          sum[0] += 2 * (re * p - im * q);
          sum[1] += 2 * (re * q + im * p);
        }
        return sum.slice(0, parts);
      }).flat();
    const found = {};

    const strided = guarded(4 * n - 2, entry);
    const tall = guarded(16, () => 0);
    blas.zgemv('column-major', 'N', 8, n, 2, A, 8, strided, 2, 0, tall, 1);
    const cell = (i, j) => [A[2 * (i + 8 * j)], A[2 * (i + 8 * j) + 1]];
    found['zgemv'] = [[...tall], product(8, 2, cell, strided, 2)];

    const { re, im } = blas.zdotc(n, A, 1, strided, 2);
    const conjugated = (_, j) => [A[2 * j], -A[2 * j + 1]];
    found['zdotc'] = [[2 * re, 2 * im], product(1, 2, conjugated, strided, 2)];

    for (const uplo of ['upper', 'lower']) {
      for (const [parts, name] of [
        [1, 'dsymv'],
        [2, 'zhemv'],
        [2, 'zsymv'],
      ] as const) {
        const [x, y] = [guarded(parts * n, entry), guarded(parts * n, () => 0)];
        (blas[name] ?? lapack[name])('column-major', uplo, n, 2, A, n, x, 1, 0, y, 1);
        const mirrored = (i, j) => {
          const stored = uplo === 'upper' ? i <= j : i >= j;
          const at = parts * (stored ? i + n * j : j + n * i);
          if (name === 'zsymv') return [A[at], A[at + 1]];
          return [A[at], parts === 1 || i === j ? 0 : stored ? A[at + 1] : -A[at + 1]];
        };
        found[`${name} ${uplo}`] = [[...y], product(n, parts, mirrored, x, 1)];
      }
    }
    return found;
  });
  expect(Object.keys(results)).toHaveLength(8);
  for (const [name, [actual, expected]] of Object.entries<number[][]>(results))
    expect({ name, actual }).toEqual({ name, actual: expected });
});
