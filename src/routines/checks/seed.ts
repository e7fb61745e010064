import type { Values } from '../values';

/** Four digits in base 4096. An even seed shortens the period, and 0 gives nothing but zeros. */
export function generatorSeed(seed: Values): void {
  for (let i = 0; i < seed.length; i++)
    if (seed.at(i) < 0 || seed.at(i) > 4095) seed.reject(i, 'from 0 to 4095', 'ERR_LAPACK_RANGE');
  if (seed.at(3) % 2 === 0) seed.reject(3, 'odd', 'ERR_LAPACK_RANGE');
}
