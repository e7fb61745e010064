// Vectors of Apache Arrow. Their `toArray` gives 0 for a null, so only one without nulls uses it.
import { codedError } from '../../../common/coded-errors';
import { typedArrayName } from '../../../common/typed-arrays';
import { formatPosition } from '../layout';
import type { View } from '../view';
import { listOf, readList } from './lists';
import { readNested, type ContainerReader } from './nested';
import { notANumber } from './refusals';
import { readVector } from './vectors';

interface Vector {
  length: number;
  nullCount?: unknown;
  type?: { typeId?: unknown; precision?: unknown } | null;
  get(index: number): unknown;
  toArray(): unknown;
}

/** From Arrow's schema. */
const TYPE = { int: 2, float: 3, decimal: 7, list: 12, fixedSizeList: 16 };
const PRECISION = { half: 0, single: 1 };

function isVector(value: unknown): value is Vector {
  const { nullCount, type, get, toArray } = (value ?? {}) as Partial<Vector>;
  return (
    typeof nullCount === 'number' &&
    typeof type?.typeId === 'number' &&
    typeof get === 'function' &&
    typeof toArray === 'function'
  );
}

export function readArrow(
  routine: string,
  name: string,
  value: object,
  readContainer: ContainerReader,
): View | undefined {
  if (!isVector(value)) return undefined;
  const { typeId, precision } = value.type ?? {};
  const isFloat = typeId === TYPE.float;
  if (typeId === TYPE.decimal) {
    const problem = `${name} is an Arrow vector of decimals; convert each to a number, with its scale, or cast the column to Float64`;
    throw codedError('ERR_LAPACK_TYPE', routine, problem);
  }
  if (value.nullCount === 0 && (typeId === TYPE.int || (isFloat && precision !== PRECISION.half))) {
    const numbers = value.toArray();
    if (typedArrayName(numbers) !== undefined) return readVector(routine, name, numbers);
  }
  const list = listOf(value, isFloat && precision === PRECISION.single ? 'float32' : undefined);
  if (list === undefined) return undefined;
  if (typeId !== TYPE.list && typeId !== TYPE.fixedSizeList)
    return readList(routine, name, list, { shape: [list.length], strides: [1], offset: 0 });
  const rows = Array.from({ length: list.length }, (_, at) => {
    const [place, row] = [formatPosition(name, [at]), list.at(at)];
    if (row === null) throw notANumber(routine, place, row, 'a row');
    return readContainer(routine, place, row) ?? row;
  });
  return readNested(routine, name, rows, readContainer);
}
