// Outer, cross and Kronecker products.
import { codedError } from '../../common/coded-errors';
import { assignTo, commonShape } from '../array/broadcasting';
import { converted } from '../array/copying';
import { formatShape } from '../array/layout';
import { arrayOf, type NDArray } from '../array/ndarray';
import { commonType, readOperands } from '../array/readers/operands';
import { reshaped } from '../array/reshaping';
import { axesOf, narrowed, padded, permuted } from '../array/slicing';
import { newUncleared, viewOf, type View } from '../array/view';
import { optionsAfterTwo } from '../engine/options';
import { combined } from './shared/arithmetic';
import type { ArrayInput, CommonAxes, Operand, OperandsDType, ResultDType } from '../types';

/** In one dtype, since a view of a plain number would have a precision. */
function readFactors(routine: string, args: unknown[]): View[] {
  optionsAfterTwo(routine, args, []);
  const factors = readOperands(routine, { a: args[0], b: args[1] });
  const dtype = commonType(factors);
  return factors.map((factor) => converted(routine, factor, dtype));
}

/**
 * Computes the outer product, whose element (i, j) is `a[i] * b[j]`. Nothing is conjugated.
 * @param a A vector of length M. Any other array is read as one, in row-major order.
 * @param b A vector of length N.
 * @returns An M by N matrix.
 * @example
 * console.log(outer([1, 2], [3, 4]).toArray()); // [ [ 3, 4 ], [ 6, 8 ] ]
 */
export function outer<const A extends ArrayInput, const B extends ArrayInput>(
  a: A,
  b: B,
): NDArray<ResultDType<A, B>, boolean, 2>;
export function outer(...args: unknown[]): NDArray {
  const [a, b] = readFactors('outer', args);
  const [column, row] = [reshaped('outer', a, [-1, 1]), reshaped('outer', b, [1, -1])];
  return arrayOf(combined('outer', 'multiply', column, row));
}

/**
 * Computes the cross product of two vectors of length 3.
 * @param a A vector, or an array of them along its last axis.
 * @param b Another. The other axes broadcast.
 * @returns The products, along the last axis.
 * @throws `ERR_LAPACK_SHAPE` if a last axis does not have length 3, or the shapes do not broadcast.
 * @example
 * console.log(cross([1, 0, 0], [0, 1, 0]).toArray()); // [ 0, 0, 1 ]
 */
export function cross<const A extends ArrayInput, const B extends ArrayInput>(
  a: A,
  b: B,
): NDArray<ResultDType<A, B>, boolean, CommonAxes<A, B>>;
export function cross(...args: unknown[]): NDArray {
  const [a, b] = readFactors('cross', args);
  if (a.shape.at(-1) !== 3 || b.shape.at(-1) !== 3) {
    const problem = `the last axes of a and b must have length 3, got shapes ${formatShape(a.shape)} and ${formatShape(b.shape)}`;
    throw codedError('ERR_LAPACK_SHAPE', 'cross', problem);
  }
  const result = newUncleared('cross', a.dtype, commonShape('cross', [a.shape, b.shape]));
  const part = (vector: View, k: number): View => narrowed(vector, -1, k % 3, 1);
  const term = (i: number, j: number): View =>
    combined('cross', 'multiply', part(a, i), part(b, j));
  for (let k = 0; k < 3; k++) {
    const difference = combined('cross', 'subtract', term(k + 1, k + 2), term(k + 2, k + 1));
    assignTo('cross', part(result, k), difference);
  }
  return arrayOf(result);
}

/**
 * Computes the Kronecker product: a block `a[i][j] * b` in the place of each element of a.
 * @param a An array.
 * @param b Another. The one with fewer axes gets more, of length 1, in front.
 * @returns An array each of whose lengths is the product of theirs. As in NumPy, that holds for
 *   leading axes too: they are not a batch.
 * @example
 * console.log(kron([[1, 2]], eye(2)).toArray()); // [ [ 1, 0, 2, 0 ], [ 0, 1, 0, 2 ] ]
 */
export function kron<const A extends Operand, const B extends Operand>(
  a: A,
  b: B,
): NDArray<OperandsDType<A, B>, boolean, CommonAxes<A, B>>;
export function kron(...args: unknown[]): NDArray {
  const factors = readFactors('kron', args);
  const count = Math.max(...factors.map(({ shape }) => shape.length));
  const [a, b] = factors.map((factor) => padded(factor, count));
  const axes = axesOf(a);
  const coarse = permuted(
    a,
    axes.flatMap((axis) => [axis, null]),
  );
  const fine = permuted(
    b,
    axes.flatMap((axis) => [null, axis]),
  );
  const { data, dtype } = combined('kron', 'multiply', coarse, fine);
  const shape = axes.map((axis) => a.shape[axis] * b.shape[axis]);
  return arrayOf(viewOf(data, dtype, shape));
}
