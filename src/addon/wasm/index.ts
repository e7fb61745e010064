// The WebAssembly module, made to look like the native addon.
import type { Addon } from '../addon';
import { Account } from './account';
import { CallingThread } from './calling-thread';
import { compile, Instance } from './instance';
import { Pool } from './pool';
import { openSession } from './session';
import type { Settings } from './settings';

/** Throws unless the bytes are a module of ours. */
export function addonFrom(bytes: Uint8Array): Addon & { version: string } {
  const module = compile(bytes);
  const settings: Settings = { module, memoryLimit: 0, threads: 1, guardPage: 0, isProbed: false };
  const first = new Instance(module);
  const [version] = first.linesAt(first.exports.version());
  const callingThread = new CallingThread(settings, first);
  let pool: Pool | undefined;

  return {
    version,
    open(frame, listener, threads, memoryLimit) {
      Object.assign(settings, { threads, memoryLimit });
      const account = new Account(memoryLimit);
      pool = new Pool(settings, account);
      return openSession({ frame, settings, account, callingThread }, pool, listener);
    },
    describe() {
      const { usual } = callingThread;
      const [lapackVersion, ...repairs] = usual.linesAt(usual.exports.describe());
      const { threads } = settings;
      return { configuration: '', lapackVersion, kernel: '', threads, repairs };
    },
    setThreads(threads) {
      settings.threads = threads;
      pool?.dispatch();
    },
    setGuardPage(side) {
      settings.guardPage = side;
    },
    startProbe(failing, spared, info) {
      const { usual } = callingThread;
      settings.isProbed = true;
      usual.exports.startProbe(usual.writeLines(failing), spared, info);
    },
    stopProbe() {
      const { usual } = callingThread;
      settings.isProbed = false;
      return usual.linesAt(usual.exports.stopProbe());
    },
  };
}
