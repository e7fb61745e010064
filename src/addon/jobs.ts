// Calls that run on another thread: async ones, and those that ask a JavaScript predicate.
import { builtin } from '../common/builtins';
import type { ArrayArguments, NativeRoutine, Predicate } from './addon';
import { connect, frame, jobListeners } from './connection';
import { constants, Status } from './protocol';

const { AsyncResource } = builtin('async_hooks');

/** A Routine, or an operation of linalg. The last two read the frame. */
interface Callee {
  call: NativeRoutine;
  failure(): Error;
  result(output: unknown): unknown;
}

/** A checked call whose arguments are in the frame. */
export interface Request {
  routine: Callee;
  arrays: ArrayArguments;
  /** What the routine returns, if that is one of its arrays. */
  output: unknown;
  /** Puts the question "is alpha / beta selected?" to the caller's predicate. */
  ask?: Predicate;
}

/** A wrapper hands its request to one of these instead of making the call itself. */
export type Runner = (request: Request) => unknown;

const { statusSlot, jobSlot, firstArgumentSlot } = constants;
let lastId = 0;

function start({ routine, arrays }: Request, blocking: boolean): number {
  lastId = (lastId % 2 ** 31) + 1;
  try {
    frame[jobSlot] = blocking ? -lastId : lastId;
    routine.call(...arrays);
  } finally {
    frame[jobSlot] = 0;
  }
  if (frame[statusSlot] !== Status.ok) throw routine.failure();
  return lastId;
}

/** Answers the job's question, or writes its outputs and returns true. */
function advance(id: number, { routine, arrays, ask }: Request): boolean {
  const { session } = connect();
  session.setPredicate?.(id, ask);
  session.advance(id, ...arrays);
  if (frame[statusSlot] === Status.ok) return true;
  if (frame[statusSlot] !== Status.asking) throw routine.failure();
  const [alphaRe, alphaIm, betaRe, betaIm] = frame.subarray(firstArgumentSlot);
  session.reply(id, Boolean(ask?.(alphaRe, alphaIm, betaRe, betaIm)));
  return false;
}

/** The predicate runs on this thread, and the job on copies, so nothing that it does can harm the job. */
export function runBlocking(request: Request): unknown {
  const id = start(request, true);
  try {
    while (!advance(id, request));
    return request.routine.result(request.output);
  } finally {
    connect().session.cancel(id);
  }
}

/** One listener on a signal serves all its jobs: Node warns of a leak beyond ten. */
const abortHandlers = new WeakMap<AbortSignal, Set<() => void>>();

function handlersOf(signal: AbortSignal): Set<() => void> {
  const known = abortHandlers.get(signal);
  if (known) return known;
  const handlers = new Set<() => void>();
  signal.addEventListener('abort', () => handlers.forEach((handler) => handler()), { once: true });
  abortHandlers.set(signal, handlers);
  return handlers;
}

export function runInPool(request: Request, signal: AbortSignal | undefined): Promise<unknown> {
  const id = start(request, false);
  // Questions arrive outside any context, and the predicate is to run in its caller's.
  if (request.ask) request.ask = AsyncResource.bind(request.ask, 'lapack-native');
  return new Promise((resolve, reject) => {
    let handlers: Set<() => void> | undefined;
    const end = (settle: (value: unknown) => void, value: unknown): void => {
      jobListeners.delete(id);
      handlers?.delete(abort);
      connect().session.cancel(id);
      settle(value);
    };
    const abort = (): void => end(reject, signal?.reason);
    const guarded = (step: () => void): void => {
      try {
        signal?.throwIfAborted();
        step();
      } catch (error) {
        end(reject, error);
      }
    };
    jobListeners.set(id, () =>
      guarded(() => {
        if (advance(id, request)) end(resolve, request.routine.result(request.output));
      }),
    );
    guarded(() => (handlers = signal && handlersOf(signal).add(abort)));
  });
}
