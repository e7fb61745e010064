// The tests of what the WebAssembly module does not have. A file without titles is left out whole.

/** @type {{ why: string, file: string, titles: string[] }[]} */
export const NATIVE_ONLY = [
  { why: 'it loads and damages the native binary', file: 'addon/loader.test.ts', titles: [] },
  {
    why: 'one call has one thread',
    file: 'linalg/fast-paths/choice.test.ts',
    titles: ['large problems are shared among threads'],
  },
  {
    why: 'only a team of threads divides and conquers itself',
    file: 'linalg/engine/convergence.test.ts',
    titles: [
      'a large eigh goes to syevd when stedc fails',
      'a large eigh goes to syevd when laed1 fails',
      'a large svd goes to gesdd when lasd0 fails',
      'a large svd goes to gesdd when lasd1 fails',
    ],
  },
  {
    why: 'every array is copied',
    file: 'routines/linear-systems.test.ts',
    titles: ['row-major potrf needs no memory for a copy, where a rectangular getrf does'],
  },
  { why: 'every array is copied', file: 'backend/openblas/scarce-memory.test.ts', titles: [] },
  {
    why: 'each thread counts its own memory',
    file: 'addon/async/memory-limit.test.ts',
    titles: ["a Worker's queue counts against this thread's calls, until it is gone"],
  },
  {
    why: 'a predicate needs no thread',
    file: 'backend/openblas/thread-limits.test.ts',
    titles: ['only a predicate cannot do without a thread, and says so'],
  },
];
