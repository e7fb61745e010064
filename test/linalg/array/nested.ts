// Arrays as functions of their indices: what the tests of views and array functions expect.
import * as la from 'lapack-native/linalg';
import type { Random } from '../../support/random';
import { isComplex } from '../support';

export type Pair = [re: number, im: number];

export function positionsOf(shape: readonly number[]): number[][] {
  return shape.reduce<number[][]>(
    (all, length) => all.flatMap((head) => Array.from({ length }, (_, at) => [...head, at])),
    [[]],
  );
}

/** Straight from the data. Leading indices and those of an axis of length 1 are ignored. */
export function pairAt({ data, dtype, shape, strides, offset }: la.NDArray, at: number[]): Pair {
  const own = at.slice(at.length - shape.length);
  const index = own.reduce(
    (sum, i, axis) => sum + (shape[axis] > 1 ? i : 0) * strides[axis],
    offset,
  );
  return isComplex(dtype) ? [data[2 * index], data[2 * index + 1]] : [data[index], 0];
}

/** -0 counts as 0. */
export const pairsOf = (x: la.NDArray) =>
  positionsOf(x.shape).map((at) => pairAt(x, at).map((part) => part + 0));

export function expectArray(
  x: la.NDArray,
  shape: readonly number[],
  element: (at: number[]) => Pair,
) {
  expect(x.shape).toEqual(shape);
  expect(pairsOf(x)).toEqual(positionsOf(shape).map((at) => element(at).map((part) => part + 0)));
}

export const times = ([a, b]: Pair, [c, d]: Pair): Pair => [a * c - b * d, a * d + b * c];
export const plus = ([a, b]: Pair, [c, d]: Pair): Pair => [a + c, b + d];

/** Small integers, on which arithmetic is exact, in a random layout with NaN around them. */
export function scattered(random: Random, shape: readonly number[], dtype: la.DType): la.NDArray {
  const strides = shape.map(() => 0);
  let [span, offset] = [1, 2];
  const order = shape.map((_, axis) => shape.length - 1 - axis);
  const isPlain = random.chance(0.3);
  for (const axis of isPlain ? order : random.shuffled(order)) {
    const step = isPlain ? 1 : random.pick([1, 1, 2, -1, -2]);
    strides[axis] = step * span;
    if (step < 0) offset -= Math.max(0, shape[axis] - 1) * strides[axis];
    span *= Math.abs(step) * Math.max(1, shape[axis]);
  }
  const { data } = la.zeros(span + 4, { dtype });
  const x = new la.NDArray(data.fill(NaN), dtype, shape, strides, offset);
  const part = () => random.integer(-9, 9);
  for (const at of positionsOf(shape))
    x.set(...at, isComplex(dtype) ? { re: part(), im: part() } : part());
  return x;
}

export const randomShape = (random: Random, fewest = 0) =>
  Array.from({ length: random.integer(fewest, 3) }, () => random.pick([0, 1, 2, 3, 3, 4, 9]));
