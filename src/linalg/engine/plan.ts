// Writes the plan that spec/linalg/plan.ts describes. Held numbers and very short arrays are staged:
// copied into the plan, or out of it. The addon gets every other operand's own array.
import type { ArrayArguments } from '../../addon/addon';
import { frame } from '../../addon/connection';
import { constants, Element } from '../../addon/protocol';
import { builtin } from '../../common/builtins';
import type { NumericArray } from '../../common/typed-arrays';
import * as declared from '../../generated/linalg';
import { isComplex, isSingle } from '../array/dtype';
import { Held, isBlank, MOST_HELD, numbersIn } from '../array/held';
import { endOf, MAX_DIMENSIONS, numbersFor, sizeOf } from '../array/layout';
import { storeOf, ViewOfStore } from '../array/view';
import type { Input, Problem } from './problem';
import type { Output } from './runner';

// V8 folds this module's own constants into the code, but not imported ones.
const { maxInputs, maxOptions, maxOutputs, OperandRecord, PlanHeader, StrideRecord } = declared;
const { rows: ROWS, cols: COLS, stage: STAGE, size: OPERAND_SIZE } = OperandRecord;
const { rowStride: ROW_STRIDE, colStride: COL_STRIDE, offset: OFFSET } = StrideRecord;
const INPUT_SIZE = OPERAND_SIZE + StrideRecord.size;
const OPTIONS_SLOT = PlanHeader.size;
const SHAPE_SLOT = OPTIONS_SLOT + maxOptions;
const { fastPathsSlot } = constants;
const settings = frame.subarray(0, constants.firstArgumentSlot);

/** V8 keeps a short typed array on its heap, and takes 400 ns to move it out for the addon. */
const LONGEST_STAGED_ARRAY = 16;

const endOfRecords = (rank: number, inputs: number, outputs: number): number =>
  SHAPE_SLOT + rank + inputs * (INPUT_SIZE + rank) + outputs * OPERAND_SIZE;

/** A spare operand's room keeps a kernel that loads a whole vector at the end inside it. */
const slots = new Float64Array(
  endOfRecords(MAX_DIMENSIONS, maxInputs, maxOutputs) + (maxInputs + maxOutputs + 1) * MOST_HELD,
);
const singles = new Float32Array(slots.buffer);
const integers = new Int32Array(slots.buffer);
const bytes = builtin('buffer').Buffer.from(slots.buffer);
export const plan = slots;

type Numbers = number[] | NumericArray;

/** The slot at which the next staged operand will start. */
let stage = 0;
let firstOutputSlot = 0;

// Each kind of array has a loop of its own, since one that has seen two is several times slower.
function stageList(list: number[], start: number, length: number): void {
  const shift = stage - start;
  for (let at = start, end = start + length; at < end; at++) slots[at + shift] = list[at];
}

function stageDoubles(numbers: Numbers, start: number, length: number): void {
  const shift = stage - start;
  for (let at = start, end = start + length; at < end; at++) slots[at + shift] = numbers[at];
}

function stageSingles(numbers: Numbers, start: number, length: number): void {
  const shift = 2 * stage - start;
  for (let at = start, end = start + length; at < end; at++) singles[at + shift] = numbers[at];
}

function stageIntegers(numbers: Numbers, start: number, length: number): void {
  for (let at = 0; at < length; at++) integers[2 * stage + at] = numbers[start + at];
}

/** A string is staged only whole. */
function tryStageText(held: Held, length: number): boolean {
  const { contents } = held;
  if (typeof contents !== 'string' || length !== held.length) return false;
  bytes.write(contents, 8 * stage, 'latin1');
  return true;
}

/** A getter of a later operand may have shrunk a typed array; then it is passed, and the addon says so. */
function suitsStage(numbers: Numbers, start: number, length: number): boolean {
  if (Array.isArray(numbers)) return true;
  return (
    length <= LONGEST_STAGED_ARRAY && (length === 0 || numbers[start + length - 1] !== undefined)
  );
}

function writeStaged(slot: number, length: number): void {
  slots[slot + STAGE] = stage;
  stage += length;
}

function writePassed(slot: number, start: number, length: number, isWide: boolean): void {
  slots[slot + STAGE] = 0;
  slots[slot + OperandRecord.start] = start;
  slots[slot + OperandRecord.length] = length;
  slots[slot + OperandRecord.numberBytes] = isWide ? 8 : 4;
}

/** @param first the element at which the part that the addon gets will start */
function writeLayout(slot: number, input: Input, batchRank: number, first: number): void {
  const { array, rows, cols, rank } = input;
  const { shape, strides } = array;
  slots[slot + ROWS] = rows;
  slots[slot + COLS] = cols;
  slot += OPERAND_SIZE;
  // The stride of an axis with one element may be anything, so it gets a harmless one.
  slots[slot + ROW_STRIDE] = rows > 1 && cols > 0 ? strides[rank] : 1;
  slots[slot + COL_STRIDE] = cols > 1 && rows > 0 ? strides[shape.length - 1] : rows;
  slots[slot + OFFSET] = array.offset - first;
  slot += INPUT_SIZE - OPERAND_SIZE;
  for (let axis = 0, own = rank - batchRank; axis < batchRank; axis++, own++)
    slots[slot++] = own >= 0 && shape[own] > 1 && rows * cols > 0 ? strides[own] : 0;
}

/** Returns its array, unless it is staged. */
function writeInput(
  slot: number,
  input: Input,
  batchRank: number,
  stages: boolean,
): NumericArray | undefined {
  const { array, holdsIntegers } = input;
  const { dtype } = array;
  const parts = isComplex(dtype) ? 2 : 1;
  const isMeasured = array instanceof ViewOfStore && array.span > 0;
  const empty = !isMeasured && sizeOf(array.shape) === 0;
  const first = isMeasured ? array.first : empty ? array.offset : endOf(array, -1);
  const start = parts * first;
  const length = parts * (isMeasured ? array.span : empty ? 0 : endOf(array, 1) + 1 - first);
  writeLayout(slot, input, batchRank, first);
  const store = storeOf(array);
  if (stages && store instanceof Held && tryStageText(store, length))
    return void writeStaged(slot, length);
  const numbers = store instanceof Held ? store.toRead(length) : store;
  const isWide = !holdsIntegers && !isSingle(dtype);
  if (!stages || empty || !suitsStage(numbers, start, length)) {
    writePassed(slot, start, length, isWide);
    return array.data;
  }
  if (holdsIntegers) stageIntegers(numbers, start, length);
  else if (!isWide) stageSingles(numbers, start, length);
  else if (Array.isArray(numbers)) stageList(numbers, start, length);
  else stageDoubles(numbers, start, length);
  writeStaged(slot, length);
  return undefined;
}

const holdsIntegers = (output: Output): output is Int32Array => ArrayBuffer.isView(output);

/** Returns its array, unless it is staged. */
function writeOutput(
  slot: number,
  output: Output,
  batch: readonly number[],
  stages: boolean,
): NumericArray | undefined {
  if (holdsIntegers(output)) {
    const { length } = output;
    slots[slot + ROWS] = length === 0 ? 0 : length / sizeOf(batch);
    slots[slot + COLS] = 1;
    if (stages && length <= LONGEST_STAGED_ARRAY) return void writeStaged(slot, length);
    writePassed(slot, 0, length, false);
    return output;
  }
  const { shape, dtype, offset } = output;
  const rank = batch.length;
  slots[slot + ROWS] = shape.length > rank ? shape[rank] : 1;
  slots[slot + COLS] = shape.length > rank + 1 ? shape[rank + 1] : 1;
  const length = numbersFor(dtype, shape);
  const start = isComplex(dtype) ? 2 * offset : offset;
  const store = storeOf(output);
  if (stages && (isBlank(store) || suitsStage(numbersIn(store), start, length)))
    return void writeStaged(slot, length);
  writePassed(slot, start, length, !isSingle(dtype));
  return output.data;
}

function writeHeader({ operation, dtype, solved, options, sparesOutputs }: Problem): void {
  slots[PlanHeader.operation] = operation;
  slots[PlanHeader.element] = dtype === 'float64' ? Element.float64 : Element[dtype];
  slots[PlanHeader.fastPaths] = settings[fastPathsSlot];
  slots[PlanHeader.sparesOutputs] = sparesOutputs ? 1 : 0;
  slots[PlanHeader.rank] = solved.length;
  for (let at = 0; at < options.length; at++) slots[OPTIONS_SLOT + at] = options[at];
  for (let axis = 0; axis < solved.length; axis++) slots[SHAPE_SLOT + axis] = solved[axis];
}

/**
 * Returns the array of each operand that is not staged, and then nulls to make at least three.
 * @param stages false for a call that ends after the plan has been used again
 */
export function writePlan(problem: Problem, stages: boolean): ArrayArguments {
  const { inputs, outputs, solved } = problem;
  const rank = solved.length;
  // A list that grows would cost a small call more than one that starts with room.
  const passed: (NumericArray | null)[] = [null, null, null];
  let count = 0;
  writeHeader(problem);
  stage = endOfRecords(rank, inputs.length, outputs.length);
  let slot = SHAPE_SLOT + rank;
  let given = 0;
  for (let which = 0; which < inputs.length; which++) {
    const input = inputs[which];
    if (input === undefined) continue;
    const array = writeInput(slot, input, rank, stages);
    if (array !== undefined) passed[count++] = array;
    given |= 1 << which;
    slot += INPUT_SIZE + rank;
  }
  slots[PlanHeader.inputs] = given;
  firstOutputSlot = slot;
  given = 0;
  for (let which = 0; which < outputs.length; which++) {
    const output = outputs[which];
    if (output === undefined) continue;
    const array = writeOutput(slot, output, solved, stages);
    if (array !== undefined) passed[count++] = array;
    given |= 1 << which;
    slot += OPERAND_SIZE;
  }
  slots[PlanHeader.outputs] = given;
  slots[PlanHeader.length] = stage;
  return passed;
}

/** Four at a time, which spares most of the checks. */
function unstageList(list: number[], first: number): void {
  let at = list.length - 1;
  for (; at >= 3; at -= 4) {
    const from = first + at;
    const a = slots[from];
    const b = slots[from - 1];
    const c = slots[from - 2];
    const d = slots[from - 3];
    list[at] = a;
    list[at - 1] = b;
    list[at - 2] = c;
    list[at - 3] = d;
  }
  for (; at >= 0; at--) list[at] = slots[first + at];
}

function unstageOutput(output: Output, first: number): void {
  if (holdsIntegers(output)) {
    for (let at = 0; at < output.length; at++) output[at] = integers[2 * first + at];
    return;
  }
  const { shape, dtype, offset } = output;
  const store = storeOf(output);
  // An output that is held is new, and fills its store.
  if (isBlank(store)) {
    const end = 8 * first + (store.single ? 4 : 8) * store.length;
    store.contents = bytes.toString('latin1', 8 * first, end);
    return;
  }
  const numbers = numbersIn(store);
  if (Array.isArray(numbers) && !isSingle(dtype)) return unstageList(numbers, first);
  const length = numbersFor(dtype, shape);
  const start = isComplex(dtype) ? 2 * offset : offset;
  if (isSingle(dtype))
    for (let at = 0; at < length; at++) numbers[start + at] = singles[2 * first + at];
  else for (let at = 0; at < length; at++) numbers[start + at] = slots[first + at];
}

/** Copies the staged outputs out of the plan, straight after it has run. */
export function unstage({ outputs }: Problem): void {
  for (let which = 0, slot = firstOutputSlot; which < outputs.length; which++) {
    const output = outputs[which];
    if (output === undefined) continue;
    const first = slots[slot + STAGE] | 0;
    if (first !== 0) unstageOutput(output, first);
    slot += OPERAND_SIZE;
  }
}
