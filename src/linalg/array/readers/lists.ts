// Lists that give their elements one at a time: plain arrays, accessor arrays, wrapped typed arrays.
import { dtypeOf, isComplex, isSingle, type DType } from '../dtype';
import { fromWord } from '../json';
import { forEachElement, type Strided } from '../layout';
import { copied } from '../copying';
import { viewOf, type View } from '../view';
import { Elements } from './elements';

interface Fields {
  length?: unknown;
  get?: unknown;
  shape?: unknown;
  BYTES_PER_ELEMENT?: unknown;
  [Symbol.toStringTag]?: unknown;
  [index: number]: unknown;
}

export interface List {
  readonly length: number;
  /** Left out, the elements decide between float64 and complex128. */
  readonly dtype: DType | undefined;
  at(index: number): unknown;
}

/** With a complex `named` dtype, plain numbers are interleaved parts. */
export function listOf(value: unknown, named?: DType): List | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  const fields = value as Fields;
  const { length, get } = fields;
  if (typeof length !== 'number' || !Number.isSafeInteger(length) || length < 0) return undefined;
  const item =
    typeof get === 'function' && !Array.isArray(value)
      ? (index: number): unknown => get.call(value, index)
      : named === undefined
        ? (index: number): unknown => fields[index]
        : (index: number): unknown => fromWord(fields[index]);
  const wrapsSingles = fields[Symbol.toStringTag] === 'Float32Array';
  const dtype = named ?? (wrapsSingles ? 'float32' : undefined);
  if (dtype === undefined || !isComplex(dtype) || length === 0 || typeof item(0) !== 'number')
    return { length, dtype, at: item };
  return {
    length: Math.floor(length / 2),
    dtype,
    at: (index) => ({ re: item(2 * index), im: item(2 * index + 1) }),
  };
}

/** A row-major copy of a view of the list. */
export function readList(routine: string, name: string, list: List, view: Strided): View {
  const elements = new Elements(routine, name, view.shape);
  forEachElement(view, (index, place) => elements.put(place, list.at(index)));
  const array = viewOf(elements.data, dtypeOf(false, elements.complex), view.shape);
  const { dtype } = list;
  if (dtype === undefined) return array;
  return copied(routine, array, dtypeOf(isSingle(dtype), isComplex(dtype) || elements.complex));
}

/** An accessor array or a wrapped typed array, as a vector. */
export function readCollection(routine: string, name: string, value: object): View | undefined {
  const { get, shape, BYTES_PER_ELEMENT } = value as Fields;
  // The `get` of something with a shape takes an index for each axis.
  if (shape !== undefined || (typeof get !== 'function' && BYTES_PER_ELEMENT === undefined))
    return undefined;
  const list = listOf(value);
  return list && readList(routine, name, list, { shape: [list.length], strides: [1], offset: 0 });
}
