// Checks of single options. Each takes undefined to mean the default.
import { failFlag, failRange, failType } from '../../common/arguments';
import { Triangle } from '../../generated/linalg';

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

export function triangleOption(routine: string, uplo: unknown): Triangle {
  return choiceOption(routine, 'uplo', uplo, TRIANGLES, Triangle.both);
}
