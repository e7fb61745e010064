// The two ways to name a triangle.
import { failType } from '../../../common/arguments';
import { Triangle } from '../../../generated/linalg';
import type { Options } from '../../engine/define';
import { booleanOption, triangleOption } from '../../engine/options';
import type { Problem } from '../../engine/problem';
import type { Uplo } from '../../types';

export type TriangleOptions = {
  /** `true` for the lower triangle, and `false` for the upper. */
  lower?: boolean | undefined;
  /** Another way to say `lower`. */
  uplo?: Uplo | undefined;
};

/** `Triangle.both` if neither option is given. */
export function namedTriangle({ routine }: Problem, { lower, uplo }: Options): Triangle {
  const byUplo = triangleOption(routine, uplo);
  if (lower === undefined) return byUplo;
  const byLower = booleanOption(routine, 'lower', lower) ? Triangle.lower : Triangle.upper;
  if (byUplo !== Triangle.both && byUplo !== byLower)
    failType(routine, 'uplo', 'left out, or name the same triangle as lower', uplo);
  return byLower;
}
