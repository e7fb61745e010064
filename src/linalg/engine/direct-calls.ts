// The commonest calls, without options, by way of direct.ts. Each gives undefined to pass.
import * as declared from '../../generated/linalg';
import type { NDArray } from '../array/ndarray';
import * as direct from './direct';
import type { Plain } from './direct';

// V8 folds this module's own constants into the code, but not imported ones.
const { Assumption, operations, Subset, Triangle } = declared;
const { directly, newMatrix, newVector, plain, plainSquare } = direct;

/** Undefined unless a is a matrix with a column for each row of B. */
function rightOperand(a: Plain | undefined, B: unknown): Plain | undefined {
  const b = a && !a.isVector ? plain(B) : undefined;
  return b?.rows === a?.cols ? b : undefined;
}

const newProduct = (a: Plain, b: Plain): NDArray =>
  b.isVector ? newVector(a.rows) : newMatrix(a.rows, b.cols);

export function matmul(A: unknown, B: unknown): unknown {
  const a = plain(A);
  const b = rightOperand(a, B);
  if (a === undefined || b === undefined) return undefined;
  const product = newProduct(a, b);
  return operations.matmul(directly, { a, b, product }) ? product : undefined;
}

export function solve(A: unknown, B: unknown): unknown {
  const a = plainSquare(A);
  const b = rightOperand(a, B);
  if (a === undefined || b === undefined) return undefined;
  const x = newProduct(a, b);
  const solved = operations.solve(directly, {
    a,
    b,
    x,
    checked: true,
    assumption: Assumption.general,
    triangle: Triangle.both,
  });
  return solved ? x : undefined;
}

export function inv(A: unknown): unknown {
  const a = plainSquare(A);
  if (a === undefined) return undefined;
  const inverse = newMatrix(a.rows, a.rows);
  return operations.inv(directly, { a, inverse, checked: true }) ? inverse : undefined;
}

export function choleskyFactor(A: unknown): NDArray | undefined {
  const a = plainSquare(A);
  if (a === undefined) return undefined;
  const l = newMatrix(a.rows, a.rows);
  return operations.cholesky(directly, { a, l, triangle: Triangle.both }) ? l : undefined;
}

export function eigh(A: unknown): unknown {
  const a = plainSquare(A);
  if (a === undefined) return undefined;
  const values = newVector(a.rows);
  const vectors = newMatrix(a.rows, a.rows);
  const solved = operations.eigh(directly, {
    a,
    values,
    vectors,
    subset: Subset.all,
    low: 0,
    high: a.rows - 1,
    triangle: Triangle.both,
  });
  return solved ? { values, vectors } : undefined;
}

export function eig(A: unknown): unknown {
  const a = plainSquare(A);
  if (a === undefined) return undefined;
  const values = newVector(a.rows, 'complex128');
  const vectors = newMatrix(a.rows, a.rows, 'complex128');
  return operations.eig(directly, { a, values, vectors }) ? { values, vectors } : undefined;
}

export function qrFactors(A: unknown): { Q: NDArray; R: NDArray } | undefined {
  const a = plain(A);
  if (a === undefined || a.isVector) return undefined;
  const inner = Math.min(a.rows, a.cols);
  const Q = newMatrix(a.rows, inner);
  const R = newMatrix(inner, a.cols);
  return operations.qr(directly, { a, q: Q, r: R }) ? { Q, R } : undefined;
}

export function svd(A: unknown): unknown {
  const a = plain(A);
  if (a === undefined || a.isVector) return undefined;
  const inner = Math.min(a.rows, a.cols);
  const U = newMatrix(a.rows, inner);
  const S = newVector(inner);
  const Vh = newMatrix(inner, a.cols);
  return operations.svd(directly, { a, values: S, u: U, vh: Vh }) ? { U, S, Vh } : undefined;
}
