// For making something that lasts as long as the thread. Node gives whatever may call back the
// AsyncLocalStorage stores of its maker, and has no public way to leave them all.
import { builtin } from '../common/builtins';

const { AsyncResource } = builtin('async_hooks');

export function inBlankContext<Result>(make: () => Result): Result {
  const scope = new AsyncResource('lapack-native', { requireManualDestroy: true });
  // A resource keeps its ids, which are numbers, and its stores under symbols.
  for (const key of Object.getOwnPropertySymbols(scope))
    if (typeof Reflect.get(scope, key) !== 'number') Reflect.set(scope, key, undefined);
  try {
    return scope.runInAsyncScope(make);
  } finally {
    scope.emitDestroy();
  }
}
