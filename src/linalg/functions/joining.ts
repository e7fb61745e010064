// Joining arrays.
import { codedError } from '../../common/coded-errors';
import { assignTo, commonShape } from '../array/broadcasting';
import { formatShape, MAX_DIMENSIONS } from '../array/layout';
import { arrayOf, type NDArray } from '../array/ndarray';
import { commonType, itemsOf, readOperands } from '../array/readers/operands';
import { narrowed, padded, positionIn, withAxisAt } from '../array/slicing';
import { newUncleared, newZeros, type View } from '../array/view';
import { optionsAfterOne } from '../engine/options';
import type { ArrayInput, AxesOf, DType, JoinedDType, More, Most, Operand } from '../types';

type JoinOptions = {
  /** The default is 0, and a negative one counts from the end. */
  axis?: number | undefined;
};

/** @param misfit says how part `at` differs from the first */
function joined(
  routine: string,
  parts: View[],
  axis: number,
  dtype: DType,
  misfit: (at: number) => string,
): View {
  const across = ({ shape }: View): string => `${shape.length} ${shape.toSpliced(axis, 1)}`;
  const odd = parts.findIndex((part) => across(part) !== across(parts[0]));
  if (odd >= 0) throw codedError('ERR_LAPACK_SHAPE', routine, misfit(odd));
  const length = parts.reduce((sum, { shape }) => sum + shape[axis], 0);
  const whole = newUncleared(routine, dtype, parts[0].shape.with(axis, length));
  let start = 0;
  for (const part of parts) {
    assignTo(routine, narrowed(whole, axis, start, part.shape[axis]), part);
    start += part.shape[axis];
  }
  return whole;
}

function checkNotEmpty(routine: string, name: string, list: unknown[]): void {
  if (list.length === 0)
    throw codedError('ERR_LAPACK_SHAPE', routine, `${name} must hold at least one array`);
}

function readList(routine: string, list: unknown): View[] {
  const parts = readOperands(routine, itemsOf(routine, 'list', list));
  checkNotEmpty(routine, 'list', parts);
  return parts;
}

const shapesOf = (name: string, parts: View[], at: number): string =>
  `${name}[0] has shape ${formatShape(parts[0].shape)} and ${name}[${at}] has ${formatShape(parts[at].shape)}`;

/**
 * Joins arrays along an axis that they have.
 * @param list Arrays whose shapes agree on all other axes.
 * @param options.axis The default is 0, which puts matrices below each other. 1 puts them side by
 *   side. A negative axis counts from the end.
 * @returns The joined array.
 * @throws `ERR_LAPACK_SHAPE` if the list is empty or the shapes do not agree.
 * @throws `ERR_LAPACK_INDEX` if the arrays have no such axis.
 * @example
 * console.log(concat([[[1], [2]], [[3], [4]]], { axis: 1 }).toArray()); // [ [ 1, 3 ], [ 2, 4 ] ]
 */
export function concat<const List extends readonly ArrayInput[]>(
  list: List,
  options?: JoinOptions,
): NDArray<JoinedDType<List[number]>, boolean, AxesOf<List[number]>>;
export function concat(...args: unknown[]): NDArray {
  const { axis = 0 } = optionsAfterOne('concat', args, ['axis']);
  const parts = readList('concat', args[0]);
  const along = positionIn('concat', 'axis', axis, parts[0].shape.length);
  const misfit = (at: number): string =>
    `${shapesOf('list', parts, at)}, but they may differ only along axis ${along}`;
  return arrayOf(joined('concat', parts, along, commonType(parts), misfit));
}

/**
 * Joins arrays of one shape along a new axis.
 * @param list The arrays.
 * @param options.axis The place of the new axis. The default is 0, which makes vectors the rows of a
 *   matrix. 1 makes them its columns. A negative axis counts from the end.
 * @returns An array with one more axis.
 * @throws `ERR_LAPACK_SHAPE` if the list is empty or the shapes differ.
 * @throws `ERR_LAPACK_INDEX` if the result has no such axis.
 * @example
 * console.log(stack([[1, 2], [3, 4]], { axis: 1 }).toArray()); // [ [ 1, 3 ], [ 2, 4 ] ]
 */
export function stack<const List extends readonly Operand[]>(
  list: List,
  options?: JoinOptions,
): NDArray<JoinedDType<List[number]>, boolean, More<AxesOf<List[number]>>>;
export function stack(...args: unknown[]): NDArray {
  const { axis = 0 } = optionsAfterOne('stack', args, ['axis']);
  const parts = readList('stack', args[0]);
  const count = parts[0].shape.length + 1;
  if (count > MAX_DIMENSIONS)
    throw codedError('ERR_LAPACK_SHAPE', 'stack', `an array has at most ${MAX_DIMENSIONS} axes`);
  const along = positionIn('stack', 'axis', axis, count);
  const slabs = parts.map((part) => withAxisAt(part, Math.min(along, part.shape.length)));
  const misfit = (at: number): string =>
    `${shapesOf('list', parts, at)}, but they must be the same`;
  return arrayOf(joined('stack', slabs, along, commonType(parts), misfit));
}

/**
 * Assembles a matrix from blocks.
 * @param rows A list of rows, each an Array of blocks. A block is a matrix, a vector, which is
 *   taken as a row, or a number. The blocks of a row have one height, and all rows one width.
 * @returns The whole matrix.
 * @throws `ERR_LAPACK_SHAPE` if the blocks do not fit together.
 * @throws `ERR_LAPACK_TYPE` if a row is not an Array.
 * @example
 * const M = block([[eye(2), [[5], [6]]], [[0, 0], 1]]);
 * console.log(M.toArray()); // [ [ 1, 0, 5 ], [ 0, 1, 6 ], [ 0, 0, 1 ] ]
 */
export function block<const Rows extends readonly (readonly Operand[])[]>(
  rows: Rows,
): NDArray<JoinedDType<Rows[number][number]>, boolean, Most<AxesOf<Rows[number][number]>, 2>>;
export function block(...args: unknown[]): NDArray {
  optionsAfterOne('block', args, []);
  const rows = Object.entries(itemsOf('block', 'rows', args[0])).map(([name, row]) => {
    const items = itemsOf('block', name, row);
    checkNotEmpty('block', name, Object.keys(items));
    return Object.entries(items);
  });
  checkNotEmpty('block', 'rows', rows);
  const blocks = readOperands('block', Object.fromEntries(rows.flat()));
  const dtype = commonType(blocks);
  const count = blocks.reduce((most, { shape }) => Math.max(most, shape.length), 2);
  const strips = rows.map(({ length }, row) => {
    const parts = blocks.splice(0, length).map((each) => padded(each, count));
    const misfit = (at: number): string =>
      `${shapesOf(`rows[${row}]`, parts, at)}, but the blocks of a row must have one height`;
    return joined('block', parts, count - 1, dtype, misfit);
  });
  const misfit = (at: number): string =>
    `${shapesOf('rows', strips, at)}, but all rows must have one width`;
  return arrayOf(joined('block', strips, count - 2, dtype, misfit));
}

/**
 * Puts matrices along the diagonal of a matrix of zeros.
 * @param list The blocks. A vector is taken as a row, and a number as a matrix of order 1.
 * @returns The block diagonal matrix.
 * @throws `ERR_LAPACK_SHAPE` if the leading axes of batches do not broadcast.
 * @example
 * console.log(blockDiag([[[1, 2]], 3]).toArray()); // [ [ 1, 2, 0 ], [ 0, 0, 3 ] ]
 */
export function blockDiag<const List extends readonly Operand[]>(
  list: List,
): NDArray<JoinedDType<List[number]>, boolean, Most<AxesOf<List[number]>, 2>>;
export function blockDiag(...args: unknown[]): NDArray {
  const routine = 'blockDiag';
  optionsAfterOne(routine, args, []);
  const given = readOperands(routine, itemsOf(routine, 'list', args[0]));
  const blocks = given.map((each) => padded(each, 2));
  const batches = blocks.map(({ shape }) => shape.slice(0, -2));
  const extent = (axis: number): number =>
    blocks.reduce((sum, { shape }) => sum + shape[shape.length + axis], 0);
  const shape = [...commonShape(routine, batches, 'the batches'), extent(-2), extent(-1)];
  const whole = newZeros(routine, commonType(given), shape);
  let [top, left] = [0, 0];
  for (const each of blocks) {
    const [rows, cols] = each.shape.slice(-2);
    assignTo(routine, narrowed(narrowed(whole, -2, top, rows), -1, left, cols), each);
    [top, left] = [top + rows, left + cols];
  }
  return arrayOf(whole);
}
