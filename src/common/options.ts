// Trailing option objects.
import { codedError, mustBe } from './coded-errors';

/** The options as an object, once it is known to hold no key but those listed. */
export function checkedOptions<Key extends string>(
  routine: string,
  options: unknown,
  keys: readonly Key[],
): Partial<Record<Key, unknown>> {
  if (options === undefined) return {};
  if (
    typeof options !== 'object' ||
    options === null ||
    ArrayBuffer.isView(options) ||
    Array.isArray(options)
  ) {
    throw mustBe('ERR_LAPACK_TYPE', routine, 'options', 'an object', options);
  }
  for (const key in options) {
    if (keys.includes(key as Key) || !Object.hasOwn(options, key)) continue;
    const known = keys.length === 0 ? 'it takes none' : `it takes ${keys.join(', ')}`;
    throw codedError('ERR_LAPACK_TYPE', routine, `unknown option '${key}'; ${known}`);
  }
  return options;
}

/** Recognised by structure, since it may come from another realm. Throws if already aborted. */
export function checkedSignal(routine: string, value: unknown): AbortSignal | undefined {
  if (value === undefined) return undefined;
  const signal = value as AbortSignal | null;
  if (
    typeof signal?.addEventListener !== 'function' ||
    typeof signal.throwIfAborted !== 'function'
  ) {
    throw mustBe('ERR_LAPACK_TYPE', routine, 'signal', 'an AbortSignal', value);
  }
  signal.throwIfAborted();
  return signal;
}
