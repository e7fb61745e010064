// Elementwise functions.
import { commonShape, stretched } from '../array/broadcasting';
import { applyLoop, copyInto } from '../array/copying';
import { dtypeOf, isComplex, isSingle } from '../array/dtype';
import type { NDArray } from '../array/ndarray';
import { commonType, readOperand, readOperands } from '../array/readers/operands';
import { newZeros, partOf, type View } from '../array/view';
import { optionsAfterOne, optionsAfterTwo } from '../engine/options';
import { combine, type Operation } from './shared/arithmetic';
import { elementwiseResult } from './shared/elementwise-result';
import { combineNatively } from './shared/long-arrays';
import type {
  AxesOf,
  CommonAxes,
  DTypeOf,
  Operand,
  OperandsDType,
  OutOptions,
  RealOf,
} from '../types';

function arithmetic(operation: Operation, args: unknown[]): NDArray {
  const { out } = optionsAfterTwo(operation, args, ['out']);
  const operands = readOperands(operation, { a: args[0], b: args[1] });
  const [x, y] = operands;
  const form = { dtype: commonType(operands), shape: commonShape(operation, [x.shape, y.shape]) };
  return elementwiseResult(operation, out, form, operands, (z) =>
    combine(operation, operation, z, x, y),
  );
}

/**
 * Adds two arrays, element by element.
 * @param a An array, a number or `{ re, im }`.
 * @param b Another.
 * @param options.out An `NDArray` or view of the result's shape and dtype, which is written and
 *   returned. It may be an input.
 * @returns The sums, in the shape to which a and b broadcast.
 * @throws `ERR_LAPACK_SHAPE` if their shapes do not broadcast.
 * @example
 * console.log(add([[1, 2], [3, 4]], [10, 20]).toArray()); // [ [ 11, 22 ], [ 13, 24 ] ]
 */
export function add<const A extends Operand, const B extends Operand>(
  a: A,
  b: B,
  options?: OutOptions,
): NDArray<OperandsDType<A, B>, boolean, CommonAxes<A, B>>;
export function add(...args: unknown[]): NDArray {
  return arithmetic('add', args);
}

/**
 * Subtracts b from a, element by element.
 * @param a An array, a number or `{ re, im }`.
 * @param b Another.
 * @param options.out An `NDArray` or view of the result's shape and dtype, which is written and
 *   returned. It may be an input.
 * @returns The differences, in the shape to which a and b broadcast.
 * @throws `ERR_LAPACK_SHAPE` if their shapes do not broadcast.
 * @example
 * console.log(subtract(1, [1, 3]).toArray()); // [ 0, -2 ]
 */
export function subtract<const A extends Operand, const B extends Operand>(
  a: A,
  b: B,
  options?: OutOptions,
): NDArray<OperandsDType<A, B>, boolean, CommonAxes<A, B>>;
export function subtract(...args: unknown[]): NDArray {
  return arithmetic('subtract', args);
}

/**
 * Multiplies two arrays, element by element. The matrix product is `matmul`.
 * @param a An array, a number or `{ re, im }`.
 * @param b Another.
 * @param options.out An `NDArray` or view of the result's shape and dtype, which is written and
 *   returned. It may be an input.
 * @returns The products, in the shape to which a and b broadcast.
 * @throws `ERR_LAPACK_SHAPE` if their shapes do not broadcast.
 * @example
 * console.log(multiply([1, 2], { re: 0, im: 1 }).get(1)); // { re: 0, im: 2 }
 */
export function multiply<const A extends Operand, const B extends Operand>(
  a: A,
  b: B,
  options?: OutOptions,
): NDArray<OperandsDType<A, B>, boolean, CommonAxes<A, B>>;
export function multiply(...args: unknown[]): NDArray {
  return arithmetic('multiply', args);
}

/**
 * Divides a by b, element by element. A division by zero gives Infinity or NaN.
 * @param a An array, a number or `{ re, im }`.
 * @param b Another.
 * @param options.out An `NDArray` or view of the result's shape and dtype, which is written and
 *   returned. It may be an input.
 * @returns The quotients, in the shape to which a and b broadcast.
 * @throws `ERR_LAPACK_SHAPE` if their shapes do not broadcast.
 * @example
 * console.log(divide([[2, 4], [6, 9]], [[2], [3]]).toArray()); // [ [ 1, 2 ], [ 2, 3 ] ]
 */
export function divide<const A extends Operand, const B extends Operand>(
  a: A,
  b: B,
  options?: OutOptions,
): NDArray<OperandsDType<A, B>, boolean, CommonAxes<A, B>>;
export function divide(...args: unknown[]): NDArray {
  return arithmetic('divide', args);
}

/** @param isReal whether the result is real even if x is not */
function ofOne(
  routine: string,
  args: unknown[],
  isReal: boolean,
  write: (z: View, x: View) => void,
): NDArray {
  const { out } = optionsAfterOne(routine, args, ['out']);
  const x = readOperand(routine, 'x', args[0]);
  const form = { dtype: isReal ? dtypeOf(isSingle(x.dtype), false) : x.dtype, shape: x.shape };
  return elementwiseResult(routine, out, form, [x], (z) => write(z, x));
}

/**
 * Takes the real part of each element.
 * @param x An array, a number or `{ re, im }`.
 * @param options.out An `NDArray` or view of the result's shape and dtype, which is written and
 *   returned. It may be an input.
 * @returns A real array of the same shape.
 * @example
 * console.log(real([{ re: 1, im: 2 }]).toArray()); // [ 1 ]
 */
export function real<const X extends Operand>(
  x: X,
  options?: OutOptions,
): NDArray<RealOf<DTypeOf<X>>, boolean, AxesOf<X>>;
export function real(...args: unknown[]): NDArray {
  return ofOne('real', args, true, (z, x) =>
    copyInto('real', z, isComplex(x.dtype) ? partOf(x, 0) : x),
  );
}

/**
 * Takes the imaginary part of each element.
 * @param x An array, a number or `{ re, im }`.
 * @param options.out An `NDArray` or view of the result's shape and dtype, which is written and
 *   returned. It may be an input.
 * @returns A real array of the same shape, which is zero if x is real.
 * @example
 * console.log(imag([{ re: 1, im: 2 }]).toArray()); // [ 2 ]
 */
export function imag<const X extends Operand>(
  x: X,
  options?: OutOptions,
): NDArray<RealOf<DTypeOf<X>>, boolean, AxesOf<X>>;
export function imag(...args: unknown[]): NDArray {
  return ofOne('imag', args, true, (z, x) =>
    copyInto(
      'imag',
      z,
      isComplex(x.dtype) ? partOf(x, 1) : stretched(newZeros('imag', x.dtype, []), x.shape),
    ),
  );
}

/**
 * Takes the complex conjugate of each element.
 * @param x An array, a number or `{ re, im }`.
 * @param options.out An `NDArray` or view of the result's shape and dtype, which is written and
 *   returned. It may be an input.
 * @returns An array of the same shape and dtype.
 * @example
 * console.log(conj([{ re: 1, im: 2 }]).get(0)); // { re: 1, im: -2 }
 */
export function conj<const X extends Operand>(
  x: X,
  options?: OutOptions,
): NDArray<DTypeOf<X>, boolean, AxesOf<X>>;
export function conj(...args: unknown[]): NDArray {
  return ofOne('conj', args, false, (z, x) =>
    isComplex(x.dtype) ? applyLoop('conjugate', z, x) : copyInto('conj', z, x),
  );
}

/**
 * Takes the magnitude of each element.
 * @param x An array, a number or `{ re, im }`.
 * @param options.out An `NDArray` or view of the result's shape and dtype, which is written and
 *   returned. It may be an input.
 * @returns A real array of the same shape.
 * @example
 * console.log(abs([-1, { re: 3, im: 4 }]).toArray()); // [ 1, 5 ]
 */
export function abs<const X extends Operand>(
  x: X,
  options?: OutOptions,
): NDArray<RealOf<DTypeOf<X>>, boolean, AxesOf<X>>;
export function abs(...args: unknown[]): NDArray {
  return ofOne('abs', args, true, (z, x) => {
    if (!combineNatively('abs', 'abs', z, [x, x]))
      applyLoop(isComplex(x.dtype) ? 'absComplex' : 'abs', z, x);
  });
}
