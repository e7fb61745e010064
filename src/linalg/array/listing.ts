// An array as nested lists.
import { isComplex } from './dtype';
import { checkRoomForLists } from './heap';
import { checkReach } from './reach';
import { elementAt, numbersOf, type View } from './view';

function realLine(
  numbers: ArrayLike<number>,
  start: number,
  step: number,
  count: number,
): number[] {
  const list: number[] = [];
  for (let at = 0; at < count; at++) list.push(numbers[start + at * step]);
  return list;
}

function nested(view: View, numbers: ArrayLike<number>, axis: number, start: number): unknown {
  const { shape, strides, dtype } = view;
  if (axis === shape.length) return elementAt(view, start);
  if (axis === shape.length - 1 && !isComplex(dtype))
    return realLine(numbers, start, strides[axis], shape[axis]);
  const list: unknown[] = [];
  for (let at = 0; at < shape[axis]; at++)
    list.push(nested(view, numbers, axis + 1, start + at * strides[axis]));
  return list;
}

export function listed(view: View): unknown {
  checkReach('toArray', 'the array', view);
  checkRoomForLists('toArray', view.shape, isComplex(view.dtype));
  return nested(view, numbersOf(view), 0, view.offset);
}
