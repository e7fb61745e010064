// These need no module: a region is copied by JavaScript alone.
import fc from 'fast-check';
import { Region } from '../../../src/addon/wasm/region';

const side = fc.oneof(fc.integer({ min: 1, max: 5 }), fc.integer({ min: 45, max: 60 }));
const limit = (far: number) => fc.oneof(fc.constant(far), fc.integer({ min: -8, max: 60 }));

const layouts = fc.record({
  rows: side,
  cols: side,
  low: limit(-1000),
  high: limit(1000),
  skew: fc.constantFrom(-1, 1),
  parts: fc.constantFrom(1, 2),
  step: fc.constantFrom(1, 1, -1, 2),
  padding: fc.constantFrom(0, 0, 3),
  lineSign: fc.constantFrom(1, -1),
  liesByRows: fc.boolean(),
});

type Layout = typeof layouts extends fc.Arbitrary<infer Value> ? Value : never;

/** The region, and for each number that it should copy, its place in the array and in the copy. */
function placed({ rows, cols, low, high, skew, parts, step, ...layout }: Layout) {
  const lineStep =
    layout.lineSign * ((layout.liesByRows ? cols : rows) * Math.abs(step) + layout.padding);
  const [rowStride, colStride] = layout.liesByRows ? [lineStep, step] : [step, lineStep];
  const offset = 2 + Math.max(0, (1 - rows) * rowStride) + Math.max(0, (1 - cols) * colStride);
  const region = Object.assign(new Region(parts, 8, 0), { low, high, skew, offset });
  const byRows = region.cover(rows, cols, rowStride, colStride);
  const pairs: [theirs: number, ours: number][] = [];
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < cols; j++) {
      if (i + skew * j < low || i + skew * j > high) continue;
      const theirs = offset + i * rowStride + j * colStride;
      const ours = byRows ? i * cols + j : i + j * rows;
      for (let part = 0; part < parts; part++)
        pairs.push([parts * theirs + part, parts * ours + part]);
    }
  }
  const needed = pairs.reduce((most, [theirs]) => Math.max(most, theirs + 1), 0);
  return { region, pairs, needed, copyLength: rows * cols * parts };
}

const counting = (length: number) => Float64Array.from({ length }, (_, at) => at + 1);
const holds = (property: (layout: Layout) => void) =>
  fc.assert(fc.property(layouts, property), { seed: 14, numRuns: 400 });

test('it reads its own cells and no others', () =>
  holds((layout) => {
    const { region, pairs, needed, copyLength } = placed(layout);
    const [copy, expected] = [0, 1].map(() => new Float64Array(3 + copyLength));
    // It starts inside its buffer.
    const array = counting(needed + 1).subarray(1);
    for (const [theirs, ours] of pairs) expected[3 + ours] = array[theirs];
    region.copyIn(array, copy, 3);
    expect(copy.join()).toBe(expected.join());
  }));

test('it writes its own cells and no others', () =>
  holds((layout) => {
    const { region, pairs, needed, copyLength } = placed(layout);
    const [array, expected] = [0, 1].map(() => new Float64Array(needed + 200));
    const copy = counting(3 + copyLength);
    for (const [theirs, ours] of pairs) expected[theirs] = copy[3 + ours];
    region.copyOut(array, copy, 3);
    expect(array.join()).toBe(expected.join());
  }));

test('it lies in an array that holds its last cell, and in no shorter one', () =>
  holds((layout) => {
    const { region, needed } = placed(layout);
    expect(region.liesIn(new Float64Array(needed))).toBe(true);
    if (needed > 0) expect(region.liesIn(new Float64Array(needed - 1))).toBe(false);
  }));

test("it runs none of a subclass's code", () => {
  class Hostile extends Float64Array {}
  for (const name of ['length', 'buffer', 'byteOffset', 'set', 'subarray', 'constructor']) {
    Object.defineProperty(Hostile.prototype, name, {
      get() {
        throw new Error(`${name} was read`);
      },
    });
  }
  const [array, copy] = [new Hostile(counting(101)), new Float64Array(100)];
  const region = Object.assign(new Region(1, 8, 0), { offset: 1 });
  region.cover(100, 1, 1, 0);
  expect(region.liesIn(array)).toBe(true);
  region.copyIn(array, copy, 0);
  region.copyOut(array, copy.reverse(), 0);
  expect([array[0], array[1], array[100]]).toEqual([1, 101, 2]);
});
