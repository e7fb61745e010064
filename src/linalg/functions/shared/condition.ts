// The option of the solvers that refuse a nearly singular matrix.
import type { Options } from '../../engine/define';
import { booleanOption } from '../../engine/options';
import type { Problem } from '../../engine/problem';

export interface ConditionOptions {
  /** With `false`, only a pivot that is exactly zero throws. */
  checkCondition?: boolean | undefined;
}

export function isChecked({ routine }: Problem, { checkCondition }: Options): boolean {
  return booleanOption(routine, 'checkCondition', checkCondition, true);
}
