// Typed arrays, and objects that describe a view of one. Each field is read once.
import { interleavedView } from '../../core/arguments';
import { codedError, mustBe } from '../../core/errors';
import { isDetached, lengthOf, typedArrayName } from '../../core/typed-arrays';
import {
  checkSize,
  DTYPES,
  dtypeOf,
  endOf,
  forEachElement,
  formatShape,
  isComplex,
  isSingle,
  MAX_DIMENSIONS,
  rowMajorStrides,
  sizeOf,
  type Data,
} from '../core/layout';
import { copyOf, NDArray } from '../ndarray';
import type { DType } from '../types';
import { Elements } from './elements';

/** A typed array or one of stdlib's complex arrays, as a vector. */
export function readVector(routine: string, name: string, value: unknown): NDArray | undefined {
  const type = typedArrayName(value);
  if (type === undefined) {
    const single = interleavedView(value, true);
    const pairs = single ?? interleavedView(value, false);
    return pairs && new NDArray(pairs, dtypeOf(pairs === single, true), [lengthOf(pairs) >>> 1]);
  }
  const data = value as Data;
  if (lengthOf(data) === 0 && isDetached(data))
    throw codedError('ERR_LAPACK_DETACHED', routine, `${name} is detached from its memory`);
  const usable = type === 'Float64Array' || type === 'Float32Array';
  const numbers = usable
    ? data
    : type.startsWith('Big')
      ? Float64Array.from(data, Number)
      : new Float64Array(data);
  return new NDArray(numbers, type === 'Float32Array' ? 'float32' : 'float64', [lengthOf(numbers)]);
}

export function readIntegers(
  routine: string,
  name: string,
  field: string,
  list: unknown,
  least: number,
): number[] {
  const count = (list as ArrayLike<unknown> | null | undefined)?.length;
  if (typeof list !== 'object' || typeof count !== 'number' || !(count <= MAX_DIMENSIONS))
    throw mustBe(
      'ERR_LAPACK_TYPE',
      routine,
      name + field,
      `a list of at most ${MAX_DIMENSIONS} integers`,
      list,
    );
  const integers = count === 2 ? [0, 0] : count === 1 ? [0] : [];
  for (let at = 0; at < count; at++) {
    const value = (list as number[])[at];
    if (!Number.isSafeInteger(value) || value < least)
      throw mustBe(
        'ERR_LAPACK_SHAPE',
        routine,
        `${name}${field}[${at}]`,
        least === 0 ? 'an integer, at least 0' : 'an integer',
        value,
      );
    integers[at] = value;
  }
  return integers;
}

interface Fields {
  data?: unknown;
  shape?: unknown;
  strides?: unknown;
  stride?: unknown;
  offset?: unknown;
  dtype?: unknown;
  order?: unknown;
}

/** Newer versions of stdlib give an object that prints as the name. */
function namedType(dtype: unknown): DType | undefined {
  const text = typeof dtype === 'object' && dtype !== null ? String(dtype) : dtype;
  return text === 'float64' ? text : DTYPES.find((each) => each === text);
}

/** A plain array of numbers, which are interleaved parts if the dtype is complex. */
function holdsPairs(data: unknown[], named: DType | undefined): boolean {
  return named !== undefined && isComplex(named) && typeof data[0] === 'number';
}

function readList(
  routine: string,
  name: string,
  list: unknown[],
  view: NDArray,
  named: DType | undefined,
): NDArray {
  const elements = new Elements(routine, name, view.shape);
  const pairs = holdsPairs(list, named);
  forEachElement(view, (index, place) =>
    elements.put(place, pairs ? { re: list[2 * index], im: list[2 * index + 1] } : list[index]),
  );
  const array = new NDArray(elements.data, dtypeOf(false, elements.complex), view.shape);
  if (named === undefined) return array;
  return copyOf(routine, array, dtypeOf(isSingle(named), isComplex(named) || elements.complex));
}

const NO_DATA = new Float64Array(0);

export function readStrided(routine: string, name: string, fields: Fields): NDArray | undefined {
  const { data, shape: givenShape } = fields;
  if (data === undefined || givenShape === undefined) return undefined;
  const shape = readIntegers(routine, name, '.shape', givenShape, 0);
  const givenStrides = fields.strides ?? fields.stride;
  const givenOffset = fields.offset;
  const offset = (givenOffset ?? 0) as number;
  const named = namedType(fields.dtype);
  let strides: number[];
  if (givenStrides !== undefined && shape.length > 0)
    strides = readIntegers(routine, name, '.strides', givenStrides, -Infinity);
  else if (fields.order === 'column-major') strides = rowMajorStrides(shape.toReversed()).reverse();
  else strides = rowMajorStrides(shape);
  if (strides.length !== shape.length)
    throw codedError(
      'ERR_LAPACK_SHAPE',
      routine,
      `${name} has shape ${formatShape(shape)} but strides ${formatShape(strides)}`,
    );
  if (!Number.isSafeInteger(offset))
    throw mustBe('ERR_LAPACK_TYPE', routine, `${name}.offset`, 'an integer', offset);

  let view: NDArray;
  let length: number;
  if (typedArrayName(data) === 'Float64Array' && (named === undefined || named === 'float64')) {
    view = new NDArray(data as Float64Array, 'float64', shape, strides, offset);
    length = lengthOf(data);
  } else if (Array.isArray(data)) {
    view = new NDArray(NO_DATA, 'float64', shape, strides, offset);
    length = Math.floor(data.length / (holdsPairs(data, named) ? 2 : 1));
  } else {
    const vector = readVector(routine, name, data);
    if (vector === undefined)
      throw mustBe('ERR_LAPACK_TYPE', routine, `${name}.data`, 'a typed array or an array', data);
    const complex = isComplex(vector.dtype) || (named !== undefined && isComplex(named));
    view = new NDArray(
      vector.data,
      dtypeOf(isSingle(vector.dtype), complex),
      shape,
      strides,
      offset,
    );
    length = Math.floor(lengthOf(vector.data) / (complex ? 2 : 1));
  }

  const size = sizeOf(shape);
  checkSize(routine, shape, 1);
  const exact = givenStrides === undefined && givenOffset === undefined;
  if (exact ? length !== size : size > 0 && (endOf(view, -1) < 0 || endOf(view, 1) >= length)) {
    // Says so if the data is detached.
    readVector(routine, name, data);
    const needed = exact
      ? `needs ${size} elements`
      : `with strides ${formatShape(strides)} and offset ${offset} spans elements ${endOf(view, -1)} to ${endOf(view, 1)}`;
    throw codedError(
      'ERR_LAPACK_BOUNDS',
      routine,
      `${name} of shape ${formatShape(shape)} ${needed}, but its data has ${length}`,
    );
  }
  return view.data === NO_DATA ? readList(routine, name, data as unknown[], view, named) : view;
}
