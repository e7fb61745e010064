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
/** What a page of the heap has room for. A store of over half a page gets memory of its own. */
const PAGE_BYTES = 250 * 2 ** 10;
/** V8 gives up before the heap is full, once its collections free too little. */
const USABLE_SHARE = 0.8;
/** So little is not worth asking about. */
const SURELY_FREE_BYTES = 2 ** 20;

/** The slots of a list that was grown to this length. */
function slotsFor(length: number): number {
  let slots = 0;
  while (slots < length) slots = Math.floor(1.5 * (slots + 1)) + 16;
  return slots;
}

/** With its share of the end of a page, where no other store fits. */
function storeBytes(slots: number): number {
  const bytes = slots === 0 ? 0 : STORE_BYTES + SLOT_BYTES * slots;
  return bytes > 0 && bytes <= PAGE_BYTES ? PAGE_BYTES / Math.floor(PAGE_BYTES / bytes) : bytes;
}

/**
 * The limit on objects that last. V8 reports only its sum with the limit on young objects, which
 * is a small part unless the program has set the first.
 */
function oldSpaceLimit(sum: number): number {
  const flags = `${process.env['NODE_OPTIONS']} ${process.execArgv.join(' ')}`;
  const byFlag = [...flags.matchAll(/--max[-_]old[-_]space[-_]size[= ](\d+)/g)].at(-1)?.[1];
  const megabytes =
    Number(byFlag) || builtin('worker_threads').resourceLimits.maxOldGenerationSizeMb;
  const young = sum - (megabytes ?? 0) * 2 ** 20;
  // Deno and a packaged Electron app ignore the flag, which leaves far more than young objects get.
  return megabytes && young > 0 && young < 2 ** 30 ? sum - young : sum;
}

function freeBytes(): number {
  // Not loaded before it is needed, since that takes milliseconds.
  const { heap_size_limit: limit, used_heap_size: used } = builtin('v8').getHeapStatistics();
  // Bun has no V8, and its heap grows beyond these figures.
  if ('bun' in process.versions) return limit;
  return USABLE_SHARE * oldSpaceLimit(limit) - used;
}

/** Garbage counts as used. V8 collects all of it before it refuses a buffer, as it must this one. */
function freeBytesWithoutGarbage(): number {
  try {
    new ArrayBuffer(2 ** 52);
  } catch {
    // The refusal is expected.
  }
  return freeBytes();
}

/** Throws if nested arrays of this shape would not fit beside what the heap holds. */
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
    // The list that is growing holds its last store too, while it is copied.
    bytes += count * (LIST_BYTES + storeBytes(slots)) + (SLOT_BYTES * slots) / 1.5;
  }
  if (complex) bytes += count * COMPLEX_BYTES;
  if (bytes <= SURELY_FREE_BYTES || bytes <= freeBytes() || bytes <= freeBytesWithoutGarbage())
    return;
  const problem = `lists of shape ${formatShape(shape)} need ${Math.ceil(bytes / 2 ** 20)} MB, more than is free in JavaScript's heap; use data instead`;
  throw codedError('ERR_LAPACK_OUT_OF_MEMORY', routine, problem);
}
