// Sync, async and batch give the same answers.
import { configure } from 'lapack-native';
import * as la from 'lapack-native/linalg';
import { argumentsOf, SAMPLES } from '../calls';
import { DTYPES, Matrices, product, thrownBy } from '../support';

/** The numbers of each part of a result. */
function partsOf(result): number[][] {
  if (typeof result === 'number') return [[result]];
  if (result instanceof la.NDArray) return [[...result.data]];
  if (result instanceof Int32Array) return [[...result]];
  return 're' in result ? [[result.re, result.im]] : Object.values(result).flatMap(partsOf);
}

const stack = (arrays: la.NDArray[]) =>
  la.array({
    data: arrays.flatMap((each) => each.toJSON().data),
    dtype: arrays[0].dtype,
    shape: [arrays.length, ...arrays[0].shape],
  });

test('every function that the addon computes has a sample', () => {
  const functions = Object.keys(la).filter(
    (name) => typeof la[name].async === 'function' && name !== 'restore',
  );
  expect([...SAMPLES.keys()].sort()).toEqual(functions.sort());
});

describe.each(DTYPES)('in %s', (dtype) => {
  const m = new Matrices(dtype);

  test.each([...SAMPLES])('%s', async (name, sample) => {
    for (const n of [0, 1, 3, 4, 13]) {
      const problems = Array.from({ length: 5 }, () =>
        sample.arrays(m, n).map((each) => la.array(each)),
      );
      const before = JSON.stringify(problems);
      const alone = problems.map((arrays) => la[name](...argumentsOf(name, arrays)));
      expect(partsOf(await la[name].async(...argumentsOf(name, problems[0])))).toEqual(
        partsOf(alone[0]),
      );
      expect(JSON.stringify(problems)).toBe(before);
      const stacked = argumentsOf(
        name,
        problems[0].map((_, at) => stack(problems.map((arrays) => arrays[at]))),
      );
      const joined = partsOf(alone[0]).map((_, part) =>
        alone.flatMap((result) => partsOf(result)[part]),
      );
      expect(partsOf(la[name](...stacked))).toEqual(joined);
      expect(partsOf(await la[name].async(...stacked))).toEqual(joined);
    }
  });
});

test('leading dimensions broadcast', () => {
  const scales = [[[[1]]], [[[2]]]];
  const sides = [[[4]], [[8]], [[16]]];
  expect(la.solve(scales, sides).toArray()).toEqual([
    [[[4]], [[8]], [[16]]],
    [[[2]], [[4]], [[8]]],
  ]);
  expect(la.solve(sides, [16]).toArray()).toEqual([[4], [2], [1]]);
  expect(la.lu(sides).solve([16]).toArray()).toEqual([[4], [2], [1]]);
  expect(la.cholesky(scales).rcond().shape).toEqual([2, 1]);
  expect(la.inv({ data: [], shape: [0, 3, 3] }).shape).toEqual([0, 3, 3]);
  expect(() => la.solve(sides, sides.slice(1))).toThrow('do not broadcast');
  expect(() => la.orth([[[1]], [[0]]])).toThrow(
    'the rank is 1 for matrix 0 of the batch but 0 for matrix 1',
  );
});

test.each([true, false])(
  'a batch on several threads names its first failure, with fastPaths %s',
  async (fastPaths) => {
    configure({ threads: 3, fastPaths });
    const m = new Matrices('float64');
    const data = Float64Array.from({ length: 9000 * 9 }, () => m.random.signed());
    const A = { data, shape: [90, 100, 3, 3] };
    const inverses = la.inv(A);
    for (const item of [0, 4500, 8999]) {
      const matrix = (all) => la.array(all.subarray(9 * item, 9 * item + 9), { shape: [3, 3] });
      m.expectSolves(matrix(data), matrix(inverses.data), product(la.matrixPower(matrix(data), 0)));
    }
    for (const item of [8000, 4321, 4322]) data.fill(1, 9 * item, 9 * item + 9);
    const failure = {
      name: 'SingularMatrixError',
      index: 4321,
      message: expect.stringContaining('at [43][21] of the batch'),
    };
    expect(thrownBy(() => la.inv(A))).toMatchObject(failure);
    await expect(la.inv.async(A)).rejects.toMatchObject(failure);
    data[9 * 205 + 5] = NaN;
    expect(() => la.det(A)).toThrow('det: A[2][5][1][2] must be finite, got NaN');
    configure({ fastPaths: true });
  },
);

test('async reads its input at once, and heeds a signal', async () => {
  const A = la.array([
    [2, 0],
    [0, 4],
  ]);
  const controller = new AbortController();
  const [kept, dropped] = [la.inv.async(A), la.svd.async(A, { signal: controller.signal })];
  A.data.fill(0);
  controller.abort('enough');
  await expect(dropped).rejects.toBe('enough');
  expect((await kept).get(1, 1)).toBe(0.25);
  await expect(la.inv.async([[1, 2]])).rejects.toThrow('must be square');
});
