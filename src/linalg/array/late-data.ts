// The `data` of an NDArray whose numbers are held. It is an own, enumerable getter, so that cloning
// and spreading see it, and the array has no other property to tell it from any other.
import type { Held, Store } from './held';

/** Its subclass adds private fields to an object that exists. */
class Existing {
  constructor(object: object) {
    return object;
  }
}

class Holder extends Existing {
  readonly #held: Held;

  constructor(object: object, held: Held) {
    super(object);
    this.#held = held;
  }

  static heldBy(object: object): Held | undefined {
    return #held in object ? object.#held : undefined;
  }
}

/** A proxy, such as Vue's, or an heir has none of the array's private fields, but has its strides. */
function heldBehind(standIn: object): Held | undefined {
  for (let object = standIn; object !== null; object = Object.getPrototypeOf(object)) {
    const strides: unknown = Object.getOwnPropertyDescriptor(object, 'strides')?.value;
    const held = Holder.heldBy(object) ?? Holder.heldBy(Object(strides));
    if (held !== undefined) return held;
  }
  return undefined;
}

/** The array whose getter is to give what is held, rather than make `data` of it. */
let asked: object | undefined;

const LATE_DATA: PropertyDescriptor = {
  enumerable: true,
  configurable: true,
  get(this: object): Store | undefined {
    const held = Holder.heldBy(this);
    return held !== undefined && this === asked ? held : (held ?? heldBehind(this))?.data;
  },
  set(this: object, value: unknown): void {
    const plain = { value, writable: true, enumerable: true, configurable: true };
    Object.defineProperty(this, 'data', plain);
  },
};

/** @param strides must be this array's alone */
export function addLateData(array: object, strides: object, held: Held): void {
  Object.defineProperty(array, 'data', LATE_DATA);
  new Holder(array, held);
  new Holder(strides, held);
}

/** Reads `data` without making it. It asks the getter, since a program may have replaced that. */
export function storeIn<Data>(array: { readonly data?: Data }): Data | Held | undefined {
  asked = array;
  try {
    return array.data;
  } finally {
    asked = undefined;
  }
}
