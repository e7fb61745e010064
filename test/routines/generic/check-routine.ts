// The child process of routines.test.ts: everything that is proved for every routine.
import { configure } from 'lapack-native';
import { connect } from '../../../dist/addon/connection';
import { formsOf } from '../../../spec/language/signatures';
import { GuardedSlot } from '../../support/guarded-memory';
import { Random } from '../../support/random';
import { announce, serve } from '../../support/supervisor';
import { isLacking } from './availability';
import { Call, formsAgree, type Outcome } from './call';
import { assertSameOutcome } from './compare';
import { blasNames, routines } from './library';
import { callOracle } from './oracle/call-oracle';
import type { Layout } from './placement';
import type { Problem } from './problem';
import { problemsOf } from './problems';
import { recipeFor } from './recipe';

const slots: GuardedSlot[] = [];
let calls = 0;

interface Trial extends Layout {
  touching: 'end' | 'start';
  fastPaths: boolean;
  isAsync?: boolean;
  /** Inputs lie on read-only pages, so even a write that is undone is a crash. */
  protect?: boolean;
}

function prepareCall(problem: Problem, trial: Trial): Call {
  announce(`${problem} ${JSON.stringify(trial)}`);
  calls++;
  configure({ fastPaths: trial.fastPaths });
  connect().addon.setGuardPage(trial.touching === 'end' ? 1 : 2);
  return new Call(problem, {
    ...trial,
    allocate: (Type, length, slot) =>
      (slots[slot] ??= new GuardedSlot()).array(Type, length, trial.touching),
  });
}

async function run(problem: Problem, trial: Trial): Promise<Outcome> {
  const call = prepareCall(problem, trial);
  const inputs = [...call.placed.values()].flatMap(({ arg }, slot) =>
    trial.protect && !problem.holds(arg.written) ? slots[slot] : [],
  );
  inputs.forEach((slot) => slot.setWritable(false));
  try {
    return call.outcome(
      trial.isAsync ? await call.function.async(...call.args) : call.function(...call.args),
    );
  } finally {
    inputs.forEach((slot) => slot.setWritable(true));
    connect().addon.setGuardPage(0);
  }
}

function isEmpty(problem: Problem): boolean {
  return problem.holds(problem.routine.empty ?? 'false');
}

function checkOneElementFewer(problem: Problem, trial: Trial): void {
  if (isEmpty(problem)) return;
  const call = prepareCall(problem, trial);
  for (const [name, { data }] of call.placed) {
    if (data.length === 0 || !call.args.includes(data)) continue;
    let failure;
    try {
      call.function(...call.args.map((arg) => (arg === data ? data.subarray(0, -1) : arg)));
    } catch (error) {
      failure = error;
    }
    if (!(
      failure instanceof RangeError &&
      failure.message.startsWith(`${problem.routine.name}: ${name} is too short`)
    )) {
      throw new Error(`with ${name} one element short it gave ${failure ?? 'no error'}`);
    }
  }
  for (const placed of call.placed.values()) placed.assertUnchanged(false);
}

function assertLayoutAgrees(
  problem: Problem,
  trial: Trial,
  actual: Outcome,
  expected: Outcome,
): void {
  const { signsFollowRounding, verify } = recipeFor(problem.routine.name);
  try {
    assertSameOutcome(problem, actual, expected, 'column-major');
  } catch (error) {
    if (!signsFollowRounding || !trial.loose || verify === undefined) throw error;
    verify(problem, actual);
  }
}

async function checkProblem(problem: Problem, index: number): Promise<void> {
  const { routine, random, profile } = problem;
  const { oracle, oracleWhen, verify } = recipeFor(routine.name);
  const form = formsAgree(problem) ? 'plain' : 'ndarray';
  const exact: Trial = { form, rowMajor: false, touching: 'end', fastPaths: false };
  const expected = await run(problem, { ...exact, protect: true });

  verify?.(problem, expected);
  // The reference CBLAS loops for ever on some empty row-major problems.
  const bothOrders = (oracle || blasNames.has(routine.name)) && !isEmpty(problem);
  const judged = oracle !== false && problem.holds(oracleWhen);
  for (const rowMajor of !judged ? [] : bothOrders ? [false, true] : [false]) {
    announce(`the oracle's ${rowMajor ? 'row' : 'column'}-major ${problem}`);
    assertSameOutcome(problem, expected, callOracle(problem, rowMajor), 'the oracle');
  }
  if (!formsOf(routine).includes('ndarray')) return;

  const anyhow = () => ({
    rowMajor: random.chance(0.5),
    touching: random.pick(['end', 'start'] as const),
    fastPaths: random.chance(0.7),
    loose: true,
  });
  const trials: Trial[] = [
    { form: 'ndarray', ...anyhow(), isAsync: index % 4 === 0 },
    { form, rowMajor: true, touching: index % 2 === 0 ? 'start' : 'end', fastPaths: true },
    { form, ...anyhow(), isAsync: index % 4 === 2 },
  ];
  for (const trial of profile === 'blocked' ? [random.pick(trials)] : trials)
    assertLayoutAgrees(problem, trial, await run(problem, trial), expected);
  if (index % 4 === 0 && profile !== 'blocked')
    checkOneElementFewer(problem, { ...exact, rowMajor: index % 8 === 0 });
}

configure({ threads: 1 });

void serve(async (name, { rounds, seed }) => {
  const { oracle, verify } = recipeFor(name);
  if (oracle === false && verify === undefined)
    throw new Error('nothing checks its result: it has neither an oracle nor `verify`');
  if (isLacking(name)) return 1;
  calls = 0;
  let index = 0;
  for (const problem of problemsOf(routines.get(name)!, new Random(`${name} ${seed}`), rounds)) {
    await checkProblem(problem, index++);
    announce(`drawing the problem after ${problem}`);
  }
  if (index < 5 * rounds) throw new Error(`only ${index} valid problems could be drawn`);
  return calls;
});
