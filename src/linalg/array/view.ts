// The fields of an NDArray without its methods. The readers and the loops work on these.
import type { Complex } from '../../types';
import { isComplex, type DType } from './dtype';
import { dataIn, newStore, numbersIn, type Store } from './held';
import { storeIn } from './late-data';
import { allocate, rowMajorStrides, type Data, type Strided } from './layout';

export interface View extends Strided {
  /** Always right, but `storeOf`, and `numbersOf` for a list, spare a small result its buffer. */
  readonly data: Data;
  readonly dtype: DType;
}

export class ViewOfStore implements View {
  /** The first element that it reaches, and how many it spans, if its reader has found them. */
  first = 0;
  span = -1;

  constructor(
    readonly store: Store,
    readonly dtype: DType,
    readonly shape: readonly number[],
    readonly strides: readonly number[],
    readonly offset: number,
  ) {}

  get data(): Data {
    return dataIn(this.store);
  }
}

export function storeOf(view: View): Store {
  return view instanceof ViewOfStore ? view.store : (storeIn(view) as Store);
}

export function numbersOf(view: View): number[] | Data {
  return numbersIn(storeOf(view));
}

/** Whether its numbers are still held in a list. */
export const isList = (view: View): boolean => Array.isArray(numbersOf(view));

export function viewOf(
  store: Store,
  dtype: DType,
  shape: readonly number[],
  strides: readonly number[] = rowMajorStrides(shape),
  offset = 0,
): View {
  return new ViewOfStore(store, dtype, shape, strides, offset);
}

/** The same data in another layout. */
export function laidOut(view: View, { shape, strides, offset }: Strided): View {
  return new ViewOfStore(storeOf(view), view.dtype, shape, strides, offset);
}

export function newZeros(routine: string, dtype: DType, shape: readonly number[]): View {
  return viewOf(allocate(routine, dtype, shape), dtype, shape.slice());
}

/** The caller writes every element. */
export function newUncleared(routine: string, dtype: DType, shape: readonly number[]): View {
  return viewOf(newStore(routine, dtype, shape), dtype, shape.slice());
}

export function elementAt(view: View, index: number): number | Complex {
  const numbers = numbersOf(view);
  return isComplex(view.dtype)
    ? { re: numbers[2 * index], im: numbers[2 * index + 1] }
    : numbers[index];
}

/** The layout counted in numbers of `data`, of which a complex element takes two. */
export function inNumbers(view: View): Strided {
  if (!isComplex(view.dtype)) return view;
  const { shape, strides, offset } = view;
  return { shape, strides: strides.map((stride) => 2 * stride), offset: 2 * offset };
}

/** The real (0) or imaginary (1) parts of a complex view. */
export function partOf(view: View, part: 0 | 1): View {
  const { shape, strides, offset } = inNumbers(view);
  const dtype = view.dtype === 'complex64' ? 'float32' : 'float64';
  return viewOf(storeOf(view), dtype, shape, strides, offset + part);
}
