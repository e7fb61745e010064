// Nested arrays live on V8's heap, and V8 ends the process when that is full.
import { builtin } from '../../common/builtins';
import { codedError } from '../../common/coded-errors';
import { formatShape } from './layout';

// What V8 takes for each, on a 64-bit machine.
const LIST_BYTES = 32;
const STORE_BYTES = 16;
const SLOT_BYTES = 8;
const COMPLEX_BYTES = 72;
const MOST_SLOTS = 2 ** 27;
/** So little is not worth asking about. */
const SURELY_FREE_BYTES = 2 ** 22;

/** The slots of a list that was grown to this length. */
function slotsFor(length: number): number {
  let slots = 0;
  while (slots < length) slots = Math.floor(1.5 * (slots + 1)) + 16;
  return slots;
}

function heapLimit(): number {
  // Not loaded before it is needed, since that takes milliseconds.
  return builtin('v8').getHeapStatistics().heap_size_limit;
}

/** Throws if nested arrays of this shape could not be made even on an empty heap. */
export function checkRoomForLists(
  routine: string,
  shape: readonly number[],
  complex: boolean,
): void {
  let count = 1;
  let bytes = 0;
  for (let axis = 0; axis < shape.length && count > 0; count *= shape[axis++]) {
    const slots = slotsFor(shape[axis]);
    if (slots > MOST_SLOTS) {
      const problem = `a list of ${shape[axis]} items is more than JavaScript can hold; use data instead`;
      throw codedError('ERR_LAPACK_TOO_LARGE', routine, problem);
    }
    bytes += count * (LIST_BYTES + (slots > 0 ? STORE_BYTES + SLOT_BYTES * slots : 0));
  }
  if (complex) bytes += count * COMPLEX_BYTES;
  if (bytes <= SURELY_FREE_BYTES || bytes <= heapLimit()) return;
  const problem = `lists of shape ${formatShape(shape)} need ${Math.ceil(bytes / 2 ** 20)} MB, more than JavaScript's heap; use data instead`;
  throw codedError('ERR_LAPACK_OUT_OF_MEMORY', routine, problem);
}
