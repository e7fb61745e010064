// One call as one block of memory, which any instance of the module can run: see Parcel in
// protocol.ts. Its arrays are in the order: only read, read and written, only written.
import type { NumericArray } from '../../common/typed-arrays';
import type { ArrayArguments } from '../addon';
import { constants, Errand, Parcel as Slot, Status } from '../protocol';
import { refuse, refuseFromModule } from './outcomes';
import type { Region } from './region';
import type { Views } from './views';

const { statusSlot, scratchSlot, firstArgumentSlot, frameLength } = constants;

/** The module's malloc has no larger block. */
export const MOST_BYTES = 2 ** 31 - 2 ** 23;

const CACHE_LINE = 64;
const padded = (bytes: number): number => Math.ceil(bytes / CACHE_LINE) * CACHE_LINE;

export class Parcel {
  /** In bytes, like the others. What precedes it goes both ways. */
  readonly headEnd: number;
  readonly outputStart: number;
  readonly inputEnd: number;
  readonly bytes: number;

  /** @param regions one for each array that is passed */
  constructor(
    private readonly errand: number,
    private readonly attachment: Float64Array | Int32Array,
    private readonly regions: readonly Region[],
  ) {
    this.headEnd = padded(8 * Slot.attachment + attachment.byteLength);
    this.outputStart = this.place(this.headEnd, true, false);
    this.inputEnd = this.place(this.outputStart, true, true);
    this.bytes = this.place(this.inputEnd, false, true);
  }

  private place(start: number, isRead: boolean, isWritten: boolean): number {
    for (const region of this.regions) {
      if (region.isRead !== isRead || region.isWritten !== isWritten) continue;
      region.start = start;
      start += padded(region.bytes);
    }
    return start;
  }

  /** Copies the frame and the inputs to the byte `base` of `views`. */
  pack(frame: Float64Array, arrays: ArrayArguments, views: Views, base: number): void {
    const { regions, attachment, errand } = this;
    const { float64 } = views;
    const slots = base / 8;
    float64.set(frame, slots);
    float64[slots + Slot.errand] = errand;
    if (errand === Errand.routine) views.int32.set(attachment, 2 * (slots + Slot.attachment));
    else float64.set(attachment, slots + Slot.attachment);
    for (let which = 0, entry = slots + Slot.arrays; which < regions.length; which++) {
      const region = regions[which];
      const { elements, start } = region;
      float64[entry++] = start;
      float64[entry++] = errand === Errand.routine ? elements : elements * region.parts;
      if (elements === 0 || !region.isRead) continue;
      const array = arrays[which] as NumericArray;
      region.copyIn(array, views.like(array), (base + start) / region.numberBytes);
    }
  }

  /** Puts the outcome in the frame, and only after a success writes the outputs. */
  unpack(frame: Float64Array, arrays: ArrayArguments, views: Views, base: number): void {
    const { regions, attachment, errand } = this;
    const { float64 } = views;
    const slots = base / 8;
    for (let slot = 0; slot <= scratchSlot; slot++) frame[slot] = float64[slots + slot];
    const status = frame[statusSlot];
    if (status === Status.outOfMemory) return refuseFromModule(frame, status);
    // The details of a failure.
    if (status !== Status.ok)
      return frame.set(
        float64.subarray(slots + firstArgumentSlot, slots + frameLength),
        firstArgumentSlot,
      );
    if (errand === Errand.plan) {
      const start = slots + Slot.attachment;
      attachment.set(float64.subarray(start, start + attachment.length));
    }
    for (let which = 0; which < regions.length; which++) {
      const region = regions[which];
      if (!region.isWritten || region.elements === 0) continue;
      const array = arrays[which] as NumericArray;
      region.copyOut(array, views.like(array), (base + region.start) / region.numberBytes);
    }
  }

  /** For a job, whose arrays may have shrunk since. If one has, the frame says so. */
  outputsRemain(frame: Float64Array, arrays: ArrayArguments): boolean {
    const lost = this.regions.find(
      (region, which) => region.isWritten && !region.liesIn(arrays[which] as NumericArray),
    );
    if (lost !== undefined) refuse(frame, Status.outOfBounds, lost.culprit);
    return lost === undefined;
  }
}

/** Reads a call from the frame. Undefined if it is refused, and then the frame says why. */
export type ParcelMaker = (frame: Float64Array, arrays: ArrayArguments) => Parcel | undefined;
