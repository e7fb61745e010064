// Our native build on one thread, in a process that waits for its turn.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { backend, configure } from 'lapack-native';
import type { Matrix } from '../problems';
import type { Case, Contender, Entry } from './contender';
import { us } from './javascript';

/** A case to enter, or a number of calls to time. */
type Request = Case | number;

function serve(): void {
  let entry: Entry | undefined;
  const answer = async (request: Request): Promise<unknown> =>
    typeof request === 'number'
      ? entry?.timer(request)
      : (entry = await us.enter(request))?.outputs;
  configure({ threads: 1 });
  process.on(
    'message',
    (request: Request) => void answer(request).then((it) => process.send?.(it)),
  );
  process.send?.(backend().kernel);
}

export async function startNative(): Promise<Contender & { kernel: string; stop(): void }> {
  const child = fork(__filename, {
    env: { ...process.env, LAPACK_NATIVE_TARGET: 'native' },
    serialization: 'advanced',
  });
  child.on('exit', (code) => code && child.emit('error', new Error('the native build failed')));
  const next = async <Answer>(): Promise<Answer> => (await once(child, 'message'))[0] as Answer;
  const ask = <Answer>(request: Request): Promise<Answer> => {
    child.send(request);
    return next();
  };
  return {
    name: 'native',
    version: us.version,
    kernel: await next<string>(),
    enter: async (problem) => ({ outputs: await ask<Matrix[]>(problem), timer: ask<number> }),
    stop: () => child.disconnect(),
  };
}

if (require.main === module) serve();
