// Finds the regions of the arrays that are passed with a plan of linalg: see spec/linalg/plan.ts.
import type { NumericArray } from '../../common/typed-arrays';
import { maxOptions, OperandRecord, PlanHeader, StrideRecord } from '../../generated/linalg';
import { Errand, MAX_COUNT, Status } from '../protocol';
import { refuse } from './outcomes';
import { Parcel, type ParcelMaker } from './parcel';
import { Region, type Axis } from './region';

const SHAPE = PlanHeader.size + maxOptions;
/** As PlanCall's Culprit. */
const OPERAND = 1;

/** Calls `visit` with the slot of each operand that is not staged, until it returns false. */
function everyPassed(
  slots: Float64Array,
  visit: (record: number, isOutput: boolean) => boolean,
): boolean {
  const rank = slots[PlanHeader.rank];
  let record = SHAPE + rank;
  for (let left = slots[PlanHeader.inputs]; left !== 0; left &= left - 1) {
    if (slots[record + OperandRecord.stage] === 0 && !visit(record, false)) return false;
    record += OperandRecord.size + StrideRecord.size + rank;
  }
  for (let left = slots[PlanHeader.outputs]; left !== 0; left &= left - 1) {
    if (slots[record + OperandRecord.stage] === 0 && !visit(record, true)) return false;
    record += OperandRecord.size;
  }
  return true;
}

function runOf(start: number, length: number, numberBytes: number, isOutput: boolean): Region {
  const region = new Region(1, numberBytes, OPERAND);
  region.cover(length, 1, 1, 0);
  region.offset = start;
  region.isRead = !isOutput;
  region.isWritten = isOutput;
  return region;
}

/**
 * For a view that uses less than half of what it spans, such as a column: its own elements, and
 * the plan is changed to describe their copy.
 */
function thinned(plan: Float64Array, record: number, span: Region): Region | undefined {
  const strides = record + OperandRecord.size;
  const batchStrides = strides + StrideRecord.size;
  const rows = plan[record + OperandRecord.rows];
  const cols = plan[record + OperandRecord.cols];
  const rowStride = plan[strides + StrideRecord.rowStride];
  const colStride = plan[strides + StrideRecord.colStride];
  const rank = plan[PlanHeader.rank];
  let elements = rows * cols;
  let spanned = 1 + (rows - 1) * Math.abs(rowStride) + (cols - 1) * Math.abs(colStride);
  const batch: Axis[] = [];
  for (let axis = 0; axis < rank; axis++) {
    const [count, step] = [plan[SHAPE + axis], plan[batchStrides + axis]];
    if (step === 0) continue;
    batch.push({ count, step });
    elements *= count;
    spanned += (count - 1) * Math.abs(step);
  }
  if (span.length === 0 || elements === 0 || 2 * elements > spanned) return undefined;

  const parts = span.length / spanned;
  const region = new Region(parts, span.numberBytes, OPERAND);
  region.offset = span.offset / parts + plan[strides + StrideRecord.offset];
  region.batch = batch;
  const byRows = region.cover(rows, cols, rowStride, colStride);
  plan[strides + StrideRecord.rowStride] = byRows ? cols : 1;
  plan[strides + StrideRecord.colStride] = byRows ? 1 : rows;
  plan[strides + StrideRecord.offset] = 0;
  for (let axis = rank - 1, step = rows * cols; axis >= 0; axis--) {
    if (plan[batchStrides + axis] === 0) continue;
    plan[batchStrides + axis] = step;
    step *= plan[SHAPE + axis];
  }
  return region;
}

export const planParcels =
  (slots: Float64Array): ParcelMaker =>
  (frame, arrays) => {
    const plan = slots.subarray(0, slots[PlanHeader.length]);
    // A parcel's outputs are copies anyway.
    plan[PlanHeader.sparesOutputs] = 0;
    const regions: Region[] = [];
    const accepted = everyPassed(plan, (record, isOutput) => {
      const length = plan[record + OperandRecord.length];
      const numberBytes = plan[record + OperandRecord.numberBytes];
      const span = runOf(plan[record + OperandRecord.start], length, numberBytes, isOutput);
      if (length >= MAX_COUNT || !span.liesIn(arrays[regions.length] as NumericArray)) {
        refuse(frame, length >= MAX_COUNT ? Status.tooLarge : Status.outOfBounds, OPERAND);
        return false;
      }
      const region = (isOutput ? undefined : thinned(plan, record, span)) ?? span;
      plan[record + OperandRecord.start] = 0;
      plan[record + OperandRecord.length] = region.elements * region.parts;
      regions.push(region);
      return true;
    });
    return accepted ? new Parcel(Errand.plan, plan, regions) : undefined;
  };
