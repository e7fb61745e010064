// What the matrix chapters of BLAS have in common.
import { OTHER_TRIANGLE } from '../common';
import { diag, scalar, trans, uplo, type Expr, type Identity } from '../language';

export const ALPHA = scalar('alpha', 'factor of the product');
export const TRIANGULAR_FLAGS = [uplo('which triangle A is'), trans('the operation op'), diag()];

export function otherTranspose(flag: string): Expr {
  return `${flag} == 'N' ? 'T' : 'N'`;
}

/** BLAS has no flag for a conjugate that is not transposed. */
export function unlessConjugated(complex: boolean, flag: string): Expr | undefined {
  return complex ? `${flag} != 'C'` : undefined;
}

/** A triangle by rows is the transpose of the other triangle by columns. */
export function transposedTriangle(name: string, complex: boolean, flag = 'trans'): Identity {
  return {
    transposes: [name],
    when: unlessConjugated(complex, flag),
    set: { uplo: OTHER_TRIANGLE, [flag]: otherTranspose(flag) },
  };
}
