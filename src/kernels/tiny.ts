// Problems so small that the call into the addon would cost more than the work.
// Entries in spec/ call these by name, after every check; undefined means "not for me".
import type { NumericArray } from '../core/typed-arrays';

export function setTiny(
  uplo: string,
  M: number,
  N: number,
  alpha: number,
  beta: number,
  A: NumericArray,
  stride1: number,
  stride2: number,
  offset: number,
): 0 {
  const upper = uplo === 'U';
  const lower = uplo === 'L';
  for (let j = 0; j < N; j++) {
    const column = offset + j * stride2;
    const end = upper && j < M ? j : M;
    for (let i = lower ? j + 1 : 0; i < end; i++) A[column + i * stride1] = alpha;
    if (j < M) A[column + j * stride1] = beta;
  }
  return 0;
}

export function conjugateTiny(N: number, x: NumericArray, stride: number, offset: number): 0 {
  for (let i = 0, at = 2 * offset + 1; i < N; i++, at += 2 * stride) x[at] = -x[at];
  return 0;
}

/** Takes the sums in which nothing can have overflowed, and any underflow is negligible. */
export function addSquaresTiny(
  N: number,
  X: Float64Array,
  stride: number,
  offset: number,
  scale: number,
  sumsq: number,
  out: Float64Array,
  strideOut: number,
  offsetOut: number,
): 0 | undefined {
  let even = 0;
  let odd = 0;
  let at = offset;
  for (let left = N; left > 1; left -= 2, at += 2 * stride) {
    even += X[at] * X[at];
    odd += X[at + stride] * X[at + stride];
  }
  if (N % 2 === 1) even += X[at] * X[at];
  const total = even + odd + scale * (scale * sumsq);
  if (!(
    N > 0 &&
    scale >= 0 &&
    sumsq >= 0 &&
    total > 1e-250 &&
    total < 1e250 &&
    (sumsq === 0 || sumsq > 1e-250)
  ))
    return undefined;
  out[offsetOut] = 1;
  out[offsetOut + strideOut] = total;
  return 0;
}

// Elsewhere the backend fuses the multiply and the subtraction, and we could not match its bits.
const BACKEND_ROUNDS_TWICE = process.arch === 'x64';

export function factorTridiagonalTiny(
  N: number,
  D: Float64Array,
  strideD: number,
  offsetD: number,
  E: Float64Array,
  strideE: number,
  offsetE: number,
): number | undefined {
  if (!BACKEND_ROUNDS_TWICE) return undefined;
  let pivot = D[offsetD];
  for (
    let row = 1, d = offsetD + strideD, e = offsetE;
    row < N;
    row++, d += strideD, e += strideE
  ) {
    if (pivot <= 0) return row;
    const coupling = E[e];
    const multiplier = coupling / pivot;
    E[e] = multiplier;
    D[d] = pivot = D[d] - multiplier * coupling;
  }
  return pivot <= 0 ? N : 0;
}
