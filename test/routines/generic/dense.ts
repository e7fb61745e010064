// Inside jest, each look-up of a global is a call into its sandbox.
const { abs, max } = Math;

/** The logical contents of an array argument: column-major, whatever layout a call then uses. */
export class Dense {
  readonly re: Float64Array;
  readonly im: Float64Array;

  constructor(
    readonly rows: number,
    readonly cols = 1,
  ) {
    this.re = new Float64Array(rows * cols);
    this.im = new Float64Array(rows * cols);
  }

  /** `cell` gives a real number, or [re, im]. */
  static of(rows: number, cols: number, cell: (i: number, j: number) => number | number[]): Dense {
    return new Dense(rows, cols).fill(cell);
  }

  static identity(order: number): Dense {
    return Dense.of(order, order, (i, j) => (i === j ? 1 : 0));
  }

  /** The real part. */
  at(i: number, j = 0): number {
    return this.re[i + j * this.rows];
  }

  pair(i: number, j = 0): number[] {
    return [this.at(i, j), this.im[i + j * this.rows]];
  }

  set(i: number, j: number, value: number | number[]): void {
    const at = i + j * this.rows;
    this.re[at] = typeof value === 'number' ? value : value[0];
    this.im[at] = typeof value === 'number' ? 0 : value[1];
  }

  fill(cell: (i: number, j: number) => number | number[]): this {
    for (let j = 0; j < this.cols; j++)
      for (let i = 0; i < this.rows; i++) this.set(i, j, cell(i, j));
    return this;
  }

  transposed(conjugate = false): Dense {
    const { rows, cols } = this;
    const turned = new Dense(cols, rows);
    for (let j = 0; j < cols; j++) {
      for (let i = 0; i < rows; i++) {
        turned.re[j + i * cols] = this.re[i + j * rows];
        turned.im[j + i * cols] = (conjugate ? -1 : 1) * this.im[i + j * rows];
      }
    }
    return turned;
  }

  times(other: Dense): Dense {
    const product = new Dense(this.rows, other.cols);
    for (let j = 0; j < other.cols; j++) {
      for (let k = 0; k < this.cols; k++) {
        const [re, im] = other.pair(k, j);
        for (
          let i = 0, from = k * this.rows, to = j * this.rows;
          i < this.rows;
          i++, from++, to++
        ) {
          product.re[to] += this.re[from] * re - this.im[from] * im;
          product.im[to] += this.re[from] * im + this.im[from] * re;
        }
      }
    }
    return product;
  }

  /** This plus `factor` times the other. */
  plus(other: Dense, [re, im] = [1, 0]): Dense {
    return Dense.of(this.rows, this.cols, (i, j) => {
      const [a, b] = other.pair(i, j);
      return [this.at(i, j) + re * a - im * b, this.pair(i, j)[1] + re * b + im * a];
    });
  }

  /** The largest magnitude of any part. */
  largest(): number {
    return this.re.reduce((most, re, at) => max(most, abs(re), abs(this.im[at])), 0);
  }
}
