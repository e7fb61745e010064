// Eigenvalues of symmetric and Hermitian matrices.
import { failRange, failType } from '../../common/arguments';
import { codedError } from '../../common/coded-errors';
import { checkedOptions } from '../../common/options';
import { define } from '../engine/define';
import { isComplex } from '../array/dtype';
import { triangleOption } from '../engine/options';
import type { Problem } from '../engine/problem';
import { Operation, Subset } from '../engine/protocol';
import { commonCount, lastAxisSlice } from '../engine/slices';
import { addPencil } from './eigen';
import type { NDArray } from '../array/ndarray';
import * as direct from '../engine/direct-calls';
import type { Binary, DType, Generalized, RealOf, RealVector, ResultShape, Uplo } from '../types';

type Ends = readonly [number, number];

export interface SubsetOptions {
  /**
   * `[first, last]` or `{ index: [first, last] }` counts from the smallest, both ends included.
   * `{ value: [low, high] }` takes the eigenvalues with low < value <= high.
   */
  subset?: Ends | { index: Ends } | { value: Ends } | undefined;
}

export interface EighOptions extends SubsetOptions {
  /** The one triangle to read. Without it the two must agree. */
  uplo?: Uplo | undefined;
}

export interface EighResult<D extends DType = DType> {
  /** Ascending. */
  values: NDArray<RealOf<D>>;
  /** In columns, and orthonormal; with `b`, V^H b V = I. */
  vectors: NDArray<D>;
}

export interface EighShape extends ResultShape {
  result: EighResult<this['dtype']>;
}

/** The Subset and its two ends. */
function readSubset(routine: string, subset: unknown, order: number): number[] {
  if (subset === undefined) return [Subset.all, 0, order - 1];
  const { index, value } =
    Array.isArray(subset) || typeof subset !== 'object'
      ? { index: subset, value: undefined }
      : checkedOptions(routine, subset, ['index', 'value']);
  const ends = index ?? value;
  const [low, high]: unknown[] = Array.isArray(ends) && ends.length === 2 ? ends : [];
  if (
    typeof low !== 'number' ||
    typeof high !== 'number' ||
    (index !== undefined && value !== undefined)
  )
    failType(
      routine,
      'subset',
      '[first, last], { index: [first, last] } or { value: [low, high] }',
      subset,
    );
  if (index === undefined)
    return low < high
      ? [Subset.byValue, low, high]
      : failRange(routine, 'the high end of subset', `above ${low}`, high);
  if (!Number.isInteger(low) || low < 0 || low >= order)
    failRange(routine, 'the first index of subset', `an integer from 0 to ${order - 1}`, low);
  if (!Number.isInteger(high) || high < low || high >= order)
    failRange(routine, 'the last index of subset', `an integer from ${low} to ${order - 1}`, high);
  return [Subset.byIndex, low, high];
}

function spectrum(
  problem: Problem,
  operation: number,
  order: number,
  withVectors: boolean,
  subset: unknown,
  uplo?: unknown,
): () => unknown {
  const settings = readSubset(problem.routine, subset, order);
  settings.push(triangleOption(problem.routine, uplo));
  const byValue = settings[0] === Subset.byValue;
  const room = byValue ? order : settings[2] - settings[1] + 1;
  const values = problem.output([room], problem.realType);
  const vectors = withVectors ? problem.output([order, room]) : undefined;
  const counts = byValue ? problem.integers(1) : undefined;
  const found = (all: NDArray): NDArray =>
    counts
      ? lastAxisSlice(
          problem,
          all,
          0,
          commonCount(problem, counts, 'the number of eigenvalues in range'),
        )
      : all;
  return problem.run(operation, settings, () =>
    vectors ? { values: found(values), vectors: found(vectors) } : found(values),
  );
}

const KEYS = ['b', 'subset', 'uplo'];

/** The eigenvalues and eigenvectors of a symmetric or Hermitian A, or of A and a positive definite `b`. */
export const eigh = define<Generalized<EighShape, EighOptions>>(
  'eigh',
  1,
  KEYS,
  (problem, { b, subset, uplo }, A) =>
    spectrum(problem, Operation.eigh, addPencil(problem, A, b), true, subset, uplo),
  direct.eigh,
);

/** The eigenvalues alone, as in `eigh`. */
export const eigvalsh = define<Generalized<RealVector, EighOptions>>(
  'eigvalsh',
  1,
  KEYS,
  (problem, { b, subset, uplo }, A) =>
    spectrum(problem, Operation.eigh, addPencil(problem, A, b), false, subset, uplo),
);

/** `eigh` of a real symmetric tridiagonal matrix, given by its main diagonal and the one beside it. */
export const eighTridiagonal = define<Binary<EighShape, SubsetOptions>>(
  'eighTridiagonal',
  2,
  ['subset'],
  (problem, { subset }, D, E) => {
    const [d, e] = [problem.vector('d', D), problem.vector('e', E)];
    if (isComplex(problem.dtype))
      throw codedError(
        'ERR_LAPACK_TYPE',
        problem.routine,
        'd and e must be real; eigh takes a complex matrix',
      );
    if (e.rows !== Math.max(0, d.rows - 1))
      throw problem.shapeError(`${d} and ${e}, but e must be one element shorter than d`);
    return spectrum(problem, Operation.eighTridiagonal, d.rows, true, subset);
  },
);
