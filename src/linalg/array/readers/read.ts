// Any input as a view of our own, whose layout is checked and which no user code can change.
import { typedArrayName } from '../../../common/typed-arrays';
import type { View } from '../view';
import { readArrow } from './arrow';
import { readCollection } from './lists';
import { readNested } from './nested';
import { readPlainRows } from './plain-rows';
import { notAnArray } from './refusals';
import { readStrided } from './strided';
import { readTensor } from './tensors';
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

function readForeign(routine: string, name: string, value: Foreign): View | undefined {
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

function readContainer(routine: string, name: string, value: unknown): View | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  if (typedArrayName(value) !== undefined) return readVector(routine, name, value);
  return (
    readTensor(routine, name, value) ??
    readStrided(routine, name, value) ??
    readArrow(routine, name, value, readContainer) ??
    readVector(routine, name, value) ??
    readForeign(routine, name, value) ??
    readCollection(routine, name, value)
  );
}

/** Undefined if the value is no array at all. The result may share the input's data. */
export function tryToRead(routine: string, name: string, value: unknown): View | undefined {
  return Array.isArray(value)
    ? (readPlainRows(routine, value) ?? readNested(routine, name, value, readContainer))
    : readContainer(routine, name, value);
}

export function read(routine: string, name: string, value: unknown): View {
  const array = tryToRead(routine, name, value);
  if (array === undefined) throw notAnArray(routine, name, value);
  return array;
}
