// Objects that describe a view of a list of numbers. Each field is read once.
import { codedError, mustBe } from '../../../common/coded-errors';
import { lengthOf, typedArrayName } from '../../../common/typed-arrays';
import { dtypeOf, DTYPES, isComplex, isSingle, type DType } from '../dtype';
import { Held } from '../held';
import { storeIn } from '../late-data';
import {
  checkSize,
  formatShape,
  MAX_DIMENSIONS,
  rowMajorStrides,
  sizeOf,
  type Strided,
} from '../layout';
import { failReach, reachesOutside } from '../reach';
import { viewOf, type View } from '../view';
import { listOf, readList } from './lists';
import { decoded, namedType } from './named-types';
import { readVector } from './vectors';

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
  /** As readers of NumPy's files give it. */
  fortranOrder?: unknown;
  fortran_order?: unknown;
}

function isColumnMajor(routine: string, name: string, fields: Fields): boolean {
  const order = fields.order ?? ((fields.fortranOrder ?? fields.fortran_order) ? 'F' : 'C');
  if (order === 'C' || order === 'row-major' || order === 'c') return false;
  if (order === 'F' || order === 'column-major' || order === 'f') return true;
  const needed = "'row-major' or 'C', or 'column-major' or 'F'";
  throw mustBe('ERR_LAPACK_FLAG', routine, `${name}.order`, needed, order);
}

interface Layout extends Strided {
  /** With no strides and no offset, the data must hold these elements and no more. */
  readonly exact: boolean;
}

function readLayout(routine: string, name: string, fields: Fields, givenShape: unknown): Layout {
  const shape = readIntegers(routine, name, '.shape', givenShape, 0);
  const givenStrides = fields.strides ?? fields.stride;
  const givenOffset = fields.offset;
  const offset = (givenOffset ?? 0) as number;
  let strides: number[];
  if (givenStrides !== undefined && shape.length > 0)
    strides = readIntegers(routine, name, '.strides', givenStrides, -Infinity);
  else if (shape.length > 1 && isColumnMajor(routine, name, fields))
    strides = rowMajorStrides(shape.toReversed()).reverse();
  else strides = rowMajorStrides(shape);
  if (strides.length !== shape.length)
    throw codedError(
      'ERR_LAPACK_SHAPE',
      routine,
      `${name} has shape ${formatShape(shape)} but strides ${formatShape(strides)}`,
    );
  if (!Number.isSafeInteger(offset))
    throw mustBe('ERR_LAPACK_TYPE', routine, `${name}.offset`, 'an integer', offset);
  checkSize(routine, shape, 1);
  return { shape, strides, offset, exact: givenStrides === undefined && givenOffset === undefined };
}

function checkLength(
  routine: string,
  name: string,
  layout: Layout,
  data: unknown,
  length: number,
): void {
  if (layout.exact ? length !== sizeOf(layout.shape) : reachesOutside(layout, length))
    failReach(routine, name, layout, data, length, layout.exact);
}

const isHeldAs = ({ single }: Held, dtype: unknown): dtype is DType =>
  DTYPES.includes(dtype as DType) && isSingle(dtype as DType) === single;

export function readStrided(routine: string, name: string, fields: Fields): View | undefined {
  const store = storeIn(fields);
  const { shape: givenShape } = fields;
  if (store === undefined || givenShape === undefined) return undefined;
  const layout = readLayout(routine, name, fields, givenShape);
  const { shape, strides, offset } = layout;
  const { dtype } = fields;
  if (store instanceof Held && isHeldAs(store, dtype)) {
    checkLength(routine, name, layout, store.contents, store.length >> Number(isComplex(dtype)));
    return viewOf(store, dtype, shape, strides, offset);
  }
  const data = store instanceof Held ? store.data : store;
  if (typedArrayName(data) === 'Float64Array' && (dtype === 'float64' || dtype === undefined)) {
    checkLength(routine, name, layout, data, lengthOf(data));
    return viewOf(data as Float64Array, 'float64', shape, strides, offset);
  }

  const named = namedType(routine, name, dtype, data);
  const vector = readVector(routine, name, decoded(routine, name, data, named, sizeOf(shape)));
  if (vector !== undefined) {
    const complex =
      isComplex(vector.dtype) || (named?.dtype !== undefined && isComplex(named.dtype));
    checkLength(routine, name, layout, data, Math.floor(lengthOf(vector.data) / (complex ? 2 : 1)));
    const type = dtypeOf(isSingle(vector.dtype), complex);
    return viewOf(vector.data, type, shape, strides, offset);
  }
  const list = listOf(data, named?.dtype);
  if (list === undefined) {
    const needed = 'a typed array, an array, or bytes with a dtype';
    throw mustBe('ERR_LAPACK_TYPE', routine, `${name}.data`, needed, data);
  }
  checkLength(routine, name, layout, data, list.length);
  return readList(routine, name, list, layout);
}
