// Any input as an NDArray of our own, whose layout is checked and which no user code can change.
import { mustBe } from '../../../common/coded-errors';
import { typedArrayName } from '../../../common/typed-arrays';
import type { NDArray } from '../ndarray';
import { readCollection } from './lists';
import { readNested } from './nested';
import { readStrided } from './strided';
import { readVector } from './vectors';

interface Foreign {
  /** ml-matrix */
  to2DArray?: unknown;
  rows?: unknown;
  columns?: unknown;
  /** mathjs */
  toArray?: unknown;
  size?: unknown;
  isMatrix?: unknown;
}

function readForeign(routine: string, name: string, value: Foreign): NDArray | undefined {
  const convert = value.to2DArray ?? (value.isMatrix === true ? value.toArray : undefined);
  if (typeof convert !== 'function') return undefined;
  const shape: unknown =
    value.isMatrix === true && typeof value.size === 'function'
      ? value.size()
      : [value.rows, value.columns];
  // Nested arrays say nothing of the axes after an empty one.
  if (Array.isArray(shape) && shape.includes(0) && shape.every(Number.isInteger))
    return readStrided(routine, name, { data: [], shape });
  const nested: unknown = convert.call(value);
  return Array.isArray(nested) ? readNested(routine, name, nested, readContainer) : undefined;
}

function readContainer(routine: string, name: string, value: unknown): NDArray | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  if (typedArrayName(value) !== undefined) return readVector(routine, name, value);
  return (
    readStrided(routine, name, value) ??
    readVector(routine, name, value) ??
    readForeign(routine, name, value) ??
    readCollection(routine, name, value)
  );
}

/** The result may share the input's data. */
export function read(routine: string, name: string, value: unknown): NDArray {
  const array = Array.isArray(value)
    ? readNested(routine, name, value, readContainer)
    : readContainer(routine, name, value);
  if (array !== undefined) return array;
  throw mustBe(
    'ERR_LAPACK_TYPE',
    routine,
    name,
    'nested arrays, a typed array, { data, shape } or a matrix object',
    value,
  );
}
