// The vocabulary of the properties. Its arithmetic does not go through the library.
import { Dense } from '../../routines/generic/dense';
import { adjoint, product, scaled } from '../support';

const { abs, cos, hypot, max, sin, PI } = Math;

export const scalar = (value: number | number[]) => Dense.of(1, 1, () => value);
export const column = (values: number[]) => Dense.of(values.length, 1, (i) => values[i]);
export const minus = (a: Dense, b: Dense) => a.plus(b, [-1, 0]);
export const size = (a: Dense, i: number, j = 0) => hypot(...a.pair(i, j));
export const total = (values: number[]) => values.reduce((sum, value) => sum + value, 0);
export const indices = (count: number) => [...Array(count).keys()];
export const columnsOf = (a: Dense, from: number, count = a.cols - from) =>
  Dense.of(a.rows, count, (i, j) => a.pair(i, from + j));
export const lengths = (a: Dense) =>
  indices(a.cols).map((j) => hypot(...indices(a.rows).map((i) => size(a, i, j))));
export const diagonalOf = (a: Dense) => Dense.of(Math.min(a.rows, a.cols), 1, (i) => a.pair(i, i));
export const asDiagonal = (values: Dense, rows = values.rows, cols = rows) =>
  Dense.of(rows, cols, (i, j) => (i === j ? values.pair(i) : 0));
export const permuted = (a: Dense, rows?: Dense, cols?: Dense) =>
  Dense.of(a.rows, a.cols, (i, j) => a.pair(rows?.at(i) ?? i, cols?.at(j) ?? j));

export const hasShape = (a: Dense, rows: number, cols: number) =>
  a.rows === rows && a.cols === cols;
export const isReal = (a: Dense) => a.im.every((part) => part === 0);
export const ascends = (values: ArrayLike<number>) =>
  Array.from(values).every((value, at) => at === 0 || values[at - 1] <= value);
export const isPermutation = (perm: Dense, order: number) =>
  `${perm.re.slice().sort()}` === `${indices(order)}` && isReal(perm);

/** Whether it is exactly 0 outside the band. */
export const isBanded = (a: Dense, below: number, above = Infinity) =>
  Dense.of(a.rows, a.cols, (i, j) =>
    i - j > below || j - i > above ? a.pair(i, j) : 0,
  ).largest() === 0;

/** The rows at which a 2x2 block on the diagonal starts. */
export const blocksOf = (a: Dense) =>
  indices(max(0, a.rows - 1)).filter((i) => size(a, i + 1, i) !== 0);
export const hasSeparateBlocks = (a: Dense) =>
  blocksOf(a).every((row, at, rows) => rows[at + 1] !== row + 1);

/** By elimination, as a 1x1 matrix. */
export function determinant(a: Dense): Dense {
  if (a.rows === 0) return scalar(1);
  const row = indices(a.rows).reduce((best, i) => (size(a, i) > size(a, best) ? i : best));
  const pivot = scalar(a.pair(row));
  if (size(pivot, 0) === 0) return pivot;
  const others = (left: number, cols: number) =>
    Dense.of(a.rows - 1, cols, (i, j) => a.pair(i < row ? i : i + 1, left + j));
  const reciprocal = scaled(adjoint(pivot), size(pivot, 0) ** -2);
  const across = Dense.of(1, a.cols - 1, (_, j) => a.pair(row, j + 1));
  const rest = minus(others(1, a.cols - 1), product(others(0, 1), reciprocal, across));
  return scaled(pivot.times(determinant(rest)), (-1) ** row);
}

/** By Taylor's series, for a matrix of modest norm. */
export function exponential(a: Dense): Dense {
  let [sum, term] = [Dense.identity(a.rows), Dense.identity(a.rows)];
  for (let k = 1; k <= 24; k++) sum = sum.plus((term = scaled(term.times(a), 1 / (4 * k))));
  return product(sum, sum, sum, sum);
}

/** Comparisons to within 30 x order x epsilon, as in LAPACK's own tests. */
export class Judge {
  readonly tolerance: number;

  constructor(order: number, epsilon: number) {
    this.tolerance = 30 * order * epsilon;
  }

  close(actual: Dense, expected: Dense, scale = expected.largest()): boolean {
    return (
      hasShape(actual, expected.rows, expected.cols) &&
      minus(actual, expected).largest() <= this.tolerance * scale
    );
  }

  /** The backward error of a x = b is small. */
  solves(a: Dense, x: Dense, b: Dense): boolean {
    return x.rows === a.cols && this.close(a.times(x), b, a.largest() * x.largest());
  }

  isOrthonormal(columns: Dense): boolean {
    return this.close(adjoint(columns).times(columns), Dense.identity(columns.cols));
  }

  isUnitary(a: Dense): boolean {
    return a.rows === a.cols && this.isOrthonormal(a);
  }

  hasUnitColumns(a: Dense): boolean {
    return lengths(a).every((length) => abs(length - 1) <= this.tolerance);
  }

  /** Of a Hermitian matrix: raised a little, its leading minors are positive. */
  isSemidefinite(a: Dense): boolean {
    const raised = a.plus(Dense.identity(a.rows), [this.tolerance * a.largest(), 0]);
    const minor = (n: number) => determinant(Dense.of(n, n, (i, j) => raised.pair(i, j)));
    return indices(a.rows).every((i) => minor(i + 1).at(0) > 0);
  }

  /** A test of whether some values are all the roots of det(a - z b), at enough points to fix it. */
  spectrumOf(a: Dense, b: Dense): (values: Dense) => boolean {
    const n = a.rows;
    const radius = (2 * n * a.largest()) / b.largest();
    const points = indices(n).map((k) => [cos, sin].map((f) => radius * f((2 * PI * k + 1) / n)));
    const expected = points.map(([re, im]) => determinant(a.plus(b, [re, im])));
    const leading = determinant(b);
    const polynomial = (values: Dense, z: number[]) =>
      product(leading, ...indices(n).map((i) => scalar(values.pair(i)).plus(scalar(z))));
    return (values) =>
      hasShape(values, n, 1) &&
      points.every((z, at) => this.close(polynomial(values, z), expected[at]));
  }
}
