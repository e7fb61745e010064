// Checks of eigenvalues given as input, and of the blocks that they belong to.
// NaN passes them all, and is left to the scan that names it as not finite.
import type { Values } from '../values';

export function blockNumbers(blocks: Values, order: number): void {
  for (let i = 0, least = 0; i < blocks.length; least = blocks.at(i++)) {
    if (blocks.at(i) < least || blocks.at(i) >= order)
      blocks.reject(i, `from ${least} to ${order - 1}`);
  }
}

/** The first `count` elements are the last rows of blocks, none of which is empty. */
export function blockEnds(ends: Values, count: number): void {
  for (let i = 0, least = 0; i < count; least = ends.at(i++) + 1) {
    const most = ends.length - count + i;
    if (ends.at(i) < least || ends.at(i) > most) ends.reject(i, `from ${least} to ${most}`);
  }
}

export function ascendingWithinBlocks(values: Values, blocks: Values): void {
  for (let i = 1; i < values.length; i++) {
    if (blocks.at(i) === blocks.at(i - 1) && values.at(i) < values.at(i - 1))
      values.reject(i, `at least ${values.at(i - 1)}, the one before it in its block`);
  }
}

/** Ascending or descending. */
export function sortedSpectrum(values: Values, singular: boolean): void {
  const direction = Math.sign(values.at(values.length - 1) - values.at(0)) || 1;
  for (let i = 0; i < values.length; i++) {
    if (singular && values.at(i) < 0) values.reject(i, 'at least 0, as a singular value');
    if (i > 0 && direction * values.at(i) < direction * values.at(i - 1))
      values.reject(
        i,
        `at ${direction > 0 ? 'least' : 'most'} ${values.at(i - 1)}, to be in order`,
      );
  }
}
