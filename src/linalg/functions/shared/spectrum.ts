// The subset of a Hermitian matrix's eigenvalues that a function is asked for, and their outputs.
import { failRange, failType } from '../../../common/arguments';
import { codedError } from '../../../common/coded-errors';
import { checkedOptions } from '../../../common/options';
import { operations, Subset } from '../../../generated/linalg';
import { isComplex } from '../../array/dtype';
import type { NDArray } from '../../array/ndarray';
import type { Options } from '../../engine/define';
import type { Problem } from '../../engine/problem';
import { commonCount, lastAxisSlice } from '../../engine/slices';

type Ends = readonly [number, number];

export type SubsetOptions = {
  /**
   * `[first, last]` or `{ index: [first, last] }` counts from the smallest, both ends included.
   * `{ value: [low, high] }` takes the eigenvalues with low < value <= high.
   */
  subset?: Ends | { index: Ends } | { value: Ends } | undefined;
};

interface Selection {
  subset: Subset;
  low: number;
  high: number;
}

export function readSubset(routine: string, subset: unknown, order: number): Selection {
  if (subset === undefined) return { subset: Subset.all, low: 0, high: order - 1 };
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
      ? { subset: Subset.byValue, low, high }
      : failRange(routine, 'the high end of subset', `above ${low}`, high);
  if (!Number.isInteger(low) || low < 0 || low >= order)
    failRange(routine, 'the first index of subset', `an integer from 0 to ${order - 1}`, low);
  if (!Number.isInteger(high) || high < low || high >= order)
    failRange(routine, 'the last index of subset', `an integer from ${low} to ${order - 1}`, high);
  return { subset: Subset.byIndex, low, high };
}

/** The outputs for the selected eigenvalues. */
export class Spectrum {
  readonly values: NDArray;
  readonly vectors: NDArray | undefined;
  readonly count: Int32Array | undefined;

  constructor(
    private readonly problem: Problem,
    order: number,
    { subset, low, high }: Selection,
    withVectors: boolean,
  ) {
    const room = subset === Subset.byValue ? order : high - low + 1;
    this.values = problem.output([room], problem.realType);
    this.vectors = withVectors ? problem.output([order, room]) : undefined;
    this.count = subset === Subset.byValue ? problem.notes() : undefined;
  }

  result(): unknown {
    const values = this.found(this.values);
    return this.vectors ? { values, vectors: this.found(this.vectors) } : values;
  }

  private found(all: NDArray): NDArray {
    const { problem, count } = this;
    if (count === undefined) return all;
    return lastAxisSlice(
      problem,
      all,
      0,
      commonCount(problem, count, 'the number of eigenvalues in range'),
    );
  }
}

export function tridiagonalSpectrum(
  problem: Problem,
  { subset }: Options,
  D: unknown,
  E: unknown,
  withVectors: boolean,
): () => unknown {
  const [d, e] = [problem.vector('d', D), problem.vector('e', E)];
  if (isComplex(problem.dtype))
    throw codedError(
      'ERR_LAPACK_TYPE',
      problem.routine,
      'd and e must be real; eigh takes a complex matrix',
    );
  if (e.rows !== Math.max(0, d.rows - 1))
    throw problem.shapeError(`${d} and ${e}, but e must be one element shorter than d`);
  const selection = readSubset(problem.routine, subset, d.rows);
  const spectrum = new Spectrum(problem, d.rows, selection, withVectors);
  const { values, vectors, count } = spectrum;
  operations.eighTridiagonal(problem, {
    main: d,
    beside: e,
    values,
    vectors,
    count,
    ...selection,
  });
  return () => spectrum.result();
}
