// Sums and comparisons.
import { codedError } from '../../common/coded-errors';
import { checkedOptions } from '../../common/options';
import type { Complex } from '../../types';
import { commonShape, stretched } from '../array/broadcasting';
import { conjugated, converted } from '../array/copying';
import { isComplex, isSingle } from '../array/dtype';
import { checkSize, formatShape, sizeOf } from '../array/layout';
import { arrayOf } from '../array/ndarray';
import { sumsFor } from '../array/precisions';
import { commonType, readOperand, readOperands } from '../array/readers/operands';
import { read } from '../array/readers/read';
import { forEachRun } from '../array/runs';
import { batchRankOf, diagonalOf, transposed } from '../array/slicing';
import { inNumbers, viewOf, type View } from '../array/view';
import {
  booleanOption,
  optionsAfterTwo,
  optionsAfterOne,
  thresholdOption,
} from '../engine/options';
import { unwrapped } from '../engine/problem';
import { summedNatively, totalNatively } from './shared/long-arrays';
import { summed } from './shared/summation';
import { axisOption, reducedShape, type Axis, type AxisOptions, type Reduced } from './shared/axis';
import type {
  ArrayInput,
  AxesOf,
  DTypeOf,
  ElementOf,
  IsBatch,
  Operand,
  PerMatrix,
  ResultDType,
} from '../types';

function reduction(routine: 'sum' | 'mean', args: unknown[]): unknown {
  const { axis, keepDims } = optionsAfterOne(routine, args, ['axis', 'keepDims']);
  const keeps = booleanOption(routine, 'keepDims', keepDims);
  const x = readOperand(routine, 'x', args[0]);
  const axes = axisOption(routine, axis, x);
  const divisor = routine === 'mean' ? sizeOf(axes.map((each) => x.shape[each])) : 1;
  const { data, dtype } =
    summedNatively(routine, x, axes, divisor) ?? summed(routine, x, axes, divisor);
  const result = arrayOf(viewOf(data, dtype, reducedShape(x, axes, keeps)));
  return (axis ?? undefined) === undefined && !keeps ? result.get() : result;
}

/**
 * Adds up the elements of an array.
 * @param x An array.
 * @param options.axis The axis to sum along, or a list of axes. A negative one counts from the end.
 *   By default all elements are summed.
 * @param options.keepDims `true` keeps those axes, with length 1, so that the result broadcasts
 *   against x.
 * @returns A number or `{ re, im }`. With `axis` or `keepDims` it is an NDArray.
 * @throws `ERR_LAPACK_INDEX` if x has no such axis.
 * @algorithm Pairwise summation, in double precision.
 * @example
 * console.log(sum([[1, 2], [3, 4]])); // 10
 * console.log(sum([[1, 2], [3, 4]], { axis: 0 }).toArray()); // [ 4, 6 ]
 */
export function sum<
  const X extends Operand,
  const Along extends Axis = undefined,
  Keep extends boolean | undefined = false,
>(
  x: X,
  options?: AxisOptions<Along, Keep>,
): Reduced<DTypeOf<X>, AxesOf<X>, Along, Keep, ElementOf<DTypeOf<X>>>;
export function sum(...args: unknown[]): unknown {
  return reduction('sum', args);
}

/**
 * Computes the mean of the elements of an array.
 * @param x An array.
 * @param options.axis The axis to average along, or a list of axes. A negative one counts from the
 *   end. By default all elements are averaged.
 * @param options.keepDims `true` keeps those axes, with length 1, so that the result broadcasts
 *   against x.
 * @returns A number or `{ re, im }`. With `axis` or `keepDims` it is an NDArray. The mean of nothing
 *   is NaN.
 * @throws `ERR_LAPACK_INDEX` if x has no such axis.
 * @algorithm Pairwise summation, in double precision.
 * @example
 * console.log(mean([[1, 2], [3, 6]], { axis: 1, keepDims: true }).toArray()); // [ [ 1.5 ], [ 4.5 ] ]
 */
export function mean<
  const X extends Operand,
  const Along extends Axis = undefined,
  Keep extends boolean | undefined = false,
>(
  x: X,
  options?: AxisOptions<Along, Keep>,
): Reduced<DTypeOf<X>, AxesOf<X>, Along, Keep, ElementOf<DTypeOf<X>>>;
export function mean(...args: unknown[]): unknown {
  return reduction('mean', args);
}

/**
 * Adds up the diagonal of a matrix.
 * @param A A matrix.
 * @param options.offset Which diagonal: 0, the default, is the main one, and those above it are
 *   positive.
 * @returns A number or `{ re, im }`. A batch gives an NDArray of them.
 * @throws `ERR_LAPACK_SHAPE` if A has fewer than two axes.
 * @example
 * console.log(trace([[1, 2], [3, 4]])); // 5
 */
export function trace<const A extends ArrayInput>(
  A: A,
  options?: { offset?: number | undefined },
): PerMatrix<DTypeOf<A>, IsBatch<A>, AxesOf<A>>;
export function trace(...args: unknown[]): unknown {
  const { offset } = optionsAfterOne('trace', args, ['offset']);
  const diagonal = diagonalOf('trace', read('trace', 'A', args[0]), offset);
  return unwrapped(arrayOf(summed('trace', diagonal, [diagonal.shape.length - 1])));
}

/**
 * Computes the inner product of two vectors, with the complex conjugate of the first.
 * @param x A vector.
 * @param y A vector of the same length.
 * @returns A number or `{ re, im }`.
 * @throws `ERR_LAPACK_SHAPE` if they are not vectors of one length.
 * @algorithm Pairwise summation, in double precision.
 * @example
 * console.log(dot([1, 2], [3, 4])); // 11
 */
export function dot<X extends ArrayInput, Y extends ArrayInput>(
  x: X,
  y: Y,
): ElementOf<ResultDType<X, Y>>;
export function dot(...args: unknown[]): number | Complex {
  optionsAfterTwo('dot', args, []);
  const given = readOperands('dot', { x: args[0], y: args[1] });
  const [first, second] = given.map(({ shape }) => shape);
  if (first.length !== 1 || second.length !== 1 || first[0] !== second[0]) {
    const problem = `x and y must be vectors of one length, got shapes ${formatShape(first)} and ${formatShape(second)}; matmul multiplies matrices`;
    throw codedError('ERR_LAPACK_SHAPE', 'dot', problem);
  }
  const dtype = commonType(given);
  const [x, y] = given.map((view) => converted('dot', view, dtype));
  const quick = totalNatively('dot', 1, 1, x, y);
  if (quick !== undefined) return arrayOf(quick).get();
  const [ofX, ofY] = [inNumbers(x), inNumbers(y)];
  const product = (partX: number, partY: number): number => {
    const [i, j] = [ofX.offset + partX, ofY.offset + partY];
    return sumsFor(dtype).dot(first[0], x.data, i, ofX.strides[0], y.data, j, ofY.strides[0]);
  };
  const rounded = isSingle(dtype) ? Math.fround : Number;
  if (!isComplex(dtype)) return rounded(product(0, 0));
  return { re: rounded(product(0, 0) + product(1, 1)), im: rounded(product(0, 1) - product(1, 0)) };
}

type Tolerances = {
  /** Relative to the magnitude of the second of each pair. */
  rtol?: number | undefined;
  atol?: number | undefined;
};

type Limits = readonly [rtol: number, atol: number];

function limitsOf(
  routine: string,
  given: { rtol?: unknown; atol?: unknown },
  usual: Limits,
): Limits {
  return [
    thresholdOption(routine, 'rtol', given.rtol, Infinity, usual[0]),
    thresholdOption(routine, 'atol', given.atol, Infinity, usual[1]),
  ];
}

function areClose(routine: string, a: View, b: View, [rtol, atol]: Limits): boolean {
  const shape = commonShape(routine, [a.shape, b.shape]);
  checkSize(routine, shape, 1);
  const dtype = commonType([a, b]);
  const complex = isComplex(dtype);
  const [x, y] = [a, b].map((view) => stretched(converted(routine, view, dtype), shape));
  const [p, q] = [x.data, y.data];
  let close = true;
  const visit = (count: number, i: number, stepI: number, j: number, stepJ: number): void => {
    for (; close && count > 0; count--, i += stepI, j += stepJ) {
      if (p[i] === q[j] && (!complex || p[i + 1] === q[j + 1])) continue;
      const size = complex ? Math.hypot(q[j], q[j + 1]) : Math.abs(q[j]);
      const gap = complex ? Math.hypot(p[i] - q[j], p[i + 1] - q[j + 1]) : Math.abs(p[i] - q[j]);
      close = gap < Infinity && gap <= atol + rtol * size;
    }
  };
  forEachRun(visit, inNumbers(x), inNumbers(y));
  return close;
}

/**
 * Tells whether |a - b| ≤ atol + rtol |b| for every pair of elements. NaN is close to nothing, and
 * an infinity only to itself.
 * @param a An array, a number or `{ re, im }`.
 * @param b The values to compare with.
 * @param options.rtol The relative tolerance. The default is 1e-5.
 * @param options.atol The absolute tolerance. The default is 1e-8, so pass 0 to compare tiny
 *   numbers.
 * @returns `true` or `false`.
 * @throws `ERR_LAPACK_SHAPE` if their shapes do not broadcast.
 * @example
 * console.log(allClose([0.1 + 0.2, 1], [0.3, 1])); // true
 */
export function allClose(a: Operand, b: Operand, options?: Tolerances): boolean {
  const given = checkedOptions('allClose', options, ['rtol', 'atol']);
  const limits = limitsOf('allClose', given, [1e-5, 1e-8]);
  const [x, y] = readOperands('allClose', { a, b });
  return areClose('allClose', x, y, limits);
}

function mirrors(routine: 'isSymmetric' | 'isHermitian', args: unknown[]): boolean {
  const limits = limitsOf(routine, optionsAfterOne(routine, args, ['rtol', 'atol']), [0, 0]);
  const A = read(routine, 'A', args[0]);
  const [rows, cols] = A.shape.slice(batchRankOf(routine, A));
  if (rows !== cols) return false;
  const conjugates = routine === 'isHermitian' && isComplex(A.dtype);
  return areClose(routine, A, transposed(conjugates ? conjugated(routine, A) : A), limits);
}

/**
 * Tells whether a matrix equals its transpose.
 * @param A A matrix.
 * @param options.rtol A relative tolerance, as in `allClose`. The default is 0.
 * @param options.atol An absolute tolerance. The default is 0.
 * @returns `false` if A is not square. For a batch, whether every matrix is symmetric.
 * @throws `ERR_LAPACK_SHAPE` if A has fewer than two axes.
 * @example
 * console.log(isSymmetric([[1, 2], [2.001, 1]], { atol: 0.01 })); // true
 */
export function isSymmetric(A: ArrayInput, options?: Tolerances): boolean;
export function isSymmetric(...args: unknown[]): boolean {
  return mirrors('isSymmetric', args);
}

/**
 * Tells whether a matrix equals its conjugate transpose.
 * @param A A matrix.
 * @param options.rtol A relative tolerance, as in `allClose`. The default is 0.
 * @param options.atol An absolute tolerance. The default is 0.
 * @returns `false` if A is not square. For a batch, whether every matrix is Hermitian.
 * @throws `ERR_LAPACK_SHAPE` if A has fewer than two axes.
 * @example
 * console.log(isHermitian([[1, { re: 0, im: 1 }], [{ re: 0, im: -1 }, 1]])); // true
 */
export function isHermitian(A: ArrayInput, options?: Tolerances): boolean;
export function isHermitian(...args: unknown[]): boolean {
  return mirrors('isHermitian', args);
}
