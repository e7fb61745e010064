// Writes a problem's plan and runs it, on this thread or in the pool.
import { frame } from '../../core/addon';
import { runInPool } from '../../core/jobs';
import * as call from '../../core/protocol';
import { Routine } from '../../core/routine';
import { lengthOf, typedArrayName, type NumericArray } from '../../core/typed-arrays';
import { failureOf } from './failures';
import { endOf, isComplex, sizeOf } from './layout';
import type { Input, Problem } from './problem';
import { constants, Failure } from './protocol';

/**
 * Up to this many numbers in all are staged: copied into the plan, and the results out of it.
 * V8 keeps a small typed array on its heap, and takes 400 ns to move it out for the addon.
 */
const MOST_STAGED = 160;
/** Beyond the longest plan. */
const STAGE = 320;

const plan = new Float64Array(STAGE + MOST_STAGED + 8);
const singles = new Float32Array(plan.buffer);
const integers = new Int32Array(plan.buffer);

/** By the types of their arrays. */
const routines = new Map<number, Routine>();

function elementOf(array: NumericArray): number {
  const type = typedArrayName(array);
  return type === 'Float64Array'
    ? call.Element.float64
    : type === 'Float32Array'
      ? call.Element.float32
      : call.Element.int32;
}

/** The native function that takes these arrays, each as a plain vector. */
function routineFor(arrays: NumericArray[]): Routine {
  const key = arrays.reduce((digits, array) => 3 * digits + elementOf(array), 1);
  let routine = routines.get(key);
  if (routine === undefined) {
    routine = new Routine({
      name: 'linalg',
      symbol: 'linalg_',
      returns: call.Returns.nothing,
      result: 'output',
      parameters: arrays.flatMap((array) => [call.Kind.array, elementOf(array), 0, 0, 0]),
      names: arrays.map((_, at) => (at === 0 ? 'workspace' : 'data')).join(' '),
      fortran: '',
    });
    routines.set(key, routine);
  }
  return routine;
}

/** Describes array `at` of the call, in the frame. */
function frameVector(at: number, start: number, length: number, mode: number): void {
  const slot = call.constants.firstArgumentSlot + 8 * at;
  frame[slot] = frame[slot + 3] = length;
  frame[slot + 1] = frame[slot + 4] = 1;
  frame[slot + 2] = frame[slot + 5] = 0;
  frame[slot + 6] = start;
  frame[slot + 7] = mode;
}

function writeHeader({ operation, dtype, batch, inputs, outputs, options }: Problem): number {
  plan[constants.planOperation] = operation;
  plan[constants.planElement] = dtype === 'float64' ? call.Element.float64 : call.Element[dtype];
  plan[constants.planFastPaths] = frame[call.constants.fastPathsSlot];
  plan[constants.planRank] = batch.length;
  plan[constants.planInputs] = inputs.length;
  plan[constants.planOutputs] = outputs.length;
  for (let at = 0; at < options.length; at++) plan[constants.planOptions + at] = options[at];
  for (let axis = 0; axis < batch.length; axis++) plan[constants.planShape + axis] = batch[axis];
  return constants.planShape + batch.length;
}

/** @param first the element at which the array that the addon gets will start */
function writeInput(
  slot: number,
  input: Input,
  batchRank: number,
  first: number,
  stage: number,
): number {
  const { array, rows, cols, rank } = input;
  const { shape, strides } = array;
  // The stride of an axis with one element may be anything, so it gets a harmless one.
  plan[slot] = rows;
  plan[slot + 1] = cols;
  plan[slot + 2] = rows > 1 && cols > 0 ? strides[rank] : 1;
  plan[slot + 3] = cols > 1 && rows > 0 ? strides[shape.length - 1] : rows;
  plan[slot + 4] = array.offset - first;
  plan[slot + 5] = stage;
  for (let axis = 0, own = rank - batchRank; axis < batchRank; axis++, own++)
    plan[slot + 6 + axis] = own >= 0 && shape[own] > 1 && rows * cols > 0 ? strides[own] : 0;
  return slot + 6 + batchRank;
}

/** Writes the plan and the frame, and returns the arrays to pass. */
function prepare(problem: Problem, own: Float64Array): NumericArray[] {
  const arrays: NumericArray[] = [own];
  let slot = writeHeader(problem);
  for (const input of problem.inputs) {
    const { array } = input;
    const parts = isComplex(array.dtype) ? 2 : 1;
    const empty = sizeOf(array.shape) === 0;
    const first = empty ? array.offset : endOf(array, -1);
    frameVector(arrays.length, parts * first, empty ? 0 : parts * (endOf(array, 1) + 1 - first), 0);
    arrays.push(array.data);
    slot = writeInput(slot, input, problem.batch.length, first, 0);
  }
  for (const { data, rows, cols } of problem.outputs) {
    frameVector(arrays.length, 0, data.length, call.Mode.written | call.Mode.overwritten);
    arrays.push(data);
    plan[slot++] = rows;
    plan[slot++] = cols;
    plan[slot++] = 0;
  }
  frameVector(0, 0, slot, call.Mode.written);
  return arrays;
}

let stagedRoutine: Routine | undefined;

/** Runs a small problem through the plan alone. False if it is not one. */
function runStaged(problem: Problem): boolean {
  const { inputs, outputs } = problem;
  let slot = writeHeader(problem);
  let stage = STAGE;
  for (let which = 0; which < inputs.length; which++) {
    const { array, rows, cols } = inputs[which];
    const { data } = array;
    const length = lengthOf(data);
    if (stage + length > STAGE + MOST_STAGED || rows * cols === 0) return false;
    // A getter of a later input may have shrunk it.
    if (endOf(array, 1) * (isComplex(array.dtype) ? 2 : 1) >= length) return false;
    slot = writeInput(slot, inputs[which], problem.batch.length, 0, stage);
    const type = typedArrayName(data);
    if (type === 'Float64Array') for (let at = 0; at < length; at++) plan[stage + at] = data[at];
    else (type === 'Float32Array' ? singles : integers).set(data, 2 * stage);
    stage += length;
  }
  const firstOutput = stage;
  for (let which = 0; which < outputs.length; which++) {
    const { data, rows, cols } = outputs[which];
    plan[slot++] = rows;
    plan[slot++] = cols;
    plan[slot++] = stage;
    stage += data.length;
  }
  if (stage > STAGE + MOST_STAGED) return false;

  stagedRoutine ??= routineFor([plan]);
  frameVector(0, 0, stage, call.Mode.written);
  stagedRoutine.call(plan);
  if (frame[call.constants.statusSlot] !== call.Status.ok)
    throw stagedRoutine.failure(problem.routine);
  stage = firstOutput;
  for (let which = 0; which < outputs.length; which++) {
    const { data } = outputs[which];
    if (data instanceof Float64Array)
      for (let at = 0; at < data.length; at++) data[at] = plan[stage + at];
    else {
      const from = data instanceof Float32Array ? singles : integers;
      for (let at = 0; at < data.length; at++) data[at] = from[2 * stage + at];
    }
    stage += data.length;
  }
  return true;
}

export function runNow(problem: Problem): void {
  if (!runStaged(problem)) {
    const arrays = prepare(problem, plan);
    const routine = routineFor(arrays);
    routine.call(...arrays);
    if (frame[call.constants.statusSlot] !== call.Status.ok) throw routine.failure(problem.routine);
  }
  if (plan[constants.planFailure] !== Failure.none) throw failureOf(problem, plan);
}

export async function runLater(problem: Problem, signal: AbortSignal | undefined): Promise<void> {
  const own = new Float64Array(STAGE);
  const arrays = prepare(problem, own);
  own.set(plan.subarray(0, STAGE));
  await runInPool(
    { routine: routineFor(arrays), arrays, output: undefined, caller: problem.routine },
    signal,
  );
  if (own[constants.planFailure] !== Failure.none) throw failureOf(problem, own);
}
