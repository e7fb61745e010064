import { createRequire } from 'node:module';

interface Nlapack {
  /** Row-major. */
  dgesv(
    n: number,
    nrhs: number,
    A: Float64Array,
    lda: number,
    pivots: Int32Array,
    B: Float64Array,
    ldb: number,
  ): number;
}

/** Undefined unless it was installed and compiled, as docs/performance.md describes. */
export function loadNlapack(): Nlapack | undefined {
  try {
    return createRequire(__filename)('nlapack') as Nlapack;
  } catch {
    return undefined;
  }
}
