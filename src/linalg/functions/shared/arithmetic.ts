// Elementwise arithmetic on views, for the array functions that are built from it.
import { commonShape, stretched } from '../../array/broadcasting';
import { applyLoop, converted } from '../../array/copying';
import { dtypeOf, isComplex, isSingle } from '../../array/dtype';
import { commonType } from '../../array/readers/operands';
import { newUncleared, partOf, type View } from '../../array/view';
import { combineNatively } from './long-arrays';

export type Operation = 'add' | 'subtract' | 'multiply' | 'divide';

const COMPLEX_LOOPS = {
  add: 'addComplex',
  subtract: 'subtractComplex',
  multiply: 'multiplyComplex',
  divide: 'divideComplex',
} as const;

/** Writes z, which has the operands' common dtype and shape, and may be one of them. */
export function combine(routine: string, operation: Operation, z: View, a: View, b: View): void {
  const { dtype, shape } = z;
  const rounded = (view: View): View =>
    converted(routine, view, dtypeOf(isSingle(dtype), isComplex(view.dtype)));
  const [x, y] = [rounded(a), rounded(b)];
  if (combineNatively(routine, operation, z, [x, y])) return;

  const whole = (view: View): View => stretched(converted(routine, view, dtype), shape);
  const [scaled, factor] = operation === 'multiply' && !isComplex(x.dtype) ? [y, x] : [x, y];
  if (!isComplex(dtype)) {
    applyLoop(operation, z, whole(x), whole(y));
  } else if ((operation === 'multiply' || operation === 'divide') && !isComplex(factor.dtype)) {
    // As a complex number, its imaginary 0 would turn an infinite part into NaN.
    const complex = whole(scaled);
    for (const part of [0, 1] as const)
      applyLoop(operation, partOf(z, part), partOf(complex, part), stretched(factor, shape));
  } else {
    applyLoop(COMPLEX_LOOPS[operation], z, whole(x), whole(y));
  }
}

export function combined(routine: string, operation: Operation, a: View, b: View): View {
  const z = newUncleared(routine, commonType([a, b]), commonShape(routine, [a.shape, b.shape]));
  combine(routine, operation, z, a, b);
  return z;
}
