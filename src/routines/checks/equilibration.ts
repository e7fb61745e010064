// Checks of the scaling that a caller hands to an expert driver along with its factors.
import type { Values } from '../values';

function isAmong(code: number, letters: string): boolean {
  return [...letters, ...letters.toLowerCase()].some((letter) => letter.charCodeAt(0) === code);
}

export function letterAmong(letter: Values, letters: string): void {
  if (isAmong(letter.at(0), letters)) return;
  const choices = [...letters].map((each) => `'${each}'`).join(', ');
  letter.reject(0, `the character code of one of ${choices}`, 'ERR_LAPACK_RANGE');
}

/** Scale factors count only if `equed` is one of `letters`. */
export function positiveIfApplied(factors: Values, equed: Values, letters: string): void {
  if (!isAmong(equed.at(0), letters)) return;
  for (let i = 0; i < factors.length; i++) {
    if (!(factors.at(i) > 0)) factors.reject(i, 'positive', 'ERR_LAPACK_RANGE');
  }
}
