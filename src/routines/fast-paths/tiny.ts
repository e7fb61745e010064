// Problems so small that the call into the addon would cost more than the work.
// With WebAssembly, which copies the arrays, those without a fixed limit serve at every size.
// Entries in spec/ call these by name, after every check; undefined means "not for me".
import type { NumericArray } from '../../common/typed-arrays';
import { copiesArrays } from './uncopied';

/** Everything is read before anything is written, in case the two overlap. */
const held = new Float64Array(64);

export function copyTinyComplex(
  uplo: string,
  M: number,
  N: number,
  A: Float64Array,
  strideA1: number,
  strideA2: number,
  offsetA: number,
  B: Float64Array,
  strideB1: number,
  strideB2: number,
  offsetB: number,
): 0 {
  const upper = uplo === 'U';
  const lower = uplo === 'L';
  const cols = lower && M < N ? M : N;
  for (let j = 0, next = 0; j < cols; j++) {
    for (let i = lower ? j : 0, end = upper && j < M ? j + 1 : M; i < end; i++) {
      const at = 2 * (offsetA + i * strideA1 + j * strideA2);
      held[next++] = A[at];
      held[next++] = A[at + 1];
    }
  }
  for (let j = 0, next = 0; j < cols; j++) {
    for (let i = lower ? j : 0, end = upper && j < M ? j + 1 : M; i < end; i++) {
      const at = 2 * (offsetB + i * strideB1 + j * strideB2);
      B[at] = held[next++];
      B[at + 1] = held[next++];
    }
  }
  return 0;
}

export function conjugateTiny(N: number, x: NumericArray, stride: number, offset: number): 0 {
  const step = 2 * stride;
  let at = 2 * offset + 1;
  let left = N;
  for (; left > 3; left -= 4, at += step) {
    x[at] = -x[at];
    x[(at += step)] = -x[at];
    x[(at += step)] = -x[at];
    x[(at += step)] = -x[at];
  }
  for (; left > 0; left--, at += step) x[at] = -x[at];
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
  let sum = 0;
  // What the additions round away, as in native/numerics/compensated_sum.h.
  let lost = 0;
  let at = offset;
  let left = N;
  for (; left >= 4; left -= 4, at += 4 * stride) {
    const a = X[at];
    const b = X[at + stride];
    const c = X[at + 2 * stride];
    const d = X[at + 3 * stride];
    const term = a * a + b * b + (c * c + d * d);
    const next = sum + term;
    const taken = next - sum;
    lost += sum - (next - taken) + (term - taken);
    sum = next;
  }
  for (; left > 0; left--, at += stride) lost += X[at] * X[at];
  const total = sum + lost + scale * (scale * sumsq);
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

// Elsewhere a native backend fuses the multiply and the subtraction, and we could not match its bits.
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
  if (!BACKEND_ROUNDS_TWICE && !copiesArrays()) return undefined;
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
