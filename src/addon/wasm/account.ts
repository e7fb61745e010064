// The memory that this thread's jobs hold outside the module, by the rules of native/runtime/account.h.
import type { MessagePort } from 'node:worker_threads';
import { builtin } from '../../common/builtins';
import { inBlankContext } from '../blank-context';

const BYTES_PER_LOOK = 2 ** 20;
const MOST_LEFT_FREE = 2 ** 24;

const residentBytes = (): number => process.memoryUsage.rss();

export class Account {
  private held = 0;
  private chargedSinceLook = 0;
  /** A process that is beyond the limit already is not held to it as a whole. */
  private readonly seesProcess: boolean;

  constructor(private readonly limit: number) {
    this.seesProcess = residentBytes() < limit;
  }

  get freeBytes(): number {
    if (!this.seesProcess) return this.limit - this.held;
    return Math.max(0, this.limit - Math.min(MOST_LEFT_FREE, this.limit / 8) - residentBytes());
  }

  processCanGrowBy(bytes: number): boolean {
    if ((this.chargedSinceLook += bytes) < BYTES_PER_LOOK) return true;
    const fits = bytes <= this.freeBytes;
    if (fits) this.chargedSinceLook = 0;
    return fits;
  }

  get isEmpty(): boolean {
    return this.held === 0;
  }

  /** @param isAlone whether the call began while no other held memory */
  hasRoomFor(bytes: number, isAlone = this.isEmpty): boolean {
    return this.held + bytes <= this.limit && (isAlone || this.processCanGrowBy(bytes));
  }

  charge(bytes: number): void {
    this.held += bytes;
  }

  refund(bytes: number): void {
    this.held -= bytes;
  }
}

let sink: MessagePort | undefined;

/** Frees a large buffer now, by sending it nowhere: as garbage it would count against a queue. */
export function discard(buffer: ArrayBuffer | number | undefined): void {
  if (typeof buffer !== 'object' || buffer.byteLength < BYTES_PER_LOOK) return;
  if (sink === undefined) {
    sink = inBlankContext(() => new (builtin('worker_threads').MessageChannel)().port1);
    sink.close();
  }
  sink.postMessage(undefined, [buffer]);
}
