import { backend } from 'lapack-native';

/** For the tests that need the module. They run with LAPACK_NATIVE_TARGET=wasm32. */
export const testOnWasm: jest.It = backend().target === 'wasm32' ? test : test.skip;

/** A tool for inChild: megabytes in memory once the garbage is gone. Needs --expose-gc. */
export async function settledMegabytes(): Promise<number> {
  for (let round = 0; round < 5; round++) {
    await new Promise((resolve) => setTimeout(resolve, 50));
    globalThis.gc?.();
  }
  return process.memoryUsage.rss() / 2 ** 20;
}
