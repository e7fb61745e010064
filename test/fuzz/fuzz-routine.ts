// The fuzzer's child process: spoils valid calls of each routine, between guard pages.
import './memory-cap';
import { configure } from 'lapack-native';
import { connect } from '../../dist/addon/connection';
import { formsOf } from '../../spec/language/signatures';
import { Call, formsAgree } from '../routines/generic/call';
import { routines } from '../routines/generic/library';
import type { Problem } from '../routines/generic/problem';
import { drawProblem } from '../routines/generic/problems';
import { GuardedSlot } from '../support/guarded-memory';
import { Random } from '../support/random';
import { announce, serve } from '../support/supervisor';
import { mutate } from './mutations';

const CALLS_PER_PROBLEM = 10;
const slots: GuardedSlot[] = [];
// AddressSanitizer watches malloc, so under it scratch memory needs no guard pages.
const guardScratch = process.env.ASAN_OPTIONS === undefined;

const bytesOf = (array) => Buffer.from(array.buffer, array.byteOffset, array.byteLength);

async function fuzzOnce(problem: Problem, random: Random, count: number): Promise<void> {
  const hasForms = formsOf(problem.routine).includes('ndarray');
  const touching = random.pick(['end', 'start'] as const);
  const call = new Call(problem, {
    form: hasForms && (!formsAgree(problem) || random.chance(0.5)) ? 'ndarray' : 'plain',
    rowMajor: random.chance(0.4),
    loose: random.chance(0.4),
    poison: 0.5,
    allocate: (Type, length, slot) =>
      (slots[slot] ??= new GuardedSlot()).array(Type, length, touching),
  });
  const changes = mutate(call, random);
  const isAsync = hasForms && random.chance(0.05);
  announce(`call ${count}, ${problem} as ${call.layout.form} with ${changes.join('; ')}`);
  configure({ fastPaths: random.chance(0.7) });
  connect().addon.setGuardPage(!guardScratch ? 0 : touching === 'end' ? 1 : 2);
  const arrays = [...call.placed.values()].map(({ data }) => data);
  const before = arrays.map((data) => data.slice());
  try {
    const returned = isAsync
      ? await call.function.async(...call.args)
      : call.function(...call.args);
    if (problem.routine.returns.kind === 'info' && !(returned >= 0))
      throw new Error(`it returned info ${returned}`);
  } catch (error) {
    if (!error.code?.startsWith('ERR_LAPACK_')) throw error;
    if (/LAPACK refuses/.test(error.message))
      throw new Error(`the entry should have checked this: ${error.message}`);
    if (error.code === 'ERR_LAPACK_BREAKDOWN') return;
    if (arrays.some((data, at) => !bytesOf(data).equals(bytesOf(before[at]))))
      throw new Error(`it wrote to an array and then threw ${error.message}`);
  }
}

void serve(async (name, { calls, seed, sizes }) => {
  const random = new Random(`${name} ${seed}`);
  let count = 0;
  for (let draws = 0; count < calls; draws++) {
    if (draws > calls + 100) throw new Error('no valid problem could be drawn');
    announce('drawing a valid problem');
    connect().addon.setGuardPage(0);
    const profile = random.chance(0.04)
      ? 'medium'
      : random.pick(['small', 'small', 'small', 'odd', 'tall', 'wide', 'edge', 'one'] as const);
    const problem = drawProblem(routines.get(name)!, random, sizes ?? profile);
    for (let use = 0; problem && use < CALLS_PER_PROBLEM && count < calls; use++)
      await fuzzOnce(problem, random, ++count);
  }
  return count;
});
