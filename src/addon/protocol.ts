// What the wrappers and the addon agree on. The generator writes native/generated/protocol.h from it.
//
// From `firstArgumentSlot` on, the frame holds each parameter in Fortran's order:
//   scalar, letter, selector: its value (a complex one takes two slots)
//   array: rows, cols, low, high (see Shape in native/numerics/region.h), two strides, offset, Mode;
//     with Trait.finite or Trait.factored, then the rows, cols, low, high, first row and
//     RealDiagonal of what is read;
//     with Trait.inWork, then its start in the work array
//   work: its least length

export const constants = {
  statusSlot: 0,
  /** Three slots: a result, or the details of a failure. */
  resultSlot: 1,
  failedParameterSlot: 4,
  /** Bytes of scratch memory that the last call took. */
  scratchSlot: 5,
  fastPathsSlot: 6,
  /** The id of the job to start, negated if the caller will block on it; 0 for a direct call. */
  jobSlot: 7,
  firstArgumentSlot: 8,
  frameLength: 400,
  maxParameters: 40,
  maxArrays: 24,
} as const;

export const Kind = { scalar: 0, letter: 1, selector: 2, array: 3, work: 4, info: 5 } as const;

export const Element = { int32: 0, float32: 1, float64: 2, complex64: 3, complex128: 4 } as const;

/** How the elements of an integer array differ between JavaScript and Fortran. */
export const Conversion = { none: 0, index: 1, indexOnExit: 2, logical: 3, letter: 4 } as const;

export const Trait = {
  leadingDimension: 1,
  increment: 2,
  length: 4,
  queried: 8,
  band: 16,
  finite: 32,
  inWork: 64,
  generalized: 128,
  privateIfShared: 256,
  /** An overflow while it is factored stops the call. */
  factored: 512,
} as const;

export const Mode = {
  written: 1,
  unused: 2,
  copy: 4,
  upperByRows: 8,
  lowerByRows: 16,
} as const;

export const RealDiagonal = {
  none: 0,
  main: 1,
  firstRow: 2,
  lastRow: 3,
  packedUpper: 4,
  packedLower: 5,
} as const;

export const Returns = {
  nothing: 0,
  info: 1,
  int32: 2,
  float32: 3,
  float64: 4,
  complex64: 5,
  complex128: 6,
} as const;

export const Selection = {
  none: 0,
  leftHalfPlane: 1,
  rightHalfPlane: 2,
  insideUnitCircle: 3,
  outsideUnitCircle: 4,
  predicate: 5,
} as const;

export const Status = {
  ok: 0,
  outOfBounds: 1,
  notFinite: 2,
  tooLarge: 3,
  outOfMemory: 4,
  unavailable: 5,
  /** The routine's own xerbla call. */
  rejected: 6,
  /** Something that it calls gave up part-way. */
  breakdown: 7,
  cancelled: 8,
  asking: 9,
  /** An operation of linalg left a FailureRecord where the arguments go. */
  failed: 10,
  /** WebAssembly ended the call, and the instance that ran it is not used again. */
  trapped: 11,
} as const;

/** The detail of Status.outOfMemory. */
export const Shortage = { workspace: 0, thread: 1, addresses: 2 } as const;

/**
 * A call of the WebAssembly module is one block of memory, the parcel, whose slots start with a
 * copy of the frame. These follow it, and then come the arrays.
 */
export const Parcel = {
  errand: 400,
  /** For each array in the order of passing, its first byte in the parcel and its length. */
  arrays: 401,
  /** A plan; or as 32-bit integers a RoutineRecord, the symbol's letters and the parameters. */
  attachment: 449,
} as const;

export const Errand = { routine: 0, plan: 1 } as const;

export const RoutineRecord = { id: 0, returns: 1, letters: 2, fields: 3, size: 4 } as const;

/** What the module's question about an eigenvalue is answered with. `none` stops the call. */
export const Verdict = { no: 0, yes: 1, none: 2 } as const;

/** The most that a 32-bit LAPACK can count. */
export const MAX_COUNT = 2 ** 31 - 1;

/** OpenBLAS, as Debian builds it, runs no more. */
export const MAX_THREADS = 64;
