// The arguments of the array functions, which may be single numbers too.
import { failType } from '../../../common/arguments';
import type { Complex } from '../../../types';
import { dtypeOf, isComplex, isSingle, type DType } from '../dtype';
import { checkReach } from '../reach';
import { viewOf, type View } from '../view';
import { tryToRead } from './read';
import { notAnArray } from './refusals';

/** Those that were given as a number, and so have no precision of their own. */
const plainNumbers = new WeakSet<View>();

function plainNumber(data: Float64Array): View {
  const view = viewOf(data, dtypeOf(false, data.length === 2), []);
  plainNumbers.add(view);
  return view;
}

export function readOperand(routine: string, name: string, value: unknown): View {
  if (typeof value === 'number' || typeof value === 'bigint')
    return plainNumber(Float64Array.of(Number(value)));
  const array = tryToRead(routine, name, value);
  if (array !== undefined) return array;
  const { re, im } = (value ?? {}) as Partial<Complex>;
  if (typeof re === 'number' && typeof im === 'number') return plainNumber(Float64Array.of(re, im));
  throw notAnArray(routine, name, value, 'a number, { re, im }, ');
}

/** Each under its name. */
export function readOperands(routine: string, byName: Record<string, unknown>): View[] {
  const names = Object.keys(byName);
  const views = names.map((name) => readOperand(routine, name, byName[name]));
  // A getter of a later one may have transferred the data of an earlier one.
  views.forEach((view, at) => checkReach(routine, names[at], view));
  return views;
}

/** The items of an argument that is a list, by names such as `list[0]`. */
export function itemsOf(routine: string, name: string, list: unknown): Record<string, unknown> {
  if (!Array.isArray(list)) failType(routine, name, 'an Array of arrays', list);
  const items: Record<string, unknown> = {};
  for (let at = 0; at < list.length; at++) {
    // A sparse Array can be billions long.
    if (list[at] === undefined) throw notAnArray(routine, `${name}[${at}]`, undefined);
    items[`${name}[${at}]`] = list[at];
  }
  return items;
}

/** Single precision if every array has it, and complex if anything is. */
export function commonType(views: readonly View[]): DType {
  const arrays = views.filter((view) => !plainNumbers.has(view));
  const single = arrays.length > 0 && arrays.every(({ dtype }) => isSingle(dtype));
  return dtypeOf(
    single,
    views.some(({ dtype }) => isComplex(dtype)),
  );
}
