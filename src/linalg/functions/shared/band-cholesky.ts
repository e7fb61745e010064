// The Cholesky factorization that keeps only a band.
import { Factoring } from '../../../generated/linalg';
import { isComplex } from '../../array/dtype';
import { allocate, sizeOf } from '../../array/layout';
import { copyOf, NDArray } from '../../array/ndarray';
import type { DType } from '../../types';
import { Factorization, unpermuted } from './factorization';

const ROUTINE = 'choleskyBanded';

/** The lower triangular matrices whose diagonals these are. */
function expanded(band: NDArray): NDArray {
  const { data: diagonals, dtype } = copyOf(ROUTINE, band, band.dtype);
  const batch = band.shape.slice(0, -2);
  const [height, order] = band.shape.slice(-2);
  const shape = [...batch, order, order];
  const data = allocate(ROUTINE, dtype, shape);
  const parts = isComplex(dtype) ? 2 : 1;
  const count = order > 0 ? sizeOf(batch) : 0;
  for (let item = 0; item < count; item++)
    for (let j = 0; j < order; j++)
      for (let i = j; i < Math.min(order, j + height); i++) {
        const from = parts * ((item * height + i - j) * order + j);
        const to = parts * ((item * order + i) * order + j);
        for (let part = 0; part < parts; part++) data[to + part] = diagonals[from + part];
      }
  return new NDArray(data, dtype, shape);
}

/**
 * The result of `choleskyBanded`: A = L U. It has the methods of every `Factorization`, and all but
 * `inv` take time and memory in proportion to the band.
 */
export class BandCholesky<
  D extends DType = DType,
  Batch extends boolean = false,
  Axes extends number = number,
> extends Factorization<D, Batch, Axes> {
  #perm: Int32Array | undefined;

  constructor(
    /** The diagonals of L, from the main one down: `band[i - j][j]` is `L[i][j]`. */
    readonly band: NDArray<D, boolean, Axes>,
  ) {
    super({ factoring: Factoring.bandCholesky, first: band, second: band });
  }

  /** Always 0, 1, 2 and so on, since nothing is permuted. A clone or the JSON form leaves it out. */
  get perm(): Int32Array {
    return (this.#perm ??= unpermuted(ROUTINE, this.band));
  }

  /** The lower triangular factor in full, N by N. Each read makes a new copy. */
  get L(): NDArray<D, boolean, Axes> {
    return expanded(this.band) as NDArray<D, boolean, Axes>;
  }

  /** The conjugate transpose of L. Each read makes a new copy. */
  get U(): NDArray<D, boolean, Axes> {
    return copyOf(ROUTINE, this.L.H, this.band.dtype) as NDArray<D, boolean, Axes>;
  }
}
