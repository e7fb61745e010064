// Writes a problem's plan and runs it, on this thread or in the pool.
import { frame } from '../../addon/connection';
import { runInPool } from '../../addon/jobs';
import * as call from '../../addon/protocol';
import { Routine } from '../../addon/routine';
import type { NumericArray } from '../../common/typed-arrays';
import { failureOf } from './failures';
import { isComplex, isSingle } from '../array/dtype';
import { endOf, positionOf, sizeOf } from '../array/layout';
import type { Input, Problem } from './problem';
import { constants, Failure } from './protocol';

/**
 * An array of up to this many numbers is staged: copied into the plan, or out of it. V8 keeps a
 * small typed array on its heap, and takes 400 ns to move it out for the addon.
 */
export const MOST_STAGED = 16;
/** Beyond the longest plan. */
const STAGE = 320;

const plan = new Float64Array(STAGE + constants.maxOperands * MOST_STAGED);
const singles = new Float32Array(plan.buffer);
const integers = new Int32Array(plan.buffer);

/** By the Elements of the arrays that are passed, as digits in base 3 after a leading 1. */
const routines = new Map<number, Routine>();

/** The native function that takes these arrays, each as a plain vector. */
function routineFor(key: number): Routine {
  let routine = routines.get(key);
  if (routine === undefined) {
    const elements = [...key.toString(3).slice(1)].map(Number);
    routine = new Routine({
      name: 'linalg',
      symbol: 'linalg_',
      returns: call.Returns.nothing,
      result: 'output',
      parameters: elements.flatMap((element) => [call.Kind.array, element, 0, 0, 0]),
      names: elements.map((_, at) => (at === 0 ? 'workspace' : 'data')).join(' '),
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

function writeHeader({ operation, dtype, solved, inputs, outputs, options }: Problem): number {
  plan[constants.planOperation] = operation;
  plan[constants.planElement] = dtype === 'float64' ? call.Element.float64 : call.Element[dtype];
  plan[constants.planFastPaths] = frame[call.constants.fastPathsSlot];
  plan[constants.planRank] = solved.length;
  plan[constants.planInputs] = inputs.length;
  plan[constants.planOutputs] = outputs.length;
  for (let at = 0; at < options.length; at++) plan[constants.planOptions + at] = options[at];
  for (let axis = 0; axis < solved.length; axis++) plan[constants.planShape + axis] = solved[axis];
  return constants.planShape + solved.length;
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

/**
 * Writes the plan and the frame, adds the arrays that are not staged to `arrays`, which starts with
 * the plan, and returns the routine to pass them to. Staged outputs follow each other from STAGE on.
 */
function prepare(problem: Problem, arrays: NumericArray[], mostStaged: number): Routine {
  const { inputs, outputs, dtype } = problem;
  const real = isSingle(dtype) ? call.Element.float32 : call.Element.float64;
  let key = 3 + call.Element.float64;
  let slot = writeHeader(problem);
  let stage = plan.length;
  for (let which = 0; which < inputs.length; which++) {
    const { array, holdsIntegers } = inputs[which];
    const { data } = array;
    const parts = isComplex(array.dtype) ? 2 : 1;
    const empty = sizeOf(array.shape) === 0;
    const first = empty ? array.offset : endOf(array, -1);
    const start = parts * first;
    const length = empty ? 0 : parts * (endOf(array, 1) + 1 - first);
    // A getter of a later input may have shrunk this one; then the addon says so.
    const staged = length <= mostStaged && data[start + length - 1] !== undefined;
    if (staged) {
      stage -= length;
      if (real === call.Element.float64 && !holdsIntegers)
        for (let at = 0; at < length; at++) plan[stage + at] = data[start + at];
      else
        for (let at = 0; at < length; at++)
          (holdsIntegers ? integers : singles)[2 * stage + at] = data[start + at];
    } else {
      frameVector(arrays.push(data) - 1, start, length, 0);
      key = 3 * key + (holdsIntegers ? call.Element.int32 : real);
    }
    slot = writeInput(slot, inputs[which], problem.batch.length, first, staged ? stage : 0);
  }
  stage = STAGE;
  for (let which = 0; which < outputs.length; which++) {
    const { data, rows, cols, holdsIntegers } = outputs[which];
    plan[slot++] = rows;
    plan[slot++] = cols;
    plan[slot++] = data.length <= mostStaged ? stage : 0;
    if (data.length <= mostStaged) {
      stage += data.length;
    } else {
      frameVector(arrays.push(data) - 1, 0, data.length, call.Mode.written | call.Mode.overwritten);
      key = 3 * key + (holdsIntegers ? call.Element.int32 : real);
    }
  }
  frameVector(0, 0, mostStaged < 0 ? slot : plan.length, call.Mode.written);
  return routineFor(key);
}

function unstage({ outputs, dtype }: Problem): void {
  for (let which = 0, stage = STAGE; which < outputs.length; which++) {
    const { data, holdsIntegers } = outputs[which];
    const { length } = data;
    if (length > MOST_STAGED) continue;
    if (!holdsIntegers && !isSingle(dtype))
      for (let at = 0; at < length; at++) data[at] = plan[stage + at];
    else
      for (let at = 0; at < length; at++)
        data[at] = (holdsIntegers ? integers : singles)[2 * stage + at];
    stage += length;
  }
}

/** The plan counts only the problems that were solved. */
function failureInBatch(problem: Problem, failed: Float64Array): Error {
  const slot = constants.planFailure + 1;
  const position = positionOf(failed[slot], problem.solved);
  failed[slot] = position.reduce((item, at, axis) => item * problem.batch[axis] + at, 0);
  return failureOf(problem, failed);
}

export function runNow(problem: Problem): void {
  const arrays = [plan];
  const routine = prepare(problem, arrays, MOST_STAGED);
  if (arrays.length === 1) routine.call(plan);
  else routine.call(...arrays);
  if (frame[call.constants.statusSlot] !== call.Status.ok) throw routine.failure(problem.routine);
  if (plan[constants.planFailure] !== Failure.none) throw failureInBatch(problem, plan);
  unstage(problem);
}

export async function runLater(problem: Problem, signal: AbortSignal | undefined): Promise<void> {
  const arrays = [plan];
  const routine = prepare(problem, arrays, -1);
  const own = (arrays[0] = plan.slice(0, STAGE));
  await runInPool({ routine, arrays, output: undefined, caller: problem.routine }, signal);
  if (own[constants.planFailure] !== Failure.none) throw failureInBatch(problem, own);
}
