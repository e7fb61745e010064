// Says what a value is that cannot be read, and how to convert it.
import { builtin } from '../../../common/builtins';
import { codedError, describe, type CodedError } from '../../../common/coded-errors';

const { types } = builtin('util');

interface Identity {
  what: string;
  cure?: string;
}

const MOST_KEYS_SHOWN = 3;

function classOf(value: object): string | undefined {
  const name: unknown = Object.getPrototypeOf(value)?.constructor?.name;
  return typeof name === 'string' && name !== '' && name !== 'Object' ? name : undefined;
}

const withArticle = (name: string): string => `${/^[AEIO]/.test(name) ? 'an' : 'a'} ${name}`;

function identifyRecord(keys: string[]): Identity {
  const has = (...names: string[]): boolean => names.every((name) => keys.includes(name));
  const shown = keys.slice(0, MOST_KEYS_SHOWN).join(', ');
  const what = `a record { ${shown}${keys.length > MOST_KEYS_SHOWN ? ', ...' : ''} }`;
  if (has('real', 'imag') || has('re') || has('im'))
    return { what, cure: 'a complex number is { re, im }, with a number for each' };
  if (has('data') || has('shape')) return { what, cure: 'an array needs both data and shape' };
  if (has('0')) return { what, cure: 'make it a list with Object.values()' };
  return { what, cure: `list the fields that you want, as in ({ ${shown} }) => [${shown}]` };
}

function identifyObject(value: object): Identity {
  const has = (method: string): boolean => typeof Reflect.get(value, method) === 'function';
  if (types.isDate(value)) return { what: 'a Date', cure: 'convert it with getTime()' };
  if (Reflect.get(value, 'isBigNumber') === true || Reflect.get(value, '_isBigNumber') === true)
    return { what: 'a BigNumber', cure: 'convert it with toNumber()' };
  if (has('getChild') && 'numRows' in value) {
    const cure =
      'take its columns, as in stack(names.map((name) => table.getChild(name)), { axis: 1 })';
    return { what: 'an Arrow table', cure };
  }
  const name = classOf(value);
  const keys = Object.keys(value);
  if (name === undefined && keys.length > 0) return identifyRecord(keys);
  const what = name === undefined ? 'an empty object' : withArticle(name);
  if (has('toNumber')) return { what, cure: 'convert it with toNumber()' };
  if (types.isMap(value)) return { what, cure: 'make it a list with [...map.values()]' };
  if (Symbol.iterator in value) return { what, cure: 'make it a list with Array.from()' };
  return { what };
}

export function identify(value: unknown): Identity {
  const what = describe(value);
  if (typeof value === 'string') return { what, cure: 'convert text with Number() first' };
  if (typeof value === 'boolean') return { what, cure: 'convert it with Number() first' };
  if (what === 'a Promise') return { what, cure: 'await it first' };
  return what === 'an object' ? identifyObject(value as object) : { what };
}

export function notANumber(
  routine: string,
  place: string,
  value: unknown,
  needed = 'a number',
): CodedError {
  const usual =
    value === undefined || value === null
      ? 'fill in the missing value, or drop its row'
      : Array.isArray(value)
        ? 'nest every row to the same depth'
        : 'convert it to a number or { re, im }';
  const { what, cure = usual } = identify(value);
  const got = value === undefined ? 'a hole or undefined' : what;
  return codedError('ERR_LAPACK_TYPE', routine, `${place} must be ${needed}, got ${got}; ${cure}`);
}

/** @param others what else would do, with a comma after it */
export function notAnArray(routine: string, name: string, value: unknown, others = ''): CodedError {
  const { what, cure } = identify(value);
  const needed = `${others}nested arrays, a typed array, { data, shape } or a matrix object`;
  const advice = cure === undefined || typeof value !== 'object' ? '' : `; ${cure}`;
  return codedError('ERR_LAPACK_TYPE', routine, `${name} must be ${needed}, got ${what}${advice}`);
}
