// Nested arrays, whose rows may be anything that linalg reads.
import { codedError, describe, type ErrorCode } from '../../../common/coded-errors';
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
import { copyOf, elementAt, NDArray } from '../ndarray';
import { Elements } from './elements';

/** Reads an array that is not nested; undefined if the value is no array at all. */
export type ContainerReader = (
  routine: string,
  name: string,
  value: unknown,
) => NDArray | undefined;

export function readNested(
  routine: string,
  name: string,
  nested: readonly unknown[],
  readContainer: ContainerReader,
): NDArray {
  const rowOf = (value: unknown): ArrayLike<unknown> | NDArray | undefined => {
    if (Array.isArray(value) || typedArrayName(value) === 'Float64Array') return value as unknown[];
    if (typeof value !== 'object' || value === null) return undefined;
    const container = readContainer(routine, name, value);
    return container?.shape.length === 0 ? undefined : container;
  };

  const shape: number[] = [];
  let first = rowOf(nested);
  while (first !== undefined && shape.length <= MAX_DIMENSIONS) {
    shape.push(...(first instanceof NDArray ? first.shape : [first.length]));
    first = first instanceof NDArray ? undefined : rowOf(first[0]);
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
    const at = (place: number): string =>
      formatPosition(name, positionOf(place, shape.slice(0, axis)));
    const problem = `${at(ordinal)} ${got}, but ${at(0)} has ${needed}; give every row the same length`;
    return codedError(code, routine, problem);
  };
  /** @param ordinal how many rows at this depth came before */
  const fill = (value: unknown, axis: number, ordinal: number): void => {
    const row = rowOf(value);
    if (row === undefined) throw ragged('ERR_LAPACK_TYPE', axis, ordinal, `is ${describe(value)}`);
    const length = row instanceof NDArray ? row.shape[0] : row.length;
    if (length !== shape[axis])
      throw ragged('ERR_LAPACK_SHAPE', axis, ordinal, `has ${length} elements`);
    if (row instanceof NDArray) {
      const [given, needed] = [formatShape(row.shape), formatShape(shape.slice(axis))];
      if (given !== needed)
        throw ragged('ERR_LAPACK_SHAPE', axis, ordinal, `has shape ${given}`, `shape ${needed}`);
      const size = sizeOf(row.shape);
      if (isSingle(row.dtype)) singles += size;
      forEachElement(row, (index, at) => elements.put(ordinal * size + at, elementAt(row, index)));
    } else if (axis === shape.length - 1) {
      for (let i = 0; i < length; i++) elements.put(ordinal * length + i, row[i]);
    } else {
      for (let i = 0; i < length; i++) fill(row[i], axis + 1, ordinal * length + i);
    }
  };
  fill(nested, 0, 0);

  const array = new NDArray(elements.data, dtypeOf(false, elements.complex), shape);
  const allSingle = singles > 0 && singles === sizeOf(shape);
  return allSingle ? copyOf(routine, array, dtypeOf(true, elements.complex)) : array;
}
