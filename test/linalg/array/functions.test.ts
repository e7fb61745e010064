// The array functions, against their definitions element by element.
import { configure } from 'lapack-native';
import * as la from 'lapack-native/linalg';
import { inChild } from '../../support/child';
import { Random } from '../../support/random';
import { DTYPES, isComplex, isSingle, thrownBy } from '../support';
import {
  expectArray,
  pairAt,
  pairsOf,
  plus,
  positionsOf,
  randomShape,
  scattered,
  times,
  type Pair,
} from './nested';

const widest = (...types: la.DType[]) =>
  DTYPES[Number(!types.every(isSingle)) + 2 * Number(types.some(isComplex))];
const negative = ([re, im]: Pair): Pair => [-re, -im];
const conjugate = ([re, im]: Pair): Pair => [re, -im];
const ZERO: Pair = [0, 0];

describe.each(DTYPES)('on views of %s', (dtype) => {
  const random = new Random(`functions ${dtype}`);
  const some = (...shape: number[]) => scattered(random, shape, dtype);

  test('arithmetic broadcasts, and takes the widest dtype', () => {
    for (let round = 0; round < 60; round++) {
      const shape = randomShape(random);
      const fewer = shape.slice(random.integer(0, 2)).map((n) => (random.chance(0.3) ? 1 : n));
      const [a, b] = random.shuffled([
        some(...shape),
        scattered(random, fewer, random.pick(DTYPES)),
      ]);
      expectArray(la.add(a, b), shape, (at) => plus(pairAt(a, at), pairAt(b, at)));
      expectArray(la.subtract(a, b), shape, (at) => plus(pairAt(a, at), negative(pairAt(b, at))));
      const product = la.multiply(a, b);
      expectArray(product, shape, (at) => times(pairAt(a, at), pairAt(b, at)));
      expect(product.dtype).toBe(widest(a.dtype, b.dtype));
      const divisor = la.add(b, 0.5);
      const quotient = la.divide(la.multiply(a, divisor), divisor);
      expect(la.allClose(quotient, a, { rtol: 1e-6, atol: 0 })).toBe(true);
    }
  });

  test('real, imag, conj and abs', () => {
    for (let round = 0; round < 30; round++) {
      const x = some(...randomShape(random));
      const rounded = isSingle(dtype) ? Math.fround : Number;
      expectArray(la.real(x), x.shape, (at) => [pairAt(x, at)[0], 0]);
      expectArray(la.imag(x), x.shape, (at) => [pairAt(x, at)[1], 0]);
      expectArray(la.conj(x), x.shape, (at) => conjugate(pairAt(x, at)));
      const square = (z: Pair) => times(z, conjugate(z))[0];
      expectArray(la.abs(x), x.shape, (at) => [rounded(Math.sqrt(square(pairAt(x, at)))), 0]);
      expect(la.real(x).data).not.toBe(x.data);
    }
  });

  test('sum and mean along any axes', () => {
    const long = [
      [70, 9],
      [300, 2],
      [2, 1100],
      [33, 3, 10],
    ];
    for (const shape of [
      ...long,
      ...long,
      ...Array.from({ length: 60 }, () => randomShape(random)),
    ]) {
      const x = some(...shape);
      for (const axes of [
        [0],
        [shape.length - 1],
        random.shuffled([...shape.keys()]).slice(1),
        [...shape.keys()],
      ]) {
        if (axes.some((axis) => !(axis in shape))) continue;
        const sums = new Map<string, Pair>();
        for (const at of positionsOf(shape)) {
          const key = `${at.map((i, axis) => (axes.includes(axis) ? 0 : i))}`;
          sums.set(key, plus(sums.get(key) ?? ZERO, pairAt(x, at)));
        }
        const kept = la.sum(x, { axis: axes, keepDims: true });
        expectArray(
          kept,
          shape.map((n, axis) => (axes.includes(axis) ? 1 : n)),
          (at) => sums.get(`${at}`) ?? ZERO,
        );
        const count = axes.reduce((product, axis) => product * shape[axis], 1);
        const means = la.mean(x, { axis: axes.map((axis) => axis - shape.length) });
        expect(means.shape).toEqual(shape.filter((_, axis) => !axes.includes(axis)));
        expect(pairsOf(means)).toEqual(pairsOf(la.divide(kept, count)));
      }
    }
  });

  test('dot, trace, outer, cross and kron', () => {
    const [x, y, A, B] = [some(301), some(301), some(2, 3), some(2, 4, 2)];
    const inner = positionsOf([301]).map((at) => times(conjugate(pairAt(x, at)), pairAt(y, at)));
    expectArray(la.stack([la.dot(x, y)]), [1], () => inner.reduce(plus));
    expectArray(la.trace(B, { offset: -1 }) as never, [2], ([k]) =>
      plus(pairAt(B, [k, 1, 0]), pairAt(B, [k, 2, 1])),
    );
    const [u, v] = [some(3), some(4)];
    expectArray(la.outer(u, v), [3, 4], ([i, j]) => times(pairAt(u, [i]), pairAt(v, [j])));
    const term = (row: number, i: number, j: number) =>
      times(pairAt(A, [row, i % 3]), pairAt(u, [j % 3]));
    expectArray(la.cross(A, u), [2, 3], ([row, k]) =>
      plus(term(row, k + 1, k + 2), negative(term(row, k + 2, k + 1))),
    );
    expectArray(la.kron(A, B), [2, 8, 6], ([k, i, j]) =>
      times(pairAt(A, [i >> 2, j >> 1]), pairAt(B, [k, i % 4, j % 2])),
    );
  });

  test('diag, tril and triu', () => {
    const [v, A] = [some(3), some(2, 3, 4)];
    for (const offset of [-5, -1, 0, 2, 5]) {
      const order = 3 + Math.abs(offset);
      const D = la.diag(v, { offset });
      expectArray(D, [order, order], ([i, j]) =>
        j - i === offset ? pairAt(v, [Math.min(i, j)]) : ZERO,
      );
      expect(pairsOf(la.diag(D, { offset }))).toEqual(pairsOf(v));
      expectArray(la.tril(A, { offset }), A.shape, (at) =>
        at[2] - at[1] <= offset ? pairAt(A, at) : ZERO,
      );
      expectArray(la.triu(A, { offset }), A.shape, (at) =>
        at[2] - at[1] >= offset ? pairAt(A, at) : ZERO,
      );
    }
    expectArray(la.eye(3, { cols: 2, dtype }), [3, 2], ([i, j]) => [Number(i === j), 0]);
    expectArray(la.ones([2, 2], { dtype }), [2, 2], () => [1, 0]);
  });

  test('concat, stack, block and blockDiag', () => {
    const [A, B, C, v] = [some(2, 3), some(2, 1), some(2, 3), some(3)];
    const side = ([i, j]: number[]) => (j < 3 ? pairAt(A, [i, j]) : pairAt(B, [i, 0]));
    expectArray(la.concat([A, some(2, 0), B], { axis: -1 }), [2, 4], side);
    expectArray(la.concat([A, C]), [4, 3], ([i, j]) => pairAt(i < 2 ? A : C, [i % 2, j]));
    expectArray(la.stack([A, C], { axis: 1 }), [2, 2, 3], ([i, k, j]) => pairAt([A, C][k], [i, j]));
    const whole = la.block([
      [A, B],
      [v, 7],
    ]);
    expectArray(whole, [3, 4], ([i, j]) =>
      i < 2 ? side([i, j]) : j < 3 ? pairAt(v, [j]) : [7, 0],
    );
    const diagonal = la.blockDiag([B, 7, la.stack([A, C])]);
    expectArray(diagonal, [2, 5, 5], ([k, i, j]) => {
      if (i > 2) return j > 1 ? pairAt([A, C][k], [i - 3, j - 2]) : ZERO;
      return i < 2 && j === 0 ? pairAt(B, [i, 0]) : [i === 2 && j === 1 ? 7 : 0, 0];
    });
    expect([whole.dtype, diagonal.dtype]).toEqual([dtype, dtype]);
  });

  test('the structured matrices', () => {
    const [c, row] = [some(2, 4), some(3)];
    const of = (k: number, i: number) => pairAt(c, [k, i]);
    expectArray(la.toeplitz(c, { row }), [2, 4, 3], ([k, i, j]) =>
      i >= j ? of(k, i - j) : pairAt(row, [j - i]),
    );
    expectArray(la.toeplitz(c), [2, 4, 4], ([k, i, j]) =>
      i >= j ? of(k, i - j) : conjugate(of(k, j - i)),
    );
    expectArray(la.hankel(c, { row }), [2, 4, 3], ([k, i, j]) =>
      i + j < 4 ? of(k, i + j) : pairAt(row, [i + j - 3]),
    );
    expectArray(la.hankel(c), [2, 4, 4], ([k, i, j]) => (i + j < 4 ? of(k, i + j) : ZERO));
    expectArray(la.circulant(c), [2, 4, 4], ([k, i, j]) => of(k, (4 + i - j) % 4));
    const power = (z: Pair, n: number): Pair => (n === 0 ? [1, 0] : times(z, power(z, n - 1)));
    expectArray(la.vander(c), [2, 4, 4], ([k, i, j]) => power(of(k, i), 3 - j));
    expectArray(la.vander(row, { cols: 2, increasing: true }), [3, 2], ([i, j]) =>
      power(pairAt(row, [i]), j),
    );
    c.col(0).assign(2);
    expectArray(la.companion(c), [2, 3, 3], ([k, i, j]) =>
      i === 0 ? times([-0.5, 0], of(k, j + 1)) : [Number(i === j + 1), 0],
    );
    const H = la.hadamard(8, { dtype });
    expectArray(la.matmul(H, H.T), [8, 8], ([i, j]) => [i === j ? 8 : 0, 0]);
    expect(pairsOf(H)).toEqual(pairsOf(la.kron(la.hadamard(2), la.hadamard(4))));
    for (const make of [la.toeplitz, la.hankel, la.circulant, la.vander])
      expect(make(some(0)).shape).toEqual([0, 0]);
  });
});

test('the Hilbert matrix has its known inverse', () => {
  const inverse = [
    [9, -36, 30],
    [-36, 192, -180],
    [30, -180, 180],
  ];
  expect(la.allClose(la.matmul(la.hilbert(3), inverse), la.eye(3), { atol: 1e-13 })).toBe(true);
});

test('a plain number never widens single precision, but a list of them does', () => {
  const [x, i] = [Float32Array.of(1), { re: 0, im: 1 }];
  const results = [
    la.add(x, 0.1),
    la.divide(1n, x),
    la.multiply(i, x),
    la.kron(2, x),
    la.add(x, [1]),
    la.add(1, i),
  ];
  expect(results.map(({ dtype }) => dtype).join()).toBe(
    'float32,float32,complex64,float32,float64,complex128',
  );
});

afterEach(() => configure({ fastPaths: true }));

test.each([true, false])('sums are pairwise in every layout, with fastPaths %s', (fastPaths) => {
  configure({ fastPaths });
  const count = 2 ** 21;
  const tenths = la.multiply(la.ones(count), 0.1);
  const means = [
    la.mean(tenths),
    la.dot(tenths, la.ones(count)) / count,
    la.mean(tenths.reshape([-1, 8]), { axis: 0 }).get(3),
    la.mean(tenths.reshape([-1, 4]).slice(null, [0, 3])),
  ];
  // Adding in order is off by 1e-12 or more.
  for (const mean of means) expect(Math.abs(mean - 0.1)).toBeLessThan(1e-16);
  expect(la.sum(la.array(tenths, { dtype: 'float32' }))).toBe(count * Math.fround(0.1));
});

test('complex division and magnitudes hold at the ends of the range', () => {
  const z = (re: number, im: number) => ({ re, im });
  for (const scale of [2 ** 1021, 2 ** -1074]) {
    expect(la.divide(z(7 * scale, scale), z(scale, scale)).get()).toEqual(z(4, -3));
    expect(la.abs(z(3 * scale, 4 * scale)).get()).toBe(5 * scale);
  }
  expect(la.divide(z(1, -1), z(0, 0)).get()).toEqual(z(Infinity, -Infinity));
  expect(la.multiply(2, z(Infinity, 1)).get()).toEqual(z(Infinity, 2));
});

test('allClose and the tests of symmetry', () => {
  const [i, minusI] = [
    { re: 0, im: 1 },
    { re: 0, im: -1 },
  ];
  const near = [
    [1, 2],
    [2 + 1e-9, 1],
  ];
  expect([
    la.allClose([1, Infinity], [1 + 9e-6, Infinity]),
    la.allClose([[1], [1]], 1),
    la.allClose(0, 1, { rtol: 1 }),
    la.isSymmetric(near, { rtol: 1e-8 }),
    la.isSymmetric([
      [1, i],
      [i, 1],
    ]),
    la.isHermitian([
      [1, i],
      [minusI, 1],
    ]),
  ]).not.toContain(false);
  expect([
    la.allClose(1, 1 + 2e-5),
    la.allClose(1, 0, { rtol: 1 }),
    la.allClose(NaN, NaN),
    la.allClose(1, Infinity),
    la.allClose(i, 0),
    la.isSymmetric(near),
    la.isSymmetric([[1, 1]]),
    la.isHermitian([[i]]),
    la.isSymmetric([la.eye(2), near]),
  ]).not.toContain(true);
});

test.each<[string, () => unknown, string]>([
  ['[2] and [3] do not broadcast', () => la.add([1, 2], [1, 2, 3]), 'SHAPE'],
  ['options must be an object, got 3', () => (la.add as (...terms) => unknown)(1, 2, 3), 'TYPE'],
  ['b must be a number, { re, im }, nested', () => la.add(1, '2' as never), 'TYPE'],
  ['options must be an object, got 3', () => la.zeros(2, 3 as never), 'TYPE'],
  ['shape[1] must be an integer, at least 0', () => la.ones([2, -1]), 'SHAPE'],
  ['n must be an integer', () => la.eye(1.5), 'TYPE'],
  ['LAPACK can count', () => la.eye(1e6), 'TOO_LARGE'],
  ['axis must be an integer from -1 to 0', () => la.sum([1], { axis: 1 }), 'INDEX'],
  ['free of repeats', () => la.sum([[1]], { axis: [0, -2] }), 'RANGE'],
  ['vectors of one length', () => la.dot([[1]], [1]), 'SHAPE'],
  ['must have length 3', () => la.cross([1, 2], [3, 4]), 'SHAPE'],
  ['at least one array', () => la.concat([]), 'SHAPE'],
  [
    'list[1] has [1, 2], but they may differ only along axis 0',
    () => la.concat([[[1]], [[1, 2]]]),
    'SHAPE',
  ],
  ['list[1] has [], but they must be the same', () => la.stack([[1], 2]), 'SHAPE'],
  ['rows[0][1] has [1, 1], but the blocks', () => la.block([[la.eye(2), 0]]), 'SHAPE'],
  ['all rows must have one width', () => la.block([[la.eye(2)], [0]]), 'SHAPE'],
  ['rows[0] must be an Array', () => la.block([la.eye(2)] as never), 'TYPE'],
  ['other than 0', () => la.companion([0, 1]), 'RANGE'],
  ['a power of two', () => la.hadamard(12), 'RANGE'],
  ['row must be a vector', () => la.toeplitz([1], { row: 1 as never }), 'SHAPE'],
])('refused: %s', (message, call, code) => {
  expect(thrownBy(call)).toMatchObject({
    code: `ERR_LAPACK_${code}`,
    message: expect.stringContaining(message),
  });
});

test('an empty array with a huge axis takes no time', () => {
  const sizes = inChild((_, load) => {
    const { add, tril, sum, concat, vander, kron, zeros } = load('lapack-native/linalg');
    const A = zeros([1e9, 0]);
    const results = [add(A, 1), tril(A), sum(A, { axis: 0 }), concat([A, A]), A.map(Math.abs)];
    return [...results, vander([], { cols: 1e9 }), kron(A, [1])].map(({ size }) => size);
  });
  expect(sizes).toEqual(Array(7).fill(0));
});
