/** A seeded generator (Marsaglia's xorshift128). */
export class Random {
  private readonly state = new Uint32Array([1, 2, 3, 4]);

  constructor(seed: string | number) {
    [...`${seed}`].forEach((letter, at) => {
      this.state[at % 4] = Math.imul(this.state[at % 4] ^ letter.charCodeAt(0), 2654435761) | 1;
      this.next();
    });
    for (let i = 0; i < 16; i++) this.next();
  }

  /** In [0, 1). */
  next(): number {
    const s = this.state;
    const t = s[0] ^ (s[0] << 11);
    s[0] = s[1];
    s[1] = s[2];
    s[2] = s[3];
    s[3] ^= (s[3] >>> 19) ^ t ^ (t >>> 8);
    return s[3] / 2 ** 32;
  }

  /** In [-1, 1). */
  signed(): number {
    return 2 * this.next() - 1;
  }

  /** Both ends included. */
  integer(least: number, most: number): number {
    return least + Math.floor(this.next() * (most - least + 1));
  }

  chance(probability: number): boolean {
    return this.next() < probability;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.integer(0, choices.length - 1)];
  }

  shuffled<T>(items: readonly T[]): T[] {
    const keyed = items.map((item) => ({ item, key: this.next() }));
    return keyed.sort((a, b) => a.key - b.key).map(({ item }) => item);
  }
}
