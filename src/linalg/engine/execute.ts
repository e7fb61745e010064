// Writes a problem's plan and runs it, on this thread or in the pool.
import { connect, frame } from '../../addon/connection';
import { commonFailure } from '../../addon/failures';
import { runInPool } from '../../addon/jobs';
import { constants, Element, Status } from '../../addon/protocol';
import type { NumericArray } from '../../common/typed-arrays';
import {
  maxInputs,
  maxOutputs,
  OperandRecord,
  PlanHeader,
  StrideRecord,
} from '../../generated/linalg';
import { isComplex, isSingle } from '../array/dtype';
import { endOf, MAX_DIMENSIONS, sizeOf } from '../array/layout';
import { failureOf } from './failures';
import type { Input, Problem } from './problem';
import { MOST_STAGED, OPTIONS_SLOT, SHAPE_SLOT, type Output } from './runner';

/** Beyond the longest description of the operands. Staged outputs follow each other from here. */
const STAGE =
  SHAPE_SLOT +
  MAX_DIMENSIONS +
  maxInputs * (OperandRecord.size + StrideRecord.size + MAX_DIMENSIONS) +
  maxOutputs * OperandRecord.size;

const plan = new Float64Array(STAGE + (maxInputs + maxOutputs) * MOST_STAGED);
const singles = new Float32Array(plan.buffer);
const integers = new Int32Array(plan.buffer);

/** The plan, and then the array of each operand that is not staged. */
type Passed = [Float64Array, ...NumericArray[]];

/** A bit for each operand that is given. */
function presenceOf(operands: readonly unknown[]): number {
  let bits = 0;
  for (let at = 0; at < operands.length; at++) if (operands[at] !== undefined) bits |= 1 << at;
  return bits;
}

function writeHeader({ operation, dtype, solved, inputs, outputs, options }: Problem): number {
  plan[PlanHeader.operation] = operation;
  plan[PlanHeader.element] = dtype === 'float64' ? Element.float64 : Element[dtype];
  plan[PlanHeader.fastPaths] = frame[constants.fastPathsSlot];
  plan[PlanHeader.rank] = solved.length;
  plan[PlanHeader.inputs] = presenceOf(inputs);
  plan[PlanHeader.outputs] = presenceOf(outputs);
  for (let at = 0; at < options.length; at++) plan[OPTIONS_SLOT + at] = options[at];
  for (let axis = 0; axis < solved.length; axis++) plan[SHAPE_SLOT + axis] = solved[axis];
  return SHAPE_SLOT + solved.length;
}

function writeShape(slot: number, rows: number, cols: number, stage: number): void {
  plan[slot + OperandRecord.rows] = rows;
  plan[slot + OperandRecord.cols] = cols;
  plan[slot + OperandRecord.stage] = stage;
}

function writePassedPart(slot: number, start: number, length: number, isWide: boolean): void {
  plan[slot + OperandRecord.start] = start;
  plan[slot + OperandRecord.length] = length;
  plan[slot + OperandRecord.numberBytes] = isWide ? 8 : 4;
}

/** @param first the element at which the part that the addon gets will start */
function writeStrides(slot: number, input: Input, batchRank: number, first: number): number {
  const { array, rows, cols, rank } = input;
  const { shape, strides } = array;
  // The stride of an axis with one element may be anything, so it gets a harmless one.
  plan[slot + StrideRecord.rowStride] = rows > 1 && cols > 0 ? strides[rank] : 1;
  plan[slot + StrideRecord.colStride] = cols > 1 && rows > 0 ? strides[shape.length - 1] : rows;
  plan[slot + StrideRecord.offset] = array.offset - first;
  slot += StrideRecord.size;
  for (let axis = 0, own = rank - batchRank; axis < batchRank; axis++, own++)
    plan[slot++] = own >= 0 && shape[own] > 1 && rows * cols > 0 ? strides[own] : 0;
  return slot;
}

/** Staged inputs fill the plan from its end. Returns the next slot. */
function writeInputs(slot: number, problem: Problem, passed: Passed, mostStaged: number): number {
  const { inputs, dtype, batch } = problem;
  let stage = plan.length;
  for (let which = 0; which < inputs.length; which++) {
    const input = inputs[which];
    if (input === undefined) continue;
    const { array, rows, cols, holdsIntegers } = input;
    const { data } = array;
    const isWide = !holdsIntegers && !isSingle(dtype);
    const parts = isComplex(array.dtype) ? 2 : 1;
    const empty = sizeOf(array.shape) === 0;
    const first = empty ? array.offset : endOf(array, -1);
    const start = parts * first;
    const length = empty ? 0 : parts * (endOf(array, 1) + 1 - first);
    // A getter of a later input may have shrunk this one; then the addon says so.
    const staged = length <= mostStaged && data[start + length - 1] !== undefined;
    if (staged) {
      stage -= length;
      if (isWide) for (let at = 0; at < length; at++) plan[stage + at] = data[start + at];
      else
        for (let at = 0; at < length; at++)
          (holdsIntegers ? integers : singles)[2 * stage + at] = data[start + at];
    } else {
      passed.push(data);
      writePassedPart(slot, start, length, isWide);
    }
    writeShape(slot, rows, cols, staged ? stage : 0);
    slot = writeStrides(slot + OperandRecord.size, input, batch.length, first);
  }
  return slot;
}

const holdsIntegers = (output: Output): output is Int32Array => ArrayBuffer.isView(output);

/** Returns the next slot. */
function writeOutputs(slot: number, problem: Problem, passed: Passed, mostStaged: number): number {
  const { outputs, dtype, solved } = problem;
  const rank = solved.length;
  for (let which = 0, stage = STAGE; which < outputs.length; which++) {
    const output = outputs[which];
    if (output === undefined) continue;
    const data = holdsIntegers(output) ? output : output.data;
    const { length } = data;
    const own = length <= mostStaged ? stage : 0;
    if (holdsIntegers(output)) {
      writeShape(slot, length === 0 ? 0 : length / sizeOf(solved), 1, own);
    } else {
      const { shape } = output;
      const axes = shape.length - rank;
      writeShape(slot, axes > 0 ? shape[rank] : 1, axes > 1 ? shape[rank + 1] : 1, own);
    }
    if (own !== 0) {
      stage += length;
    } else {
      passed.push(data);
      writePassedPart(slot, 0, length, !holdsIntegers(output) && !isSingle(dtype));
    }
    slot += OperandRecord.size;
  }
  return slot;
}

/** @param mostStaged negative to stage nothing */
function writePlan(problem: Problem, mostStaged: number): Passed {
  const passed: Passed = [plan];
  const afterInputs = writeInputs(writeHeader(problem), problem, passed, mostStaged);
  const end = writeOutputs(afterInputs, problem, passed, mostStaged);
  plan[PlanHeader.length] = mostStaged < 0 ? end : plan.length;
  return passed;
}

function unstage({ outputs, dtype }: Problem): void {
  for (let which = 0, stage = STAGE; which < outputs.length; which++) {
    const output = outputs[which];
    if (output === undefined) continue;
    const data = holdsIntegers(output) ? output : output.data;
    const { length } = data;
    if (length > MOST_STAGED) continue;
    if (!holdsIntegers(output) && !isSingle(dtype))
      for (let at = 0; at < length; at++) data[at] = plan[stage + at];
    else
      for (let at = 0; at < length; at++)
        data[at] = (holdsIntegers(output) ? integers : singles)[2 * stage + at];
    stage += length;
  }
}

/** The error for the status in the frame. */
function errorOf(problem: Problem): Error {
  if (frame[constants.statusSlot] === Status.failed)
    return failureOf(problem, frame.subarray(constants.firstArgumentSlot));
  const culprit = frame[constants.failedParameterSlot] === 0 ? 'workspace' : 'data';
  return commonFailure(problem.routine, culprit, 'lacks a routine that it needs');
}

export function runNow(problem: Problem): void {
  const { runPlan } = connect().session;
  const passed = writePlan(problem, MOST_STAGED);
  if (passed.length === 1) runPlan(plan);
  else runPlan(...passed);
  if (frame[constants.statusSlot] !== Status.ok) throw errorOf(problem);
  unstage(problem);
}

export async function runLater(problem: Problem, signal: AbortSignal | undefined): Promise<void> {
  const routine = {
    call: connect().session.runPlan,
    failure: () => errorOf(problem),
    result: () => undefined,
  };
  await runInPool({ routine, arrays: writePlan(problem, -1), output: undefined }, signal);
}
