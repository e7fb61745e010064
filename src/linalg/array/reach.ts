// Whether a view lies within its data, which may have been transferred or shrunk since it was made.
import { codedError } from '../../common/coded-errors';
import { isDetached, typedArrayName } from '../../common/typed-arrays';
import { isComplex } from './dtype';
import { endOf, formatShape, sizeOf, type Data, type Strided } from './layout';
import { storeOf, type View } from './view';

/** @param length of the data, in elements */
export function reachesOutside(view: Strided, length: number): boolean {
  return sizeOf(view.shape) > 0 && (endOf(view, -1) < 0 || endOf(view, 1) >= length);
}

/** @param exact whether the view was to fill its data */
export function failReach(
  routine: string,
  name: string,
  view: Strided,
  data: unknown,
  length: number,
  exact = false,
): never {
  if (typedArrayName(data) !== undefined && isDetached(data as Data))
    throw codedError('ERR_LAPACK_DETACHED', routine, `${name} is detached from its memory`);
  const { shape, strides, offset } = view;
  const needed = exact
    ? `needs ${sizeOf(shape)} elements`
    : `with strides ${formatShape(strides)} and offset ${offset} spans elements ${endOf(view, -1)} to ${endOf(view, 1)}`;
  const problem = `${name} of shape ${formatShape(shape)} ${needed}, but its data has ${length}`;
  throw codedError('ERR_LAPACK_BOUNDS', routine, problem);
}

const elementsIn = (view: View): number =>
  Math.floor(storeOf(view).length / (isComplex(view.dtype) ? 2 : 1));

export function isWithinData(view: View): boolean {
  return !reachesOutside(view, elementsIn(view));
}

export function checkReach(routine: string, name: string, view: View): void {
  if (!isWithinData(view)) failReach(routine, name, view, view.data, elementsIn(view));
}
