import { NRHS, ORDER } from '../common';
import {
  chapter,
  family,
  indices,
  info,
  matrix,
  real,
  single,
  uplo,
  work,
  type Describe,
} from '../language';
import {
  choleskyCondition,
  choleskyDriver,
  choleskyExpertDriver,
  choleskyFactor,
  choleskyIn,
  choleskyInverse,
  choleskyRefinement,
  choleskySolve,
  equilibrateDiagonal,
  type CholeskyStorage,
} from '../parts/cholesky';
import { mixedPrecision, NOT_DEFINITE } from '../parts/solvers';
import { FULL } from '../parts/triangles';

const DEFINITE = choleskyIn(FULL, 'po');

const DIAGONAL_ONLY: CholeskyStorage = {
  ...DEFINITE,
  flags: () => [],
  array: (name, intent, doc) =>
    matrix(name, 'N', 'N', intent, doc, { part: { below: 0, above: 0 } }),
  mirror: [{ transposes: ['A'], set: {} }],
};

function pivoted(method: string): Describe {
  return ({ name, symmetric, H }) => ({
    summary: `Factors a ${symmetric} positive semidefinite matrix as P U${H} U P^T or P L L${H} P^T, with complete pivoting${method}`,
    args: [
      uplo(),
      ORDER,
      FULL.array(
        'A',
        'inout',
        'one triangle of the matrix in; the first `rank` rows of U or columns of L out',
      ),
      indices('PIV', 'N', 'out', 'permutation: row and column PIV[k] of A were moved to place k'),
      single('rank', 'int', 'out', 'number of steps completed'),
      real(
        'tol',
        'a pivot after the first that is at most this ends the factorization; below 0 for N epsilon times the largest diagonal element',
      ),
      work('work', 'real', '2 * N'),
    ],
    returns: info('1 if the rank is below N, or the matrix is not semidefinite'),
    identities: FULL.mirror,
    symbol: `${name}_any_size`,
  });
}

export default chapter('Positive definite systems (Cholesky)', [
  family('[sdcz]posv', choleskyDriver(DEFINITE)),
  family('[sdcz]posvx', choleskyExpertDriver(DEFINITE)),

  family('[d]sposv [z]cposv', ({ complex, symmetric }) => ({
    summary: `Solves A X = B to double precision for a ${symmetric} positive definite A, by Cholesky in single precision and refinement where that converges`,
    args: [
      uplo(),
      ORDER,
      NRHS,
      FULL.array('A', 'inout', 'coefficients; their factor U or L out if iter is below 0'),
      mixedPrecision(complex),
    ],
    returns: info(`${NOT_DEFINITE}, and X is then not computed`),
  })),

  family('[sdcz]potrf', choleskyFactor(DEFINITE)),
  family('[sdcz]potrs', choleskySolve(DEFINITE)),
  family('[sdcz]potri', choleskyInverse(DEFINITE)),
  family('[sdcz]potrf2', choleskyFactor(DEFINITE, ', by recursion')),
  family('[sdcz]pstrf', pivoted('')),
  family('[sdcz]pstf2', pivoted(', one column at a time')),
  family('[sdcz]pocon', choleskyCondition(DEFINITE)),
  family('[sdcz]porfs', choleskyRefinement(DEFINITE)),
  family('[sdcz]poequ', equilibrateDiagonal(DIAGONAL_ONLY)),
  family('[sdcz]poequb', equilibrateDiagonal(DIAGONAL_ONLY, true)),

  family('[sdcz]lauum', ({ H }) => ({
    summary: `Computes U U${H} or L${H} L for a triangular matrix with a real diagonal`,
    args: [
      uplo('which triangle A is'),
      ORDER,
      FULL.array('A', 'inout', 'U or L in; the same triangle of the product out'),
    ],
    returns: info(),
    empty: 'N == 0',
    identities: FULL.mirror,
  })),
]);
