// Times calls: in one long loop, or in short turns if they leave no garbage.
import { setTimeout as sleep } from 'node:timers/promises';

/** Makes `count` calls and returns the milliseconds that they took. */
export type Timer = (count: number) => number | Promise<number>;

/** Each timer gets a loop of its own, so that V8 optimises it for the one function. */
export function timerOf(callee: (...args: never[]) => unknown, ...args: unknown[]): Timer {
  const names = args.map((_, at) => `a${at}`).join();
  const source = `// ${Math.random()}
    const start = performance.now();
    for (let i = 0; i < count; i++) kept.result = callee(${names});
    return performance.now() - start;`;
  const loop = new Function('count', 'callee', 'kept', names, source);
  return (count) => loop(count, callee, {}, ...args) as number;
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export function geometricMean(values: number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

export interface RaceOptions {
  turnMs?: number;
  rounds?: number;
  /**
   * Starts each turn with a pause, since the last one's threads spin on for a while, and then with
   * untimed calls, which wake its own.
   */
  threaded?: boolean;
}

/**
 * Microseconds per call of each. The machine's speed drifts, so the others are measured against the
 * first within each round, and their times are its median by the median of those ratios.
 */
export async function race(
  timers: Timer[],
  { turnMs = 20, rounds = 9, threaded = false }: RaceOptions = {},
): Promise<number[]> {
  const callMs: number[] = [];
  // Each turn sizes the next, or one stall would leave them all too short to time.
  const takeTurn = async (at: number): Promise<number> => {
    const count = Math.max(1, Math.round(turnMs / callMs[at]));
    return (callMs[at] = (await timers[at](count)) / count);
  };
  for (const timer of timers) {
    // Growing the count also warms the code up.
    let count = 1;
    let ms = await timer(count);
    for (; ms < turnMs / 2; ms = await timer(count)) count *= 2;
    callMs.push(ms / count);
  }
  // V8 optimises in the background, and takes its time.
  for (let round = 0; round < (threaded ? 0 : rounds); round++)
    for (const at of timers.keys()) await takeTurn(at);
  const samples = timers.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const at of timers.keys()) {
      if (threaded) {
        await sleep(130);
        if (callMs[at] < 200) await takeTurn(at);
      }
      samples[at].push(1000 * (await takeTurn(at)));
    }
  }
  const [first] = samples;
  return samples.map(
    (own) => median(first) * median(own.map((time, round) => time / first[round])),
  );
}

const LOOP_MS = 500;

/** The count that was enough last time. A timer therefore serves one case only. */
const countsOf = new WeakMap<Timer, number>();

/** Microseconds per call, in one unbroken loop of half a second or more. */
export async function timeLoop(timer: Timer): Promise<number> {
  // The last contender's threads spin on for a while.
  await sleep(130);
  // The loops that turn out too short warm the code up.
  for (let count = countsOf.get(timer) ?? 1; ;) {
    const ms = await timer(count);
    if (ms >= LOOP_MS) {
      countsOf.set(timer, count);
      return (1000 * ms) / count;
    }
    count = Math.ceil(count * (ms < LOOP_MS / 5 ? 4 : (1.25 * LOOP_MS) / ms));
  }
}
