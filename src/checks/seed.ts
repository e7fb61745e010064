import type { Values } from '../core/values';
import { allBetween } from './indices';

/** Four digits in base 4096. An even seed shortens the period, and 0 gives nothing but zeros. */
export function generatorSeed(seed: Values): void {
  allBetween(seed, 0, 4095);
  if (seed.at(3) % 2 === 0) seed.reject(3, 'odd');
}
