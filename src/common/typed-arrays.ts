// The built-in getters: they work across realms, and no subclass or own property can fool them.
export type NumericArray = Float32Array | Float64Array | Int32Array;

function builtInGetter<Result>(key: PropertyKey): (array: unknown) => Result {
  const descriptor = Object.getOwnPropertyDescriptor(
    Object.getPrototypeOf(Int8Array.prototype),
    key,
  );
  return Function.prototype.call.bind(descriptor?.get as () => Result);
}

/** 'Float64Array' and so on; undefined for anything that is not a typed array. */
export const typedArrayName = builtInGetter<string | undefined>(Symbol.toStringTag);
export const lengthOf = builtInGetter<number>('length');
export const bufferOf = builtInGetter<ArrayBufferLike>('buffer');
export const byteOffsetOf = builtInGetter<number>('byteOffset');

export function isDetached(array: NumericArray): boolean {
  try {
    new Uint8Array(bufferOf(array), 0, 0);
    return false;
  } catch {
    return true;
  }
}
