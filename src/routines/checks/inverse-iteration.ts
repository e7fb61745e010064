// ?hsein parts equal eigenvalues by adding epsilon times the norm of H to one until they differ.
// That never ends for a value so far beyond the norm that the sum rounds back to it.
import type { Values } from '../values';

/** No eigenvalue exceeds a norm. This leaves room for rounding, and the trouble starts near 2. */
const MARGIN = 1.25;

/** What an earlier call may have added to the eigenvalues of a zero matrix is far below these. */
const NEGLIGIBLE = { single: 2 ** -81, double: 2 ** -919 };

/**
 * @param byBlocks whether each value belongs to the unreduced diagonal block at its index
 * @param imaginary what goes with `values` if H is real
 */
export function plausibleEigenvalues(
  values: Values,
  select: Values,
  H: Values,
  byBlocks: boolean,
  imaginary: Values | undefined,
  precision: keyof typeof NEGLIGIBLE,
): void {
  const complex = imaginary === undefined;
  const isSelected = (at: number): boolean =>
    select.at(at) !== 0 ||
    (!complex && imaginary.at(at) !== 0 && at + 1 < select.length && select.at(at + 1) !== 0);
  const magnitude = (i: number, j: number): number =>
    complex ? Math.hypot(H.cell(i, j), H.cell(i, j, 1)) : Math.abs(H.cell(i, j));
  for (let first = 0, end = 1; first < H.length; first = end++) {
    while (end < H.length && !(byBlocks && magnitude(end, end - 1) === 0)) end++;
    let norm = 0;
    for (let i = first; i < end; i++) {
      let sum = 0;
      for (let j = Math.max(first, i - 1); j < end; j++) sum += magnitude(i, j);
      norm = Math.max(norm, sum);
    }
    const limit = norm === 0 ? NEGLIGIBLE[precision] : MARGIN * norm;
    for (let at = first; at < end; at++) {
      const size = Math.abs(values.at(at));
      if (size > limit && size < Infinity && isSelected(at))
        values.reject(
          at,
          `near an eigenvalue of H, and none there is beyond ${norm} in magnitude`,
          'ERR_LAPACK_RANGE',
        );
    }
  }
}
