// Node's own modules. A bundle that is an ES module has no `require` to load them with, and a file
// tracer that saw our calls of fs and path would copy whatever their arguments might match.
/* eslint-disable @typescript-eslint/no-require-imports */

/** For Node before 20.16. The names are literal, for bundlers. */
const REQUIRED = {
  async_hooks: () => require('node:async_hooks') as typeof import('node:async_hooks'),
  buffer: () => require('node:buffer') as typeof import('node:buffer'),
  fs: () => require('node:fs') as typeof import('node:fs'),
  os: () => require('node:os') as typeof import('node:os'),
  path: () => require('node:path') as typeof import('node:path'),
  timers: () => require('node:timers') as typeof import('node:timers'),
  url: () => require('node:url') as typeof import('node:url'),
  util: () => require('node:util') as typeof import('node:util'),
  v8: () => require('node:v8') as typeof import('node:v8'),
  worker_threads: () => require('node:worker_threads') as typeof import('node:worker_threads'),
};

type Builtins = { [Name in keyof typeof REQUIRED]: ReturnType<(typeof REQUIRED)[Name]> };

export function builtin<Name extends keyof Builtins>(name: Name): Builtins[Name] {
  return (process.getBuiltinModule?.(`node:${name}`) ?? REQUIRED[name]()) as Builtins[Name];
}
