// The inputs of each operation, and a check of its result by a random probe, in plain JavaScript.
import type { DType } from 'lapack-native/linalg';
import { Random } from '../test/support/random';

/** Row-major, with complex parts interleaved. A vector is a column. */
export interface Matrix {
  data: Float32Array | Float64Array;
  rows: number;
  cols: number;
  complex: boolean;
}

export const OPERATIONS = [
  'matmul',
  'solve',
  'inv',
  'cholesky',
  'qr',
  'eigh',
  'svd',
  'eig',
] as const;
export type Operation = (typeof OPERATIONS)[number] | 'lstsq' | 'det';

export const TALL = 2000;

function randomMatrix(random: Random, rows: number, cols: number, dtype: DType): Matrix {
  const complex = dtype.startsWith('complex');
  const data = new (dtype === 'float32' ? Float32Array : Float64Array)(
    rows * cols * (complex ? 2 : 1),
  );
  for (let at = 0; at < data.length; at++) data[at] = random.signed();
  return { data, rows, cols, complex };
}

/** A batch of `count` is stacked in the rows. `lstsq` has TALL rows for each column. */
export function problemFor(operation: Operation, n: number, dtype: DType, count = 1): Matrix[] {
  const random = new Random(`${operation} ${n}`);
  const a = randomMatrix(random, operation === 'lstsq' ? TALL * n : count * n, n, dtype);
  for (let start = 0; /cholesky|eigh/.test(operation) && start < a.data.length; start += n * n) {
    for (let i = 0; i < n; i++) {
      for (let j = 0; j < i; j++) a.data[start + j * n + i] = a.data[start + i * n + j];
      if (operation === 'cholesky') a.data[start + i * n + i] += n + 1;
    }
  }
  if (operation === 'matmul') return [a, randomMatrix(random, n, n, dtype)];
  return /solve|lstsq/.test(operation) ? [a, randomMatrix(random, a.rows, 1, dtype)] : [a];
}

const part = ({ data, complex }: Matrix, at: number, which: number): number =>
  complex ? data[2 * at + which] : which === 0 ? data[at] : 0;

/** a x, or with `adjoint` a^H x, for a column x. */
export function multiply(a: Matrix, x: Matrix, adjoint = false): Matrix {
  const rows = adjoint ? a.cols : a.rows;
  const data = new Float64Array(2 * rows);
  for (let i = 0; i < a.rows; i++) {
    for (let j = 0; j < a.cols; j++) {
      const from = adjoint ? i : j;
      const to = adjoint ? j : i;
      const re = part(a, i * a.cols + j, 0);
      const im = part(a, i * a.cols + j, 1) * (adjoint ? -1 : 1);
      data[2 * to] += re * part(x, from, 0) - im * part(x, from, 1);
      data[2 * to + 1] += re * part(x, from, 1) + im * part(x, from, 0);
    }
  }
  return { data, rows, cols: 1, complex: true };
}

function column(rows: number, parts: (i: number) => number[]): Matrix {
  return {
    data: Float64Array.from(Array.from({ length: rows }, (_, i) => parts(i)).flat()),
    rows,
    cols: 1,
    complex: true,
  };
}

const minus = (a: Matrix, b: Matrix): Matrix =>
  column(a.rows, (i) => [0, 1].map((which) => part(a, i, which) - part(b, i, which)));
const largest = ({ data }: Matrix): number =>
  (data as Float64Array).reduce((most, x) => Math.max(most, Math.abs(x)), 0);

export const relativeError = (actual: Matrix, expected: Matrix): number =>
  largest(minus(actual, expected)) / largest(expected);

/** `weights` is the diagonal of a matrix, or a whole one. */
function weighted(weights: Matrix, x: Matrix): Matrix {
  if (weights.cols > 1) return multiply(weights, x);
  return column(x.rows, (i) => {
    const [a, b, c, d] = [part(weights, i, 0), part(weights, i, 1), part(x, i, 0), part(x, i, 1)];
    return [a * c - b * d, a * d + b * c];
  });
}

function determinant(rows: number[][]): number {
  const minor = (skipped: number): number[][] =>
    rows.filter((_, i) => i !== skipped).map((row) => row.slice(1));
  return rows.length === 0
    ? 1
    : rows.reduce((sum, row, i) => sum + (-1) ** i * row[0] * determinant(minor(i)), 0);
}

/** The outputs are in NumPy's order. */
export function residual(
  operation: Operation,
  [a, b]: Matrix[],
  [first, second, third]: Matrix[],
): number {
  const v = randomMatrix(new Random('probe'), a.cols, 1, 'float64');
  switch (operation) {
    case 'matmul':
      return relativeError(multiply(first, v), multiply(a, multiply(b, v)));
    case 'solve':
      return largest(minus(multiply(a, first), b)) / (a.cols * largest(first));
    case 'inv':
      return relativeError(multiply(a, multiply(first, v)), v) / (a.cols * largest(first));
    case 'cholesky':
      return relativeError(multiply(first, multiply(first, v, true)), multiply(a, v));
    case 'qr':
      return (
        relativeError(multiply(first, multiply(second, v)), multiply(a, v)) +
        relativeError(multiply(first, multiply(first, v), true), v)
      );
    case 'eig':
    case 'eigh':
      return relativeError(multiply(second, weighted(first, v)), multiply(a, multiply(second, v)));
    case 'svd':
      return relativeError(multiply(first, weighted(second, multiply(third, v))), multiply(a, v));
    case 'lstsq':
      return largest(multiply(a, minus(multiply(a, first), b), true)) / a.rows;
    case 'det':
      return Math.abs(first.data[0] - determinant(toRows(a)));
  }
}

export function toRows({ data, rows, cols }: Matrix): number[][] {
  return Array.from({ length: rows }, (_, i) =>
    Array.from(data.subarray(i * cols, (i + 1) * cols)),
  );
}

/** Problem `item` of a batch of `count`. */
export function itemOf(stacked: Matrix, item: number, count: number): Matrix {
  const length = stacked.data.length / count;
  return {
    ...stacked,
    rows: stacked.rows / count,
    data: stacked.data.subarray(item * length, (item + 1) * length),
  };
}
