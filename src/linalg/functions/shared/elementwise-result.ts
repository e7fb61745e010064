// Where an elementwise function writes: in a new array, or in the caller's `out`.
import { mayOverlap } from '../../array/broadcasting';
import type { DType } from '../../array/dtype';
import { areEqual } from '../../array/layout';
import { arrayOf, type NDArray } from '../../array/ndarray';
import { checkReach } from '../../array/reach';
import { readOut, writeOut } from '../../array/readers/out';
import { newUncleared, type View } from '../../array/view';

/** A loop may write an element that it has just read, but not one that it has yet to read. */
function isSafeToWrite(target: View, operand: View): boolean {
  if (!mayOverlap(target, operand)) return true;
  const { data, dtype, offset, shape, strides } = target;
  return (
    operand.data === data &&
    operand.dtype === dtype &&
    operand.offset === offset &&
    areEqual(operand.shape, shape) &&
    areEqual(operand.strides, strides)
  );
}

/** @param write fills its view, and throws only before it has begun to */
export function elementwiseResult(
  routine: string,
  out: unknown,
  { dtype, shape }: { dtype: DType; shape: readonly number[] },
  operands: readonly View[],
  write: (z: View) => void,
): NDArray {
  const target = out === undefined ? undefined : readOut(routine, out, dtype, shape);
  // A getter of `out` may have transferred an operand's data.
  if (target) for (const operand of operands) checkReach(routine, 'an operand', operand);
  const isInPlace = target && operands.every((operand) => isSafeToWrite(target, operand));
  const z = isInPlace ? target : newUncleared(routine, dtype, shape);
  write(z);
  if (target === undefined) return arrayOf(z);
  if (!isInPlace) writeOut(routine, target, z);
  return out as NDArray;
}
