// Badly scaled matrices, and a comparison with the backend that gives each entry its own tolerance.
import { configure } from 'lapack-native';
import { NDArray, type DType } from 'lapack-native/linalg';
import { Random } from '../support/random';
import { epsilonOf, isComplex, isSingle } from './support';

// Inside jest, each look-up of a global is a call into its sandbox.
const { abs, ceil, cos, log2, max, min, PI, round, sin } = Math;
const { isFinite } = Number;
const ZERO = -Infinity;

export type Numbers = Float32Array | Float64Array;
/** From batches to the numbers of each output. */
export type Compute = (...inputs: NDArray[]) => Numbers[];
export type Structure = 'general' | 'hermitian' | 'definite';

/** The binary exponent of an entry, from the levels of its row and column, which are 0 or less. */
type Grading = (row: number, col: number, onDiagonal: boolean) => number;

const SYMMETRIC_GRADINGS = {
  'rows and columns': (row, col) => (row + col) / 2,
  blocks: (row, col) => (row === col ? row : ZERO),
  'weakly coupled blocks': (row, col) => (row === col ? row : row + col),
  'a dominant diagonal': (row, col, onDiagonal) => (onDiagonal ? 0 : (row + col) / 2),
} satisfies Record<string, Grading>;

const GRADINGS = {
  ...SYMMETRIC_GRADINGS,
  rows: (row) => row,
  columns: (_, col) => col,
  'a block triangle': (row, col) => (row >= col ? col : ZERO),
} satisfies Record<string, Grading>;

export const gradingsOf = (structure: Structure) =>
  Object.keys(structure === 'general' ? GRADINGS : SYMMETRIC_GRADINGS);

export class Graded {
  private readonly random: Random;
  /** How many nudges are drawn depends on rounding, and must not change the later matrices. */
  private readonly nudges: Random;
  /** How many binary orders the levels may span: from mild to most of the range. */
  private readonly spans: number[];

  constructor(
    readonly dtype: DType,
    seed: string,
  ) {
    this.random = new Random(dtype + seed);
    this.nudges = new Random(`nudges of ${dtype}${seed}`);
    this.spans = isSingle(dtype) ? [4, 8, 12, 18, 30, 110] : [4, 8, 12, 24, 60, 200, 900];
  }

  /** Descending, ascending or shuffled; in even steps, or in two groups. */
  private levels(count: number, span: number): number[] {
    const { random } = this;
    const cut = random.chance(0.5) ? random.integer(1, count - 1) : 0;
    const levels = Array.from({ length: count }, (_, at) =>
      cut > 0 ? (at < cut ? 0 : -span) : -round((span * at) / max(1, count - 1)),
    );
    return random.pick([levels, [...levels].reverse(), random.shuffled(levels)]);
  }

  /** A batch, in which each matrix has its own levels and span. A lone one has a middling span. */
  matrices(
    shape: [count: number, rows: number, cols: number],
    structure: Structure,
    grading: string,
  ): NDArray {
    const { random, dtype } = this;
    const [count, rows, cols] = shape;
    const parts = isComplex(dtype) ? 2 : 1;
    const data = new (isSingle(dtype) ? Float32Array : Float64Array)(count * rows * cols * parts);
    const exponentOf: Grading = GRADINGS[grading];
    for (let item = 0, at = 0; item < count; item++) {
      const span = random.pick(count > 1 ? this.spans : this.spans.slice(3, 5));
      const down = this.levels(rows, span);
      const across = rows === cols ? down : this.levels(cols, span);
      const top = random.pick([0, 10, span >> 1, span]);
      for (let i = 0; i < rows; i++)
        for (let j = 0; j < cols; j++) {
          const scale = 2 ** (top + exponentOf(down[i], across[j], i === j));
          const shift = structure === 'definite' && i === j ? 2 * rows : 0;
          for (let part = 0; part < parts; part++) data[at++] = scale * (random.signed() + shift);
        }
    }
    const batch = new NDArray(data, dtype, shape);
    return structure === 'general' ? batch : mirrored(batch);
  }

  /**
   * Two neighbours on opposite sides, to within a few units in the last place. They are far enough
   * to be rounded differently, and near enough for a smooth function to be linear.
   */
  private neighbours({ data, dtype, shape }: NDArray, structure: Structure): NDArray[] {
    const random = this.nudges;
    const [near, far] = [2 * epsilonOf(dtype), isSingle(dtype) ? 2 ** -12 : 2 ** -27];
    const [ahead, behind] = [data.slice(), data.slice()];
    for (let at = 0; at < data.length; at++) {
      const step = far * random.signed();
      ahead[at] *= 1 + step;
      behind[at] *= 1 - step + near * random.signed();
    }
    const batches = [ahead, behind].map((moved) => new NDArray(moved, dtype, shape));
    return structure === 'general' ? batches : batches.map(mirrored);
  }

  /** Real matrices made complex, with each row and each column turned by an angle of its own. */
  private withPhases({ data, dtype, shape }: NDArray): NDArray {
    const [, rows, cols] = shape;
    const angles = Array.from({ length: rows + cols }, () => PI * this.nudges.signed());
    const turned = new (isSingle(dtype) ? Float32Array : Float64Array)(2 * data.length);
    data.forEach((value, at) => {
      const angle = angles[((at / cols) | 0) % rows] + angles[rows + (at % cols)];
      turned.set([value * cos(angle), value * sin(angle)], 2 * at);
    });
    return new NDArray(turned, isSingle(dtype) ? 'complex64' : 'complex128', shape);
  }

  /**
   * An entry of each matrix for which `ours` is worse than the backend. An entry's tolerance is how far the
   * backend's own moves when the input is nudged, which for one that it computes well is a few units
   * in its last place, however small it is. Rounding can favour either side by luck, so an entry
   * counts only if it is off after every nudge. Only the first input has the structure.
   *
   * A nudge does not change how a reflector's factor of 1 + 1e-9 is rounded, and so hides that error
   * of the backend. Phases do change it, and can be tried where the outputs do not depend on them.
   */
  losses(
    ours: Compute,
    backend: Compute,
    inputs: NDArray[],
    structure: Structure,
    ignoresPhases = false,
  ): string[] {
    const [mostNudges, allowance] = [24, 8];
    const epsilon = epsilonOf(this.dtype);
    const leastNormal = isSingle(this.dtype) ? 2 ** -126 : 2 ** -1022;
    const nearOverflow = 1 / 16 / leastNormal;
    const [found, expected] = [ours(...inputs), withoutFastPaths(() => backend(...inputs))];
    const isOff = (own: number, wanted: number, spread: number) =>
      abs(wanted) + spread < nearOverflow &&
      !(abs(own - wanted) <= allowance * (spread + 4 * epsilon * (abs(wanted) + leastNormal)));
    let suspects: { output: number; at: number; spread: number }[] = [];
    expected.forEach((wanted, output) => {
      for (let at = 0; at < wanted.length; at++)
        if (isOff(found[output][at], wanted[at], 0)) suspects.push({ output, at, spread: 0 });
    });
    for (let nudge = 0; nudge < mostNudges && suspects.length > 0; nudge++) {
      const pairs = inputs.map((each, at) => this.neighbours(each, at ? 'general' : structure));
      const [ahead, behind] = [0, 1].map((side) => pairs.map((pair) => pair[side]));
      const own = ours(...ahead);
      const [wanted, opposite] = withoutFastPaths(() => [backend(...ahead), backend(...behind)]);
      const turned = ignoresPhases
        ? withoutFastPaths(() => backend(this.withPhases(inputs[0])))
        : expected;
      suspects = suspects.filter((suspect) => {
        const { output, at } = suspect;
        const bend = wanted[output][at] + opposite[output][at] - 2 * expected[output][at];
        const drift = turned[output][at] - expected[output][at];
        suspect.spread = max(suspect.spread, abs(bend), abs(drift));
        const grid = min(lastBit(expected[output][at]), lastBit(wanted[output][at]));
        return isOff(own[output][at], wanted[output][at], suspect.spread + grid);
      });
    }
    const byMatrix = suspects.map(({ output, at }): [number, string] => [
      Math.floor((at * inputs[0].shape[0]) / expected[output].length),
      `entry ${at} of output ${output} is ${found[output][at]}, not ${expected[output][at]}`,
    ]);
    return [...new Map(byMatrix).values()];
  }
}

/** The place of the last bit that is set: after cancellation, the size of the rounding error. */
function lastBit(value: number): number {
  if (value === 0 || !isFinite(value)) return 0;
  let bit = 2 ** min(1023, ceil(log2(abs(value))));
  while (value % bit !== 0) bit /= 2;
  return bit;
}

/** Makes each matrix Hermitian from its lower triangle, in place. */
function mirrored(batch: NDArray): NDArray {
  const { data, dtype, shape } = batch;
  const [n, parts] = [shape[shape.length - 1], isComplex(dtype) ? 2 : 1];
  for (let start = 0; start < data.length; start += parts * n * n)
    for (let i = 0; i < n; i++)
      for (let j = 0; j <= i; j++) {
        const below = start + parts * (i * n + j);
        const above = start + parts * (j * n + i);
        data[above] = data[below];
        if (parts === 2) data[above + 1] = i === j ? 0 : -data[below + 1];
      }
  return batch;
}

export function withoutFastPaths<Result>(action: () => Result): Result {
  configure({ fastPaths: false });
  try {
    return action();
  } finally {
    configure({ fastPaths: true });
  }
}

/** The matrices of a batch, each with data of its own. */
export function itemsOf({ data, dtype, shape: [count, ...shape] }: NDArray): NDArray[] {
  const length = data.length / count;
  return Array.from(
    { length: count },
    (_, at) => new NDArray(data.slice(at * length, (at + 1) * length), dtype, shape),
  );
}
