// Checks of single options. Each takes undefined to mean the default.
import { failFlag, failRange, failType } from '../../common/arguments';
import { checkedOptions } from '../../common/options';
import { Transposition, Triangle } from '../../generated/linalg';
import { DTYPES, type DType } from '../array/dtype';

/** What follows the one argument of a function, unless `list.map(f)` put an index and a list there. */
export function unlessMapped(item: unknown, next: unknown, list: unknown): unknown {
  const isMapped =
    typeof next === 'number' &&
    typeof list === 'object' &&
    list !== null &&
    Object.is((list as unknown[])[next], item);
  return isMapped ? undefined : next;
}

/** The options of an array function of one argument, from all of its arguments. */
export function optionsAfterOne<Key extends string>(
  routine: string,
  [item, next, list]: readonly unknown[],
  keys: readonly Key[],
): Partial<Record<Key, unknown>> {
  return checkedOptions(routine, unlessMapped(item, next, list), keys);
}

/** The same for a function of two arguments, which `list.reduce(f)` may call. */
export function optionsAfterTwo<Key extends string>(
  routine: string,
  args: readonly unknown[],
  keys: readonly Key[],
): Partial<Record<Key, unknown>> {
  return checkedOptions(routine, unlessMapped(args[1], args[2], args[3]), keys);
}

export function booleanOption(
  routine: string,
  name: string,
  value: unknown,
  otherwise = false,
): boolean {
  if (value === undefined) return otherwise;
  return typeof value === 'boolean' ? value : failType(routine, name, 'true or false', value);
}

export function choiceOption<Meaning>(
  routine: string,
  name: string,
  value: unknown,
  choices: ReadonlyMap<unknown, Meaning>,
  otherwise: Meaning,
): Meaning {
  if (value === undefined) return otherwise;
  const meaning = choices.get(value);
  if (meaning !== undefined) return meaning;
  const listed = [...choices.keys()].map((choice) =>
    typeof choice === 'string' ? `'${choice}'` : choice,
  );
  return failFlag(routine, name, `one of ${listed.join(', ')}`, value);
}

/** A number from 0 up to, but not including, `limit`. */
export function thresholdOption(
  routine: string,
  name: string,
  value: unknown,
  limit: number,
  otherwise: number,
): number {
  if (value === undefined) return otherwise;
  if (typeof value !== 'number') failType(routine, name, 'a number', value);
  return value >= 0 && value < limit
    ? value
    : failRange(routine, name, `at least 0 and below ${limit}`, value);
}

const TRIANGLES = new Map<unknown, Triangle>([
  ...['lower', 'L', 'l'].map((word) => [word, Triangle.lower] as const),
  ...['upper', 'U', 'u'].map((word) => [word, Triangle.upper] as const),
]);

/** `uplo` and `lower` are two spellings of one option. */
export function triangleOption(
  routine: string,
  { uplo, lower }: { uplo?: unknown; lower?: unknown },
  otherwise = Triangle.both,
): Triangle {
  if (lower === undefined) return choiceOption(routine, 'uplo', uplo, TRIANGLES, otherwise);
  if (uplo !== undefined) failType(routine, 'uplo', 'left out if lower is given', uplo);
  return booleanOption(routine, 'lower', lower) ? Triangle.lower : Triangle.upper;
}

const TRANSPOSITIONS = {
  'no-transpose': Transposition.none,
  transpose: Transposition.transpose,
  'conjugate-transpose': Transposition.adjoint,
  N: Transposition.none,
  T: Transposition.transpose,
  C: Transposition.adjoint,
  n: Transposition.none,
  t: Transposition.transpose,
  c: Transposition.adjoint,
};
const TRANSPOSITION_NAMED = new Map<unknown, Transposition>(Object.entries(TRANSPOSITIONS));

export type TransOptions = {
  /** Solve with the transpose of A, or with its conjugate transpose. */
  trans?: keyof typeof TRANSPOSITIONS | undefined;
};

export function transOption(routine: string, trans: unknown): Transposition {
  return choiceOption(routine, 'trans', trans, TRANSPOSITION_NAMED, Transposition.none);
}

const DTYPE_NAMED = new Map<unknown, DType>(DTYPES.map((dtype) => [dtype, dtype]));

export function dtypeOption(routine: string, dtype: unknown, otherwise: DType = 'float64'): DType {
  return choiceOption(routine, 'dtype', dtype, DTYPE_NAMED, otherwise);
}

/** A whole number from 0 to `most`. Without `otherwise` it is required. */
export function countOption(
  routine: string,
  name: string,
  value: unknown,
  otherwise?: number,
  most = Infinity,
): number {
  if (value === undefined && otherwise !== undefined) return otherwise;
  if (!Number.isInteger(value)) failType(routine, name, 'an integer', value);
  const count = value as number;
  if (count >= 0 && count <= most) return count + 0;
  return failRange(routine, name, most === Infinity ? 'at least 0' : `from 0 to ${most}`, value);
}
