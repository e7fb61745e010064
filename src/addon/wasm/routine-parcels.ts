// Finds the regions of a routine's arrays in the frame, and leaves there the strides of their copies.
import type { NumericArray } from '../../common/typed-arrays';
import { constants, Element, Errand, Kind, MAX_COUNT, Mode, Status, Trait } from '../protocol';
import { refuse, refuseFromModule } from './outcomes';
import { MOST_BYTES, Parcel, type ParcelMaker } from './parcel';
import { Region } from './region';

/** The slots of an array, as protocol.ts lists them. */
const [ROWS, COLS, LOW, HIGH, ROW_STRIDE, COL_STRIDE, OFFSET, MODE] = [0, 1, 2, 3, 4, 5, 6, 7];
const [ARRAY_SLOTS, READ_SHAPE_SLOTS] = [8, 6];
const FIELDS = 5;

/** An array or a work array. */
interface Placed {
  index: number;
  slot: number;
  parts: number;
  numberBytes: number;
  skew: number;
}

function slotCount(kind: number, parts: number, traits: number): number {
  if (kind === Kind.info) return 0;
  if (kind === Kind.work) return 1;
  if (kind !== Kind.array) return parts;
  const readShape = traits & (Trait.finite | Trait.factored) ? READ_SHAPE_SLOTS : 0;
  return ARRAY_SLOTS + readShape + (traits & Trait.inWork ? 1 : 0);
}

function placedOfKind(wanted: number, parameters: Int32Array): Placed[] {
  const found: Placed[] = [];
  let slot: number = constants.firstArgumentSlot;
  for (let index = 0; index < parameters.length / FIELDS; index++) {
    const [kind, element, , traits] = parameters.subarray(FIELDS * index);
    const parts = element === Element.complex64 || element === Element.complex128 ? 2 : 1;
    const numberBytes = element === Element.float64 || element === Element.complex128 ? 8 : 4;
    if (kind === wanted)
      found.push({ index, slot, parts, numberBytes, skew: traits & Trait.band ? 1 : -1 });
    slot += slotCount(kind, parts, traits);
  }
  return found;
}

function regionOf(frame: Float64Array, parameter: Placed): Region {
  const { slot } = parameter;
  const region = new Region(parameter.parts, parameter.numberBytes, parameter.index);
  const rows = frame[slot + ROWS];
  const cols = frame[slot + COLS];
  if (frame[slot + MODE] & Mode.unused || !(rows > 0 && cols > 0)) return region;
  region.isWritten = (frame[slot + MODE] & Mode.written) !== 0;
  region.skew = parameter.skew;
  region.low = frame[slot + LOW];
  region.high = frame[slot + HIGH];
  region.offset = frame[slot + OFFSET];
  const byRows = region.cover(rows, cols, frame[slot + ROW_STRIDE], frame[slot + COL_STRIDE]);
  frame[slot + ROW_STRIDE] = byRows ? cols : 1;
  frame[slot + COL_STRIDE] = byRows ? 1 : rows;
  frame[slot + OFFSET] = 0;
  return region;
}

/** Sees, before anything is copied, whether the least workspace can be had. If not, the frame says so. */
function workCouldFit(frame: Float64Array, works: readonly Placed[], parcel: Parcel): boolean {
  let total = parcel.bytes;
  for (const { index, slot, parts, numberBytes } of works) {
    const bytes = frame[slot] * parts * numberBytes;
    total += bytes;
    if (frame[slot] > MAX_COUNT) refuse(frame, Status.tooLarge, index);
    else if (bytes > MOST_BYTES || total > 2 * MOST_BYTES)
      refuseFromModule(frame, Status.outOfMemory);
    else continue;
    return false;
  }
  return true;
}

let nextId = 0;

export function routineParcels(symbol: string, returns: number, fields: Int32Array): ParcelMaker {
  const letters = Array.from(symbol, (letter) => letter.charCodeAt(0));
  const record = [nextId++, returns, letters.length, fields.length];
  const attachment = Int32Array.of(...record, ...letters, ...fields);
  const parameters = placedOfKind(Kind.array, fields);
  const works = placedOfKind(Kind.work, fields);
  return (frame, arrays) => {
    const regions: Region[] = [];
    for (let which = 0; which < parameters.length; which++) {
      const region = regionOf(frame, parameters[which]);
      const isTooLarge = region.elements > MAX_COUNT || region.length >= MAX_COUNT;
      if (isTooLarge || !region.liesIn(arrays[which] as NumericArray))
        return void refuse(
          frame,
          isTooLarge ? Status.tooLarge : Status.outOfBounds,
          region.culprit,
        );
      regions.push(region);
    }
    const parcel = new Parcel(Errand.routine, attachment, regions);
    return workCouldFit(frame, works, parcel) ? parcel : undefined;
  };
}
