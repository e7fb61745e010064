// Nested arrays, whose rows may be anything that linalg reads.
import { codedError, type ErrorCode } from '../../../common/coded-errors';
import { typedArrayName } from '../../../common/typed-arrays';
import { dtypeOf, isSingle } from '../dtype';
import {
  forEachElement,
  formatPosition,
  formatShape,
  MAX_DIMENSIONS,
  positionOf,
  sizeOf,
} from '../layout';
import { copied } from '../copying';
import { elementAt, viewOf, type View } from '../view';
import { Elements } from './elements';
import { identify } from './refusals';

/** Reads an array that is not nested; undefined if the value is no array at all. */
export type ContainerReader = (routine: string, name: string, value: unknown) => View | undefined;

type Row = ArrayLike<unknown> | View;

const isList = (value: unknown): value is unknown[] =>
  Array.isArray(value) || typedArrayName(value) === 'Float64Array';
const isView = (row: Row): row is View => !isList(row);

export function readNested(
  routine: string,
  name: string,
  nested: readonly unknown[],
  readContainer: ContainerReader,
): View {
  const shape: number[] = [];
  /** @param ordinal how many rows at this depth came before */
  const placeOf = (axis: number, ordinal: number): string =>
    formatPosition(
      name,
      ordinal === 0 ? Array(axis).fill(0) : positionOf(ordinal, shape.slice(0, axis)),
    );
  const rowOf = (value: unknown, axis: number, ordinal: number): Row | undefined => {
    if (isList(value)) return value;
    if (typeof value !== 'object' || value === null) return undefined;
    const container = readContainer(routine, placeOf(axis, ordinal), value);
    return container?.shape.length === 0 ? undefined : container;
  };

  /** An array with no axes, such as the product of two vectors, stands for its element. */
  const scalarOf = (value: unknown): unknown => {
    if (typeof value !== 'object' || value === null || 're' in value) return value;
    const container = 'shape' in value ? readContainer(routine, name, value) : undefined;
    return container?.shape.length === 0 ? elementAt(container, container.offset) : value;
  };

  let first = rowOf(nested, 0, 0);
  while (first !== undefined && shape.length <= MAX_DIMENSIONS) {
    shape.push(...(isView(first) ? first.shape : [first.length]));
    first = isView(first) ? undefined : rowOf(first[0], shape.length, 0);
  }
  if (shape.length > MAX_DIMENSIONS)
    throw codedError(
      'ERR_LAPACK_SHAPE',
      routine,
      `${name} is nested more than ${MAX_DIMENSIONS} deep`,
    );

  const elements = new Elements(routine, name, shape);
  // Single precision is kept only if every number came in it.
  let singles = 0;
  const ragged = (
    code: ErrorCode,
    axis: number,
    ordinal: number,
    got: string,
    needed = `${shape[axis]} elements`,
  ): Error => {
    const problem = `${placeOf(axis, ordinal)} ${got}, but ${placeOf(axis, 0)} has ${needed}; give every row the same length`;
    return codedError(code, routine, problem);
  };
  const fill = (value: unknown, axis: number, ordinal: number): void => {
    const row = rowOf(value, axis, ordinal);
    if (row === undefined)
      throw ragged('ERR_LAPACK_TYPE', axis, ordinal, `is ${identify(value).what}`);
    const length = isView(row) ? row.shape[0] : row.length;
    if (length !== shape[axis])
      throw ragged('ERR_LAPACK_SHAPE', axis, ordinal, `has ${length} elements`);
    if (isView(row)) {
      const [given, needed] = [formatShape(row.shape), formatShape(shape.slice(axis))];
      if (given !== needed)
        throw ragged('ERR_LAPACK_SHAPE', axis, ordinal, `has shape ${given}`, `shape ${needed}`);
      const size = sizeOf(row.shape);
      if (isSingle(row.dtype)) singles += size;
      forEachElement(row, (index, at) => elements.put(ordinal * size + at, elementAt(row, index)));
    } else if (axis === shape.length - 1) {
      for (let i = 0; i < length; i++) elements.put(ordinal * length + i, scalarOf(row[i]));
    } else {
      for (let i = 0; i < length; i++) fill(row[i], axis + 1, ordinal * length + i);
    }
  };
  fill(nested, 0, 0);

  const array = viewOf(elements.data, dtypeOf(false, elements.complex), shape);
  const allSingle = singles > 0 && singles === sizeOf(shape);
  return allSingle ? copied(routine, array, dtypeOf(true, elements.complex)) : array;
}
