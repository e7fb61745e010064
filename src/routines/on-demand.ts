// Modules that an import need not wait for. The paths are literal, for bundlers.
/* eslint-disable @typescript-eslint/no-require-imports */

function once<Module>(load: () => unknown): () => Module {
  let loaded: unknown;
  return () => (loaded ??= load()) as Module;
}

export const addon = once<typeof import('../addon/connection')>(() =>
  require('../addon/connection'),
);
export const jobs = once<typeof import('../addon/jobs')>(() => require('../addon/jobs'));
export const optionChecks = once<typeof import('../common/options')>(() =>
  require('../common/options'),
);
export const argumentChecks = once<typeof import('../common/arguments')>(() =>
  require('../common/arguments'),
);
