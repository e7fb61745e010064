// Walks arrays of one shape side by side, in runs that a tight loop can take.
import { sizeOf, type Strided } from './layout';

/** `count` elements of each array: the index of its first, and its step. */
export type RunVisitor = (
  count: number,
  o: number,
  stepO: number,
  i: number,
  stepI: number,
  j: number,
  stepJ: number,
) => void;

export interface Axis {
  length: number;
  steps: [number, number, number];
}

/** The call would cost more than a shorter run. */
const SHORT_RUN = 8;

/** Leaves out axes of length 1, and joins neighbours that every array steps through evenly. */
export function joinedAxes(a: Strided, b = a, c = b): Axis[] {
  const axes: Axis[] = [];
  for (let axis = 0; axis < a.shape.length; axis++) {
    const length = a.shape[axis];
    if (length === 1) continue;
    const steps: Axis['steps'] = [a.strides[axis], b.strides[axis], c.strides[axis]];
    const outer = axes.at(-1);
    if (outer?.steps.every((step, which) => step === length * steps[which]))
      axes[axes.length - 1] = { length: outer.length * length, steps };
    else axes.push({ length, steps });
  }
  return axes;
}

/** The runs come in no particular order. */
export function forEachRun(visit: RunVisitor, a: Strided, b = a, c = b): void {
  if (sizeOf(a.shape) === 0) return;
  const axes = joinedAxes(a, b, c);
  const last = axes.length - 1;
  if (last < 0) return visit(1, a.offset, 0, b.offset, 0, c.offset, 0);
  if (last > 0 && axes[last].length < SHORT_RUN && axes[last - 1].length > axes[last].length)
    [axes[last - 1], axes[last]] = [axes[last], axes[last - 1]];
  const walk = (axis: number, o: number, i: number, j: number): void => {
    const { length, steps } = axes[axis];
    if (axis === last) return visit(length, o, steps[0], i, steps[1], j, steps[2]);
    for (let k = 0; k < length; k++)
      walk(axis + 1, o + k * steps[0], i + k * steps[1], j + k * steps[2]);
  };
  walk(0, a.offset, b.offset, c.offset);
}
