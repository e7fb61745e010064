// The worker threads that run this thread's async calls, each in an instance of its own. They start
// on demand, and keep the process alive only while a call waits for them.
import type { Worker } from 'node:worker_threads';
import { builtin } from '../../common/builtins';
import { inBlankContext } from '../blank-context';
import { Status, Verdict } from '../protocol';
import { discard, type Account } from './account';
import type { Outcome } from './calling-thread';
import { MOST_KEPT_BYTES, MOST_REUSED_BYTES, WORKER_BYTES, type Settings } from './settings';
import { WORKER_SOURCE, type Equipment, type Order, type Report } from './worker-source';

const LONGEST_IDLE_MS = 10_000;

/** What the pool asks of a job. */
export interface PoolJob {
  /** Of its parcel. */
  readonly bytes: number;
  /**
   * When its turn has come. Undefined if it has ended instead.
   * @param ownBytes the memory that its worker has already
   * @param share its part of the bytes of the jobs that will run at once
   */
  start(ownBytes: number, share: number): Order | undefined;
  ask(question: number[]): void;
  finish(outcome: Outcome): void;
  /** No worker can be started. */
  runOnCallingThread(): void;
}

interface Helper {
  worker: Worker;
  gate: Int32Array;
  state: 'starting' | 'idle' | 'busy' | 'asking';
  /** Undefined once it is withdrawn, though the worker is still busy with it. */
  job: PoolJob | undefined;
  memoryBytes: number;
}

export class Pool {
  private readonly queue = new Set<PoolJob>();
  private helpers: Helper[] = [];
  /** Whether a worker has failed to start since the queue was last empty. */
  private isFull = false;
  private isAwaited = false;
  private idleTimer: NodeJS.Timeout | undefined;

  constructor(
    private readonly settings: Settings,
    private readonly account: Account,
  ) {}

  enqueue(job: PoolJob): void {
    this.queue.add(job);
    this.dispatch();
  }

  answer(job: PoolJob, verdict: number): void {
    const helper = this.helpers.find((each) => each.job === job);
    if (helper?.state === 'asking') this.release(helper, verdict);
  }

  /** A job that is running ends in its own time, unobserved. */
  withdraw(job: PoolJob): void {
    this.answer(job, Verdict.none);
    this.queue.delete(job);
    for (const helper of this.helpers) if (helper.job === job) helper.job = undefined;
    this.holdProcessIfAwaited();
  }

  dispatch(): void {
    for (const job of this.queue) {
      const helper = this.helpers.find(({ state }) => state === 'idle');
      const running = this.count('busy') + this.count('asking');
      if (helper === undefined || running >= this.settings.threads) break;
      const share = job.bytes / this.bytesAtOnce(this.settings.threads - running);
      this.queue.delete(job);
      const order = job.start(helper.memoryBytes, share);
      if (order === undefined) continue;
      helper.state = 'busy';
      helper.job = job;
      helper.worker.postMessage(order, [order.packed]);
    }
    while (this.wantsHelper()) this.hire();
    if (this.helpers.length === 0) {
      for (const job of this.queue) job.runOnCallingThread();
      this.queue.clear();
    }
    if (this.queue.size === 0) {
      this.isFull = false;
      this.dismissIdle(MOST_KEPT_BYTES);
    }
    this.holdProcessIfAwaited();
  }

  private count(state: Helper['state']): number {
    return this.helpers.reduce((sum, helper) => sum + Number(helper.state === state), 0);
  }

  /** Those of the running jobs and the next few. */
  private bytesAtOnce(vacancies: number): number {
    let bytes = this.helpers.reduce((sum, { job }) => sum + (job?.bytes ?? 0), 0);
    for (const job of this.queue) {
      if (vacancies-- === 0) break;
      bytes += job.bytes;
    }
    return bytes;
  }

  private wantsHelper(): boolean {
    const { length } = this.helpers;
    const starting = this.count('starting');
    return (
      !this.isFull &&
      length < this.settings.threads &&
      starting < this.queue.size &&
      (length === 0 || this.account.processCanGrowBy((starting + 1) * WORKER_BYTES))
    );
  }

  private hire(): void {
    try {
      const gate = new Int32Array(new SharedArrayBuffer(4));
      // Without the process's flags and NODE_OPTIONS, it does not run their preloads and loaders.
      const options = { eval: true, execArgv: [], env: {} };
      const worker = inBlankContext(
        () => new (builtin('worker_threads').Worker)(WORKER_SOURCE, options),
      );
      const helper: Helper = { worker, gate, state: 'starting', job: undefined, memoryBytes: 0 };
      worker.on('message', (report: Report) => this.receive(helper, report));
      for (const event of ['error', 'messageerror', 'exit'])
        worker.on(event, () => this.lose(helper));
      if (!this.isAwaited) worker.unref();
      worker.postMessage({ module: this.settings.module, gate } satisfies Equipment);
      this.helpers.push(helper);
    } catch {
      this.isFull = true;
    }
  }

  private release(helper: Helper, verdict: number): void {
    helper.state = 'busy';
    Atomics.store(helper.gate, 0, verdict);
    Atomics.notify(helper.gate, 0);
  }

  private receive(helper: Helper, { question, outcome, spent, memoryBytes = 0 }: Report): void {
    const { job } = helper;
    if (question !== undefined) {
      helper.state = 'asking';
      return job === undefined ? this.release(helper, Verdict.none) : job.ask(question);
    }
    Object.assign(helper, { state: 'idle', job: undefined, memoryBytes });
    discard(spent);
    if (outcome === Status.trapped || memoryBytes > MOST_REUSED_BYTES) this.dismiss(helper);
    if (job === undefined) discard(outcome);
    else job.finish(outcome as Outcome);
    this.dispatch();
  }

  private lose(helper: Helper): void {
    if (!this.helpers.includes(helper)) return;
    this.isFull ||= helper.state === 'starting';
    this.dismiss(helper);
    helper.job?.finish(Status.trapped);
    this.dispatch();
  }

  private dismiss(helper: Helper): void {
    this.helpers = this.helpers.filter((other) => other !== helper);
    void helper.worker.terminate();
  }

  private dismissIdle(mostKeptBytes: number): void {
    for (const helper of this.helpers)
      if (helper.state === 'idle' && helper.memoryBytes > mostKeptBytes) this.dismiss(helper);
  }

  private holdProcessIfAwaited(): void {
    const isAwaited = this.queue.size > 0 || this.helpers.some(({ job }) => job !== undefined);
    if (!isAwaited && this.helpers.length > 0) {
      this.idleTimer ??= inBlankContext(() =>
        builtin('timers')
          .setTimeout(() => {
            this.idleTimer = undefined;
            this.dismissIdle(-1);
          }, LONGEST_IDLE_MS)
          .unref(),
      );
      this.idleTimer.refresh();
    }
    if (isAwaited === this.isAwaited) return;
    this.isAwaited = isAwaited;
    for (const { worker } of this.helpers) worker[isAwaited ? 'ref' : 'unref']();
  }
}
