// NumPy's rule: shapes are aligned at their ends, and an axis of length 1 or a missing one repeats.
import { bufferOf } from '../../common/typed-arrays';
import { codedError } from '../../common/coded-errors';
import { converted, copied, copyInto } from './copying';
import { dtypeOf, isComplex, isSingle } from './dtype';
import { formatShape } from './layout';
import { checkReach } from './reach';
import { isList, laidOut, storeOf, type View } from './view';

type Shape = readonly number[];

/** Undefined if they do not broadcast. */
export function broadcastShape(a: Shape, b: Shape): number[] | undefined {
  const [long, short] = a.length > b.length ? [a, b] : [b, a];
  const shape = long.slice();
  for (let own = 0, axis = long.length - short.length; own < short.length; own++, axis++) {
    if (shape[axis] === 1) shape[axis] = short[own];
    else if (short[own] !== 1 && short[own] !== shape[axis]) return undefined;
  }
  return shape;
}

export function commonShape(routine: string, shapes: Shape[], what = 'the shapes'): Shape {
  return shapes.reduce((a, b) => {
    const shape = broadcastShape(a, b);
    if (shape !== undefined) return shape;
    const problem = `${what} ${formatShape(a)} and ${formatShape(b)} do not broadcast: from the last axis on, each pair of lengths must be equal, or one of them 1`;
    throw codedError('ERR_LAPACK_SHAPE', routine, problem);
  }, []);
}

/** The view must broadcast to the shape. */
export function stretched(view: View, shape: Shape): View {
  const extra = shape.length - view.shape.length;
  const strides = shape.map((_, axis) =>
    axis >= extra && view.shape[axis - extra] !== 1 ? view.strides[axis - extra] : 0,
  );
  return laidOut(view, { shape, strides, offset: view.offset });
}

/** Two SharedArrayBuffers can stand for the same memory. */
export function mayOverlap(a: View, b: View): boolean {
  if (isList(a) || isList(b)) return storeOf(a) === storeOf(b);
  const buffers = [bufferOf(a.data), bufferOf(b.data)];
  const isShared = (buffer: ArrayBufferLike): boolean =>
    buffer[Symbol.toStringTag] === 'SharedArrayBuffer';
  return buffers[0] === buffers[1] || buffers.every(isShared);
}

/** Writes the source, repeated as needed, into the target. Nothing is written if it throws. */
export function assignTo(routine: string, target: View, source: View): void {
  const { shape, dtype } = target;
  if (isComplex(source.dtype) && !isComplex(dtype)) {
    const problem = `a ${dtype} array would drop the imaginary parts of the source; take real(source)`;
    throw codedError('ERR_LAPACK_TYPE', routine, problem);
  }
  const extra = shape.length - source.shape.length;
  if (source.shape.some((length, axis) => length !== 1 && length !== shape[axis + extra])) {
    const problem = `a source of shape ${formatShape(source.shape)} does not broadcast to ${formatShape(shape)}`;
    throw codedError('ERR_LAPACK_SHAPE', routine, problem);
  }
  checkReach(routine, 'the source', source);
  const rounded = converted(routine, source, dtypeOf(isSingle(dtype), isComplex(source.dtype)));
  const apart = mayOverlap(target, rounded) ? copied(routine, rounded) : rounded;
  copyInto(routine, target, stretched(apart, shape));
}
