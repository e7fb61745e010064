// The `out` option. Results are compared with those of the same call without it.
import * as la from 'lapack-native/linalg';
import { DTYPES, fromDense, isComplex, isSingle, Matrices, thrownBy } from '../support';

const SOLVERS = { matmul: 2, solve: 2, inv: 1 };
const ELEMENTWISE = {
  add: 2,
  subtract: 2,
  multiply: 2,
  divide: 2,
  real: 1,
  imag: 1,
  conj: 1,
  abs: 1,
};
const ALL = Object.entries({ ...SOLVERS, ...ELEMENTWISE });
const FILLER = 7;

const numbers = (x: la.NDArray) => x.copy().data;
const same = (a: la.NDArray, b: la.NDArray) =>
  Buffer.from(numbers(a).buffer).equals(Buffer.from(numbers(b).buffer));

/** Each picks a matrix of order n from a batch of three of order 2 n. */
const LAYOUTS: ((whole: la.NDArray, n: number) => la.NDArray)[] = [
  (whole, n) => whole.reshape([-1, n, n]).slice(5),
  (whole, n) => whole.reshape([-1, n, n]).slice(5).T,
  (whole) => whole.slice(1, [null, null, -2], [1, null, 2]),
];

describe.each(DTYPES)('in %s', (dtype) => {
  const m = new Matrices(dtype);
  // Staged, held, passed, and long enough for the addon's elementwise loops.
  const inputs = [2, 5, 35, 182].map((n) =>
    [m.wellConditioned(n), m.general(n)].map((a) => fromDense(a, dtype)),
  );

  test.each(ALL)('%s writes out and nothing around it', (name, arity) => {
    for (const given of inputs) {
      const args = given.slice(0, arity);
      const expected = la[name](...args);
      const n = expected.length;
      for (const pick of LAYOUTS) {
        const filled = () => la.zeros([3, 2 * n, 2 * n], { dtype: expected.dtype }).assign(FILLER);
        const whole = filled();
        const out = pick(whole, n);
        expect(la[name](...args, { out })).toBe(out);
        expect(same(out, expected)).toBe(true);
        out.assign(FILLER);
        expect(same(whole, filled())).toBe(true);
      }
    }
  });

  test.each(ALL)('out of %s may be an input, or its transpose', (name, arity) => {
    for (const given of inputs) {
      const expected = la[name](...given.slice(0, arity));
      for (let which = 0; which < arity && expected.dtype === dtype; which++) {
        for (const view of [(x) => x, (x) => x.T]) {
          const args = given.slice(0, arity).map((each) => each.copy());
          expect(same(la[name](...args, { out: view(args[which]) }), expected)).toBe(true);
        }
      }
    }
  });

  test('a complex quotient of extreme numbers is right in place', () => {
    const unit = isComplex(dtype) ? { re: 0, im: 1 } : 1;
    const x = la
      .multiply(la.ones([40_000], { dtype }), unit)
      .set(30_000, isSingle(dtype) ? 1e30 : 1e300);
    const y = la.multiply(x, 2);
    const expected = la.divide(x, y);
    expect(same(la.divide(x, y, { out: x }), expected)).toBe(true);
    expect(la.allClose(expected, 0.5)).toBe(true);
  });

  test.each([2, 5, 35])('a call of order %i that throws leaves out as it was', async (n) => {
    const A = la.stack([la.eye(n, { dtype }), la.ones([n, n], { dtype })]);
    for (const given of [A, A.slice(1)]) {
      for (const view of [(x) => x, (x) => x.T]) {
        const out = view(la.zeros(given.shape, { dtype }).assign(FILLER));
        const before = out.copy();
        expect(() => la.inv(given, { out })).toThrow(la.SingularMatrixError);
        expect(() => la.solve(given, given, { out })).toThrow(la.SingularMatrixError);
        await expect(la.inv.async(given, { out })).rejects.toThrow(la.SingularMatrixError);
        expect(same(out, before)).toBe(true);
      }
    }
  });
});

const A = la.array([2, 1, 0, 4], { shape: [2, 2] });

test('vectors, numbers, batches, broadcasts and chains', () => {
  const b = la.array([3, 4]);
  expect(la.solve(A, b, { out: b }).toArray()).toEqual([1, 1]);
  expect(la.matmul([1, 2], A, { out: b }).toArray()).toEqual([2, 9]);
  expect(la.matmul(b, b, { out: la.zeros([]) }).get()).toBe(85);
  expect(la.solve([A, A.T], [2, 4], { out: la.zeros([2, 2]) }).toJSON().data).toEqual([
    0.5, 1, 1, 0.75,
  ]);
  const X = A.copy();
  expect(la.subtract(X, X.row(0), { out: X }).toJSON().data).toEqual([0, 0, -2, 3]);
  expect(la.matmul(A, X, A, { out: X })).toBe(X);
  expect(X.toJSON().data).toEqual([-4, 10, -16, 40]);
  const empty = la.zeros([0, 2, 2]);
  expect(la.inv(empty, { out: empty })).toBe(empty);
});

test('overlapping parts of one vector', () => {
  const x = la.array(Float64Array.from({ length: 40_001 }, (_, at) => at));
  la.add(x.slice([0, -1]), x.slice([1]), { out: x.slice([1]) });
  expect(x.data.every((value, at) => value === Math.max(0, 2 * at - 1))).toBe(true);
});

test.each([
  ['a pair', [A, A], [4, 6, 0, 16]],
  ['a chain', [A, A, A], [8, 28, 0, 64]],
])(
  'the async product of %s writes out when it ends, and not if it is aborted',
  async (_, factors, product) => {
    for (const out of [la.zeros([2, 2]), la.zeros([2, 2]).T]) {
      const multiply = la.matmul.async as (...args: unknown[]) => Promise<unknown>;
      const controller = new AbortController();
      const aborted = multiply(...factors, { out, signal: controller.signal });
      controller.abort();
      await expect(aborted).rejects.toMatchObject({ name: 'AbortError' });
      const promise = multiply(...factors, { out });
      expect(out.toJSON().data).toEqual([0, 0, 0, 0]);
      expect(await promise).toBe(out);
      expect(out.toJSON().data).toEqual(product);
    }
  },
);

test('an out that is transferred meanwhile is an error', async () => {
  for (const out of [la.zeros([2, 2]), la.zeros([2, 2]).T]) {
    const promise = la.inv.async(A, { out });
    structuredClone(out, { transfer: [out.data.buffer] });
    await expect(promise).rejects.toMatchObject({ code: expect.stringMatching(/BOUNDS|DETACHED/) });
  }
  const out = la.zeros([2, 2]);
  const options = {
    out,
    get checkCondition() {
      return structuredClone(true, { transfer: [out.data.buffer] });
    },
  };
  expect(thrownBy(() => la.inv(A, options)).code).toBe('ERR_LAPACK_DETACHED');
});

test.each<[string, unknown, string, string]>([
  [
    'nested lists',
    [
      [0, 0],
      [0, 0],
    ],
    'TYPE',
    'out must be an NDArray',
  ],
  ['null', null, 'TYPE', 'out must be an NDArray'],
  [
    'another dtype',
    la.zeros([2, 2], { dtype: 'float32' }),
    'TYPE',
    'out is float32, but the result is float64',
  ],
  ['another shape', la.zeros([4]), 'SHAPE', 'out has shape [4], but the result has shape [2, 2]'],
  ['a larger batch', la.zeros([3, 2, 2]), 'SHAPE', 'out has shape [3, 2, 2]'],
  [
    'repeated rows',
    new la.NDArray(new Float64Array(2), 'float64', [2, 2], [0, 1]),
    'SHAPE',
    'may lie on each other',
  ],
  [
    'data that is too short',
    new la.NDArray(new Float64Array(3), 'float64', [2, 2]),
    'BOUNDS',
    'out of shape [2, 2]',
  ],
  [
    'data of another kind',
    new la.NDArray([0, 0, 0, 0] as never, 'float64', [2, 2]),
    'TYPE',
    'out.data must be',
  ],
])('%s cannot be out', (_, out, code, message) => {
  for (const [name, arity] of [...ALL, ['matmul', 3] as const]) {
    const error = thrownBy(() => la[name](...Array(arity).fill(A), { out }));
    expect([name, error.code, error.message]).toEqual([
      name,
      `ERR_LAPACK_${code}`,
      expect.stringContaining(message),
    ]);
  }
});
