// Elementwise arithmetic on views, for the array functions that are built from it.
import { commonShape, stretched } from '../../array/broadcasting';
import { applyLoop, converted } from '../../array/copying';
import { dtypeOf, isComplex, isSingle } from '../../array/dtype';
import { commonType } from '../../array/readers/operands';
import { newUncleared, partOf, type View } from '../../array/view';
import { combinedNatively } from './long-arrays';

export type Operation = 'add' | 'subtract' | 'multiply' | 'divide';

const COMPLEX_LOOPS = {
  add: 'addComplex',
  subtract: 'subtractComplex',
  multiply: 'multiplyComplex',
  divide: 'divideComplex',
} as const;

export function combined(routine: string, operation: Operation, a: View, b: View): View {
  const dtype = commonType([a, b]);
  const shape = commonShape(routine, [a.shape, b.shape]);
  const rounded = (view: View): View =>
    converted(routine, view, dtypeOf(isSingle(dtype), isComplex(view.dtype)));
  const [x, y] = [rounded(a), rounded(b)];
  const quick = combinedNatively(routine, operation, shape, [x, y]);
  if (quick !== undefined) return quick;

  const z = newUncleared(routine, dtype, shape);
  const whole = (view: View): View => stretched(converted(routine, view, dtype), shape);
  const [scaled, factor] = operation === 'multiply' && !isComplex(x.dtype) ? [y, x] : [x, y];
  if (!isComplex(dtype)) {
    applyLoop(operation, z, whole(x), whole(y));
  } else if ((operation === 'multiply' || operation === 'divide') && !isComplex(factor.dtype)) {
    // As a complex number, its imaginary 0 would turn an infinite part into NaN.
    for (const part of [0, 1] as const)
      applyLoop(operation, partOf(z, part), partOf(whole(scaled), part), stretched(factor, shape));
  } else {
    applyLoop(COMPLEX_LOOPS[operation], z, whole(x), whole(y));
  }
  return z;
}
