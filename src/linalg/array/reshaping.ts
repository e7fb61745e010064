// The same elements, in row-major order, under another shape.
import { codedError } from '../../common/coded-errors';
import { copied } from './copying';
import { checkSize, formatShape, rowMajorStrides, sizeOf } from './layout';
import { readIntegers } from './readers/strided';
import { joinedAxes } from './runs';
import { laidOut, storeOf, viewOf, type View } from './view';

/** Fills in the length that is given as -1. */
function completeShape(routine: string, given: unknown, size: number): number[] {
  const shape = readIntegers(routine, '', 'shape', typeof given === 'number' ? [given] : given, -1);
  const known = shape.filter((length) => length !== -1);
  const refusal = (problem: string): Error =>
    codedError('ERR_LAPACK_SHAPE', routine, `shape ${formatShape(shape)} ${problem}`);
  if (known.length < shape.length - 1) throw refusal('has more than one -1');
  const whole = shape.map((length) => (length === -1 ? size / sizeOf(known) : length));
  if (sizeOf(whole) !== size || !whole.every(Number.isInteger))
    throw refusal(`does not fit ${size} elements`);
  checkSize(routine, whole, 1);
  return whole;
}

/** Undefined if some new axis would have to step unevenly. */
function stridesInPlace(view: View, shape: readonly number[]): number[] | undefined {
  const strides = rowMajorStrides(shape);
  if (sizeOf(shape) === 0) return strides;
  const runs = joinedAxes(view);
  let [left, step] = [1, 1];
  for (let axis = shape.length - 1; axis >= 0; axis--) {
    const run = left === 1 && shape[axis] > 1 ? runs.pop() : undefined;
    if (run !== undefined) [left, step] = [run.length, run.steps[0]];
    if (left % shape[axis] !== 0) return undefined;
    strides[axis] = step;
    left /= shape[axis];
    step *= shape[axis];
  }
  return strides;
}

/** A view if there is one, and otherwise a copy. */
export function reshaped(routine: string, view: View, given: unknown): View {
  const shape = completeShape(routine, given, sizeOf(view.shape));
  const strides = stridesInPlace(view, shape);
  if (strides !== undefined) return laidOut(view, { shape, strides, offset: view.offset });
  return viewOf(storeOf(copied(routine, view)), view.dtype, shape);
}
