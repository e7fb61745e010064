// Each test needs a process in which its own call is the first.
import { inChild } from '../../support/child';

const SELECT = `(lapack, predicate) => {
  const one = () => Float64Array.of(1);
  return lapack.dgees.async('row-major', 'N', 'S', predicate, 1, one(), 1, new Int32Array(1), one(), one(), null, 1);
}`;

test("an async predicate runs in its own caller's context", () => {
  const seen = inChild(async (lapack, load, source) => {
    const select = eval(source);
    const storage = new (load('node:async_hooks').AsyncLocalStorage)();
    const storesSeen = async () => {
      const stores = new Set();
      await select(lapack, () => stores.add(storage.getStore() ?? 'none'));
      return [...stores];
    };
    return Promise.all([
      storage.run('first', storesSeen),
      storage.run('second', storesSeen),
      storesSeen(),
    ]);
  }, SELECT);
  expect(seen).toEqual([['first'], ['second'], ['none']]);
});

test('no store outlives its call', () => {
  const alive = inChild(
    async (lapack, load, source) => {
      const select = eval(source);
      const storage = new (load('node:async_hooks').AsyncLocalStorage)();
      const start = () => {
        const store = {};
        const done = storage.run(store, () => select(lapack, () => true));
        return done.then(() => new WeakRef(store));
      };
      const stores = [await start(), await start()];
      for (let round = 0; round < 3; round++) {
        await new Promise((resolve) => setTimeout(resolve));
        globalThis.gc?.();
      }
      return stores.map((store) => store.deref() !== undefined);
    },
    SELECT,
    { flags: ['--expose-gc'] },
  );
  expect(alive).toEqual([false, false]);
});
