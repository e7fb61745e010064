// Turns each call into a parcel, and runs that at once or as a job.
import type { ArrayArguments, NativeRoutine, Session } from '../addon';
import { constants, Status, Verdict } from '../protocol';
import { Job, type Workplace } from './job';
import { refuse, refuseFromModule } from './outcomes';
import { MOST_BYTES, type Parcel, type ParcelMaker } from './parcel';
import { planParcels } from './plan-parcels';
import type { Pool } from './pool';
import { routineParcels } from './routine-parcels';
import { FEWEST_BYTES_TO_RATION, WORKER_BYTES } from './settings';
import { Views } from './views';

const { jobSlot, statusSlot } = constants;

function newBuffer(bytes: number): ArrayBuffer | undefined {
  try {
    return new ArrayBuffer(bytes);
  } catch {
    return undefined;
  }
}

export function openSession(
  place: Workplace,
  pool: Pool,
  listener: (job: number) => void,
): Session {
  const { frame, settings, account, callingThread } = place;
  const jobs = new Map<number, Job>();

  /** @param id negative if the caller blocks on it */
  function startJob(id: number, parcel: Parcel, arrays: ArrayArguments): void {
    // A queue that took the last of the memory could never be served.
    const forWorker =
      account.isEmpty || parcel.bytes < FEWEST_BYTES_TO_RATION ? 0 : parcel.bytes + WORKER_BYTES;
    const needed = parcel.inputEnd + forWorker;
    const packed = account.hasRoomFor(needed) ? newBuffer(parcel.inputEnd) : undefined;
    if (packed === undefined) return refuse(frame, Status.outOfMemory);
    parcel.pack(frame, arrays, new Views(packed), 0);
    const job = new Job(place, parcel, packed, () => listener(id));
    jobs.set(Math.abs(id), job);
    if (id > 0 && settings.isProbed) job.runOnCallingThread();
    else if (id > 0) pool.enqueue(job);
    frame[statusSlot] = Status.ok;
  }

  const callOf =
    (makeParcel: ParcelMaker): NativeRoutine =>
    (...arrays) => {
      const id = frame[jobSlot];
      // Starting a worker can run the user's hooks, which may call the library.
      frame[jobSlot] = 0;
      const parcel = makeParcel(frame, arrays);
      if (parcel === undefined) return;
      if (parcel.bytes > MOST_BYTES) refuseFromModule(frame, Status.outOfMemory);
      else if (id !== 0) startJob(id, parcel, arrays);
      else if (account.hasRoomFor(parcel.bytes)) callingThread.call(parcel, frame, arrays);
      else refuse(frame, Status.outOfMemory);
    };

  return {
    bind: (symbol, returns, parameters) => callOf(routineParcels(symbol, returns, parameters)),
    bindPlan: (plan) => callOf(planParcels(plan)),
    setPredicate(id, predicate) {
      const job = jobs.get(id);
      if (job !== undefined) job.predicate = predicate;
    },
    advance(id, ...arrays) {
      const job = jobs.get(id);
      if (job === undefined) refuse(frame, Status.cancelled);
      else job.advance(arrays);
    },
    reply(id, answer) {
      const job = jobs.get(id);
      if (job !== undefined) pool.answer(job, answer ? Verdict.yes : Verdict.no);
    },
    cancel(id) {
      const job = jobs.get(id);
      if (job === undefined) return;
      jobs.delete(id);
      pool.withdraw(job);
      job.close();
    },
  };
}
