// For results whose size is only known afterwards.
import { copyOf, NDArray } from '../array/ndarray';
import type { Problem } from './problem';

/** A copy of `count` entries of the last axis, from `first` on. */
export function lastAxisSlice(
  { routine }: Problem,
  array: NDArray,
  first: number,
  count: number,
): NDArray {
  const { data, dtype, shape, strides, offset } = array;
  const view = new NDArray(
    data,
    dtype,
    [...shape.slice(0, -1), count],
    strides,
    offset + first * strides[shape.length - 1],
  );
  return copyOf(routine, view, dtype);
}

/** The size that every result of a batch has. */
export function commonCount(problem: Problem, counts: ArrayLike<number>, what: string): number {
  for (let item = 1; item < counts.length; item++) {
    if (counts[item] !== counts[0])
      throw problem.shapeError(
        `${what} is ${counts[0]} for matrix 0 of the batch but ${counts[item]} for matrix ${item}; take them one at a time`,
      );
  }
  return counts[0] ?? 0;
}
