// Checks of what the orthogonal factorizations leave in real arrays.
import type { Values } from '../values';

const HEADER_LENGTH = 5;

/**
 * The T of geqr or gelq starts with the length of a panel and the size of a block, which steer
 * every loop of gemqr and gemlq.
 * @param order that of Q
 * @param across the other dimension of the matrix that Q multiplies
 */
export function panelHeader(
  T: Values,
  panelAt: number,
  blockAt: number,
  order: number,
  across: number,
  reflectors: number,
): void {
  const [panel, block] = [T.at(panelAt), T.at(blockAt)];
  if (!Number.isInteger(block) || block < 1 || block > reflectors)
    T.reject(blockAt, `a block size from 1 to ${reflectors}`);
  // Single precision may have rounded the order up, which LAPACK takes well unless C is longer still.
  const longest = across <= order ? Math.floor(order * (1 + 2 ** -22)) : order;
  if (!Number.isInteger(panel) || panel < 1 || panel > Math.min(longest, 2 ** 31 - 1))
    T.reject(panelAt, `a panel length from 1 to ${order}`);
  const panels =
    panel > reflectors ? Math.max(1, Math.ceil((order - reflectors) / (panel - reflectors))) : 1;
  if (HEADER_LENGTH + block * reflectors * panels > T.length)
    T.reject(panelAt, `a panel length for which blocks of ${block} fit in TSIZE = ${T.length}`);
}
