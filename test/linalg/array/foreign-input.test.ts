// Other people's arrays are read rightly, or refused with the cause.
import toAccessorArray from '@stdlib/array/base/to-accessor-array';
import BooleanArray from '@stdlib/array/bool';
import Complex64Array from '@stdlib/array/complex64';
import Float64ArrayFE from '@stdlib/array/fixed-endian-float64';
import Float16Array from '@stdlib/array/float16';
import toFancy from '@stdlib/array/to-fancy';
import stdlibNdarray from '@stdlib/ndarray/ctor';
import { scnrm2 } from 'lapack-native/blas';
import * as la from 'lapack-native/linalg';
import * as math from 'mathjs/lib/browser/math.js';
import { Matrix } from 'ml-matrix';
import scijsNdarray from 'ndarray';
import { thrownBy } from '../support';

const read = (input) => la.array(input).toJSON();
const bytesOf = (array) => Buffer.from(array.buffer);
const unaligned = (array) => Buffer.concat([Buffer.of(0), bytesOf(array)]).subarray(1);
const doubles = () => Float64Array.of(3, 4);
const vector = (data, dtype) => ({ data, shape: [2], dtype });

test.each<[string, () => unknown, string?]>([
  ['a fancy Float64Array', () => toFancy(doubles())],
  ['a fancy Float32Array', () => toFancy(Float32Array.of(3, 4)), 'float32'],
  ['a fancy Int32Array', () => toFancy(Int32Array.of(3, 4))],
  ['a Proxy of big integers', () => new Proxy(BigInt64Array.of(3n, 4n), { get: (a, k) => a[k] })],
  ['big-endian doubles', () => new Float64ArrayFE('big-endian', [3, 4])],
  ['half precision', () => new Float16Array([3, 4])],
  ['half precision that is named so', () => vector(new Float16Array([3, 4]), 'float16')],
  ['an accessor array', () => toAccessorArray([3, 4])],
  ['fancy data', () => vector(toFancy(doubles()), 'float64')],
  ['a Buffer of doubles', () => vector(bytesOf(doubles()), 'float64')],
  ['the same with strides', () => ({ ...vector(bytesOf(doubles()), 'float64'), strides: [1] })],
  ['an unaligned Buffer', () => vector(unaligned(doubles()), 'float64')],
  ['a Buffer of singles', () => vector(bytesOf(Float32Array.of(3, 4)), '<f4'), 'float32'],
  ['a Buffer of integers', () => vector(bytesOf(Int16Array.of(3, 4)), 'int16')],
  ['bytes that were cloned', () => vector(new Uint8Array(doubles().buffer), 'float64')],
  ['an ArrayBuffer', () => vector(doubles().buffer, Float64Array)],
  ['a DataView', () => vector(new DataView(Float64Array.of(0, 3, 4).buffer, 8), 'double')],
  ['one byte for each value', () => vector(Uint8Array.of(3, 4), 'float64')],
  ["stdlib's bytes", () => stdlibNdarray('binary', Buffer.of(3, 4), [2], [1], 0, 'row-major')],
  ["scijs's bytes", () => scijsNdarray(Buffer.of(3, 4))],
  ["scijs's clamped bytes", () => scijsNdarray(Uint8ClampedArray.of(3, 4))],
  ["scijs's big integers", () => scijsNdarray(BigUint64Array.of(3n, 4n))],
  ["scijs's store", () => scijsNdarray({ get: (at) => at + 3, set() {}, length: 2 })],
])('%s reads as (3, 4)', (_, make, dtype = 'float64') => {
  expect(read(make())).toEqual({ dtype, shape: [2], data: [3, 4] });
  expect(la.norm(make() as never)).toBe(5);
});

test('signed bytes in a Buffer keep their sign', () => {
  expect(read(vector(bytesOf(Int8Array.of(-3, 4)), 'int8')).data).toEqual([-3, 4]);
});

test('a complex array is known by its elements', () => {
  const { buffer } = Float32Array.of(3, 4);
  const bare = { BYTES_PER_ELEMENT: 8 as const, buffer, byteOffset: 0, length: 1 };
  const own = { ...bare, get: () => ({ re: 3, im: 4 }) };
  for (const input of [own, toFancy(new Complex64Array([3, 4]))]) {
    expect(read(input)).toEqual({ dtype: 'complex64', shape: [1], data: [3, 4] });
    expect(scnrm2(1, input as never, 1)).toBe(5);
  }
  expect(read({ data: Buffer.from(buffer), shape: [1], dtype: '<c8' }).data).toEqual([3, 4]);
  for (const input of [bare, toFancy(doubles()), new Float64ArrayFE('little-endian', [3, 4])])
    expect(thrownBy(() => scnrm2(1, input as never, 1)).code).toBe('ERR_LAPACK_TYPE');
});

test.each([
  [{ order: 'F' }, [1, 3, 2, 4]],
  [{ order: 'column-major' }, [1, 3, 2, 4]],
  [{ fortranOrder: true }, [1, 3, 2, 4]],
  [{ order: 'C' }, [1, 2, 3, 4]],
  [{ fortran_order: false }, [1, 2, 3, 4]],
  [{ order: 'F', strides: [2, 1] }, [1, 2, 3, 4]],
])('the layout %j is obeyed', (fields, data) => {
  for (const list of [Float64Array.of(1, 2, 3, 4), [1, 2, 3, 4]])
    expect(read({ data: list, shape: [2, 2], ...fields }).data).toEqual(data);
});

test("a view of stdlib's accessor array is read in its order", () => {
  const data = toAccessorArray([0, 1, 2, 3, 4]);
  const view = stdlibNdarray('generic', data, [2, 2], [-1, 2], 2, 'column-major');
  expect(read(view).data).toEqual([2, 4, 1, 3]);
});

test('an empty array keeps every axis', () => {
  const empty = la.array([], { shape: [0, 3] });
  expect(
    [
      math.zeros(0, 3),
      math.zeros(0, 3, 'sparse'),
      math.zeros(2, 0, 3),
      new Matrix(0, 3),
      [empty, new Matrix(0, 3)],
    ].map((input) => read(input).shape.join()),
  ).toEqual(['0,3', '0,3', '2,0,3', '0,3', '2,0,3']);
});

test.each<[string, unknown, string]>([
  ["order must be 'row-major' or 'C'", { data: [1, 2], shape: [1, 2], order: 'col' }, 'FLAG'],
  ["dtype is 'float16', which cannot", vector(Uint16Array.of(0x4200, 0x4400), 'float16'), 'TYPE'],
  ["dtype is 'complex32'", vector([1, 2], 'complex32'), 'TYPE'],
  ["dtype is '>f8'", vector(bytesOf(doubles()), '>f8'), 'TYPE'],
  ['no whole number of float64', vector(Buffer.of(3, 4), 'float64'), 'BOUNDS'],
  ['needs 16 elements', { data: bytesOf(doubles()), shape: [16], dtype: 'float64' }, 'BOUNDS'],
  ['bytes with a dtype, got an ArrayBuffer', vector(doubles().buffer, undefined), 'TYPE'],
  ['input[0] must be a number, got true', new BooleanArray([true]), 'TYPE'],
  ['got a Promise', Promise.resolve([1]), 'TYPE'],
  ['got a record { shape, length, get }', { shape: [1, 1], length: 1, get: () => 1 }, 'TYPE'],
  [
    'input[1] has shape [0, 2], but input[0] has shape [0, 3]',
    [new Matrix(0, 3), new Matrix(0, 2)],
    'SHAPE',
  ],
])('refused: %s', (message, input, code) => {
  expect(thrownBy(() => read(input))).toMatchObject({
    code: `ERR_LAPACK_${code}`,
    message: expect.stringContaining(message),
  });
});
