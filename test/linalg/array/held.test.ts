// A small result gets its buffer only when `data` is read, and nothing else gives that away.
import assert from 'node:assert';
import * as la from 'lapack-native/linalg';
import { storeOf } from '../../../dist/linalg/array/view';
import { inChild } from '../../support/child';
import { isNode, testIf } from '../../support/limits';
import { DTYPES, isComplex, isSingle, Matrices, thrownBy } from '../support';

const hasBuffer = (x: la.NDArray) => ArrayBuffer.isView(storeOf(x)['contents']);
const counting = (n: number) => Array.from({ length: n * n }, (_, at) => at + 1);
const square = (n: number, dtype: la.DType = 'float64') =>
  la.array(la.array(counting(n), { shape: [n, n] }), { dtype });
/** Its elements count from 1. */
const result = (n = 5, dtype: la.DType = 'float64') =>
  la.matmul(square(n, dtype), la.eye(n, { dtype }));

describe.each(DTYPES)('in %s', (dtype) => {
  test.each([2, 5, 15, 22, 32, 33])('data of order %i is a buffer of its own', (n) => {
    const x = result(n, dtype);
    const { data } = x;
    expect(x.data).toBe(data);
    expect(data.constructor.name).toBe(isSingle(dtype) ? 'Float32Array' : 'Float64Array');
    expect([data.byteOffset, data.buffer.byteLength]).toEqual([0, data.byteLength]);
    expect([...data]).toEqual(counting(n).flatMap((re) => (isComplex(dtype) ? [re, 0] : [re])));
  });

  test('a longer result passes from call to call, in any layout, with no buffer', () => {
    const [n, identity] = [15, la.eye(15, { dtype })];
    const [x, plain] = [result(n, dtype), square(n, dtype)];
    const chained = la.matmul(la.matmul(x.T, identity), x);
    expect([x, chained].map(hasBuffer)).toEqual([false, false]);
    expect(chained.data).toEqual(la.matmul(plain.T, plain).data);
    expect(la.matmul(x.row(3), identity).data).toEqual(plain.row(3).copy().data);
    expect(
      la
        .real(result(n, dtype).set(0, 0, 7))
        .toArray()[0]
        .slice(0, 2),
    ).toEqual([7, 2]);
  });

  test('and keeps every bit', async () => {
    const m = new Matrices(dtype);
    const A = m.input(m.general(15));
    expect(la.inv(A).data).toEqual((await la.inv.async(A)).data);
    expect((await la.inv.async(la.inv(A))).data).toEqual(la.inv(la.inv(A)).data);
  });

  test('what is written is rounded to that precision, before data is read too', () => {
    const third = isSingle(dtype) ? Math.fround(1 / 3) : 1 / 3;
    const thirds = [
      result(5, dtype).set(0, 0, 1 / 3),
      result(5, dtype).assign(1 / 3),
      la.divide(result(5, dtype), 3),
    ];
    for (const x of thirds) expect(la.real(x).get(0, 0)).toBe(third);
  });
});

test('a chain of calls, views and reads of elements makes no buffer', () => {
  const x = result();
  const y = la.add(la.matmul(x.T, x), la.multiply(2, x.slice(null, [null, null, -1])));
  const copy = y.reshape([-1]).copy();
  expect([y.get(0, 0), copy.toArray()[1], y.row(4).get(4)]).toEqual([865, 918, 1417]);
  expect([x, y, copy].map(hasBuffer)).toEqual([false, false, false]);
  expect(x.data).toHaveLength(25);
  expect(hasBuffer(x)).toBe(true);
});

test('a result that is read again and again gets its buffer', () => {
  const x = result();
  for (let call = 0; call < 100; call++) expect(la.norm(x, { ord: Infinity })).toBe(115);
  expect(hasBuffer(x)).toBe(true);
});

test('views made earlier or later share its data', () => {
  const x = result();
  const [early, column] = [x.T, x.col(1)];
  column.assign(-1);
  expect(early.get(1, 3)).toBe(-1);
  x.data[2] = 77;
  expect([early.get(2, 0), x.row(0).get(2), la.matmul(early, la.eye(5)).get(2, 0)]).toEqual([
    77, 77, 77,
  ]);
  expect([early.data, column.data].every((data) => data === x.data)).toBe(true);
});

test('clones, spreads and comparisons see an ordinary array', () => {
  const plain = square(5);
  const fields = { ...plain };
  expect(Reflect.ownKeys(result())).toEqual(['data', 'dtype', 'shape', 'strides', 'offset']);
  expect({ ...result() }).toEqual(fields);
  expect([...structuredClone(result()).data]).toEqual(counting(5));
  assert.deepStrictEqual(result(), plain);
  expect(() => assert.deepStrictEqual(result().set(4, 4, 0), plain)).toThrow();
});

test.each([5, 15])('once transferred, order %i is detached, and so are its views', (n) => {
  const x = result(n);
  const view = x.T;
  const moved = structuredClone(x, { transfer: [x.data.buffer] });
  expect([...moved.data]).toEqual(counting(n));
  for (const each of [x, view])
    for (const use of [() => each.get(0, 0), () => la.inv(each), () => la.add(each, 1)])
      expect(thrownBy(use).code).toBe('ERR_LAPACK_DETACHED');
});

/** As reactive frameworks do, it wraps what it hands out. */
function observed<Target extends object>(target: Target): Target {
  return new Proxy(target, {
    get(own, key, receiver) {
      const value = Reflect.get(own, key, receiver);
      return Array.isArray(value) ? observed(value) : value;
    },
  });
}

test.each<[string, (x: la.NDArray) => la.NDArray]>([
  ['frozen', Object.freeze],
  ['behind a proxy', observed],
  ['inherited from', Object.create],
  [
    'copied by descriptors',
    (x) => Object.create(la.NDArray.prototype, Object.getOwnPropertyDescriptors(x)),
  ],
])('it still works when %s', (_, wrap) => {
  expect([...wrap(result()).data]).toEqual(counting(5));
  expect(wrap(result()).T.toArray()).toEqual(square(5).T.toArray());
  expect(la.matmul(wrap(result()), [1, 0, 0, 0, 0]).toArray()).toEqual([1, 6, 11, 16, 21]);
});

test.each<[string, (x: object, data: Float64Array) => unknown]>([
  ['assigned', (x, data) => Object.assign(x, { data })],
  ['redefined', (x, value) => Object.defineProperty(x, 'data', { value })],
])('data that is %s takes the place of its numbers', (_, replace) => {
  const x = result();
  replace(x, new Float64Array(25).fill(2));
  expect([x.get(1, 1), la.sum(x), la.matmul(x, x).get(0, 0)]).toEqual([2, 50, 20]);
});

testIf(isNode)('results that are kept hold little more memory than their numbers', () => {
  const bytesEach = inChild(
    (_, load) => {
      const { eye, matmul } = load('lapack-native/linalg');
      const used = () => {
        for (let pass = 0; pass < 3; pass++) globalThis.gc();
        const { heapUsed, arrayBuffers } = process.memoryUsage();
        return heapUsed + arrayBuffers;
      };
      const A = eye(16);
      const kept = [matmul(A, A)];
      const before = used();
      for (let call = 0; call < 60_000; call++) {
        const product = matmul(A, A);
        if (call % 20 === 0) kept.push(product);
      }
      return (used() - before) / kept.length;
    },
    undefined,
    { flags: ['--expose-gc'] },
  );
  expect(bytesEach).toBeLessThan(1.5 * 8 * 16 ** 2);
});
