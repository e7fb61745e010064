// What the routines that stdlib has promise beyond agreeing with it.
import vm from 'node:vm';
import * as lapack from 'lapack-native';
import { frame } from '../../../dist/addon/connection';
import { constants } from '../../../dist/addon/protocol';

const { dgttrf, dlacpy, dlaset, dlassq, dpttrf, zlacgv, zlacpy, zlaset } = lapack;
const f64 = (...values: number[]) => Float64Array.from(values);

test('the worked examples hold', () => {
  expect([...dlassq(4, f64(1, 2, 3, 4), 1, 1, 0)]).toEqual([1, 30]);
  const [D, E] = [f64(4, 5, 6), f64(1, 2)];
  expect(dpttrf(3, D, E)).toBe(0);
  expect([...E]).toEqual([0.25, 2 / 4.75]);
  expect([...D.subarray(0, 2)]).toEqual([4, 4.75]);
  expect(D[2]).toBeCloseTo(98 / 19, 14);
});

test("'U' and 'L' mean the triangles", () => {
  expect([...dlaset('row-major', 'U', 2, 2, 1, 2, f64(0, 0, 0, 0), 2)]).toEqual([2, 1, 0, 2]);
  expect([...dlaset('row-major', 'L', 2, 2, 1, 2, f64(0, 0, 0, 0), 2)]).toEqual([2, 0, 1, 2]);
});

test('gttrf reports a zero first pivot as 1', () => {
  expect(dgttrf(2, f64(0), f64(0, 1), f64(1), f64(), new Int32Array(2))).toBe(1);
});

test('an input that overlaps the output is read as it was', () => {
  const data = Float64Array.from({ length: 7 }, (_, at) => at);
  dlacpy('column-major', 'all', 2, 3, data, 2, data.subarray(1), 2);
  expect([...data]).toEqual([0, 0, 1, 2, 3, 4, 5]);
});

test('shared memory and arrays of another realm work', () => {
  const shared = new Float64Array(new SharedArrayBuffer(8 * 400));
  for (const A of [shared, vm.runInNewContext('new Float64Array(400)')])
    expect(dlaset('row-major', 'all', 20, 20, 1, 2, A, 20).reduce((a, b) => a + b)).toBe(420);
});

describe.each([true, false])('with fastPaths %s', (fastPaths) => {
  afterAll(() => lapack.configure({ fastPaths: true }));

  test.each(['row-major', 'column-major'] as const)('the six take no scratch in %s', (order) => {
    lapack.configure({ fastPaths });
    const [A, B] = [new Float64Array(6000).fill(3), new Float64Array(6000).fill(1)];
    const calls = (['upper', 'lower', 'all'] as const).flatMap((uplo) => [
      () => zlacpy(order, uplo, 30, 40, A, 50, A.slice(), 45),
      () => zlaset(order, uplo, 30, 40, 1, 2, A.slice(), 50),
      () => dlaset(order, uplo, 30, 40, 1, 2, A.slice(), 50),
      () => zlacgv(1000, A.slice(), 2),
      () => dlassq(1000, A, 2, 1, 0),
      () => dpttrf(1000, A.slice(), B.slice()),
    ]);
    const staysInJavaScript = fastPaths && lapack.backend().target === 'wasm32';
    for (const call of calls) {
      frame[constants.scratchSlot] = -1;
      call();
      expect(frame[constants.scratchSlot]).toBe(staysInJavaScript ? -1 : 0);
    }
  });
});

test.each(['row-major', 'column-major'] as const)(
  'long lines in %s are filled and copied as the backend does it, with overlap too',
  (order) => {
    const numbers = (shift: number) =>
      Float64Array.from({ length: 12_000 }, (_, at) => at + shift).subarray(6);
    const results = (fastPaths: boolean): string[] => {
      lapack.configure({ fastPaths });
      return (['upper', 'lower', 'all'] as const).flatMap((uplo) => {
        const both = numbers(0);
        return [
          dlaset(order, uplo, 53, 70, -1, -2, numbers(0), 71),
          zlaset(order, uplo, 70, 53, { re: -1, im: -2 }, { re: -3, im: -4 }, numbers(0), 71),
          zlacpy(order, uplo, 53, 70, numbers(0.5), 72, numbers(0), 71),
          zlacpy(order, uplo, 53, 70, both, 71, both.subarray(150), 71),
        ].map(String);
      });
    };
    const expected = results(false);
    expect(results(true).map((each, at) => each === expected[at])).not.toContain(false);
  },
);

describe('misuse throws before any write', () => {
  const detached = new Float64Array(6);
  structuredClone(detached.buffer, { transfer: [detached.buffer] });
  // Positions in dlacpy(order, uplo, M, N, A, LDA, B, LDB).
  test.each([
    [0, 'rows', 'TypeError', 'FLAG', "order must be 'row-major' or 'column-major', got 'rows'"],
    [2, 1.5, 'TypeError', 'TYPE', 'M must be an integer, got 1.5'],
    [3, NaN, 'TypeError', 'TYPE', 'N must be an integer, got NaN'],
    [3, '3', 'TypeError', 'TYPE', "N must be an integer, got '3'"],
    [2, 2 ** 31, 'RangeError', 'TOO_LARGE', 'M must be at most 2147483647, got 2147483648'],
    [4, [1, 2], 'TypeError', 'TYPE', 'A must be a Float64Array, got an Array'],
    [4, new Float32Array(6), 'TypeError', 'TYPE', 'A must be a Float64Array, got a Float32Array'],
    [
      4,
      f64(1, 2, 3, 4, 5),
      'RangeError',
      'BOUNDS',
      'A is too short: 2x3 with LDA 3 needs 6 elements, got 5',
    ],
    [4, detached, 'RangeError', 'DETACHED', 'A is detached from its memory'],
    [7, 2, 'RangeError', 'LEADING_DIMENSION', 'LDB must be at least 3 in row-major order, got 2'],
  ])('argument %d (case %#)', (position, value, name, code, message) => {
    const B = new Float64Array(6);
    const args: unknown[] = ['row-major', 'all', 2, 3, new Float64Array(6).fill(1), 3, B, 3];
    args[position] = value;
    expect(() => Reflect.apply(dlacpy, undefined, args)).toThrow(
      expect.objectContaining({ name, code: `ERR_LAPACK_${code}`, message: `dlacpy: ${message}` }),
    );
    expect(B).toEqual(new Float64Array(6));
  });

  test('a negative N in pttrf', () => {
    expect(() => dpttrf(-1, f64(1), f64())).toThrow(RangeError);
  });

  test('a getter that detaches the array', () => {
    const A = new Float64Array(800);
    const alpha = {
      re: 1,
      get im() {
        structuredClone(A.buffer, { transfer: [A.buffer] });
        return 0;
      },
    };
    expect(() => zlaset('row-major', 'all', 20, 20, alpha, 0, A, 20)).toThrow(/detached/);
  });
});
