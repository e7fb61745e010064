// Numerical failures. Misuse throws a TypeError or a RangeError instead.

/**
 * The arguments were valid, but the problem has no answer, or none could be found. The other three
 * error classes extend this one. It is itself thrown with the code `ERR_LINALG_OVERFLOW` if a result
 * overflows, `ERR_LINALG_INACCURATE` if one is too sensitive to rounding errors to be computed, and
 * `ERR_LINALG_NO_SOLUTION` if what was asked for does not exist.
 */
export class LinAlgError extends Error {
  override name = 'LinAlgError';
  /** Names the kind of failure. It always starts with `ERR_LINALG`. */
  readonly code: string = 'ERR_LINALG';
  /** The status that LAPACK gave, or 0. A position in it counts from 1. */
  readonly info: number;
  /** In a batch, the position of the first matrix that failed, counted in row-major order. */
  readonly index: number | undefined;

  constructor(message?: string, details: { info?: number; index?: number | undefined } = {}) {
    super(message);
    this.info = details.info ?? 0;
    this.index = details.index;
  }
}

/** The matrix is singular, exactly or to working precision. The code is `ERR_LINALG_SINGULAR`. */
export class SingularMatrixError extends LinAlgError {
  override name = 'SingularMatrixError';
  override readonly code: string = 'ERR_LINALG_SINGULAR';
  /** An estimate of 1 divided by the condition number. It is 0 if a pivot is exactly zero. */
  readonly rcond: number;

  constructor(
    message?: string,
    details: { info?: number; index?: number | undefined; rcond?: number } = {},
  ) {
    super(message, details);
    this.rcond = details.rcond ?? 0;
  }
}

/**
 * A matrix that must be positive definite is not. The code is `ERR_LINALG_NOT_POSITIVE_DEFINITE`,
 * and `info` is the order of the first leading minor that is not positive.
 */
export class NotPositiveDefiniteError extends LinAlgError {
  override name = 'NotPositiveDefiniteError';
  override readonly code: string = 'ERR_LINALG_NOT_POSITIVE_DEFINITE';
}

/**
 * An iteration did not converge, nor did any slower method that was tried after it. The code is
 * `ERR_LINALG_NO_CONVERGENCE`.
 */
export class ConvergenceError extends LinAlgError {
  override name = 'ConvergenceError';
  override readonly code: string = 'ERR_LINALG_NO_CONVERGENCE';
}
