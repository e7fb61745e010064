// What linalg and native/linalg agree on. The generator adds it to native/generated/protocol.h.
//
// A call is one Float64Array, the plan. From `planShape` on it holds the batch's shape, then
//   for each input: rows, cols, two strides, offset, stage, and a stride per batch dimension;
//   for each output, which is contiguous and row-major: rows, cols, stage.
// `stage` is 0 for an array that is passed, or the slot of the plan at which its numbers start.

export const constants = {
  planOperation: 0,
  /** An Element. */
  planElement: 1,
  planFastPaths: 2,
  planRank: 3,
  planInputs: 4,
  planOutputs: 5,
  /** Four slots, whose meaning each operation gives. */
  planOptions: 6,
  /** Six slots: a Failure, the index in the batch, and what that Failure's comment lists. */
  planFailure: 10,
  planShape: 16,
  maxOperands: 9,
} as const;

export const Operation = {
  matmul: 0,
  matrixPower: 1,
  solve: 2,
  inv: 3,
  solveTriangular: 4,
  solveBanded: 5,
  solveTridiagonal: 6,
  sylvester: 7,
  det: 8,
  norm: 9,
  cond: 10,
  lstsq: 11,
  svd: 12,
  pinv: 13,
  polar: 14,
  eig: 15,
  eigh: 16,
  eighTridiagonal: 17,
  schur: 18,
  qz: 19,
  hessenberg: 20,
  expm: 21,
  logm: 22,
  sqrtm: 23,
  lu: 24,
  cholesky: 25,
  ldl: 26,
  qr: 27,
  factoredSolve: 28,
  factoredDet: 29,
  factoredRcond: 30,
  count: 31,
} as const;

export const Failure = {
  none: 0,
  /** Input, row, column, value. */
  notFinite: 1,
  /** Input, row, column. */
  notSymmetric: 2,
  /** Info, rcond. */
  singular: 3,
  /** Info, input. */
  notPositiveDefinite: 4,
  /** Info. */
  noConvergence: 5,
  /** The factors of a factorization no longer fit each other. */
  spoiltFactors: 6,
  overflow: 7,
  /** Rounding errors could be as large as the result. */
  inaccurate: 8,
} as const;

/** Which triangle of a symmetric matrix is read. With `both`, they must agree. */
export const Triangle = { both: 0, lower: 1, upper: 2 } as const;

export const Assumption = { general: 0, symmetric: 1, hermitian: 2, positiveDefinite: 3 } as const;

export const Subset = { all: 0, byIndex: 1, byValue: 2 } as const;

export const Factoring = { lu: 0, cholesky: 1, ldl: 2, qr: 3 } as const;

/** For a sum, the order is 1, -1, Infinity or -Infinity; a vector takes any. */
export const NormKind = {
  vector: 0,
  frobenius: 1,
  sums: 2,
  singularValues: 3,
  nuclear: 4,
} as const;
