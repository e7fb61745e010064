// The option that decides a matrix's rank.
import { epsilonOf } from '../../array/dtype';
import type { Options } from '../../engine/define';
import { thresholdOption } from '../../engine/options';
import type { Input, Problem } from '../../engine/problem';

export type RankOptions = {
  /** A singular value counts as zero if it is at most `rcond` times the largest one. */
  rcond?: number | undefined;
};

export function cutoff(
  { routine, dtype }: Problem,
  { rows, cols }: Input,
  { rcond }: Options,
): number {
  return thresholdOption(routine, 'rcond', rcond, 1, Math.max(rows, cols) * epsilonOf(dtype));
}
