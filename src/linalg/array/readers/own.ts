// Our own vectors and matrices, read with no loop. A small call spends most of its time reading.
import { lengthOf, typedArrayName } from '../../../common/typed-arrays';
import type { DType } from '../dtype';
import { Held, type Store } from '../held';
import { storeIn } from '../late-data';
import { NDArray } from '../ndarray';
import { ViewOfStore, type View } from '../view';
import { read } from './read';

/** No array that has sides up to this is too large. */
const LONGEST_SIDE = 2 ** 14;

const isInteger = (value: unknown): value is number =>
  typeof value === 'number' && (value | 0) === value;
const isSide = (value: unknown): value is number =>
  isInteger(value) && value > 0 && value <= LONGEST_SIDE;

/** How many elements the data holds, if it is stored as we would store that dtype; else 0. */
function elementsIn(store: unknown, dtype: DType): number {
  const isReal = dtype === 'float64' || dtype === 'float32';
  const isSingle = dtype === 'float32' || dtype === 'complex64';
  if (!isReal && !isSingle && dtype !== 'complex128') return 0;
  let length = 0;
  if (store instanceof Held) length = store.single === isSingle ? store.length : 0;
  else if (typedArrayName(store) === (isSingle ? 'Float32Array' : 'Float64Array'))
    length = lengthOf(store);
  return isReal ? length : length >>> 1;
}

/** Undefined if there is anything unusual about it, which the general reader will deal with. */
function readUsual(array: NDArray): View | undefined {
  const { dtype, shape, strides, offset } = array;
  if (!Array.isArray(shape) || !Array.isArray(strides)) return undefined;
  const isMatrix = shape.length === 2;
  if ((!isMatrix && shape.length !== 1) || strides.length !== shape.length) return undefined;
  const rows: unknown = shape[0];
  const cols: unknown = isMatrix ? shape[1] : 1;
  const down: unknown = strides[0];
  const along: unknown = isMatrix ? strides[1] : 0;
  if (!isSide(rows) || !isSide(cols) || !isInteger(down) || !isInteger(along) || !isInteger(offset))
    return undefined;
  const store = storeIn(array) as Store;
  const height = (rows - 1) * Math.abs(down);
  const width = (cols - 1) * Math.abs(along);
  const first = offset - (down < 0 ? height : 0) - (along < 0 ? width : 0);
  const span = height + width + 1;
  if (first < 0 || first + span > elementsIn(store, dtype)) return undefined;
  const view = isMatrix
    ? new ViewOfStore(store, dtype, [rows, cols], [down, along], offset)
    : new ViewOfStore(store, dtype, [rows], [down], offset);
  view.first = first;
  view.span = span;
  return view;
}

/** As `read`, but quick for an NDArray. */
export function readQuickly(routine: string, name: string, value: unknown): View {
  return (value instanceof NDArray ? readUsual(value) : undefined) ?? read(routine, name, value);
}
