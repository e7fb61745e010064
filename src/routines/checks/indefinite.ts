// Checks of what the factorizations of indefinite matrices hand on to their solvers.
import type { Values } from '../values';

/**
 * Walks the blocks of D in the order of elimination: upwards for 'U', downwards for 'L'. A swap
 * with a row that is already eliminated would take LAPACK into the other triangle.
 * @param pair checks a 2x2 block, whose pivots are both negative
 */
function eachBlock(
  pivots: Values,
  uplo: string,
  pair: (first: number, second: number, end: number) => void,
): void {
  const last = pivots.length - 1;
  const [step, end] = uplo === 'U' ? [-1, 0] : [1, last];
  for (let i = last - end; i >= 0 && i <= last; i += step) {
    if (pivots.at(i) >= 0) {
      namesRowBetween(pivots, i, i, end);
    } else if (i === end || pivots.at(i + step) >= 0) {
      pivots.reject(i, 'at least 0, or one of two negative neighbours that mark a 2x2 block');
    } else {
      pair(i, i + step, end);
      i += step;
    }
  }
}

function namesRowBetween(pivots: Values, at: number, one: number, other: number): void {
  const pivot = pivots.at(at);
  const row = pivot < 0 ? ~pivot : pivot;
  const least = Math.min(one, other);
  const most = Math.max(one, other);
  if (row < least || row > most)
    pivots.reject(at, pivot < 0 ? `from ${~most} to ${~least}` : `from ${least} to ${most}`);
}

export function bunchKaufmanPivots(pivots: Values, uplo: string): void {
  eachBlock(pivots, uplo, (first, second, end) => {
    namesRowBetween(pivots, first, second, end);
    if (pivots.at(second) !== pivots.at(first))
      pivots.reject(second, `${pivots.at(first)}, like the other pivot of its 2x2 block`);
  });
}

export function rookPivots(pivots: Values, uplo: string): void {
  eachBlock(pivots, uplo, (first, second, end) => {
    namesRowBetween(pivots, first, first, end);
    namesRowBetween(pivots, second, first, end);
  });
}

/** The two-stage solver takes the bandwidth of T from the first element of its factors. */
export function aasenBandwidth(factors: Values, order: number): void {
  const widest = Math.floor((Math.floor(factors.length / order) - 1) / 3);
  const width = factors.at(0);
  if (!(Number.isInteger(width) && width >= 1 && width <= widest))
    factors.reject(0, `the bandwidth that the factorization left there, from 1 to ${widest}`);
}
