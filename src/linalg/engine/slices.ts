// For results whose size is only known afterwards.
import { copyOf, type NDArray } from '../array/ndarray';
import { narrowed } from '../array/slicing';
import type { Problem } from './problem';

/** A copy of `count` entries of the last axis, from `first` on. */
export function lastAxisSlice(
  { routine }: Problem,
  array: NDArray,
  first: number,
  count: number,
): NDArray {
  return copyOf(routine, narrowed(array, -1, first, count), array.dtype);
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
