import { Transposition } from '../../../generated/linalg';
import { conjugated } from '../../array/copying';
import { isComplex } from '../../array/dtype';
import { checkReach } from '../../array/reach';
import type { Input, Problem } from '../../engine/problem';

/** Turns a square input into its transpose or its conjugate transpose. */
export function applyTransposition({ routine }: Problem, a: Input, how: Transposition): void {
  if (how === Transposition.none) return;
  a.transpose();
  if (how !== Transposition.adjoint || !isComplex(a.array.dtype)) return;
  checkReach(routine, a.name, a.array);
  a.array = conjugated(routine, a.array);
}
