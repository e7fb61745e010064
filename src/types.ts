/** How a matrix is laid out in its array. */
export type Order = 'row-major' | 'column-major';

/** A complex number. stdlib's `Complex64` and `Complex128` are such objects. */
export interface Complex {
  readonly re: number;
  readonly im: number;
}

/** The structure of stdlib's `Complex64Array` (8 bytes an element) and `Complex128Array` (16). */
export interface ComplexArray<Bytes extends 8 | 16> {
  readonly BYTES_PER_ELEMENT: Bytes;
  readonly buffer: ArrayBufferLike;
  readonly byteOffset: number;
  readonly length: number;
  get(index: number): unknown;
}

/** Single-precision complex data: a `Complex64Array`, or interleaved real and imaginary parts. */
export type Complex64Data = Float32Array | ComplexArray<8>;

/** Double-precision complex data: a `Complex128Array`, or interleaved real and imaginary parts. */
export type Complex128Data = Float64Array | ComplexArray<16>;

/** Eigenvalues in the left or right half-plane, or inside (or on) or outside the unit circle. */
export type EigenvalueRegion = 'lhp' | 'rhp' | 'iuc' | 'ouc';

export interface AsyncOptions {
  /** Aborting rejects the promise with the signal's reason and leaves the outputs untouched. */
  signal?: AbortSignal | undefined;
}
