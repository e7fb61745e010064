// What the tests of the eigenvalue and SVD repairs share. Matrices lie by columns.
export const COLUMNS = 'column-major';

export type Reals = Float32Array | Float64Array;

export interface Precision {
  p: string;
  Type: Float32ArrayConstructor | Float64ArrayConstructor;
  /** 2 if it is complex. */
  parts: number;
  epsilon: number;
}

export const SINGLE: Precision = { p: 's', Type: Float32Array, parts: 1, epsilon: 2 ** -23 };
export const DOUBLE: Precision = { p: 'd', Type: Float64Array, parts: 1, epsilon: 2 ** -52 };
export const SINGLE_COMPLEX: Precision = { ...SINGLE, p: 'c', parts: 2 };
export const DOUBLE_COMPLEX: Precision = { ...DOUBLE, p: 'z', parts: 2 };
export const REAL = [SINGLE, DOUBLE];
export const COMPLEX = [SINGLE_COMPLEX, DOUBLE_COMPLEX];
export const PRECISIONS = [...REAL, ...COMPLEX];

export function listOf<T>(length: number, make: (i: number) => T): T[] {
  return Array.from({ length }, (_, i) => make(i));
}

/** The largest magnitude, or NaN if there is one. */
export function largest(values: Iterable<number>): number {
  return [...values].reduce((most, value) => Math.max(most, Math.abs(value)), 0);
}

export function distance(actual: ArrayLike<number>, expected: ArrayLike<number>): number {
  if (actual.length !== expected.length) return Infinity;
  return largest(listOf(actual.length, (i) => actual[i] - expected[i]));
}

export function identity({ Type, parts }: Precision, n: number): Reals {
  return new Type(listOf(parts * n * n, (at) => Number(at % (parts * (n + 1)) === 0)));
}

/** The real parts of the first `count` columns. */
export function columnsOf(A: Reals, rows: number, count: number, parts = 1): number[][] {
  return listOf(count, (j) => listOf(rows, (i) => A[parts * (i + j * rows)]));
}

export function dot(x: number[], y: number[]): number {
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum += x[i] * y[i];
  return sum;
}

export function lossOfOrthogonality(vectors: number[][]): number {
  return largest(
    vectors.map((x, j) => largest(vectors.slice(j).map((y, k) => dot(x, y) - Number(k === 0)))),
  );
}

/** A tridiagonal or bidiagonal matrix. */
export interface Diagonals {
  d: number[];
  e: number[];
}

/** The largest element of T Z - Z W. */
export function eigenResidual({ d, e }: Diagonals, values: number[], vectors: number[][]): number {
  const row = (z: number[], value: number, i: number): number =>
    (d[i] - value) * z[i] +
    (i > 0 ? e[i - 1] * z[i - 1] : 0) +
    (i + 1 < d.length ? e[i] * z[i + 1] : 0);
  return largest(vectors.flatMap((z, j) => d.map((_, i) => row(z, values[j], i))));
}

/** Ascending, by bisection on the signs of the pivots. No element may be far above 1. */
export function eigenvaluesOf({ d, e }: Diagonals): number[] {
  const countBelow = (x: number): number => {
    let [count, pivot] = [0, 1];
    for (let i = 0; i < d.length; i++) {
      pivot = d[i] - x - (i > 0 ? e[i - 1] ** 2 / pivot : 0) || -1e-300;
      if (pivot < 0) count++;
    }
    return count;
  };
  return d.map((_, place) => {
    let value = 0;
    for (let step = 4; step > 1e-17; step /= 2) value += countBelow(value) > place ? -step : step;
    return value;
  });
}
