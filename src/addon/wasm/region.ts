// The cells of a caller's array that a call uses, and their copy in a parcel, which has no gaps
// between its lines. No other cell is read or written.
import { bufferOf, byteOffsetOf, lengthOf, type NumericArray } from '../../common/typed-arrays';

/** A shorter run is copied sooner by a loop than a view of it is made. */
const SHORTEST_BLOCK = 48;

// A subclass may have its own.
const setFrom = Function.prototype.call.bind(Float64Array.prototype.set) as (
  to: NumericArray,
  from: NumericArray,
  start: number,
) => void;

export interface Axis {
  count: number;
  step: number;
}

const NO_AXES: readonly Axis[] = [];

function copyBlockIn(from: NumericArray, start: number, to: NumericArray, at: number, n: number) {
  if (n === lengthOf(from)) return to.set(from, at);
  const Type = to.constructor as Float64ArrayConstructor;
  to.set(new Type(bufferOf(from), byteOffsetOf(from) + start * to.BYTES_PER_ELEMENT, n), at);
}

/** Steps count elements, each of which is `parts` numbers. */
export class Region {
  /** Element i of line j is at `offset + i * step + j * lineStep`. */
  lines = 0;
  length = 0;
  offset = 0;
  step = 1;
  lineStep = 0;
  /** It is used if `low <= i + skew * j <= high`, as in Shape of native/numerics/region.h. */
  low = -Infinity;
  high = Infinity;
  skew = -1;
  /** The axes along which the lines repeat, outermost first. */
  batch = NO_AXES;
  isRead = true;
  isWritten = false;
  /** Its first byte in the parcel. */
  start = 0;

  /** @param culprit what the frame is to name if the array is too short */
  constructor(
    readonly parts: number,
    readonly numberBytes: number,
    readonly culprit: number,
  ) {}

  /** Lines go the way that the matrix lies. @returns whether they are its rows */
  cover(rows: number, cols: number, rowStride: number, colStride: number): boolean {
    const byRows = cols > 1 && (rows === 1 || Math.abs(colStride) < Math.abs(rowStride));
    this.lines = byRows ? rows : cols;
    this.length = byRows ? cols : rows;
    this.step = this.length > 1 ? (byRows ? colStride : rowStride) : 1;
    this.lineStep = this.lines > 1 ? (byRows ? rowStride : colStride) : 0;
    if (byRows && this.skew < 0) [this.low, this.high] = [-this.high, -this.low];
    return byRows;
  }

  get elements(): number {
    let count = this.lines * this.length;
    for (let axis = 0; axis < this.batch.length; axis++) count *= this.batch[axis].count;
    return count;
  }

  get bytes(): number {
    return this.elements * this.parts * this.numberBytes;
  }

  private firstOf(line: number): number {
    return Math.max(0, this.low - this.skew * line);
  }

  private endOf(line: number): number {
    return Math.min(this.length, this.high - this.skew * line + 1);
  }

  /** The batch is left out. */
  liesIn(array: NumericArray): boolean {
    const { lines, length, offset, step, lineStep } = this;
    if (lines * length === 0) return true;
    const size = Math.floor(lengthOf(array) / this.parts);
    const along = (length - 1) * step;
    const across = (lines - 1) * lineStep;
    const least = offset + Math.min(along, 0) + Math.min(across, 0);
    if (least >= 0 && offset + Math.max(along, 0) + Math.max(across, 0) < size) return true;
    for (let line = 0; line < lines; line++) {
      if (this.firstOf(line) >= this.endOf(line)) continue;
      const first = offset + line * lineStep + this.firstOf(line) * step;
      const last = offset + line * lineStep + (this.endOf(line) - 1) * step;
      if (Math.min(first, last) < 0 || Math.max(first, last) >= size) return false;
    }
    return true;
  }

  /** @param at the number of `ours` at which the copy starts */
  copyIn(theirs: NumericArray, ours: NumericArray, at: number): void {
    this.copyBatchIn(theirs, this.offset, ours, at, 0);
  }

  /** Only inputs have a batch. */
  copyOut(theirs: NumericArray, ours: NumericArray, at: number): void {
    this.copyLines(theirs, this.offset, ours, at, false);
  }

  /** @returns where the copy ends */
  private copyBatchIn(
    theirs: NumericArray,
    offset: number,
    ours: NumericArray,
    at: number,
    axis: number,
  ): number {
    if (axis === this.batch.length) {
      this.copyLines(theirs, offset, ours, at, true);
      return at + this.lines * this.length * this.parts;
    }
    const { count, step } = this.batch[axis];
    for (let item = 0; item < count; item++)
      at = this.copyBatchIn(theirs, offset + item * step, ours, at, axis + 1);
    return at;
  }

  private isOneRun(): boolean {
    const last = this.lines - 1;
    return (
      this.lineStep === this.length * this.step &&
      Math.max(this.firstOf(0), this.firstOf(last)) === 0 &&
      Math.min(this.endOf(0), this.endOf(last)) === this.length
    );
  }

  private copyLines(
    theirs: NumericArray,
    offset: number,
    ours: NumericArray,
    at: number,
    inward: boolean,
  ): void {
    const { lines, length, step, lineStep, parts } = this;
    if (this.isOneRun())
      return this.copyRun(theirs, offset * parts, ours, at, lines * length, inward);
    for (let line = 0; line < lines; line++) {
      const first = this.firstOf(line);
      const count = this.endOf(line) - first;
      if (count <= 0) continue;
      const start = (offset + line * lineStep + first * step) * parts;
      this.copyRun(theirs, start, ours, at + (line * length + first) * parts, count, inward);
    }
  }

  private copyRun(
    theirs: NumericArray,
    start: number,
    ours: NumericArray,
    at: number,
    count: number,
    inward: boolean,
  ): void {
    const { parts } = this;
    const end = at + count * parts;
    if (this.step === 1 && end - at >= SHORTEST_BLOCK) {
      if (inward) copyBlockIn(theirs, start, ours, at, end - at);
      else setFrom(theirs, ours.subarray(at, end), start);
      return;
    }
    const step = this.step * parts;
    for (let part = 0; part < parts; part++) {
      let there = start + part;
      if (inward)
        for (let here = at + part; here < end; here += parts, there += step)
          ours[here] = theirs[there];
      else
        for (let here = at + part; here < end; here += parts, there += step)
          theirs[there] = ours[here];
    }
  }
}
