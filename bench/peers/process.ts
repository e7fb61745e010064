// A JavaScript contender in a process of its own, so that it collects nobody's garbage but its own.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { backend, configure } from 'lapack-native';
import type { Matrix } from '../problems';
import type { Case, Contender, Entry, Running } from './contender';

const CONTENDERS = {
  us: async () => (await import('./ours.js')).us,
  async usOnOneThread() {
    configure({ threads: 1 });
    return (await import('./ours.js')).us;
  },
  mlMatrix: async () => (await import('./javascript.js')).mlMatrix,
  mathjs: async () => (await import('./javascript.js')).mathjs,
  numpyTs: async () => (await import('./numpy-ts.js')).loadNumpyTs(),
} satisfies Record<string, () => Promise<Contender>>;

type Name = keyof typeof CONTENDERS;

/** A case to enter, or a number of calls to time. */
type Request = Case | number;

async function serve(which: Name): Promise<void> {
  const contender = await CONTENDERS[which]();
  let entry: Entry | undefined;
  const answer = async (request: Request): Promise<unknown> =>
    typeof request === 'number'
      ? entry?.timer(request)
      : (entry = await contender.enter(request))?.outputs;
  process.on('message', (request: Request) => {
    void answer(request).then(
      (value) => process.send?.({ value }),
      (error: unknown) => process.send?.({ error: String(error) }),
    );
  });
  const { name, version } = contender;
  process.send?.({ value: { name, version, kernel: backend().kernel } });
}

export async function startProcess(which: Name, env = {}): Promise<Running & { kernel: string }> {
  const child = fork(__filename, [which], {
    env: { ...process.env, ...env },
    serialization: 'advanced',
  });
  child.on('exit', (code) => code && child.emit('error', new Error(`${which} has failed`)));
  const next = async <Answer>(): Promise<Answer> => {
    const [{ value, error }] = (await once(child, 'message')) as [
      { value: Answer; error?: string },
    ];
    if (error !== undefined) throw new Error(error);
    return value;
  };
  const ask = <Answer>(request: Request): Promise<Answer> => {
    child.send(request);
    return next();
  };
  return {
    ...(await next<{ name: string; version: string | undefined; kernel: string }>()),
    async enter(problem) {
      const outputs = await ask<Matrix[] | undefined>(problem);
      return outputs && { outputs, timer: (count) => ask(count) };
    },
    stop: () => child.disconnect(),
  };
}

if (require.main === module) void serve(process.argv[2] as Name);
