// The fields of an NDArray without its methods. The readers and the loops work on these.
import type { Complex } from '../../types';
import { isComplex, type DType } from './dtype';
import { allocate, allocateUncleared, rowMajorStrides, type Data, type Strided } from './layout';

export interface View extends Strided {
  readonly data: Data;
  readonly dtype: DType;
}

export function viewOf(
  data: Data,
  dtype: DType,
  shape: readonly number[],
  strides: readonly number[] = rowMajorStrides(shape),
  offset = 0,
): View {
  return { data, dtype, shape, strides, offset };
}

/** The same data in another layout. */
export function laidOut({ data, dtype }: View, { shape, strides, offset }: Strided): View {
  return { data, dtype, shape, strides, offset };
}

export function newZeros(routine: string, dtype: DType, shape: readonly number[]): View {
  return viewOf(allocate(routine, dtype, shape), dtype, shape.slice());
}

/** The caller writes every element. */
export function newUncleared(routine: string, dtype: DType, shape: readonly number[]): View {
  return viewOf(allocateUncleared(routine, dtype, shape), dtype, shape.slice());
}

export function elementAt({ data, dtype }: View, index: number): number | Complex {
  return isComplex(dtype) ? { re: data[2 * index], im: data[2 * index + 1] } : data[index];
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
  return viewOf(view.data, dtype, shape, strides, offset + part);
}
