// The members of NDArray that pick, rearrange and write elements.
import * as la from 'lapack-native/linalg';
import { Random } from '../../support/random';
import { argumentsOf, SAMPLES } from '../calls';
import { DTYPES, Matrices, thrownBy } from '../support';
import { expectArray, pairAt, pairsOf, positionsOf, randomShape, scattered } from './nested';

const counting = (...shape: number[]) =>
  la.array(
    positionsOf(shape).map((_, at) => at),
    { shape },
  );

test.each<[(number | null)[], number[]]>([
  [[], [0, 1, 2, 3, 4]],
  [[2], [2, 3, 4]],
  [[-2], [3, 4]],
  [
    [1, -1],
    [1, 2, 3],
  ],
  [
    [null, 99, 2],
    [0, 2, 4],
  ],
  [
    [-99, 2],
    [0, 1],
  ],
  [[3, 1], []],
  [
    [null, null, -1],
    [4, 3, 2, 1, 0],
  ],
  [
    [3, 0, -2],
    [3, 1],
  ],
  [
    [99, -99, -3],
    [4, 1],
  ],
  [[null, -1, -1], []],
  [[1, null, 1e20], [1]],
])('the range %j picks what it does in Python', (range, picked) => {
  const part = counting(5).slice(range as [number]);
  expect([part.toArray(), la.sum(part)]).toEqual([picked, picked.reduce((a, b) => a + b, 0)]);
});

test('indices, rows, columns and diagonals are views', () => {
  const x = counting(2, 2, 3);
  const views = [x.slice(1, null, -1), x.row(-1), x.col(1), x.diagonal(1), x.slice(0).diagonal(-1)];
  expect(JSON.stringify(views.map((view) => view.toArray()))).toBe(
    '[[8,11],[[3,4,5],[9,10,11]],[[1,4],[7,10]],[[1,5],[7,11]],[3]]',
  );
  for (const view of views) expect(view.data).toBe(x.data);
  expect([x.diagonal(3).shape, x.diagonal(-1e20).shape]).toEqual([
    [2, 0],
    [2, 0],
  ]);
  expect([x.length, x.size, x.ndim, x.slice(1, 1, 1).get()]).toEqual([2, 12, 3, 10]);
});

test.each<[string, (x: la.NDArray) => unknown, string]>([
  ['the index of axis 1 must be an integer from -3 to 2', (x) => x.slice(0, 3), 'INDEX'],
  ['got 0.5', (x) => x.row(0.5), 'INDEX'],
  ['got -4', (x) => x.col(-4), 'INDEX'],
  ['has 2 axes, but 3 were sliced', (x) => x.slice(0, 0, 0), 'INDEX'],
  ['other than 0', (x) => x.slice([0, 1, 0]), 'RANGE'],
  ['the stop of axis 0 must be an integer', (x) => x.slice([0, NaN]), 'TYPE'],
  ["got '1:'", (x) => x.slice('1:' as never), 'TYPE'],
  ['it needs a matrix', (x) => x.row(0).row(0), 'SHAPE'],
  ['does not fit 6 elements', (x) => x.reshape([4, -1]), 'SHAPE'],
  ['does not fit 6 elements', (x) => x.reshape([0, -1]), 'SHAPE'],
  ['more than one -1', (x) => x.reshape([-1, -1]), 'SHAPE'],
  ['[2] does not broadcast to [2, 3]', (x) => x.assign([1, 2]), 'SHAPE'],
  ['[2, 2, 3] does not broadcast', (x) => x.assign([x, x]), 'SHAPE'],
  ['would drop the imaginary parts', (x) => x.assign({ re: 1, im: 1 }), 'TYPE'],
  ['source[2] must be a number', (x) => x.assign([7, 7, null as never]), 'TYPE'],
  ['the result[0][0] must be a number', (x) => x.map((() => {}) as never), 'TYPE'],
  ['is not a number', (x) => new Float64Array(x as never), 'TYPE'],
  ['is not a number', (x) => 2 * (x as never), 'TYPE'],
  ['has no axes', (x) => Array.from(x.slice(0, 0)), 'SHAPE'],
])('refused, with the data left as it was: %s', (message, use, code) => {
  const x = counting(2, 3);
  expect(thrownBy(() => use(x))).toMatchObject({
    code: `ERR_LAPACK_${code}`,
    message: expect.stringContaining(message),
  });
  expect([...x.data]).toEqual([0, 1, 2, 3, 4, 5]);
});

test('no member works on a layout that leaves its data', () => {
  const x = new la.NDArray(new Float64Array(5), 'float64', [2, 3]);
  const uses = [() => x.slice(0), () => x.row(0), () => x.col(0), () => x.diagonal(), () => [...x]];
  uses.push(
    () => x.reshape([6]),
    () => x.copy(),
    () => x.map(Math.abs),
    () => x.assign(1),
  );
  for (const use of uses) expect(thrownBy(use).code).toBe('ERR_LAPACK_BOUNDS');
  const y = la.ones(20);
  const transfer = () => (y.data.length && structuredClone(y, { transfer: [y.data.buffer] }), 1);
  expect(thrownBy(() => y.map(transfer)).code).toBe('ERR_LAPACK_DETACHED');
});

test('iteration gives elements or rows, and an array with no axes is its number', () => {
  const x = counting(2, 3);
  const [top, bottom] = x as Iterable<la.NDArray>;
  expect([Array.from(top), [...new Float64Array(bottom as never)]]).toEqual(x.toArray());
  expect(bottom.data).toBe(x.data);
  expect([...la.array([{ re: 1, im: 2 }])]).toEqual([{ re: 1, im: 2 }]);
  const square = la.matmul([1, 2], [1, 2]);
  expect([(square as never as number) + 1, Math.sqrt(square as never) ** 2 > 4]).toEqual([6, true]);
  expect(la.array([square, 1]).toArray()).toEqual([5, 1]);
  expect([`${square}`, 'x is ' + x]).toEqual([square.toString(), `x is ${x.toString()}`]);
});

test('reshape makes a view wherever strides can describe the result', () => {
  const x = counting(4, 6);
  const isView = (source: la.NDArray, shape: number[]) => source.reshape(shape).data === x.data;
  const left = x.slice(null, [0, 4]);
  expect([isView(x, [3, -1]), isView(left, [2, 2, 1, 2, 2]), isView(x.T, [3, 2, 4])]).toEqual([
    true,
    true,
    true,
  ]);
  expect([isView(x.col(1), [2, 2]), isView(left, [-1]), isView(x.T, [4, 6])]).toEqual([
    true,
    false,
    false,
  ]);
});

describe.each(DTYPES)('in any layout of %s', (dtype) => {
  const random = new Random(dtype);

  test('reshape, copy and map keep the row-major order', () => {
    for (let round = 0; round < 100; round++) {
      const x = scattered(random, randomShape(random), dtype);
      const shape = random.shuffled(
        x.shape.flatMap((n) => (n === 4 ? [2, 2] : n === 9 ? [3, 1, 3] : n)),
      );
      for (const y of [x.reshape(shape), x.reshape([x.size]), x.copy(), x.map((value) => value)])
        expect([y.dtype, pairsOf(y)]).toEqual([dtype, pairsOf(x)]);
      expect([...x.copy().data].includes(NaN)).toBe(false);
      const seen: number[][] = [];
      x.map((_, ...at) => seen.push(at));
      expect(seen).toEqual(positionsOf(x.shape));
    }
  });

  test('assign broadcasts, converts, and writes nothing between the elements', () => {
    for (let round = 0; round < 100; round++) {
      const x = scattered(random, randomShape(random), dtype);
      const shape = x.shape.slice(random.integer(0, 1)).map((n) => (random.chance(0.3) ? 1 : n));
      const types = DTYPES.slice(0, dtype.startsWith('complex') ? 4 : 2);
      const source = scattered(random, shape, random.pick(types));
      const gaps = () => [...x.data].filter(Number.isNaN).length;
      const before = gaps();
      expectArray(x.assign(source), x.shape, (at) => pairAt(source, at));
      expect(gaps()).toBe(before);
    }
  });

  test('a source that overlaps is read before it is overwritten', () => {
    const x = scattered(random, [9, 9], dtype);
    for (const [target, source] of [
      [x, x.T],
      [x.slice([1]), x.slice([0, -1])],
      [x, x.slice([null, null, -1])],
      [x, x.col(2)],
    ]) {
      const kept = source.copy();
      expectArray(target.assign(source), target.shape, (at) => pairAt(kept, at));
    }
  });

  test('every solver gives for a view what it gives for a copy', async () => {
    const m = new Matrices(dtype, 'views');
    const partsOf = (result): la.NDArray[] =>
      typeof result === 'number' || result.shape || result.length || 're' in result
        ? [la.abs(result)]
        : Object.values(result).flatMap(partsOf);
    for (const [name, sample] of SAMPLES) {
      const arrays = sample.arrays(m, 5);
      const views = arrays.map((x) => scattered(random, x.shape, x.dtype).assign(x));
      const expected = partsOf(la[name](...argumentsOf(name, arrays)));
      const args = argumentsOf(name, views);
      for (const result of [la[name](...args), await la[name].async(...args)]) {
        const tolerances = { rtol: 1e3 * m.epsilon, atol: 1e3 * m.epsilon };
        const agree = partsOf(result).map((part, at) =>
          la.allClose(part, expected[at], tolerances),
        );
        expect([name, agree.includes(false)]).toEqual([name, false]);
      }
    }
  });
});

test('a function of one array can be given to map, and one of two to reduce', async () => {
  const matrices = [la.diag([1, 2]), la.diag([3, 4])];
  expect(matrices.map(la.det)).toEqual([2, 12]);
  expect(await Promise.all(matrices.map(la.det.async))).toEqual([2, 12]);
  expect(matrices.map(la.trace as never)).toEqual([3, 7]);
  expect(matrices.map(la.array as never)).toEqual(matrices);
  expect(matrices.reduce(la.matmul as never).toArray()).toEqual(la.diag([3, 8]).toArray());
  expect(matrices.reduce(la.add as never).toArray()).toEqual(la.diag([4, 6]).toArray());
  expect(thrownBy(() => la.norm([1], 1 as never)).message).toContain('options must be an object');
});
