// Runs parcels on this thread. An instance serves one call at a time, and is gone after a trap.
import type { ArrayArguments } from '../addon';
import { Status } from '../protocol';
import { Instance, type Judge } from './instance';
import { refuseFromModule } from './outcomes';
import type { Parcel } from './parcel';
import { MOST_KEPT_BYTES, MOST_REUSED_BYTES, type Settings } from './settings';
import type { Views } from './views';

/** A smaller call must not keep a grown instance from being collected. */
const FEWEST_BYTES_FOR_GROWN = 2 ** 22;

/** The answer to a parcel, at the same offsets; or the Status of a call that gave none. */
export type Outcome = ArrayBuffer | number;

export class CallingThread {
  /** Until the garbage collector takes it, it spares a series of large calls fresh pages. */
  private grown: WeakRef<Instance> | undefined;

  constructor(
    private readonly settings: Settings,
    private idle: Instance | undefined,
  ) {}

  /** The instance that the next small call will get. */
  get usual(): Instance {
    return (this.idle ??= new Instance(this.settings.module));
  }

  private take(bytes: number): Instance {
    const wantsGrown = bytes >= FEWEST_BYTES_FOR_GROWN && !this.settings.isProbed;
    const instance = (wantsGrown ? this.grown?.deref() : undefined) ?? this.usual;
    if (instance === this.idle) this.idle = undefined;
    else this.grown = undefined;
    return instance;
  }

  private keep(instance: Instance): void {
    const { memoryBytes } = instance;
    instance.judge = undefined;
    if (memoryBytes <= MOST_KEPT_BYTES || this.settings.isProbed) this.idle = instance;
    else if (memoryBytes <= MOST_REUSED_BYTES) this.grown = new WeakRef(instance);
  }

  /** Both callbacks get the parcel's place. @returns a Status, which is ok if they have run */
  private run(
    bytes: number,
    judge: Judge | undefined,
    write: (views: Views, base: number) => void,
    read: (views: Views, base: number) => void,
  ): number {
    let instance: Instance | undefined;
    let base: number;
    try {
      instance = this.take(bytes);
      instance.judge = judge;
      const { memoryLimit, guardPage } = this.settings;
      base = instance.exports.reserve(bytes, memoryLimit, guardPage) >>> 0;
      if (base !== 0) {
        write(instance.views, base);
        instance.exports.run(base);
      }
    } catch {
      return instance === undefined ? Status.outOfMemory : Status.trapped;
    }
    if (base !== 0) read(instance.views, base);
    this.keep(instance);
    return base === 0 ? Status.outOfMemory : Status.ok;
  }

  /** Straight from the caller's arrays, and back to them. */
  call(parcel: Parcel, frame: Float64Array, arrays: ArrayArguments): void {
    const status = this.run(
      parcel.bytes,
      undefined,
      (views, base) => parcel.pack(frame, arrays, views, base),
      (views, base) => parcel.unpack(frame, arrays, views, base),
    );
    if (status !== Status.ok) refuseFromModule(frame, status);
  }

  /** Does what a worker would. @param packed the parcel up to its `inputEnd` */
  serve(parcel: Parcel, packed: ArrayBuffer, judge: Judge): Outcome {
    let answer: Outcome = Status.outOfMemory;
    const status = this.run(
      parcel.bytes,
      judge,
      ({ bytes }, base) => bytes.set(new Uint8Array(packed), base),
      ({ bytes }, base) => {
        try {
          answer = bytes.slice(base, base + parcel.bytes).buffer;
        } catch {
          // There is no memory for the answer.
        }
      },
    );
    return status === Status.ok ? answer : status;
  }
}
