// The kinds of size that every routine is tried at.
import type { Random } from '../../support/random';

/** Chooses a size, given its name and the largest allowed (Infinity if nothing limits it). */
export type SizeProfile = (name: string, most: number, random: Random) => number;

function within(choose: (name: string, random: Random) => number): SizeProfile {
  return (name, most, random) => {
    if (most > 1e6) return choose(name, random);
    return random.chance(0.35) ? most : random.integer(0, most);
  };
}

const isMain = (name: string): boolean => /^[MNP]$/.test(name);

export const PROFILES = {
  zero: () => 0,
  one: () => 1,
  edge: within((_, random) => random.integer(0, 2)),
  small: within((_, random) => random.integer(1, 6)),
  odd: within((name, random) => (isMain(name) ? 7 : random.pick([1, 3, 9]))),
  tall: within((name, random) => (name === 'M' ? 13 : random.integer(3, 5))),
  wide: within((name, random) => (name === 'N' ? 13 : random.integer(3, 5))),
  // Past the 25 at which divide and conquer starts, and the block size of 32.
  medium: within((name, random) =>
    isMain(name) ? random.pick([27, 35, 70]) : random.pick([2, 11, 34]),
  ),
  // Past the 128 below which the QR family stays unblocked.
  blocked: (name, most, random) =>
    most < 1e6
      ? most - random.integer(0, 2)
      : isMain(name)
        ? random.integer(133, 138)
        : random.pick([3, 67]),
  // Past the 10,000 at which some kernels share a vector among threads. Only the fuzzer asks for these.
  veryTall: within((name) => (name === 'M' ? 10_007 : 21)),
  veryWide: within((name) => (name === 'N' ? 10_007 : 21)),
} satisfies Record<string, SizeProfile>;

export type ProfileName = keyof typeof PROFILES;
