// WebAssembly works on copies of the arrays, and to fill or copy a matrix costs less than those.
// The loops are unrolled because the engine checks its arrays anew on every turn.
// Entries in spec/ call these by name, after every check; undefined means "not for me".
import { connect } from '../../addon/connection';
import { builtin } from '../../common/builtins';
import { bufferOf, byteOffsetOf, type NumericArray } from '../../common/typed-arrays';

// No subclass or own property can put the caller's code in the place of these.
const { fill, set } = Float64Array.prototype;
const { isSharedArrayBuffer } = builtin('util').types;

let isWasm: boolean | undefined;

export function copiesArrays(): boolean {
  return (isWasm ??= connect().target === 'wasm32');
}

/** From here on the engine's own `fill` and `set` are faster than a loop. */
const LONG_RUN = 48;

const transposed = (uplo: string): string => (uplo === 'U' ? 'L' : uplo === 'L' ? 'U' : uplo);

/** Whether the inner loop had better run along the rows. */
const liesByRows = (stride1: number, stride2: number): boolean =>
  Math.abs(stride1) > Math.abs(stride2);

export function setInPlace(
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
  const byRows = liesByRows(stride1, stride2);
  const part = byRows ? transposed(uplo) : uplo;
  const rows = byRows ? N : M;
  const down = byRows ? stride2 : stride1;
  const across = byRows ? stride1 : stride2;
  for (let j = 0, top = offset, cols = byRows ? M : N; j < cols; j++, top += across) {
    const first = part === 'L' ? j + 1 : 0;
    let left = (part === 'U' && j < rows ? j : rows) - first;
    let at = top + first * down;
    if (down === 1 && left >= LONG_RUN) {
      fill.call(A, alpha, at, at + left);
    } else {
      for (; left > 1; left -= 2, at += 2 * down) A[at] = A[at + down] = alpha;
      if (left > 0) A[at] = alpha;
    }
  }
  for (let left = M < N ? M : N, at = offset; left > 0; left--, at += down + across) A[at] = beta;
  return 0;
}

export function setComplexInPlace(
  uplo: string,
  M: number,
  N: number,
  alphaRe: number,
  alphaIm: number,
  betaRe: number,
  betaIm: number,
  A: NumericArray,
  stride1: number,
  stride2: number,
  offset: number,
): 0 {
  const byRows = liesByRows(stride1, stride2);
  const part = byRows ? transposed(uplo) : uplo;
  const rows = byRows ? N : M;
  const down = 2 * (byRows ? stride2 : stride1);
  const across = 2 * (byRows ? stride1 : stride2);
  for (let j = 0, top = 2 * offset, cols = byRows ? M : N; j < cols; j++, top += across) {
    const first = part === 'L' ? j + 1 : 0;
    let left = (part === 'U' && j < rows ? j : rows) - first;
    let at = top + first * down;
    for (; left > 3; left -= 4, at += down) {
      A[at] = alphaRe;
      A[at + 1] = alphaIm;
      A[(at += down)] = alphaRe;
      A[at + 1] = alphaIm;
      A[(at += down)] = alphaRe;
      A[at + 1] = alphaIm;
      A[(at += down)] = alphaRe;
      A[at + 1] = alphaIm;
    }
    for (; left > 0; left--, at += down) {
      A[at] = alphaRe;
      A[at + 1] = alphaIm;
    }
  }
  for (let left = M < N ? M : N, at = 2 * offset; left > 0; left--, at += down + across) {
    A[at] = betaRe;
    A[at + 1] = betaIm;
  }
  return 0;
}

/** Arrays that may overlap are left to the module, which reads all of A first. */
export function copyComplexInPlace(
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
): 0 | undefined {
  const buffer = bufferOf(A);
  if (buffer === bufferOf(B) || isSharedArrayBuffer(buffer)) return undefined;
  const byRows = liesByRows(strideB1, strideB2);
  const part = byRows ? transposed(uplo) : uplo;
  const rows = byRows ? N : M;
  const downA = 2 * (byRows ? strideA2 : strideA1);
  const downB = 2 * (byRows ? strideB2 : strideB1);
  for (let j = 0, cols = byRows ? M : N; j < cols; j++) {
    const first = part === 'L' ? j : 0;
    let left = (part === 'U' && j < rows ? j + 1 : rows) - first;
    let from = 2 * (offsetA + j * (byRows ? strideA1 : strideA2)) + first * downA;
    let to = 2 * (offsetB + j * (byRows ? strideB1 : strideB2)) + first * downB;
    if (downA === 2 && downB === 2 && left >= LONG_RUN) {
      set.call(B, new Float64Array(buffer, byteOffsetOf(A) + 8 * from, 2 * left), to);
      continue;
    }
    for (; left > 3; left -= 4, from += downA, to += downB) {
      B[to] = A[from];
      B[to + 1] = A[from + 1];
      B[(to += downB)] = A[(from += downA)];
      B[to + 1] = A[from + 1];
      B[(to += downB)] = A[(from += downA)];
      B[to + 1] = A[from + 1];
      B[(to += downB)] = A[(from += downA)];
      B[to + 1] = A[from + 1];
    }
    for (; left > 0; left--, from += downA, to += downB) {
      B[to] = A[from];
      B[to + 1] = A[from + 1];
    }
  }
  return 0;
}
