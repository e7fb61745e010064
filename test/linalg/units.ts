// Changes of basis whose effect on a result is known.
import { Dense } from '../routines/generic/dense';
import { adjoint, type Matrices } from './support';

/** Multiplies entry (i, j) by 2^(rows[i] + cols[j]), which is exact. */
export const inUnits = (a: Dense, rows: number[], cols: number[]) =>
  Dense.of(a.rows, a.cols, (i, j) => a.pair(i, j).map((part) => part * 2 ** (rows[i] + cols[j])));

export const negated = (exponents: number[]) => exponents.map((exponent) => -exponent);

/** A random unitary matrix, as a product of two reflections. */
export function unitary(m: Matrices, n: number): Dense {
  const reflection = (v: Dense) =>
    Dense.identity(n).plus(v.times(adjoint(v)), [-2 / adjoint(v).times(v).at(0), 0]);
  return reflection(m.general(n, 1)).times(reflection(m.general(n, 1)));
}

export const fromRows = (...rows: number[][]) =>
  Dense.of(rows.length, rows[0].length, (i, j) => rows[i][j]);

export const diagonalMatrix = (values: (number | number[])[]) =>
  Dense.of(values.length, values.length, (i, j) => (i === j ? values[i] : 0));
