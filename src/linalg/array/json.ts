// The JSON form of an array. JSON has no NaN or Infinity, so they are written as those words.
import { copied } from './copying';
import { isComplex, type DType } from './dtype';
import { checkRoomForLists } from './heap';
import { sizeOf } from './layout';
import type { View } from './view';

/** What `JSON.stringify` writes, and `array` reads back. Complex data is interleaved. */
export interface NDArrayJSON<D extends DType = DType> {
  dtype: D;
  shape: number[];
  data: number[];
}

const WORDS = new Map<unknown, number>([NaN, Infinity, -Infinity].map((each) => [`${each}`, each]));

/** Any other value is returned as it is. */
export const fromWord = (value: unknown): unknown =>
  typeof value === 'string' ? (WORDS.get(value) ?? value) : value;

function withWords(this: number[]): (number | string)[] {
  return this.map((each) => (Number.isFinite(each) ? each : `${each}`));
}

export function jsonOf(view: View): NDArrayJSON {
  const { dtype, shape } = view;
  checkRoomForLists('toJSON', [sizeOf(shape) * (isComplex(dtype) ? 2 : 1)], false);
  const data = Array.from(copied('toJSON', view).data);
  // The list keeps its numbers for whoever calls toJSON, and only the text gets the words.
  if (!data.every(Number.isFinite)) Object.defineProperty(data, 'toJSON', { value: withWords });
  return { dtype, shape: [...shape], data };
}
