import { dgeqrf, dlaset, dsyevd } from 'lapack-native';
import { daxpy, ddot } from 'lapack-native/blas';
import { NDArray, norm, solve } from 'lapack-native/linalg';
import { inChild } from '../../support/child';
import { settledMegabytes, testOnWasm } from './support';

const REFUSED = { code: 'ERR_LAPACK_OUT_OF_MEMORY', message: expect.stringContaining('4 GB') };

/** Its elements are all the same one, so it takes no memory until it is copied. */
const ones = (...shape: number[]) => new NDArray(Float64Array.of(1), 'float64', shape, [0, 0]);

describe.each(['sync', 'async'])('%s', (mode) => {
  const call = async (routine, ...args) => (mode === 'sync' ? routine : routine.async)(...args);
  const stillWorks = async () => expect((await call(solve, [[2]], [6])).toArray()).toEqual([3]);

  // 2 ** 29 doubles are 0 bytes to a 32-bit size_t.
  testOnWasm.each([2 ** 28, 2 ** 29, 2 ** 29 + 1])('%i elements are refused', async (n) => {
    const x = Float64Array.of(1);
    await expect(call(ddot.ndarray, n, x, 0, 0, x, 0, 0)).rejects.toMatchObject(REFUSED);
    await stillWorks();
  });

  testOnWasm.each([
    [2 ** 15, 2 ** 14],
    [2 ** 15 + 1, 2 ** 14],
    [2 ** 15, 2 ** 13],
  ])('a working copy of %i by %i is refused', async (rows, cols) => {
    await expect(call(norm, ones(rows, cols), { ord: 2 })).rejects.toMatchObject(REFUSED);
    await stillWorks();
  });

  // In a child, since here each result is filled with NaN first.
  testOnWasm('a result that is too large is refused', () => {
    const refusal = inChild(async (_, load, mode) => {
      const { matmul, NDArray } = load('lapack-native/linalg');
      const ones = (...shape) => new NDArray(Float64Array.of(1), 'float64', shape, [0, 0]);
      const form = mode === 'sync' ? async (A, B) => matmul(A, B) : matmul.async;
      return form(ones(17000, 1), ones(1, 17000)).catch(({ code, message }) => ({ code, message }));
    }, mode);
    expect(refusal).toEqual(REFUSED);
  });

  testOnWasm('addresses beyond 2 GB work', () => {
    const x = inChild(async (_, load, mode) => {
      // Each instance starts with 2 GB that malloc never hands out, and nothing touches.
      const prelude = `
        WebAssembly.Instance = class extends WebAssembly.Instance {
          constructor(...args) {
            super(...args);
            this.exports.memory.grow(2 ** 15);
          }
        };`;
      eval(prelude);
      const threads = load('node:worker_threads');
      threads.Worker = class extends threads.Worker {
        constructor(source: string, options: object) {
          super(prelude + source, options);
        }
      };
      const { array, solve } = load('lapack-native/linalg');
      const n = 100;
      const A = new Float64Array(n * n).map((_, at) => (at % (n + 1) === 0 ? n + 1 : 1));
      const form = mode === 'sync' ? solve : solve.async;
      return (await form(array(A, { shape: [n, n] }), Array(n).fill(6 * n))).toArray();
    }, mode);
    expect(x).toEqual(Array(100).fill(expect.closeTo(3, 12)));
  });

  testOnWasm('a column of a matrix that is too large can be used', async () => {
    const n = 2 ** 14 + 1;
    const A = new Float64Array(n * n);
    [A[0], A[n * (n - 1)]] = [3, 4];
    expect(await call(norm, new NDArray(A, 'float64', [n], [n]))).toBe(5);
    await call(daxpy, n, 2, A, n, A.subarray(1), n);
    expect([A[1], A[n * (n - 1) + 1]]).toEqual([6, 8]);
    const [tau, corner] = [new Float64Array(1), A.subarray(0, n * (n - 1) + 1)];
    expect(await call(dgeqrf, 'row-major', n, 1, corner, n, tau)).toBe(0);
    expect(Math.abs(A[0])).toBe(5);
  });
});

testOnWasm('a workspace that is too large is refused, and the matrix is as it was', () => {
  // The matrix takes 1.1 GB, and the workspace twice that.
  const n = 11600;
  const [A, W] = [new Float64Array(n * n), new Float64Array(n)];
  A[0] = 7;
  expect(() => dsyevd('column-major', 'V', 'upper', n, A, n, W)).toThrow(
    expect.objectContaining(REFUSED),
  );
  expect([A[0], W[0]]).toEqual([7, 0]);
  expect([...dlaset('row-major', 'all', 1, 2, 3, 4, new Float64Array(2), 2)]).toEqual([4, 3]);
});

testOnWasm.each(['sync', 'async'])('the memory of a huge %s call is given back', (mode) => {
  const growth = inChild(
    async (lapack, _, mode, { settledMegabytes }) => {
      const A = new Float64Array(25e6).fill(1);
      const fill = (n: number) =>
        (mode === 'sync' ? lapack.dlaset : lapack.dlaset.async)(
          'row-major',
          'all',
          n,
          n,
          2,
          3,
          A,
          n,
        );
      await fill(2);
      const before = await settledMegabytes();
      await fill(5000);
      await fill(2);
      return [A.at(-2), (await settledMegabytes()) - before];
    },
    mode,
    { flags: ['--expose-gc'], tools: { settledMegabytes } },
  );
  expect(growth[0]).toBe(2);
  expect(growth[1]).toBeLessThan(20);
});
