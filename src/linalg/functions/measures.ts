// Determinants, norms and condition numbers.
import { failFlag, failRange } from '../../common/arguments';
import { define } from '../engine/define';
import { Input, unwrapped, type Problem } from '../engine/problem';
import { booleanOption } from '../engine/options';
import { arrayOf } from '../array/ndarray';
import { read } from '../array/readers/read';
import { axesOf } from '../array/slicing';
import { viewOf } from '../array/view';
import { axisOption, reducedShape, type Axis, type AxisOptions, type Reduced } from './shared/axis';
import type { SlogdetResult } from './shared/factorization';
import { NormKind, operations } from '../../generated/linalg';
import type {
  ArrayInput,
  AxesOf,
  IsBatch,
  NoOptions,
  PerMatrix,
  RealOf,
  ResultDType,
} from '../types';

/**
 * Computes the determinant. It overflows or underflows only if the true value is out of range;
 * `slogdet` still works then.
 * @param A A square matrix of order N.
 * @returns A number, or `{ re, im }` for a complex matrix. A batch gives an NDArray of them.
 * @throws `ERR_LAPACK_SHAPE` if A is not square.
 * @throws `ERR_LAPACK_NOT_FINITE` if an element is NaN or infinite.
 * @algorithm The product of the pivots of an LU factorization, with its exponent kept apart.
 * @example
 * console.log(det([[2, 1], [1, 3]])); // 5
 */
export const det: <const A extends ArrayInput>(
  A: A,
  options?: NoOptions,
) => PerMatrix<ResultDType<A>, IsBatch<A>, AxesOf<A>> = define('det', 1, [], (problem, _, A) => {
  const a = problem.square('A', A);
  const value = problem.output([]);
  operations.det(problem, { a, determinant: value });
  return () => unwrapped(value);
});

/**
 * Computes the sign of the determinant and the natural logarithm of its magnitude.
 * @param A A square matrix of order N.
 * @returns `{ sign, logAbsDet }`, where the determinant is `sign * Math.exp(logAbsDet)`. The sign
 *   is 1 or -1, or for a complex matrix a number of modulus 1. If the determinant is zero they are
 *   0 and -Infinity.
 * @throws `ERR_LAPACK_SHAPE` if A is not square.
 * @throws `ERR_LAPACK_NOT_FINITE` if an element is NaN or infinite.
 * @algorithm The same product of pivots as in `det`.
 * @example
 * const { sign, logAbsDet } = slogdet([[1e200, 0], [0, -1e200]]);
 * console.log(sign, logAbsDet.toFixed(2)); // -1 921.03
 */
export const slogdet: <const A extends ArrayInput>(
  A: A,
  options?: NoOptions,
) => SlogdetResult<ResultDType<A>, IsBatch<A>, AxesOf<A>> = define(
  'slogdet',
  1,
  [],
  (problem, _, A) => {
    const a = problem.square('A', A);
    const [sign, log] = [problem.output([]), problem.output([], problem.realType)];
    operations.det(problem, { a, sign, logarithm: log });
    return () => ({
      sign: unwrapped(sign),
      logAbsDet: unwrapped(log),
    });
  },
);

type NormOptions = {
  /** As in NumPy. A matrix takes 1, -1, 2, -2, Infinity, -Infinity, 'fro' or 'nuc'; a vector any number. */
  ord?: number | 'fro' | 'nuc' | undefined;
};

interface Norm {
  kind: NormKind;
  order: number;
}

function matrixNorm(routine: string, ord: unknown): Norm {
  if (ord === 'fro' || ord === 'nuc')
    return { kind: ord === 'fro' ? NormKind.frobenius : NormKind.nuclear, order: 0 };
  const size = typeof ord === 'number' ? Math.abs(ord) : 0;
  if (size !== 1 && size !== 2 && size !== Infinity)
    failFlag(routine, 'ord', "1, -1, 2, -2, Infinity, -Infinity, 'fro' or 'nuc' for a matrix", ord);
  return { kind: size === 2 ? NormKind.singularValues : NormKind.sums, order: ord as number };
}

function vectorNorm(ord: unknown): Norm {
  if (typeof ord !== 'number' || Number.isNaN(ord))
    failFlag('norm', 'ord', 'a number for a vector', ord);
  return { kind: NormKind.vector, order: ord };
}

/** Adds A with the axes that are measured last. */
function addAlong(problem: Problem, A: unknown, axis: unknown): { a: Input; keptShape: number[] } {
  const given = read('norm', 'A', A);
  const axes = axisOption('norm', axis, given);
  if (axes.length !== 1 && axes.length !== 2) failRange('norm', 'axis', 'one axis or two', axis);
  const order = [...axesOf(given).filter((each) => !axes.includes(each)), ...axes];
  const a = new Input('A', given, axes.length === 1);
  return { a: problem.add(a.withAxesIn(order)), keptShape: reducedShape(given, axes, true) };
}

/**
 * Computes the norm of a vector or a matrix.
 * @param A A vector or a matrix. An array with more axes is a batch of matrices.
 * @param options.ord Which norm. A matrix takes `'fro'` (the default: the square root of the sum of
 *   squared magnitudes), `'nuc'` (the sum of the singular values), `2` or `-2` (the largest or
 *   smallest singular value), `1` or `-1` (the largest or smallest column sum of magnitudes), and
 *   `Infinity` or `-Infinity` (the same for rows). A vector takes `2` (the default: its Euclidean
 *   length), `Infinity` or `-Infinity` (the largest or smallest magnitude), `0` (the number of
 *   nonzero elements), and any other number p (the p-th root of the sum of the magnitudes to the
 *   power p).
 * @param options.axis One axis, for the norm of each vector along it, or a pair, for the norm of
 *   each matrix whose rows and columns they are. A negative one counts from the end.
 * @param options.keepDims `true` keeps the axes that are measured, with length 1, so that the result
 *   broadcasts against A.
 * @returns A number, which is 0 for empty input. A batch, `axis` or `keepDims` gives an NDArray of
 *   them.
 * @throws `ERR_LAPACK_INDEX` if A has no such axis.
 * @throws `ERR_LAPACK_FLAG` if `ord` is none of these.
 * @throws `ERR_LAPACK_NOT_FINITE` if the norm needs singular values and an element is NaN or
 *   infinite.
 * @throws `ERR_LINALG_NO_CONVERGENCE` if the singular values do not converge.
 * @algorithm Sums over the elements, or the singular values for the matrix norms `2`, `-2` and
 *   `'nuc'`.
 * @example
 * console.log(norm([3, 4])); // 5
 * console.log(norm([[1, -2], [3, 4]], { ord: Infinity })); // 7
 */
export const norm: <
  const A extends ArrayInput,
  const Along extends Axis = undefined,
  Keep extends boolean | undefined = false,
>(
  A: A,
  options?: NormOptions & AxisOptions<Along, Keep>,
) => Reduced<
  RealOf<ResultDType<A>>,
  AxesOf<A>,
  Along,
  Keep,
  PerMatrix<RealOf<ResultDType<A>>, IsBatch<A>, AxesOf<A>>
> = define('norm', 1, ['ord', 'axis', 'keepDims'], (problem, { ord, axis, keepDims }, A) => {
  const keeps = booleanOption('norm', 'keepDims', keepDims);
  const along = axis === undefined || axis === null ? undefined : addAlong(problem, A, axis);
  const a = along?.a ?? problem.vectorOrMatrix('A', A);
  const { kind, order } = a.isVector
    ? vectorNorm(ord === undefined ? 2 : ord)
    : matrixNorm('norm', ord === undefined ? 'fro' : ord);
  const value = problem.output([], problem.realType);
  operations.norm(problem, { a, value, kind, order });
  if (!keeps) return () => (along ? value : unwrapped(value));
  const shape = along?.keptShape ?? [...value.shape, ...(a.isVector ? [1] : [1, 1])];
  return () => arrayOf(viewOf(value.data, value.dtype, shape));
});

type CondOptions = NormOptions & {
  /** NumPy's name for `ord`. */
  p?: NormOptions['ord'];
};

/**
 * Computes the condition number: the norm of A times the norm of its inverse.
 * @param A A matrix. It must be square unless `ord` is 2 or -2.
 * @param options.ord Which norm, with the meanings that `norm` gives them: `2` (the default), `-2`,
 *   `1`, `-1`, `Infinity`, `-Infinity`, `'fro'` or `'nuc'`.
 * @param options.p NumPy's name for `ord`. If both are given, `ord` is used.
 * @returns A number, or an NDArray of them for a batch. For a singular matrix it is Infinity, or
 *   merely huge because of rounding. `ord` -2 gives the smallest singular value divided by the
 *   largest instead, and Infinity for a matrix of zeros.
 * @throws `ERR_LAPACK_SHAPE` if A is not square and the norm needs it to be.
 * @throws `ERR_LAPACK_FLAG` if `ord` is none of these.
 * @throws `ERR_LAPACK_NOT_FINITE` if an element is NaN or infinite.
 * @throws `ERR_LINALG_NO_CONVERGENCE` if the singular values do not converge.
 * @algorithm The singular values for `2`, `-2` and `'nuc'`, and an explicit inverse for the other
 *   norms.
 * @example
 * console.log(cond([[1, 0], [0, 100]]).toFixed(1)); // 100.0
 */
export const cond: <const A extends ArrayInput>(
  A: A,
  options?: CondOptions,
) => PerMatrix<RealOf<ResultDType<A>>, IsBatch<A>, AxesOf<A>> = define(
  'cond',
  1,
  ['ord', 'p'],
  (problem, { p = 2, ord = p }, A) => {
    const { kind, order } = matrixNorm('cond', ord);
    const a =
      kind === NormKind.singularValues
        ? problem.matrix('A', A)
        : problem.square('A', A, '; only ord 2 and -2 take a rectangular matrix');
    const value = problem.output([], problem.realType);
    operations.cond(problem, { a, value, kind, order });
    return () => unwrapped(value);
  },
);
