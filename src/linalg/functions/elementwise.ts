// Elementwise functions.
import { applyLoop, conjugated, copied } from '../array/copying';
import { dtypeOf, isComplex, isSingle } from '../array/dtype';
import { arrayOf, type NDArray } from '../array/ndarray';
import { readOperand, readOperands } from '../array/readers/operands';
import { newUncleared, newZeros, partOf, type View } from '../array/view';
import { checkNothingAfterTwo, optionsAfterOne } from '../engine/options';
import { combined, type Operation } from './shared/arithmetic';
import { combinedNatively } from './shared/long-arrays';
import type { AxesOf, CommonAxes, DTypeOf, Operand, OperandsDType, RealOf } from '../types';

function arithmetic(operation: Operation, args: unknown[]): NDArray {
  checkNothingAfterTwo(operation, args);
  const [x, y] = readOperands(operation, { a: args[0], b: args[1] });
  return arrayOf(combined(operation, operation, x, y));
}

/**
 * Adds two arrays, element by element.
 * @param a An array, a number or `{ re, im }`.
 * @param b Another.
 * @returns The sums, in the shape to which a and b broadcast.
 * @throws `ERR_LAPACK_SHAPE` if their shapes do not broadcast.
 * @example
 * console.log(add([[1, 2], [3, 4]], [10, 20]).toArray()); // [ [ 11, 22 ], [ 13, 24 ] ]
 */
export function add<const A extends Operand, const B extends Operand>(
  a: A,
  b: B,
): NDArray<OperandsDType<A, B>, boolean, CommonAxes<A, B>>;
export function add(...args: unknown[]): NDArray {
  return arithmetic('add', args);
}

/**
 * Subtracts b from a, element by element.
 * @param a An array, a number or `{ re, im }`.
 * @param b Another.
 * @returns The differences, in the shape to which a and b broadcast.
 * @throws `ERR_LAPACK_SHAPE` if their shapes do not broadcast.
 * @example
 * console.log(subtract(1, [1, 3]).toArray()); // [ 0, -2 ]
 */
export function subtract<const A extends Operand, const B extends Operand>(
  a: A,
  b: B,
): NDArray<OperandsDType<A, B>, boolean, CommonAxes<A, B>>;
export function subtract(...args: unknown[]): NDArray {
  return arithmetic('subtract', args);
}

/**
 * Multiplies two arrays, element by element. The matrix product is `matmul`.
 * @param a An array, a number or `{ re, im }`.
 * @param b Another.
 * @returns The products, in the shape to which a and b broadcast.
 * @throws `ERR_LAPACK_SHAPE` if their shapes do not broadcast.
 * @example
 * console.log(multiply([1, 2], { re: 0, im: 1 }).get(1)); // { re: 0, im: 2 }
 */
export function multiply<const A extends Operand, const B extends Operand>(
  a: A,
  b: B,
): NDArray<OperandsDType<A, B>, boolean, CommonAxes<A, B>>;
export function multiply(...args: unknown[]): NDArray {
  return arithmetic('multiply', args);
}

/**
 * Divides a by b, element by element. A division by zero gives Infinity or NaN.
 * @param a An array, a number or `{ re, im }`.
 * @param b Another.
 * @returns The quotients, in the shape to which a and b broadcast.
 * @throws `ERR_LAPACK_SHAPE` if their shapes do not broadcast.
 * @example
 * console.log(divide([[2, 4], [6, 9]], [[2], [3]]).toArray()); // [ [ 1, 2 ], [ 2, 3 ] ]
 */
export function divide<const A extends Operand, const B extends Operand>(
  a: A,
  b: B,
): NDArray<OperandsDType<A, B>, boolean, CommonAxes<A, B>>;
export function divide(...args: unknown[]): NDArray {
  return arithmetic('divide', args);
}

function onlyOperand(routine: string, args: unknown[]): View {
  optionsAfterOne(routine, args, []);
  return readOperand(routine, 'x', args[0]);
}

/**
 * Takes the real part of each element.
 * @param x An array, a number or `{ re, im }`.
 * @returns A real array of the same shape.
 * @example
 * console.log(real([{ re: 1, im: 2 }]).toArray()); // [ 1 ]
 */
export function real<const X extends Operand>(
  x: X,
): NDArray<RealOf<DTypeOf<X>>, boolean, AxesOf<X>>;
export function real(...args: unknown[]): NDArray {
  const x = onlyOperand('real', args);
  return arrayOf(copied('real', isComplex(x.dtype) ? partOf(x, 0) : x));
}

/**
 * Takes the imaginary part of each element.
 * @param x An array, a number or `{ re, im }`.
 * @returns A real array of the same shape, which is zero if x is real.
 * @example
 * console.log(imag([{ re: 1, im: 2 }]).toArray()); // [ 2 ]
 */
export function imag<const X extends Operand>(
  x: X,
): NDArray<RealOf<DTypeOf<X>>, boolean, AxesOf<X>>;
export function imag(...args: unknown[]): NDArray {
  const x = onlyOperand('imag', args);
  if (!isComplex(x.dtype)) return arrayOf(newZeros('imag', x.dtype, x.shape));
  return arrayOf(copied('imag', partOf(x, 1)));
}

/**
 * Takes the complex conjugate of each element.
 * @param x An array, a number or `{ re, im }`.
 * @returns An array of the same shape and dtype.
 * @example
 * console.log(conj([{ re: 1, im: 2 }]).get(0)); // { re: 1, im: -2 }
 */
export function conj<const X extends Operand>(x: X): NDArray<DTypeOf<X>, boolean, AxesOf<X>>;
export function conj(...args: unknown[]): NDArray {
  const x = onlyOperand('conj', args);
  return arrayOf(conjugated('conj', x));
}

/**
 * Takes the magnitude of each element.
 * @param x An array, a number or `{ re, im }`.
 * @returns A real array of the same shape.
 * @example
 * console.log(abs([-1, { re: 3, im: 4 }]).toArray()); // [ 1, 5 ]
 */
export function abs<const X extends Operand>(x: X): NDArray<RealOf<DTypeOf<X>>, boolean, AxesOf<X>>;
export function abs(...args: unknown[]): NDArray {
  const x = onlyOperand('abs', args);
  const quick = combinedNatively('abs', 'abs', x.shape, [x, x]);
  if (quick !== undefined) return arrayOf(quick);
  const result = newUncleared('abs', dtypeOf(isSingle(x.dtype), false), x.shape);
  applyLoop(isComplex(x.dtype) ? 'absComplex' : 'abs', result, x);
  return arrayOf(result);
}
