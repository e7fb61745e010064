// Where a result differs from the oracle's, the oracle shows how far rounding can move that array,
// by running on inputs that are an ulp away.
import { backend } from 'lapack-native';
import { Random } from '../../../support/random';
import type { Outcome } from '../call';
import type { Dense } from '../dense';
import { JUNK } from '../placement';

/** No native library rounds as the WebAssembly kernels do, and Homebrew's is of another version. */
export const oracleRoundsOtherwise = /^(wasm32|darwin)/.test(backend().target);

const MOST_RUNS = 200;
/** A whole algorithm rounds more often than its inputs are rounded. */
const MARGIN = 4;

/** Calls the oracle again, with `jitter` applied to each array of floating-point numbers. */
export type Rerun = (jitter: (data: Float32Array | Float64Array) => void) => Outcome;

/** How far two cells lie apart, and how far their moduli do, which no sign or phase changes. */
function distances(a: Dense, b: Dense, cell: number): [number, number] {
  return [
    Math.hypot(a.re[cell] - b.re[cell], a.im[cell] - b.im[cell]),
    Math.abs(Math.hypot(a.re[cell], a.im[cell]) - Math.hypot(b.re[cell], b.im[cell])),
  ];
}

export class Sensitivity {
  private readonly random = new Random('sensitivity');
  /** By array, the largest of each distance between the oracle's own results. */
  private readonly spreads = new Map<string, number[]>();
  private unmoved: Outcome | undefined;
  private runs = 0;

  constructor(private readonly rerun: Rerun) {}

  private sample(): void {
    this.unmoved ??= this.rerun(() => {});
    const moved = this.rerun((data) => {
      const epsilon = data.BYTES_PER_ELEMENT === 4 ? 2 ** -23 : 2 ** -52;
      data.forEach((value, at) => (data[at] = value * (1 + this.random.integer(-1, 1) * epsilon)));
    });
    for (const [name, array] of Object.entries(this.unmoved.arrays)) {
      const spread = this.spreads.get(name) ?? [0, 0];
      this.spreads.set(name, spread);
      array.re.forEach((value, cell) => {
        if (value === JUNK) return;
        distances(array, moved.arrays[name], cell).forEach((distance, which) => {
          if (distance > spread[which]) spread[which] = distance;
        });
      });
    }
  }

  explains(name: string, ours: Dense, theirs: Dense, cell: number, slack: number): boolean {
    const found = distances(ours, theirs, cell);
    const isWithin = () =>
      found.every((each, which) => each <= slack + MARGIN * (this.spreads.get(name)?.[which] ?? 0));
    while (!isWithin() && this.runs++ < MOST_RUNS) this.sample();
    return isWithin();
  }
}

export type Judgement = Outcome & { sensitivity?: Sensitivity };
