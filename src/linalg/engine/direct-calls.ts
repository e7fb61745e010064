// The commonest calls, without options, by way of core/direct.ts. Each gives undefined to pass.
import { newMatrix, newVector, plain, plainSquare, runDirectly, type Plain } from './direct';
import { Assumption, Operation, Subset, Triangle } from './protocol';
import type { NDArray } from '../array/ndarray';

const NONE: number[] = [];
const CHECKED_GENERAL = [1, Assumption.general, Triangle.both];
const BOTH_TRIANGLES = [Triangle.both];

/** For a result with the rows of a and the columns of B. */
function binary(
  operation: number,
  options: number[],
  a: Plain | undefined,
  B: unknown,
): NDArray | undefined {
  const b = a && !a.isVector ? plain(B) : undefined;
  if (a === undefined || b?.rows !== a.cols) return undefined;
  const result = b.isVector ? newVector(a.rows) : newMatrix(a.rows, b.cols);
  return runDirectly(operation, options, a, b, result) ? result : undefined;
}

function unary(operation: number, options: number[], A: unknown): NDArray | undefined {
  const a = plainSquare(A);
  if (a === undefined) return undefined;
  const result = newMatrix(a.rows, a.rows);
  return runDirectly(operation, options, a, undefined, result) ? result : undefined;
}

function eigenpairs(operation: number, dtype: 'float64' | 'complex128', A: unknown): unknown {
  const a = plainSquare(A);
  if (a === undefined) return undefined;
  const values = newVector(a.rows, dtype);
  const vectors = newMatrix(a.rows, a.rows, dtype);
  const all = [Subset.all, 0, a.rows - 1, Triangle.both];
  return runDirectly(operation, all, a, undefined, values, vectors)
    ? { values, vectors }
    : undefined;
}

export const matmul = (A: unknown, B: unknown): unknown =>
  binary(Operation.matmul, NONE, plain(A), B);

export const solve = (A: unknown, B: unknown): unknown =>
  binary(Operation.solve, CHECKED_GENERAL, plainSquare(A), B);

export const inv = (A: unknown): unknown => unary(Operation.inv, CHECKED_GENERAL, A);

export const choleskyFactor = (A: unknown): NDArray | undefined =>
  unary(Operation.cholesky, BOTH_TRIANGLES, A);

export const eigh = (A: unknown): unknown => eigenpairs(Operation.eigh, 'float64', A);

export const eig = (A: unknown): unknown => eigenpairs(Operation.eig, 'complex128', A);

export function qrFactors(A: unknown): { Q: NDArray; R: NDArray } | undefined {
  const a = plain(A);
  if (a === undefined || a.isVector) return undefined;
  const inner = Math.min(a.rows, a.cols);
  const Q = newMatrix(a.rows, inner);
  const R = newMatrix(inner, a.cols);
  return runDirectly(Operation.qr, NONE, a, undefined, Q, R) ? { Q, R } : undefined;
}

export function svd(A: unknown): unknown {
  const a = plain(A);
  if (a === undefined || a.isVector) return undefined;
  const inner = Math.min(a.rows, a.cols);
  const U = newMatrix(a.rows, inner);
  const S = newVector(inner);
  const Vh = newMatrix(inner, a.cols);
  return runDirectly(Operation.svd, NONE, a, undefined, S, U, Vh) ? { U, S, Vh } : undefined;
}
