// The options `axis` and `keepDims` of a reduction.
import { failRange } from '../../../common/arguments';
import type { NDArray } from '../../array/ndarray';
import { axesOf, positionIn } from '../../array/slicing';
import type { SlicedAxes } from '../../array/axes';
import type { View } from '../../array/view';
import type { DType, Fewer } from '../../types';

export type Axis = number | readonly number[] | undefined;

export type AxisOptions<Along, Keep> = {
  /** The axis or axes to reduce. */
  axis?: Along;
  /** Keep those axes, with length 1. */
  keepDims?: Keep;
};

/** @typeParam Whole the result without either option */
export type Reduced<D extends DType, Axes extends number, Along, Keep, Whole> = Keep extends true
  ? NDArray<D, boolean, Axes>
  : Along extends undefined
    ? Whole
    : NDArray<D, boolean, Along extends number ? Fewer<Axes> : SlicedAxes<Axes, Along>>;

/** The option `axis` as a list, in the order given. */
export function axisOption(routine: string, axis: unknown, view: View): number[] {
  if (axis === undefined || axis === null) return axesOf(view);
  const given: unknown[] = Array.isArray(axis) ? [...axis] : [axis];
  const axes = given.map((each) => positionIn(routine, 'axis', each, view.shape.length));
  if (new Set(axes).size < axes.length) failRange(routine, 'axis', 'free of repeats', axes.join());
  return axes;
}

/** The shape that is left when these axes are reduced. */
export function reducedShape({ shape }: View, axes: number[], keepDims: boolean): number[] {
  return shape.flatMap((length, axis) => (!axes.includes(axis) ? length : keepDims ? 1 : []));
}
