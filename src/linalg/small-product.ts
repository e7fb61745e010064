// A small product takes less time than reading its inputs in the general way.
import { frame } from '../core/addon';
import { constants } from '../core/protocol';
import { typedArrayName } from '../core/typed-arrays';
import { dgemm } from '../generated/blas';
import { NDArray } from './ndarray';

const LARGEST_SIDE = 64;

const isSmall = (side: number): boolean => (side | 0) === side && side >= 2 && side <= LARGEST_SIDE;

/** The data of a small, contiguous, row-major float64 matrix of this shape. */
function plainData(array: NDArray, rows: number, cols: number): Float64Array | undefined {
  const { data, dtype, shape, strides, offset } = array;
  const plain =
    dtype === 'float64' &&
    shape.length === 2 &&
    strides?.length === 2 &&
    isSmall(rows) &&
    isSmall(cols) &&
    strides[0] === cols &&
    strides[1] === 1 &&
    offset === 0 &&
    typedArrayName(data) === 'Float64Array' &&
    data[rows * cols - 1] !== undefined;
  return plain ? (data as Float64Array) : undefined;
}

/** Undefined unless both are such matrices. The bits are those of the general way. */
export function smallProduct(A: unknown, B: unknown): NDArray | undefined {
  if (!(A instanceof NDArray && B instanceof NDArray) || frame[constants.fastPathsSlot] === 0)
    return undefined;
  const m = A.shape?.[0];
  const k = A.shape?.[1];
  const n = B.shape?.[1];
  if (k === undefined || B.shape?.[0] !== k) return undefined;
  const a = plainData(A, m, k);
  const b = plainData(B, k, n);
  if (a === undefined || b === undefined) return undefined;
  const c = new Float64Array(m * n);
  if (m === n && k === n && n <= 4) {
    for (let i = 0; i < n * n; i += n) {
      for (let j = 0; j < n; j++) {
        let sum = 0;
        for (let at = 0; at < n; at++) sum += a[i + at] * b[at * n + j];
        c[i + j] = sum;
      }
    }
  } else {
    dgemm('column-major', 'no-transpose', 'no-transpose', n, m, k, 1, b, n, a, k, 0, c, n);
  }
  return new NDArray(c, 'float64', [m, n]);
}
