// The connection to the addon, made on first use so that importing costs nothing.
import type { Addon, Session } from './addon';
import { inBlankContext } from './blank-context';
import { constants } from './protocol';
import { defaultThreads, memoryLimit } from '../common/resources';

/** Laid out as protocol.ts says. No code of the user's may run between filling it and the call. */
export const frame = new Float64Array(constants.frameLength);
frame[constants.fastPathsSlot] = 1;

/** What to do when a job asks a question or ends, by id. */
export const jobListeners = new Map<number, () => void>();

interface Connection {
  addon: Addon;
  session: Session;
  target: string;
}

let connection: Connection | undefined;

export function connect(): Connection {
  if (connection === undefined) {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- an import need not wait for it
    const { loadBinary } = require('./loader') as typeof import('./loader');
    const { exports: addon, target } = loadBinary() as { exports: Addon; target: string };
    const session = inBlankContext(() =>
      addon.open(frame, (job) => jobListeners.get(job)?.(), defaultThreads(), memoryLimit()),
    );
    connection = { addon, session, target };
  }
  return connection;
}
