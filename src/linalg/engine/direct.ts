// A shorter way to the addon for one small, contiguous, row-major float64 problem, which takes less
// time to solve than to read in the general way. The native code, and so the bits, are the same.
// Whatever fails here is done again in the general way, which makes the error.
import { connect, frame } from '../../addon/connection';
import * as call from '../../addon/protocol';
import { typedArrayName } from '../../common/typed-arrays';
import { NDArray } from '../array/ndarray';
import { MOST_STAGED } from './execute';
import { constants } from './protocol';

const LARGEST_SIDE = 32;

// V8 folds this module's own constants into the code, but not imported ones.
const { statusSlot, fastPathsSlot, firstArgumentSlot } = call.constants;
const { planOperation, planElement, planFastPaths, planRank } = constants;
const { planInputs, planOutputs, planOptions, planShape } = constants;
const [SHORT, FLOAT64, OK] = [MOST_STAGED, call.Element.float64, call.Status.ok];
const header = frame.subarray(0, firstArgumentSlot);
const plan = frame.subarray(firstArgumentSlot);
/** Beyond the longest plan of one problem. */
const STAGE = 64;

/** A matrix, or a vector as one column, that fills the start of its data. */
export interface Plain {
  readonly data: Float64Array;
  readonly rows: number;
  readonly cols: number;
  readonly isVector: boolean;
}

const isSmall = (side: number): boolean => (side | 0) === side && side >= 1 && side <= LARGEST_SIDE;

/** Undefined unless the value is such an NDArray, and fast paths are on. */
export function plain(value: unknown): Plain | undefined {
  if (!(value instanceof NDArray)) return undefined;
  const { data, dtype, shape, strides, offset } = value as NDArray;
  if (!Array.isArray(shape) || !Array.isArray(strides)) return undefined;
  const rank = shape.length;
  const isVector = rank === 1;
  if ((!isVector && rank !== 2) || strides.length !== rank) return undefined;
  const rows: number = shape[0];
  const cols: number = isVector ? 1 : shape[1];
  const fits =
    dtype === 'float64' &&
    typeof rows === 'number' &&
    typeof cols === 'number' &&
    isSmall(rows) &&
    isSmall(cols) &&
    strides[0] === cols &&
    strides[rank - 1] === 1 &&
    offset === 0 &&
    typedArrayName(data) === 'Float64Array' &&
    header[fastPathsSlot] !== 0;
  return fits ? { data: data as Float64Array, rows, cols, isVector } : undefined;
}

export function plainSquare(value: unknown): Plain | undefined {
  const a = plain(value);
  return a !== undefined && !a.isVector && a.rows === a.cols ? a : undefined;
}

type ResultType = 'float64' | 'complex128';

const newData = (count: number, dtype: ResultType): Float64Array =>
  new Float64Array(dtype === 'float64' ? count : 2 * count);

export function newVector(length: number, dtype: ResultType = 'float64'): NDArray {
  return new NDArray(newData(length, dtype), dtype, [length], [1]);
}

export function newMatrix(rows: number, cols: number, dtype: ResultType = 'float64'): NDArray {
  return new NDArray(newData(rows * cols, dtype), dtype, [rows, cols], [cols, 1]);
}

/** Puts the input's layout at `slot`, and a short input itself at `stage`. False if it is cut short. */
function writeInput(slot: number, stage: number, { data, rows, cols }: Plain): boolean {
  const length = rows * cols;
  if (data[length - 1] === undefined) return false;
  plan[slot] = rows;
  plan[slot + 1] = cols;
  plan[slot + 2] = rows > 1 ? cols : 1;
  plan[slot + 3] = cols > 1 ? 1 : rows;
  plan[slot + 4] = 0;
  plan[slot + 5] = length <= SHORT ? stage : 0;
  if (length <= SHORT) for (let at = 0; at < length; at++) plan[stage + at] = data[at];
  return true;
}

function writeOutput(slot: number, stage: number, { data, shape }: NDArray): void {
  plan[slot] = shape[0];
  plan[slot + 1] = shape.length > 1 ? shape[1] : 1;
  plan[slot + 2] = data.length <= SHORT ? stage : 0;
}

function unstage(stage: number, { data }: NDArray): void {
  const { length } = data;
  if (length <= SHORT) for (let at = 0; at < length; at++) data[at] = plan[stage + at];
}

/** Runs the operation as `Problem.run` describes it, and says whether the outputs were written. */
export function runDirectly(
  operation: number,
  options: readonly number[],
  a: Plain,
  b: Plain | undefined,
  first: NDArray,
  second?: NDArray,
  third?: NDArray,
): boolean {
  const { session } = connect();
  plan[planOperation] = operation;
  plan[planElement] = FLOAT64;
  plan[planFastPaths] = 1;
  plan[planRank] = 0;
  plan[planInputs] = b ? 2 : 1;
  plan[planOutputs] = third ? 3 : second ? 2 : 1;
  for (let at = 0; at < options.length; at++) plan[planOptions + at] = options[at];
  if (!writeInput(planShape, STAGE, a)) return false;
  if (b && !writeInput(planShape + 6, STAGE + SHORT, b)) return false;
  const slot = planShape + (b ? 12 : 6);
  writeOutput(slot, STAGE + 2 * SHORT, first);
  if (second) writeOutput(slot + 3, STAGE + 3 * SHORT, second);
  if (third) writeOutput(slot + 6, STAGE + 4 * SHORT, third);
  if (b) session.solve(a.data, b.data, first.data, second?.data, third?.data);
  else session.solve(a.data, first.data, second?.data, third?.data);
  if (header[statusSlot] !== OK) return false;
  unstage(STAGE + 2 * SHORT, first);
  if (second) unstage(STAGE + 3 * SHORT, second);
  if (third) unstage(STAGE + 4 * SHORT, third);
  return true;
}
