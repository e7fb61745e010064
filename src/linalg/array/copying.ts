// Runs a loop over whole views, and copies one view into another.
import { dtypeOf, isComplex, isSingle, type DType } from './dtype';
import { Held } from './held';
import { sizeOf, type Data } from './layout';
import { loopsFor, loopsForLists, type LoopName } from './precisions';
import { forEachRun } from './runs';
import { inNumbers, isList, newUncleared, numbersOf, storeOf, type View } from './view';

function toRead(view: View): Data {
  const store = storeOf(view);
  return (store instanceof Held ? store.toRead(sizeOf(view.shape)) : store) as Data;
}

/** All three have one shape and one precision. */
export function applyLoop(name: LoopName, z: View, x: View, y = x): void {
  const left = toRead(x);
  const right = y === x ? left : toRead(y);
  // A list would not round to single precision.
  const to = isSingle(z.dtype) ? z.data : (numbersOf(z) as Data);
  const hasList = Array.isArray(to) || Array.isArray(left) || Array.isArray(right);
  const loop = (hasList ? loopsForLists : loopsFor(z.dtype))[name];
  forEachRun(
    (count, o, stepO, i, stepI, j, stepJ) =>
      loop(count, to, o, stepO, left, i, stepI, right, j, stepJ),
    inNumbers(z),
    inNumbers(x),
    inNumbers(y),
  );
}

/** Whether its elements follow one another in row-major order. */
export function isContiguous({ shape, strides }: View): boolean {
  for (let axis = shape.length - 1, size = 1; axis >= 0; size *= shape[axis--])
    if (strides[axis] !== size && shape[axis] > 1) return false;
  return true;
}

/** The engine's own copy is faster than a loop from here on. */
const FEWEST_FOR_SET = 64;

/** They have one shape and do not overlap. A complex source needs a complex target. */
export function copyInto(routine: string, to: View, from: View): void {
  const parts = isComplex(from.dtype) ? 2 : 1;
  const length = parts * sizeOf(from.shape);
  const isAlike = isComplex(to.dtype) === isComplex(from.dtype);
  const isSamePrecision = isSingle(to.dtype) === isSingle(from.dtype);
  if (length === 0) return;
  const paysToSet = length >= FEWEST_FOR_SET && !isList(to) && !isList(from);
  if (isAlike && (paysToSet || !isSamePrecision)) {
    const start = parts * from.offset;
    if (isContiguous(to) && isContiguous(from))
      return to.data.set(from.data.subarray(start, start + length), parts * to.offset);
  }
  // The loops take one precision, so only a contiguous copy changes it.
  if (!isSamePrecision) {
    const packed = isContiguous(from) ? from : copied(routine, from);
    return copyInto(routine, to, copied(routine, packed, dtypeOf(isSingle(to.dtype), parts === 2)));
  }
  applyLoop(!isAlike ? 'copyToComplex' : parts === 2 ? 'copyComplex' : 'copy', to, from);
}

/** A row-major copy. A complex source needs a complex `dtype`. */
export function copied(routine: string, source: View, dtype: DType = source.dtype): View {
  const copy = newUncleared(routine, dtype, source.shape);
  copyInto(routine, copy, source);
  return copy;
}

/** The view itself if it has that dtype already. */
export function converted(routine: string, source: View, dtype: DType): View {
  return source.dtype === dtype ? source : copied(routine, source, dtype);
}

/** A row-major copy of the complex conjugate. */
export function conjugated(routine: string, source: View): View {
  if (!isComplex(source.dtype)) return copied(routine, source);
  const result = newUncleared(routine, source.dtype, source.shape);
  applyLoop('conjugate', result, source);
  return result;
}
