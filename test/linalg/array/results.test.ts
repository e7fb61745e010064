// What happens to a result afterwards: it is copied, stored, printed, transferred or unpacked.
import { inspect } from 'node:util';
import * as la from 'lapack-native/linalg';
import { inChild } from '../../support/child';
import { isNode, testIf } from '../../support/limits';
import { thrownBy } from '../support';

// Every pivoting rule has to take the second row or column first.
const A = la.array([0, 1, 1, 5], { shape: [2, 2] });

test.each<[string, () => { perm: Int32Array }, number[]]>([
  ['lu', () => la.lu(A), [1, 0]],
  ['ldl', () => la.ldl(A), [1, 0]],
  ['pivoted qr', () => la.qr(A, { pivoting: true }), [1, 0]],
  ['plain qr', () => la.qr(A), [0, 1]],
  ['a batch of qr', () => la.qr([A, A]), [0, 1, 0, 1]],
])('perm of %s survives a clone, a spread, a log and JSON', (_, make, perm) => {
  expect([...structuredClone(make()).perm]).toEqual(perm);
  expect([...{ ...make() }.perm]).toEqual(perm);
  expect(inspect(make())).toContain(`perm: Int32Array(${perm.length}) [ ${perm.join(', ')} ]`);
  expect(JSON.parse(JSON.stringify(make())).perm).toEqual(perm);
});

test("a factorization's JSON holds its factors, which read back", () => {
  const { L, U } = JSON.parse(JSON.stringify(la.lu(A)));
  expect(la.matmul(L, U).toJSON().data).toEqual([1, 5, 0, 1]);
  const factors = la.cholesky([[4]]);
  expect([...factors.perm]).toEqual([0]);
  expect(JSON.stringify(factors)).toBe('{"L":{"dtype":"float64","shape":[1,1],"data":[2]}}');
});

describe.each([
  [
    'detached',
    'ERR_LAPACK_DETACHED',
    () => {
      const x = la.array([1, 2], { dtype: 'complex128', shape: [1, 2] });
      structuredClone(x, { transfer: [x.data.buffer] });
      return x;
    },
  ],
  [
    'too short',
    'ERR_LAPACK_BOUNDS',
    () => new la.NDArray(new Float64Array(3), 'complex128', [1, 2]),
  ],
])('an NDArray whose data is %s', (state, code, make) => {
  test('says so when it is logged', () => {
    expect(inspect(make())).toBe(`NDArray complex128 [1, 2] (its data is ${state})`);
  });

  test('gives no numbers', () => {
    const x = make();
    const uses = [() => x.get(0, 1), () => x.set(0, 1, 0), () => x.toArray(), () => x.toJSON()];
    for (const use of [...uses, () => x.H, () => la.norm(x)]) expect(thrownBy(use).code).toBe(code);
  });
});

testIf(isNode)('lists that the heap cannot hold are refused, and any shape can be logged', () => {
  const outcome = inChild(
    (_, load) => {
      const { NDArray } = load('lapack-native/linalg');
      const view = (shape, dtype = 'float64') =>
        new NDArray(
          new Float64Array(2),
          dtype,
          shape,
          shape.map(() => 0),
        );
      const codeOf = (use) => {
        try {
          return use().length;
        } catch (error) {
          return error.code;
        }
      };
      return [
        codeOf(() => view([2e9, 0]).toArray()),
        codeOf(() => view([4e4, 4e4, 0]).toArray()),
        codeOf(() => view([1e4, 1e4]).toArray()),
        codeOf(() => view([2e3, 2e3], 'complex128').toArray()),
        codeOf(() => view([1e4, 1e4]).toJSON()),
        view([2e9, 0]).toJSON().data.length,
        codeOf(() => view([0, 2e9]).toArray()),
        codeOf(() => view([2e3, 2e3]).toArray()),
        String(view(Array(30).fill(2))).length < 1e6,
      ];
    },
    undefined,
    { flags: ['--max-old-space-size=128'], limitMs: 30_000 },
  );
  const noRoom = Array(4).fill('ERR_LAPACK_OUT_OF_MEMORY');
  expect(outcome).toEqual(['ERR_LAPACK_TOO_LARGE', ...noRoom, 0, 0, 2000, true]);
});

(isNode ? describe : describe.skip)('in a heap of 64 MB', () => {
  const inSmallHeap = (body, argument?) =>
    inChild(body, argument, { flags: ['--max-old-space-size=64'] });

  test.each([
    { row: [], dtype: 'float64', heldMb: 0 },
    { row: [0], dtype: 'float64', heldMb: 0 },
    { row: [1], dtype: 'float64', heldMb: 0 },
    { row: [2, 2], dtype: 'float32', heldMb: 30 },
    { row: [3], dtype: 'complex128', heldMb: 0 },
    { row: [11_000], dtype: 'float64', heldMb: 30 },
  ])('the most rows of shape $row that toArray accepts do fit beside $heldMb MB', (problem) => {
    const usedMb = inSmallHeap((_, load, { row, dtype, heldMb }) => {
      const { ones, NDArray } = load('lapack-native/linalg');
      const held = Array.from({ length: heldMb }, () => new Array(2 ** 17).fill(0.5));
      const { data } = ones([1], { dtype });
      const size = row.reduce((product, length) => product * Math.max(length, 1), 1);
      for (let rows = Math.ceil(1e7 / size); ; rows = Math.floor(0.85 * rows)) {
        try {
          const shape = [rows, ...row];
          held.push(
            new NDArray(
              data,
              dtype,
              shape,
              shape.map(() => 0),
            ).toArray(),
          );
          return process.memoryUsage().heapUsed / 2 ** 20;
        } catch (error) {
          if (error.code !== 'ERR_LAPACK_OUT_OF_MEMORY') throw error;
        }
      }
    }, problem);
    // Nor is it refused while most of the heap is free.
    expect(usedMb).toBeGreaterThan(20);
  });

  test('earlier results that are garbage take no room', () => {
    const lengths = inSmallHeap((_, load) => {
      const A = load('lapack-native/linalg').ones([3000, 1000]);
      return [1, 2, 3, 4].map(() => A.toArray().length);
    });
    expect(lengths).toEqual([3000, 3000, 3000, 3000]);
  });
});
