// Test matrices, and checks by arithmetic that does not go through the library.
import { array, type DType, type NDArray } from 'lapack-native/linalg';
import { Dense } from '../routines/generic/dense';
import { Random } from '../support/random';

export const DTYPES: DType[] = ['float32', 'float64', 'complex64', 'complex128'];
export const isComplex = (dtype: DType) => dtype.startsWith('complex');
export const isSingle = (dtype: DType) => dtype === 'float32' || dtype === 'complex64';
export const epsilonOf = (dtype: DType) => (isSingle(dtype) ? 2 ** -23 : 2 ** -52);

/** A matrix, or a vector as a column. */
export function dense({ data, dtype, shape, strides, offset }: NDArray): Dense {
  return Dense.of(shape[0], shape[1] ?? 1, (i, j) => {
    const at = offset + i * strides[0] + j * (strides[1] ?? 0);
    return isComplex(dtype) ? [data[2 * at], data[2 * at + 1]] : data[at];
  });
}

export function fromDense(a: Dense, dtype: DType): NDArray {
  const rows = a.transposed();
  const parts = isComplex(dtype) ? [rows.re, rows.im] : [rows.re];
  const data: number[] = [];
  for (let at = 0; at < rows.re.length; at++) for (const part of parts) data.push(part[at]);
  return array({ data, dtype, shape: [a.rows, a.cols] });
}

export const adjoint = (a: Dense) => a.transposed(true);
export const scaled = (a: Dense, factor: number) => new Dense(a.rows, a.cols).plus(a, [factor, 0]);
export const product = (...factors: (Dense | NDArray)[]) =>
  factors.map((each) => (each instanceof Dense ? each : dense(each))).reduce((a, b) => a.times(b));

export function diagonal(values: NDArray, rows = values.shape[0], cols = rows): Dense {
  const column = dense(values);
  return Dense.of(rows, cols, (i, j) => (i === j ? column.pair(i) : 0));
}

export class Matrices {
  readonly random: Random;
  readonly epsilon: number;
  /** Ordinary, and so far out that squares underflow and overflow. */
  readonly scales: number[];

  constructor(
    readonly dtype: DType,
    seed = '',
  ) {
    this.random = new Random(dtype + seed);
    this.epsilon = epsilonOf(dtype);
    this.scales = isSingle(dtype) ? [1, 2 ** -95, 2 ** 110] : [1, 2 ** -950, 2 ** 1000];
  }

  general(rows: number, cols = rows): Dense {
    const { random } = this;
    return Dense.of(rows, cols, () => [
      random.signed(),
      isComplex(this.dtype) ? random.signed() : 0,
    ]);
  }

  wellConditioned(n: number): Dense {
    const shifted = this.general(n).plus(Dense.identity(n), [2 * Math.sqrt(n) + 1, 0]);
    const order = this.random.shuffled([...Array(n).keys()]);
    return Dense.of(n, n, (i, j) => shifted.pair(order[i], j));
  }

  ofRank(rank: number, rows: number, cols = rows): Dense {
    return this.general(rows, rank).times(this.general(rank, cols));
  }

  hermitian(n: number): Dense {
    const a = this.general(n);
    return a.plus(adjoint(a));
  }

  positiveDefinite(n: number): Dense {
    return this.hermitian(n).plus(Dense.identity(n), [3 * n, 0]);
  }

  /** One Jordan block, turned by a reflection. */
  defective(n: number, eigenvalue = 2): Dense {
    const v = this.general(n, 1);
    const turn = Dense.identity(n).plus(v.times(adjoint(v)), [-2 / adjoint(v).times(v).at(0), 0]);
    return product(
      turn,
      Dense.of(n, n, (i, j) => (i === j ? eigenvalue : Number(j === i + 1))),
      turn,
    );
  }

  /** In this dtype, lying by rows or by columns. */
  input(a: Dense, scale = 1): NDArray {
    const byRows = this.random.chance(0.7);
    const stored = fromDense(scaled(byRows ? a : a.transposed(), scale), this.dtype);
    return byRows ? stored : stored.T;
  }

  /** Within 30 x order x epsilon x size, as in LAPACK's own tests. */
  expectClose(
    actual: Dense | NDArray,
    expected: Dense | NDArray,
    size?: number,
    order?: number,
  ): void {
    const [a, b] = [product(actual), product(expected)];
    expect([a.rows, a.cols]).toEqual([b.rows, b.cols]);
    const unit = (order ?? Math.max(1, b.rows, b.cols)) * this.epsilon * (size ?? b.largest());
    expect(a.plus(b, [-1, 0]).largest()).toBeLessThanOrEqual(30 * unit);
  }

  expectOrthonormalColumns(q: Dense | NDArray): void {
    const columns = product(q);
    this.expectClose(
      adjoint(columns).times(columns),
      Dense.identity(columns.cols),
      1,
      columns.rows,
    );
  }

  /** The backward error of a x = b is small. */
  expectSolves(a: Dense | NDArray, x: Dense | NDArray, b: Dense | NDArray): void {
    this.expectClose(
      product(a, x),
      b,
      product(a).largest() * product(x).largest(),
      product(a).cols,
    );
  }
}

export function expectZeroWhere(a: NDArray, isZero: (i: number, j: number) => boolean): void {
  const cells = dense(a);
  expect(
    Dense.of(cells.rows, cells.cols, (i, j) => (isZero(i, j) ? cells.pair(i, j) : 0)).largest(),
  ).toBe(0);
}

export const ORDERS = [0, 1, 2, 3, 4, 7, 35];
export const SHAPES = [
  ...ORDERS.map((n) => [n, n]),
  [0, 3],
  [3, 0],
  [9, 4],
  [4, 9],
  [1, 5],
  [5, 1],
  [70, 50],
];

export function thrownBy(action: () => unknown) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error('nothing was thrown');
}
