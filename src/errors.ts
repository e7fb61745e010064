// Numerical failures. Misuse throws a TypeError or a RangeError instead.

/** A valid problem that has no answer, or none that could be found. */
export class LinAlgError extends Error {
  override name = 'LinAlgError';
  readonly code: string = 'ERR_LINALG';
  /** LAPACK's info. */
  readonly info: number;
  /** In a batch, the position of the first matrix that failed, counted in row-major order. */
  readonly index: number | undefined;

  constructor(message?: string, details: { info?: number; index?: number | undefined } = {}) {
    super(message);
    this.info = details.info ?? 0;
    this.index = details.index;
  }
}

/** The matrix is singular, exactly or to working precision. */
export class SingularMatrixError extends LinAlgError {
  override name = 'SingularMatrixError';
  override readonly code: string = 'ERR_LINALG_SINGULAR';
  /** The estimated reciprocal condition number; 0 if a pivot is exactly zero. */
  readonly rcond: number;

  constructor(
    message?: string,
    details: { info?: number; index?: number | undefined; rcond?: number } = {},
  ) {
    super(message, details);
    this.rcond = details.rcond ?? 0;
  }
}

/** `info` is the order of the first leading minor that is not positive. */
export class NotPositiveDefiniteError extends LinAlgError {
  override name = 'NotPositiveDefiniteError';
  override readonly code: string = 'ERR_LINALG_NOT_POSITIVE_DEFINITE';
}

/** An iteration did not converge, in any of the drivers that were tried. */
export class ConvergenceError extends LinAlgError {
  override name = 'ConvergenceError';
  override readonly code: string = 'ERR_LINALG_NO_CONVERGENCE';
}
