// Numbers at the edges of a precision's range.
import type { Random } from '../support/random';

function limits(single: boolean) {
  return single
    ? { most: 3.4028234663852886e38, normal: 2 ** -126, least: 2 ** -149 }
    : { most: Number.MAX_VALUE, normal: 2 ** -1022, least: Number.MIN_VALUE };
}

export function extremeScale(random: Random, single: boolean): number {
  const { most, normal, least } = limits(single);
  const edge = random.pick([most, most, most, Math.sqrt(most), Math.sqrt(normal), normal]);
  return random.chance(0.1) ? least : edge / random.pick([1, 1, 2, 10, 1000]);
}

export function extremeValue(random: Random, single: boolean): number {
  const magnitude = random.chance(0.5)
    ? extremeScale(random, single)
    : random.pick([NaN, Infinity, 0, 1]);
  return random.chance(0.5) ? magnitude : -magnitude;
}
