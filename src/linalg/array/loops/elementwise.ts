// One run of an elementwise function. Indices and steps count numbers, not complex elements.
type Data = Float32Array | Float64Array;

/** Writes `count` elements of z. A function of one array ignores y. */
export type Loop = (
  count: number,
  z: Data,
  o: number,
  stepO: number,
  x: Data,
  i: number,
  stepI: number,
  y: Data,
  j: number,
  stepJ: number,
) => void;

export const copy: Loop = (count, z, o, stepO, x, i, stepI) => {
  for (; count > 0; count--, o += stepO, i += stepI) z[o] = x[i];
};

export const copyComplex: Loop = (count, z, o, stepO, x, i, stepI) => {
  for (; count > 0; count--, o += stepO, i += stepI) {
    z[o] = x[i];
    z[o + 1] = x[i + 1];
  }
};

export const copyToComplex: Loop = (count, z, o, stepO, x, i, stepI) => {
  for (; count > 0; count--, o += stepO, i += stepI) {
    z[o] = x[i];
    z[o + 1] = 0;
  }
};

export const conjugate: Loop = (count, z, o, stepO, x, i, stepI) => {
  for (; count > 0; count--, o += stepO, i += stepI) {
    z[o] = x[i];
    // A real number keeps the imaginary part 0, rather than gets -0.
    z[o + 1] = 0 - x[i + 1];
  }
};

export const abs: Loop = (count, z, o, stepO, x, i, stepI) => {
  for (; count > 0; count--, o += stepO, i += stepI) z[o] = Math.abs(x[i]);
};

export const absComplex: Loop = (count, z, o, stepO, x, i, stepI) => {
  for (; count > 0; count--, o += stepO, i += stepI) {
    const square = x[i] * x[i] + x[i + 1] * x[i + 1];
    // Math.hypot is safe from overflow and underflow, but many times slower.
    z[o] = square > 1e-290 && square < Infinity ? Math.sqrt(square) : Math.hypot(x[i], x[i + 1]);
  }
};

export const add: Loop = (count, z, o, stepO, x, i, stepI, y, j, stepJ) => {
  for (; count > 0; count--, o += stepO, i += stepI, j += stepJ) z[o] = x[i] + y[j];
};

export const subtract: Loop = (count, z, o, stepO, x, i, stepI, y, j, stepJ) => {
  for (; count > 0; count--, o += stepO, i += stepI, j += stepJ) z[o] = x[i] - y[j];
};

export const multiply: Loop = (count, z, o, stepO, x, i, stepI, y, j, stepJ) => {
  for (; count > 0; count--, o += stepO, i += stepI, j += stepJ) z[o] = x[i] * y[j];
};

export const divide: Loop = (count, z, o, stepO, x, i, stepI, y, j, stepJ) => {
  for (; count > 0; count--, o += stepO, i += stepI, j += stepJ) z[o] = x[i] / y[j];
};

export const addComplex: Loop = (count, z, o, stepO, x, i, stepI, y, j, stepJ) => {
  for (; count > 0; count--, o += stepO, i += stepI, j += stepJ) {
    z[o] = x[i] + y[j];
    z[o + 1] = x[i + 1] + y[j + 1];
  }
};

export const subtractComplex: Loop = (count, z, o, stepO, x, i, stepI, y, j, stepJ) => {
  for (; count > 0; count--, o += stepO, i += stepI, j += stepJ) {
    z[o] = x[i] - y[j];
    z[o + 1] = x[i + 1] - y[j + 1];
  }
};

export const multiplyComplex: Loop = (count, z, o, stepO, x, i, stepI, y, j, stepJ) => {
  for (; count > 0; count--, o += stepO, i += stepI, j += stepJ) {
    const re = x[i] * y[j] - x[i + 1] * y[j + 1];
    z[o + 1] = x[i] * y[j + 1] + x[i + 1] * y[j];
    z[o] = re;
  }
};

/** A power of two that brings a number where sums neither overflow nor lose digits to underflow. */
const safeScale = (size: number): number => (size > 1e300 ? 0.25 : size < 1e-290 ? 2 ** 110 : 1);

/** Smith's method: the smaller part of the divisor is divided by the larger first. */
export const divideComplex: Loop = (count, z, o, stepO, x, i, stepI, y, j, stepJ) => {
  for (; count > 0; count--, o += stepO, i += stepI, j += stepJ) {
    const above = safeScale(Math.abs(x[i]) + Math.abs(x[i + 1]));
    const below = safeScale(Math.abs(y[j]) + Math.abs(y[j + 1]));
    const a = above * x[i];
    const b = above * x[i + 1];
    const c = below * y[j];
    const d = below * y[j + 1];
    const back = above === below ? 1 : below / above;
    if (d === 0) {
      z[o] = (a / c) * back;
      z[o + 1] = (b / c) * back;
    } else if (Math.abs(c) >= Math.abs(d)) {
      const ratio = d / c;
      z[o] = ((a + b * ratio) / (c + d * ratio)) * back;
      z[o + 1] = ((b - a * ratio) / (c + d * ratio)) * back;
    } else {
      const ratio = c / d;
      z[o] = ((a * ratio + b) / (c * ratio + d)) * back;
      z[o + 1] = ((b * ratio - a) / (c * ratio + d)) * back;
    }
  }
};
