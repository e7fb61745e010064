// V8 takes microseconds to make and free a typed array's buffer, which is more than a small problem
// takes to solve. So a small result is held on the heap, until someone asks for its `data`: in a
// plain list, or if it is longer as a string of its bytes, which is made by one block copy.
import { newArray } from '../../common/allocation';
import { builtin } from '../../common/builtins';
import { isSingle, type DType } from './dtype';
import { allocateUncleared, numbersFor, type Data } from './layout';

const { Buffer } = builtin('buffer');

/** Beyond this many numbers, copying them to and from the heap takes longer than a buffer. */
export const MOST_HELD = 1024;
const FEWEST_AS_TEXT = 200;
/** V8 keeps so small a typed array on its heap, with no buffer yet. */
const MOST_BYTES_ON_HEAP = 64;
/** What has been read for as long as a buffer takes to make gets one, and is read faster. */
const MOST_READ = 2 * MOST_HELD;

/** An array and its views share one. */
export class Held {
  /** The list or the string, or from its first use on the typed array. At first it may be ''. */
  contents: number[] | string | Data;
  private read = 0;

  constructor(
    private readonly count: number,
    readonly single: boolean,
  ) {
    this.contents = count < FEWEST_AS_TEXT ? new Array<number>(count) : '';
  }

  get length(): number {
    const { contents } = this;
    return typeof contents === 'string' ? this.count : contents.length;
  }

  get numbers(): number[] | Data {
    const { contents } = this;
    if (typeof contents !== 'string') return contents;
    return contents === '' ? (this.contents = new Array<number>(this.count)) : this.data;
  }

  get data(): Data {
    const { contents } = this;
    if (typeof contents !== 'string' && !Array.isArray(contents)) return contents;
    const data = newArray<Data>('data', this.single ? Float32Array : Float64Array, this.count);
    if (typeof contents !== 'string') data.set(contents);
    else Buffer.from(data.buffer).write(contents, 'latin1');
    return (this.contents = data);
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

/** Whether it is held, and is yet to get either a list or a string. */
export const isBlank = (store: Store): store is Held =>
  store instanceof Held && store.contents === '';

/** The caller writes every element. */
export function newStore(routine: string, dtype: DType, shape: readonly number[]): Store {
  const length = numbersFor(dtype, shape);
  const single = isSingle(dtype);
  if (length === 0 || length > MOST_HELD) return allocateUncleared(routine, dtype, shape);
  if (length * (single ? 4 : 8) > MOST_BYTES_ON_HEAP) return new Held(length, single);
  return single ? new Float32Array(length) : new Float64Array(length);
}
