// Exact answers about matrices of Gaussian integers.
import { Dense } from '../routines/generic/dense';
import type { Random } from '../support/random';

/** By Bareiss's elimination, whose divisions are exact. */
function rankOfRows(rows: bigint[][]): number {
  let [rank, divisor] = [0, 1n];
  for (let j = 0; j < rows.length; j++) {
    const at = rows.findIndex((row, i) => i >= rank && row[j] !== 0n);
    if (at < 0) continue;
    [rows[rank], rows[at]] = [rows[at], rows[rank]];
    const pivot = rows[rank++];
    for (const row of rows.slice(rank))
      for (let k = row.length - 1; k >= j; k--)
        row[k] = (row[k] * pivot[j] - row[j] * pivot[k]) / divisor;
    divisor = pivot[j];
  }
  return rank;
}

/** Of a square matrix. X + iY has half the rank of [X, -Y; Y, X]. */
export function exactRank(a: Dense): number {
  const n = a.rows;
  const copies = a.im.some((part) => part !== 0) ? 2 : 1;
  const places = [...Array(copies * n).keys()];
  const entry = (i: number, j: number) => {
    const [re, im] = a.pair(i % n, j % n);
    return BigInt(i < n === j < n ? re : i < n ? -im : im);
  };
  return rankOfRows(places.map((i) => places.map((j) => entry(i, j)))) / copies;
}

/** Whether X -> A X + X B is singular. */
export function operatorIsSingular(a: Dense, b: Dense): boolean {
  const [m, order] = [a.rows, a.rows * b.rows];
  const outer = (at: number) => Math.floor(at / m);
  const left = Dense.of(order, order, (i, j) => (outer(i) === outer(j) ? a.pair(i % m, j % m) : 0));
  const right = Dense.of(order, order, (i, j) =>
    i % m === j % m ? b.pair(outer(j), outer(i)) : 0,
  );
  return exactRank(left.plus(right)) < order;
}

/** Of order 2 to `most`. Many are singular, reducible or defective. */
export function smallIntegerMatrix(random: Random, complex: boolean, most: number): Dense {
  const n = random.integer(2, most);
  const entry = (): [number, number] => [
    random.integer(-2, 2),
    complex && random.chance(0.3) ? 1 : 0,
  ];
  const kind = random.integer(0, 3);
  if (kind < 2) return Dense.of(n, n, () => (kind === 0 || random.chance(0.45) ? entry() : 0));
  if (kind === 2) {
    const rank = random.integer(1, n - 1);
    return Dense.of(n, rank, entry).times(Dense.of(rank, n, entry));
  }
  let a = Dense.of(n, n, (i, j) => (i === j ? random.integer(-1, 2) : i < j ? entry() : 0));
  for (let shears = random.integer(0, n + 1); shears > 0; shears--) {
    const [row, col] = random.shuffled([...Array(n).keys()]);
    const shear = (sign: number) =>
      Dense.of(n, n, (i, j) => (i === row && j === col ? sign : Number(i === j)));
    a = shear(1).times(a).times(shear(-1));
  }
  return a;
}
