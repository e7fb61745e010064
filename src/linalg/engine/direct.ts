// A shorter way to the addon for one small, contiguous, row-major float64 problem, which takes less
// time to solve than to read in the general way. The native code, and so the bits, are the same.
// Whatever fails here is done again in the general way, which makes the error.
import { connect, frame } from '../../addon/connection';
import * as call from '../../addon/protocol';
import { typedArrayName, type NumericArray } from '../../common/typed-arrays';
import {
  maxInputs,
  maxOutputs,
  OperandRecord,
  PlanHeader,
  StrideRecord,
} from '../../generated/linalg';
import { NDArray } from '../array/ndarray';
import { MOST_STAGED, OPTIONS_SLOT, SHAPE_SLOT, type Runner } from './runner';

const LARGEST_SIDE = 32;

// V8 folds this module's own constants into the code, but not imported ones.
const { statusSlot, fastPathsSlot, firstArgumentSlot } = call.constants;
const { operation: OPERATION, element: ELEMENT, fastPaths: FAST_PATHS, rank: RANK } = PlanHeader;
const { inputs: INPUTS, outputs: OUTPUTS } = PlanHeader;
const { rows: ROWS, cols: COLS, stage: STAGE, size: OPERAND_SIZE } = OperandRecord;
const { rowStride: ROW_STRIDE, colStride: COL_STRIDE, offset: OFFSET } = StrideRecord;
const INPUT_SIZE = OPERAND_SIZE + StrideRecord.size;
const [FIRST_OPTION, FIRST_OPERAND] = [OPTIONS_SLOT, SHAPE_SLOT];
const [SHORT, FLOAT64, OK] = [MOST_STAGED, call.Element.float64, call.Status.ok];
const header = frame.subarray(0, firstArgumentSlot);
const plan = frame.subarray(firstArgumentSlot);
/** Each operand has its own place to be staged in, beyond the longest plan of one problem. */
const INPUT_STAGES = FIRST_OPERAND + maxInputs * INPUT_SIZE + maxOutputs * OPERAND_SIZE;
const OUTPUT_STAGES = INPUT_STAGES + maxInputs * SHORT;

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

/** To spread a list of arrays would add a tenth to the call, so this many are always passed. */
const MOST_PASSED = 4;

/** Says whether the input was staged. */
function writeInput(slot: number, stage: number, { data, rows, cols }: Plain): boolean {
  const length = rows * cols;
  plan[slot + ROWS] = rows;
  plan[slot + COLS] = cols;
  plan[slot + STAGE] = length <= SHORT ? stage : 0;
  plan[slot + OPERAND_SIZE + ROW_STRIDE] = rows > 1 ? cols : 1;
  plan[slot + OPERAND_SIZE + COL_STRIDE] = cols > 1 ? 1 : rows;
  plan[slot + OPERAND_SIZE + OFFSET] = 0;
  if (length > SHORT) return false;
  for (let at = 0; at < length; at++) plan[stage + at] = data[at];
  return true;
}

/** Says whether the output is staged. */
function writeOutput(slot: number, stage: number, { data, shape }: NDArray): boolean {
  plan[slot + ROWS] = shape[0];
  plan[slot + COLS] = shape.length > 1 ? shape[1] : 1;
  plan[slot + STAGE] = data.length <= SHORT ? stage : 0;
  return data.length <= SHORT;
}

function unstage(stage: number, { data }: NDArray): void {
  const { length } = data;
  if (length <= SHORT) for (let at = 0; at < length; at++) data[at] = plan[stage + at];
}

function run(
  operation: number,
  inputs: readonly (Plain | undefined)[],
  outputs: readonly (NDArray | undefined)[],
  options: readonly number[],
): boolean {
  const { session } = connect();
  const passed: (NumericArray | null)[] = [null, null, null, null];
  let count = 0;
  let slot = FIRST_OPERAND;
  let givenInputs = 0;
  let givenOutputs = 0;
  for (let which = 0; which < inputs.length; which++) {
    const input = inputs[which];
    if (input === undefined) continue;
    if (input.data[input.rows * input.cols - 1] === undefined) return false;
    if (!writeInput(slot, INPUT_STAGES + which * SHORT, input)) passed[count++] = input.data;
    givenInputs |= 1 << which;
    slot += INPUT_SIZE;
  }
  for (let which = 0; which < outputs.length; which++) {
    const output = outputs[which];
    if (output === undefined) continue;
    if (!writeOutput(slot, OUTPUT_STAGES + which * SHORT, output)) passed[count++] = output.data;
    givenOutputs |= 1 << which;
    slot += OPERAND_SIZE;
  }
  if (count > MOST_PASSED) return false;
  plan[OPERATION] = operation;
  plan[ELEMENT] = FLOAT64;
  plan[FAST_PATHS] = 1;
  plan[RANK] = 0;
  plan[INPUTS] = givenInputs;
  plan[OUTPUTS] = givenOutputs;
  for (let at = 0; at < options.length; at++) plan[FIRST_OPTION + at] = options[at];
  session.runSmallPlan(passed[0], passed[1], passed[2], passed[3]);
  if (header[statusSlot] !== OK) return false;
  for (let which = 0; which < outputs.length; which++) {
    const output = outputs[which];
    if (output !== undefined) unstage(OUTPUT_STAGES + which * SHORT, output);
  }
  return true;
}

/** Runs an operation at once, and says whether its outputs were written. None may be integers. */
export const directly: Runner<Plain, boolean> = { run };
