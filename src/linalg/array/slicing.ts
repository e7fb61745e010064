// Views that pick some of the elements, or put the axes in another order.
import { failRange, failType } from '../../common/arguments';
import { codedError, mustBe } from '../../common/coded-errors';
import { formatShape } from './layout';
import { laidOut, type View } from './view';

type Bound = number | null | undefined;

/** An index, `[start, stop, step]`, or `null` for the whole axis. */
export type Slice = Bound | readonly [start?: Bound, stop?: Bound, step?: Bound];

/** An index or an axis, which counts from the end if it is negative. */
export function positionIn(routine: string, name: string, value: unknown, length: number): number {
  const at = value as number;
  if (Number.isInteger(at) && at >= -length && at < length) return at < 0 ? at + length : at + 0;
  const needed =
    length === 0 ? 'left out, since there is none' : `an integer from ${-length} to ${length - 1}`;
  throw mustBe('ERR_LAPACK_INDEX', routine, name, needed, value);
}

export function integerOr(routine: string, name: string, value: unknown, usual: number): number {
  if (value === undefined || value === null) return usual;
  return Number.isInteger(value) ? (value as number) : failType(routine, name, 'an integer', value);
}

/** As in Python, a bound beyond the axis stops at its end. */
function rangeOf(routine: string, axis: number, range: unknown[], length: number) {
  const of = `of axis ${axis}`;
  const step = integerOr(routine, `the step ${of}`, range[2], 1);
  if (step === 0) failRange(routine, `the step ${of}`, 'other than 0', step);
  const [least, most] = step > 0 ? [0, length] : [-1, length - 1];
  const bound = (name: string, given: unknown, usual: number): number => {
    if (given === undefined || given === null) return usual;
    const at = integerOr(routine, `the ${name} ${of}`, given, usual);
    return Math.min(most, Math.max(least, at < 0 ? at + length : at));
  };
  const start = bound('start', range[0], step > 0 ? least : most);
  const stop = bound('stop', range[1], step > 0 ? most : least);
  const count = Math.max(0, Math.ceil((stop - start) / step));
  // Unused values could be of any size, and would fail the checks of a layout.
  return { start: count > 0 ? start : 0, step: count > 1 ? step : 1, count };
}

export function sliced(routine: string, view: View, slices: readonly unknown[]): View {
  if (slices.length > view.shape.length) {
    const problem = `shape ${formatShape(view.shape)} has ${view.shape.length} axes, but ${slices.length} were sliced; a range is written [start, stop]`;
    throw codedError('ERR_LAPACK_INDEX', routine, problem);
  }
  const shape: number[] = [];
  const strides: number[] = [];
  let { offset } = view;
  view.shape.forEach((length, axis) => {
    const slice = slices[axis] ?? [];
    const stride = view.strides[axis];
    if (typeof slice === 'number') {
      offset += stride * positionIn(routine, `the index of axis ${axis}`, slice, length);
      return;
    }
    if (!Array.isArray(slice) || slice.length > 3)
      failType(routine, `axis ${axis}`, 'an index, [start, stop, step] or null', slice);
    const { start, step, count } = rangeOf(routine, axis, slice, length);
    offset += stride * start;
    shape.push(count);
    strides.push(stride * step);
  });
  return laidOut(view, { shape, strides, offset });
}

/** `count` places of one axis from `start` on. A negative axis counts from the end. */
export function narrowed(view: View, axis: number, start: number, count: number): View {
  const offset = view.offset + start * (view.strides.at(axis) as number);
  return laidOut(view, { shape: view.shape.with(axis, count), strides: view.strides, offset });
}

/** Axis k of the result is axis `order[k]` of the view, or for null a new one of length 1. */
export function permuted(view: View, order: readonly (number | null)[]): View {
  const shape = order.map((axis) => (axis === null ? 1 : view.shape[axis]));
  const strides = order.map((axis) => (axis === null ? 0 : view.strides[axis]));
  return laidOut(view, { shape, strides, offset: view.offset });
}

export const axesOf = ({ shape }: View): number[] => shape.map((_, axis) => axis);

/** With a new axis of length 1 at this place of the result. */
export function withAxisAt(view: View, place: number): View {
  return permuted(view, (axesOf(view) as (number | null)[]).toSpliced(place, 0, null));
}

/** With new axes of length 1 in front, until there are this many. */
export function padded(view: View, count: number): View {
  return view.shape.length < count ? padded(withAxisAt(view, 0), count) : view;
}

export function transposed(view: View): View {
  const axes = axesOf(view);
  return permuted(view, [...axes.slice(0, -2), ...axes.slice(-2).reverse()]);
}

/** How many axes come before those of the matrices. */
export function batchRankOf(routine: string, { shape }: View): number {
  if (shape.length >= 2) return shape.length - 2;
  const problem = `it needs a matrix, got shape ${formatShape(shape)}`;
  throw codedError('ERR_LAPACK_SHAPE', routine, problem);
}

/** Row (0) or column (1) `index` of each matrix. */
export function lineOf(routine: string, view: View, which: 0 | 1, index: unknown): View {
  const axis = batchRankOf(routine, view) + which;
  const at = positionIn(routine, 'the index', index, view.shape[axis]);
  return sliced(routine, view, [...Array<null>(axis).fill(null), at]);
}

/** A positive `shift` is above the main diagonal. */
export function diagonalOf(routine: string, view: View, shift: unknown): View {
  const rank = batchRankOf(routine, view);
  const above = integerOr(routine, 'offset', shift, 0);
  const [[rows, cols], [down, along]] = [view.shape.slice(rank), view.strides.slice(rank)];
  const [top, left] = [Math.max(0, -above), Math.max(0, above)];
  const length = Math.max(0, Math.min(rows - top, cols - left));
  return laidOut(view, {
    shape: [...view.shape.slice(0, rank), length],
    strides: [...view.strides.slice(0, rank), down + along],
    offset: view.offset + (length > 0 ? top * down + left * along : 0),
  });
}
