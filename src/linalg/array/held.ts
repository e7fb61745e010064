// V8 takes microseconds to make and free a typed array's buffer, which is more than a small problem
// takes to solve. So a small result is held in a plain list, until someone asks for its `data`.
import { newArray } from '../../common/allocation';
import { isSingle, type DType } from './dtype';
import { allocateUncleared, numbersFor, type Data } from './layout';

/** Beyond this many numbers, copying them to and from a list takes longer than a buffer. */
export const MOST_HELD = 1024;
/** V8 keeps so small a typed array on its heap, with no buffer yet. */
const MOST_BYTES_ON_HEAP = 64;
/** A list that has been read for as long as a buffer takes to make gets one, and is read faster. */
const MOST_READ = 2 * MOST_HELD;

/** An array and its views share one. */
export class Held {
  /** The list, or from its first use on the typed array. */
  numbers: number[] | Data;
  private read = 0;

  constructor(
    length: number,
    readonly single: boolean,
  ) {
    this.numbers = new Array<number>(length);
  }

  get data(): Data {
    const { numbers } = this;
    if (!Array.isArray(numbers)) return numbers;
    const data = newArray<Data>('data', this.single ? Float32Array : Float64Array, numbers.length);
    data.set(numbers);
    return (this.numbers = data);
  }

  /** For a pass over this many of them. */
  toRead(count: number): number[] | Data {
    return (this.read += count) > MOST_READ ? this.data : this.numbers;
  }
}

export type Store = Data | Held;

/** As they are just now. A list may be written only with numbers of its own precision. */
export const numbersIn = (store: Store): number[] | Data =>
  store instanceof Held ? store.numbers : store;

export const dataIn = (store: Store): Data => (store instanceof Held ? store.data : store);

/** The caller writes every element. */
export function newStore(routine: string, dtype: DType, shape: readonly number[]): Store {
  const length = numbersFor(dtype, shape);
  const single = isSingle(dtype);
  if (length === 0 || length > MOST_HELD) return allocateUncleared(routine, dtype, shape);
  if (length * (single ? 4 : 8) > MOST_BYTES_ON_HEAP) return new Held(length, single);
  return single ? new Float32Array(length) : new Float64Array(length);
}
