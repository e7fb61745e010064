// Runs a problem, on this thread or in the pool.
import type { NativeRoutine } from '../../addon/addon';
import { connect, frame } from '../../addon/connection';
import { commonFailure } from '../../addon/failures';
import { runInPool } from '../../addon/jobs';
import { constants, Status } from '../../addon/protocol';
import { failureOf } from './failures';
import { plan, unstage, writePlan } from './plan';
import type { Problem } from './problem';

// V8 folds this module's own constants into the code, but not imported ones.
const { statusSlot, firstArgumentSlot, failedParameterSlot } = constants;
const OK = Status.ok;
const header = frame.subarray(0, firstArgumentSlot);

let bound: NativeRoutine | undefined;

const planRunner = (): NativeRoutine => (bound ??= connect().session.bindPlan(plan));

/** The error for the status in the frame. */
function errorOf(problem: Problem): Error {
  if (header[statusSlot] === Status.failed)
    return failureOf(problem, frame.subarray(firstArgumentSlot));
  const culprit = header[failedParameterSlot] === 0 ? 'workspace' : 'data';
  return commonFailure(problem.routine, culprit, 'lacks a routine that it needs');
}

export function runNow(problem: Problem): void {
  const run = planRunner();
  const passed = writePlan(problem, true);
  // To spread a list would add a tenth to a small call.
  if (passed.length === 3) run(passed[0], passed[1], passed[2]);
  else run(...passed);
  if (header[statusSlot] !== OK) throw errorOf(problem);
  unstage(problem);
}

export async function runLater(problem: Problem, signal: AbortSignal | undefined): Promise<void> {
  const routine = { call: planRunner(), failure: () => errorOf(problem), result: () => undefined };
  await runInPool({ routine, arrays: writePlan(problem, false), output: undefined }, signal);
}
