// The `out` option: the caller's own array, in which a result is to be written.
import { failType } from '../../../common/arguments';
import { codedError } from '../../../common/coded-errors';
import { copyInto, isContiguous } from '../copying';
import type { DType } from '../dtype';
import { areEqual, formatShape, sizeOf } from '../layout';
import { NDArray } from '../ndarray';
import { checkReach } from '../reach';
import type { View } from '../view';
import { readQuickly } from './own';

/** Whether each axis steps beyond all that those with shorter steps span, as in every slice. */
function keepsElementsApart({ shape, strides }: View): boolean {
  const axes = shape.map((length, axis) => ({ length, step: Math.abs(strides[axis]) }));
  let span = 0;
  for (const { length, step } of axes.sort((a, b) => a.step - b.step)) {
    if (length > 1 && step <= span) return false;
    span += (length - 1) * step;
  }
  return true;
}

export function readOut(
  routine: string,
  out: unknown,
  dtype: DType,
  shape: readonly number[],
): View {
  if (!(out instanceof NDArray)) failType(routine, 'out', 'an NDArray, such as zeros makes', out);
  const view = readQuickly(routine, 'out', out);
  if (view.dtype !== dtype) {
    const problem = `out is ${view.dtype}, but the result is ${dtype}`;
    throw codedError('ERR_LAPACK_TYPE', routine, problem);
  }
  // The reader copies whatever it has to convert.
  if (view.data !== out.data)
    failType(routine, 'out.data', `the typed array that holds ${dtype}`, out.data);
  if (!areEqual(view.shape, shape)) {
    const problem = `out has shape ${formatShape(view.shape)}, but the result has shape ${formatShape(shape)}`;
    throw codedError('ERR_LAPACK_SHAPE', routine, problem);
  }
  if (!isContiguous(view) && sizeOf(shape) > 0 && !keepsElementsApart(view)) {
    const problem = `with strides ${formatShape(view.strides)}, elements of out may lie on each other`;
    throw codedError('ERR_LAPACK_SHAPE', routine, problem);
  }
  return view;
}

/** Copies a result to what `readOut` gave, whose data may have been transferred since. */
export function writeOut(routine: string, target: View, result: View): void {
  checkReach(routine, 'out', target);
  copyInto(routine, target, result);
}
