// Any input as an NDArray of our own, whose layout is checked and which no user code can change.
import { mustBe } from '../../core/errors';
import { typedArrayName } from '../../core/typed-arrays';
import type { NDArray } from '../ndarray';
import { readNested } from './nested';
import { readStrided, readVector } from './strided';

interface Foreign {
  /** ml-matrix */
  to2DArray?: unknown;
  columns?: unknown;
  /** mathjs */
  toArray?: unknown;
  isMatrix?: unknown;
}

function readForeign(routine: string, name: string, value: Foreign): NDArray | undefined {
  const convert = value.to2DArray ?? (value.isMatrix === true ? value.toArray : undefined);
  const nested: unknown = typeof convert === 'function' ? convert.call(value) : undefined;
  if (!Array.isArray(nested)) return undefined;
  const columns = value.columns as number;
  // Nested arrays with no rows cannot say how wide they are.
  return nested.length === 0 && columns > 0
    ? readStrided(routine, name, { data: [], shape: [0, columns] })
    : readNested(routine, name, nested, readContainer);
}

function readContainer(routine: string, name: string, value: unknown): NDArray | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  if (typedArrayName(value) !== undefined) return readVector(routine, name, value);
  return (
    readStrided(routine, name, value) ??
    readVector(routine, name, value) ??
    readForeign(routine, name, value)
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
