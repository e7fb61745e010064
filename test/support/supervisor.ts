// Runs work that may crash or hang in a child process, and carries on after it.
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import readline from 'node:readline';
import type { Readable } from 'node:stream';
import { PATIENCE } from './patience';

export interface Verdict {
  calls: number;
  problem?: string;
}

const REPORTS = 3;
const READING_TYPESCRIPT = process.versions.bun ? [] : ['--import', 'tsx'];

/** In the child: says what it is about to do, in case that is the last thing it does. */
export function announce(step: string): void {
  fs.writeSync(REPORTS, `${JSON.stringify(step)}\n`);
}

/** In the child: works through the items that `supervise` gave it. `work` returns its call count. */
export async function serve(work: (item: string, settings) => Promise<number>): Promise<void> {
  const { items, settings } = JSON.parse(process.argv[2]);
  for (const item of items) {
    announce('starting');
    const verdict = await work(item, settings).then(
      (calls) => ({ calls }),
      (error) => ({
        calls: 0,
        problem: error.code ? `${error}` : error.stack.split('\n').slice(0, 4).join('\n'),
      }),
    );
    fs.writeSync(REPORTS, `${JSON.stringify(verdict)}\n`);
  }
}

function runChild(
  script: string,
  items: string[],
  settings: unknown,
  limitMs: number,
): Promise<Verdict[]> {
  const child = spawn(
    process.execPath,
    [...READING_TYPESCRIPT, script, JSON.stringify({ items, settings })],
    {
      stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
      env: { LD_PRELOAD: process.env.LAPACK_NATIVE_TEST_PRELOAD, ...process.env },
    },
  );
  const verdicts: Verdict[] = [];
  let step = 'loading';
  let printed = '';
  let hung = false;
  const watchdog = setTimeout(() => (hung = child.kill('SIGKILL')), PATIENCE * (limitMs + 60_000));
  let stepWatchdog: NodeJS.Timeout | undefined;
  for (const stream of [child.stdout, child.stderr])
    stream?.on('data', (text) => (printed += text));
  readline.createInterface(child.stdio[REPORTS] as Readable).on('line', (line) => {
    clearTimeout(watchdog);
    stepWatchdog =
      stepWatchdog?.refresh() ??
      setTimeout(() => (hung = child.kill('SIGKILL')), PATIENCE * limitMs);
    const report = JSON.parse(line);
    if (typeof report === 'string') step = report;
    else
      verdicts.push(
        report.problem ? { ...report, problem: `${report.problem}\n  in ${step}` } : report,
      );
  });
  return new Promise((resolve) =>
    child.on('close', (status, signal) => {
      clearTimeout(watchdog);
      clearTimeout(stepWatchdog);
      const output = printed && `\n  it printed: ${printed.slice(0, 3000)}`;
      if (verdicts.length < items.length) {
        const death = {
          calls: 0,
          problem: `${hung ? 'hung' : `died (${signal ?? status})`} in ${step}${output}`,
        };
        verdicts.push(
          ...items
            .slice(verdicts.length, step === 'loading' ? undefined : verdicts.length + 1)
            .map(() => death),
        );
      } else if (printed || status !== 0) {
        verdicts[0].problem ??= `the process that began with this ended with ${signal ?? status}${output}`;
      }
      resolve(verdicts);
    }),
  );
}

/** @param limitMs how long any one announced step may take */
export async function supervise(
  script: string,
  items: string[],
  settings: unknown,
  limitMs = 20_000,
): Promise<Map<string, Verdict>> {
  const verdicts: Verdict[] = [];
  while (verdicts.length < items.length)
    verdicts.push(...(await runChild(script, items.slice(verdicts.length), settings, limitMs)));
  return new Map(items.map((item, at) => [item, verdicts[at]]));
}
