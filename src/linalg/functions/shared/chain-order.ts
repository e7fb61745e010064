// The order of multiplication that takes the fewest operations, by dynamic programming.
import { broadcastShape } from '../../array/broadcasting';
import { sizeOf } from '../../array/layout';

type Shape = readonly number[];

/** Multiply the partial products that start at these two factors. The result starts at the first. */
export type Step = [left: number, right: number];

/** The search takes time in proportion to the cube of the count. */
const MOST_SEARCHED = 200;

/** @param shapes of matrices or batches that fit each other */
export function cheapestOrder(shapes: Shape[]): Step[] {
  const count = shapes.length;
  const sides = [shapes[0].at(-2), ...shapes.map((shape) => shape.at(-1))] as number[];
  if (count > MOST_SEARCHED) {
    const fromTheRight = sides[count] < sides[0];
    return shapes
      .slice(1)
      .map((_, k) => (fromTheRight ? [count - 2 - k, count - 1 - k] : [0, k + 1]));
  }
  // For the factors from i to j: the least cost, and where its right half starts.
  const best = shapes.map(() => shapes.map(() => ({ cost: 0, split: 0 })));
  for (let i = count - 2; i >= 0; i--) {
    let batch: Shape = shapes[i].slice(0, -2);
    for (let j = i + 1; j < count; j++) {
      batch = broadcastShape(batch, shapes[j].slice(0, -2)) ?? batch;
      const size = sizeOf(batch) * sides[i] * sides[j + 1];
      for (let split = j; split > i; split--) {
        const cost = best[i][split - 1].cost + best[split][j].cost + size * sides[split];
        if (split === j || cost < best[i][j].cost) best[i][j] = { cost, split };
      }
    }
  }
  const steps = (i: number, j: number): Step[] => {
    const { split } = best[i][j];
    return i === j ? [] : [...steps(i, split - 1), ...steps(split, j), [i, split]];
  };
  return steps(0, count - 1);
}
