// The singular value decomposition and what follows from it.
import { define, type Options } from '../engine/define';
import { epsilonOf } from '../array/dtype';
import { allocate } from '../array/layout';
import { booleanOption, choiceOption, thresholdOption } from '../engine/options';
import { unwrapped, type Input, type Problem } from '../engine/problem';
import { Operation } from '../engine/protocol';
import { commonCount, lastAxisSlice } from '../engine/slices';
import { NDArray } from '../array/ndarray';
import * as direct from '../engine/direct-calls';
import type {
  Binary,
  DType,
  PerMatrix,
  RealNumber,
  RealOf,
  RealVector,
  ResultShape,
  SameType,
  Unary,
} from '../types';

export interface RankOptions {
  /** Singular values up to this share of the largest count as 0. By default max(M, N) x epsilon. */
  rcond?: number | undefined;
}

function cutoff({ routine, dtype }: Problem, { rows, cols }: Input, { rcond }: Options): number {
  return thresholdOption(routine, 'rcond', rcond, 1, Math.max(rows, cols) * epsilonOf(dtype));
}

function singularValues(problem: Problem, { rows, cols }: Input): NDArray {
  return problem.output([Math.min(rows, cols)], problem.realType);
}

function factors(problem: Problem, a: Input, full: boolean): SvdResult {
  const order = Math.min(a.rows, a.cols);
  const S = singularValues(problem, a) as SvdResult['S'];
  const U = problem.output([a.rows, full ? a.rows : order]);
  return { U, S, Vh: problem.output([full ? a.cols : order, a.cols]) };
}

/** How many singular values of each matrix are above both `share` of its largest and `floor`. */
function ranksOf({ routine, batch }: Problem, S: NDArray, share: number, floor = 0): NDArray {
  const ranks = allocate(routine, S.dtype, batch);
  const order = S.shape[batch.length];
  for (let at = 0; at < S.data.length; at++)
    if (S.data[at] > Math.max(floor, share * S.data[at - (at % order)]))
      ranks[Math.floor(at / order)]++;
  return new NDArray(ranks, S.dtype, batch);
}

/** The rank that every matrix of the batch has. */
function commonRank(problem: Problem, S: NDArray, share: number): number {
  if (S.data.length === 0) return 0;
  return commonCount(problem, ranksOf(problem, S, share).data, 'the rank');
}

/** A = U diag(S) Vh, with S descending. */
export interface SvdResult<D extends DType = DType> {
  U: NDArray<D>;
  S: NDArray<RealOf<D>>;
  Vh: NDArray<D>;
}

export interface SvdShape extends ResultShape {
  result: SvdResult<this['dtype']>;
}

/** The singular value decomposition. With `full`, U and Vh are square. */
export const svd = define<Unary<SvdShape, { full?: boolean | undefined }>>(
  'svd',
  1,
  ['full'],
  (problem, { full }, A) => {
    const result = factors(problem, problem.matrix('A', A), booleanOption('svd', 'full', full));
    return problem.run(Operation.svd, [], () => result);
  },
  direct.svd,
);

/** The singular values, descending. */
export const svdvals = define<Unary<RealVector>>('svdvals', 1, [], (problem, _, A) => {
  const S = singularValues(problem, problem.matrix('A', A));
  return problem.run(Operation.svd, [], () => S);
});

export interface MatrixRankOptions extends RankOptions {
  /** Singular values up to this count as 0, in place of the default `rcond`. */
  tol?: number | undefined;
}

/** The number of singular values that are not negligible. */
export const matrixRank = define<Unary<RealNumber, MatrixRankOptions>>(
  'matrixRank',
  1,
  ['rcond', 'tol'],
  (problem, { rcond, tol }, A) => {
    const a = problem.vectorOrMatrix('A', A);
    const floor = thresholdOption('matrixRank', 'tol', tol, Infinity, 0);
    const share = cutoff(problem, a, {
      rcond: rcond === undefined && tol !== undefined ? 0 : rcond,
    });
    const S = singularValues(problem, a);
    return problem.run(Operation.svd, [], () => unwrapped(ranksOf(problem, S, share, floor)));
  },
);

/** An orthonormal basis, in columns, of the vectors that A maps to 0. */
export const nullSpace = define<Unary<SameType, RankOptions>>(
  'nullSpace',
  1,
  ['rcond'],
  (problem, options, A) => {
    const a = problem.matrix('A', A);
    const share = cutoff(problem, a, options);
    const { S, Vh } = factors(problem, a, a.cols > a.rows);
    return problem.run(Operation.svd, [], () => {
      const rank = commonRank(problem, S, share);
      return lastAxisSlice(problem, Vh.H, rank, a.cols - rank);
    });
  },
);

/** An orthonormal basis, in columns, of the range of A. */
export const orth = define<Unary<SameType, RankOptions>>(
  'orth',
  1,
  ['rcond'],
  (problem, options, A) => {
    const a = problem.matrix('A', A);
    const share = cutoff(problem, a, options);
    const { U, S } = factors(problem, a, false);
    return problem.run(Operation.svd, [], () =>
      lastAxisSlice(problem, U, 0, commonRank(problem, S, share)),
    );
  },
);

/** The Moore-Penrose pseudo-inverse. */
export const pinv = define<Unary<SameType, RankOptions>>(
  'pinv',
  1,
  ['rcond'],
  (problem, options, A) => {
    const a = problem.matrix('A', A);
    const inverse = problem.output([a.cols, a.rows]);
    return problem.run(Operation.pinv, [cutoff(problem, a, options)], () => inverse);
  },
);

export interface LstsqResult<D extends DType = DType, Batch extends boolean = false> {
  x: NDArray<D>;
  /** The squared norm of each column of b - A x, whatever the rank. */
  residuals: NDArray<RealOf<D>>;
  rank: PerMatrix<RealOf<D>, Batch>;
  singularValues: NDArray<RealOf<D>>;
}

export interface LstsqShape extends ResultShape {
  result: LstsqResult<this['dtype'], this['batch']>;
}

/** The shortest x that minimises the norm of b - A x. */
export const lstsq = define<Binary<LstsqShape, RankOptions>>(
  'lstsq',
  2,
  ['rcond'],
  (problem, options, A, B) => {
    const a = problem.matrix('A', A);
    const b = problem.rightHandSide(a, a.rows, B);
    const x = problem.solution(a.cols, b);
    const residuals = problem.output([b.cols], problem.realType);
    const values = singularValues(problem, a);
    const rank = problem.output([], problem.realType);
    return problem.run(Operation.lstsq, [cutoff(problem, a, options)], () => ({
      x,
      residuals,
      rank: unwrapped(rank),
      singularValues: values,
    }));
  },
);

/** A = U P, or P U. U has orthonormal columns or rows, and P is positive semidefinite. */
export interface PolarResult<D extends DType = DType> {
  U: NDArray<D>;
  P: NDArray<D>;
}

export interface PolarShape extends ResultShape {
  result: PolarResult<this['dtype']>;
}

const ON_THE_LEFT = new Map([
  ['right', 0],
  ['left', 1],
]);

/** The polar decomposition. `side` says where P stands; by default on the right. */
export const polar = define<Unary<PolarShape, { side?: 'left' | 'right' | undefined }>>(
  'polar',
  1,
  ['side'],
  (problem, { side }, A) => {
    const left = choiceOption('polar', 'side', side, ON_THE_LEFT, 0);
    const { rows, cols } = problem.matrix('A', A);
    const result = {
      U: problem.output([rows, cols]),
      P: problem.output(left ? [rows, rows] : [cols, cols]),
    };
    return problem.run(Operation.polar, [left], () => result);
  },
);
