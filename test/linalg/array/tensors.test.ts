// The arrays of tfjs, ONNX Runtime and Apache Arrow, and what is said of things that are no arrays.
import '@tensorflow/tfjs-backend-cpu';
import * as tf from '@tensorflow/tfjs-core';
import * as arrow from 'apache-arrow';
import * as la from 'lapack-native/linalg';
import * as math from 'mathjs/lib/browser/math.js';
import { Tensor } from 'onnxruntime-common';
import { thrownBy } from '../support';

// Outside production, tfjs advertises its native backend on the console.
tf.enableProdMode();

const NUMBERS = [1, 2, 3, 4, 5, 6];
const ROWS = [NUMBERS.slice(0, 3), NUMBERS.slice(3)];
const vector = (values: unknown[], type: arrow.DataType) => arrow.vectorFromArray(values, type);
const rowsOf = (type: arrow.DataType) => new arrow.FixedSizeList(3, new arrow.Field('item', type));

test.each<[string, () => la.ArrayInput, la.DType, number[]]>([
  ['a tfjs matrix', () => tf.tensor2d(ROWS), 'float32', [2, 3]],
  [
    'a transposed one',
    () => tf.transpose(tf.transpose(tf.tensor2d(ROWS)).clone()),
    'float32',
    [2, 3],
  ],
  [
    'a tfjs batch of integers',
    () => tf.tensor3d(NUMBERS, [1, 3, 2], 'int32'),
    'float64',
    [1, 3, 2],
  ],
  ['a complex tfjs vector', () => tf.complex([1, 3, 5], [2, 4, 6]), 'complex64', [3]],
  ['tfjs rows', () => ROWS.map((row) => tf.tensor1d(row)), 'float32', [2, 3]],
  ['an ONNX tensor', () => new Tensor('float32', NUMBERS, [2, 3]), 'float32', [2, 3]],
  ['one of int64', () => new Tensor('int64', NUMBERS, [3, 2]), 'float64', [3, 2]],
  ['one of bytes', () => new Tensor('uint8', NUMBERS, [6]), 'float64', [6]],
  ['plain data with dims', () => ({ data: NUMBERS, dims: [2, 3] }), 'float64', [2, 3]],
  ['an Arrow vector', () => vector(NUMBERS, new arrow.Float64()), 'float64', [6]],
  ['one of int64', () => vector(NUMBERS.map(BigInt), new arrow.Int64()), 'float64', [6]],
  ['one of halves', () => vector(NUMBERS, new arrow.Float16()), 'float64', [6]],
  [
    'a slice beside a null',
    () => vector([null, ...NUMBERS, 7], new arrow.Float32()).slice(1, 7),
    'float32',
    [6],
  ],
  [
    'chunks',
    () => vector(ROWS[0], new arrow.Int16()).concat(vector(ROWS[1], new arrow.Int16())),
    'float64',
    [6],
  ],
  ['Arrow rows', () => vector(ROWS, rowsOf(new arrow.Float32())), 'float32', [2, 3]],
  ['Arrow columns', () => ROWS.map((row) => vector(row, new arrow.Float64())), 'float64', [2, 3]],
  ['nested bigints', () => ROWS.map((row) => row.map(BigInt)), 'float64', [2, 3]],
])('%s', (_, make, dtype, shape) => {
  expect(la.array(make()).toJSON()).toEqual({ dtype, shape, data: NUMBERS });
});

test('a solver takes them directly, and leaves them as they were', () => {
  const A = tf.tensor2d([2, 1, 1, 3], [2, 2]);
  expect(la.solve(A, vector([4n, 7n], new arrow.Int64())).toArray()).toEqual([1, 2]);
  expect([...A.dataSync()]).toEqual([2, 1, 1, 3]);
});

const disposed = () => {
  const tensor = tf.tensor1d([1]);
  tensor.dispose();
  return tensor;
};

test.each<[string, () => unknown]>([
  ['input[2] must be a number, got null', () => vector([1, 2, null], new arrow.Float64())],
  [
    'input[1][1] must be a number, got null',
    () => vector([ROWS[0], [4, null, 6]], rowsOf(new arrow.Float64())),
  ],
  ['input[1][0] must be a number, got null', () => [[1], vector([null], new arrow.Float64())]],
  ['input[1] must be a row, got null', () => vector([ROWS[0], null], rowsOf(new arrow.Float64()))],
  ["input[0] must be a number, got 'a'", () => vector(['a'], new arrow.Utf8())],
  [
    'an Arrow vector of decimals',
    () => vector([Uint32Array.of(1, 0, 0, 0)], new arrow.Decimal(2, 9, 128)),
  ],
  ['got an Arrow table; take its columns', () => arrow.tableFromArrays({ a: Float64Array.of(1) })],
  ["dtype is 'float16'", () => ({ data: Uint16Array.of(0x4200), dims: [1], type: 'float16' })],
  ["dtype is 'string'", () => new Tensor('string', ['1'])],
  ["dtype is 'string'", () => tf.tensor1d(['1'])],
  ['a tensor that was disposed of', disposed],
  ['input[0][1] must be a number, got a Date; convert it with getTime()', () => [[1, new Date(0)]]],
  ['got a BigNumber; convert it with toNumber()', () => math.matrix([[math.bignumber(1)]])],
  [
    'got a record { x, y }; list the fields that you want, as in ({ x, y }) => [x, y]',
    () => [{ x: 1, y: 2 }],
  ],
  ['input[1] is a record { x }', () => [[1], { x: 1 }]],
  ['a complex number is { re, im }', () => [{ real: 1, imag: 2 }]],
  ['an array needs both data and shape', () => ({ data: [1] })],
  ['got a Set; make it a list with Array.from()', () => new Set([1])],
  ['got true; convert it with Number()', () => [true]],
])('refused: %s', (message, make) => {
  expect(thrownBy(() => la.array(make() as never)).message).toContain(message);
});
