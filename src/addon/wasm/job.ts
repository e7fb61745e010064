// A call whose inputs have been copied: an async one, or one that asks a predicate.
import { builtin } from '../../common/builtins';
import type { ArrayArguments, Predicate } from '../addon';
import { constants, Status, Verdict } from '../protocol';
import { discard, type Account } from './account';
import type { CallingThread, Outcome } from './calling-thread';
import { refuse, refuseFromModule } from './outcomes';
import type { Parcel } from './parcel';
import type { PoolJob } from './pool';
import { FEWEST_BYTES_TO_RATION, type Settings } from './settings';
import { Views } from './views';
import type { Order } from './worker-source';

const { setImmediate } = builtin('timers');

export interface Workplace {
  frame: Float64Array;
  settings: Settings;
  account: Account;
  callingThread: CallingThread;
}

export class Job implements PoolJob {
  predicate: Predicate | undefined;
  private question: number[] | undefined;
  private outcome: Outcome | undefined;
  private isShortOfMemory = false;
  private isClosed = false;
  private charged = 0;
  private readonly isAlone: boolean;

  /** @param notify says that it asks or has ended */
  constructor(
    private readonly place: Workplace,
    private readonly parcel: Parcel,
    private readonly packed: ArrayBuffer,
    private readonly notify: () => void,
  ) {
    this.isAlone = place.account.isEmpty;
    this.charge(parcel.inputEnd);
  }

  get bytes(): number {
    return this.parcel.bytes;
  }

  private charge(bytes: number): void {
    this.place.account.charge(bytes);
    this.charged += bytes;
  }

  start(ownBytes: number, share: number): Order | undefined {
    const { account, settings } = this.place;
    const { headEnd, outputStart, inputEnd, bytes } = this.parcel;
    // New results are in the worker's answer, and then in the caller's arrays.
    const resultBytes = 2 * (bytes - inputEnd);
    if (resultBytes > 0 && !account.hasRoomFor(resultBytes, this.isAlone)) {
      this.isShortOfMemory = true;
      return void setImmediate(this.notify);
    }
    this.charge(resultBytes);
    // Workers cannot see each other's workspace, so they divide what is left by their sizes.
    const isRationed = share < 1 && !this.isAlone && bytes >= FEWEST_BYTES_TO_RATION;
    const memoryLimit = isRationed ? ownBytes + share * account.freeBytes : settings.memoryLimit;
    const { guardPage } = settings;
    return { packed: this.packed, headEnd, outputStart, bytes, memoryLimit, guardPage };
  }

  ask(question: number[]): void {
    this.question = question;
    this.notify();
  }

  finish(outcome: Outcome): void {
    this.question = undefined;
    this.outcome = outcome;
    this.notify();
  }

  runOnCallingThread(): void {
    setImmediate(this.notify);
  }

  /** The predicate may call the library, which then uses another instance. */
  private computeHere(): Outcome {
    let thrown: { error: unknown } | undefined;
    const outcome = this.place.callingThread.serve(this.parcel, this.packed, (...question) => {
      try {
        const isSelected = this.predicate?.(...question);
        if (!this.isClosed) return isSelected ? Verdict.yes : Verdict.no;
      } catch (error) {
        thrown = { error };
      }
      return Verdict.none;
    });
    if (thrown !== undefined) throw thrown.error;
    return outcome;
  }

  /** Puts its question or its outcome in the frame. One that no worker has taken is computed now. */
  advance(arrays: ArrayArguments): void {
    const { frame } = this.place;
    if (this.isShortOfMemory) return refuse(frame, Status.outOfMemory);
    if (this.question !== undefined) {
      frame[constants.statusSlot] = Status.asking;
      return frame.set(this.question, constants.firstArgumentSlot);
    }
    const outcome = (this.outcome ??= this.computeHere());
    if (typeof outcome === 'number') return refuseFromModule(frame, outcome);
    const views = new Views(outcome);
    const succeeded = views.float64[constants.statusSlot] === Status.ok;
    if (!succeeded || this.parcel.outputsRemain(frame, arrays))
      this.parcel.unpack(frame, arrays, views, 0);
  }

  close(): void {
    this.isClosed = true;
    this.place.account.refund(this.charged);
    discard(this.packed);
    discard(this.outcome);
  }
}
