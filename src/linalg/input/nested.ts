// Nested arrays, whose rows may be anything that linalg reads.
import { codedError, describe } from '../../core/errors';
import { typedArrayName } from '../../core/typed-arrays';
import {
  dtypeOf,
  formatPosition,
  isSingle,
  MAX_DIMENSIONS,
  positionOf,
  sizeOf,
} from '../core/layout';
import { copyOf, NDArray } from '../ndarray';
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
  // Single precision is kept only if every number came in it.
  let singles = 0;
  const rowOf = (value: unknown): ArrayLike<unknown> | undefined => {
    if (Array.isArray(value) || typedArrayName(value) === 'Float64Array') return value as unknown[];
    if (typeof value !== 'object' || value === null) return undefined;
    const container = readContainer(routine, name, value);
    if (container === undefined || container.shape.length === 0) return undefined;
    if (isSingle(container.dtype)) singles += sizeOf(container.shape);
    return container.toArray();
  };

  const shape: number[] = [];
  for (let row = rowOf(nested); row !== undefined; row = rowOf(row[0])) {
    if (shape.push(row.length) > MAX_DIMENSIONS)
      throw codedError(
        'ERR_LAPACK_SHAPE',
        routine,
        `${name} is nested more than ${MAX_DIMENSIONS} deep`,
      );
  }
  singles = 0;

  const elements = new Elements(routine, name, shape);
  /** @param ordinal how many rows at this depth came before */
  const fill = (value: unknown, axis: number, ordinal: number): void => {
    const row = rowOf(value);
    const length = shape[axis];
    if (row?.length !== length) {
      const at = (place: number): string =>
        formatPosition(name, positionOf(place, shape.slice(0, axis)));
      const got = row ? `has ${row.length} elements` : `is ${describe(value)}`;
      const problem = `${at(ordinal)} ${got}, but ${at(0)} has ${length} elements; give every row the same length`;
      throw codedError(row ? 'ERR_LAPACK_SHAPE' : 'ERR_LAPACK_TYPE', routine, problem);
    }
    if (axis === shape.length - 1)
      for (let i = 0; i < length; i++) elements.put(ordinal * length + i, row[i]);
    else for (let i = 0; i < length; i++) fill(row[i], axis + 1, ordinal * length + i);
  };
  fill(nested, 0, 0);

  const array = new NDArray(elements.data, dtypeOf(false, elements.complex), shape);
  const allSingle = singles > 0 && singles === sizeOf(shape);
  return allSingle ? copyOf(routine, array, dtypeOf(true, elements.complex)) : array;
}
