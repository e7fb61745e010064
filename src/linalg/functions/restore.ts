// Stored factorizations.
import { checkedOptions, checkedSignal } from '../../common/options';
import { unlessMapped } from '../engine/options';
import { BandCholesky } from './shared/band-cholesky';
import type { Factorization } from './shared/factorization';
import { Cholesky, LDL, LU, QR } from './shared/factorization-kinds';
import { StoredFactors } from './shared/stored-factors';
import type { DType, NoOptions } from '../types';

type AnyKind = LU | Cholesky | LDL | QR | BandCholesky;

/** A clone keeps its type. What JSON.parse gives could be any kind. */
type Restored<Stored> = 0 extends 1 & Stored
  ? AnyKind
  : Stored extends Factorization<DType, boolean>
    ? Stored
    : AnyKind;

function restoreLu(stored: StoredFactors): AnyKind {
  const [L, U] = [stored.triangle('L', 'unit lower'), stored.triangle('U', 'upper')];
  const [rows, cols] = [stored.rowsOf(L), stored.colsOf(U)];
  const inner = Math.min(rows, cols);
  stored.checkShapes({ L: [rows, inner], U: [inner, cols] });
  return new LU(L, U, stored.permutations(rows), stored.original(rows, cols));
}

function restoreLdl(stored: StoredFactors): AnyKind {
  const [L, D] = [stored.triangle('L', 'unit lower'), stored.blockDiagonal('D')];
  const order = stored.rowsOf(L);
  stored.checkShapes({ L: [order, order], D: [order, order] });
  return new LDL(L, D, stored.permutations(order), stored.original(order, order));
}

function restoreQr(stored: StoredFactors): AnyKind {
  const [Q, R] = [stored.factor('Q'), stored.triangle('R', 'upper')];
  const [rows, cols] = [stored.rowsOf(Q), stored.colsOf(R)];
  const inner = stored.colsOf(Q) === rows ? rows : Math.min(rows, cols);
  stored.checkShapes({ Q: [rows, inner], R: [inner, cols] });
  return new QR(Q, R, stored.permutations(cols));
}

function restoreCholesky(stored: StoredFactors): AnyKind {
  const L = stored.triangle('L', 'positive lower');
  stored.checkShapes({ L: [stored.rowsOf(L), stored.rowsOf(L)] });
  return new Cholesky(L);
}

function restored(given: unknown): AnyKind {
  const stored = new StoredFactors(given);
  if (stored.has('Q') && stored.has('R')) return restoreQr(stored);
  if (stored.has('band')) return new BandCholesky(stored.band('band'));
  if (!stored.has('L')) throw stored.notAFactorization();
  if (stored.has('D')) return restoreLdl(stored);
  return stored.has('U') || stored.has('perm') ? restoreLu(stored) : restoreCholesky(stored);
}

/**
 * Gives a factorization its methods back, after JSON, `structuredClone` or `postMessage`.
 * @param stored The parsed JSON or the clone of a result of `lu`, `cholesky`, `ldl`, `qr` or
 *   `choleskyBanded`. In TypeScript, name what parsed JSON holds: `restore<LU<'float64'>>(parsed)`.
 * @returns A factorization of the same kind, with copies of the factors.
 * @throws `ERR_LAPACK_TYPE` if it is no factorization, or lacks its `perm`.
 * @throws `ERR_LAPACK_SHAPE` if the factors do not fit each other.
 * @throws `ERR_LAPACK_INDEX` if `perm` is not a permutation.
 * @throws `ERR_LAPACK_RANGE` if a factor lacks its form, such as the zeros of a triangle.
 * @throws `ERR_LAPACK_NOT_FINITE` if an element is NaN or infinite.
 * @algorithm The names of the factors tell the kind. Each element is checked, but not that Q is
 *   orthonormal. The async form does this on the calling thread.
 * @example
 * const text = JSON.stringify(lu([[2, 1], [1, 3]]));
 * console.log(restore(JSON.parse(text)).solve([4, 7]).toArray()); // [ 1, 2 ]
 */
export const restore: <Stored>(stored: Stored, options?: NoOptions) => Restored<Stored> =
  Object.assign(
    function restore(stored: unknown, ...[options, list]: unknown[]): never {
      checkedOptions('restore', unlessMapped(stored, options, list), []);
      return restored(stored) as never;
    },
    {
      async async(stored: unknown, options: unknown, list: unknown): Promise<unknown> {
        const given = checkedOptions('restore', unlessMapped(stored, options, list), ['signal']);
        checkedSignal('restore', given.signal);
        return restored(stored);
      },
    },
  );
