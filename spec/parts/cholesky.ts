// The routines that Cholesky has in full, packed and band storage.
//
// By rows, one triangle of a Hermitian A is the other triangle of conj(A) by columns. Factors,
// inverses and condition numbers carry over from conj(A); solutions do so only for real data.
import { NRHS, ORDER, SOLVED_IN_PLACE } from '../common';
import { info, reals, single, uplo, type ArgList, type Describe, type Variant } from '../language';
import {
  AMAX,
  ANORM,
  equed,
  estimatorWork,
  EXPERT_RESULTS,
  expertInfo,
  fact,
  GIVEN_OR_COMPUTED,
  NOT_DEFINITE,
  RCOND,
  REFINED,
  SCALED_ON_REQUEST,
  SCALED_RIGHT_HAND_SIDES,
  scaleFactors,
  UNSOLVED,
} from './solvers';
import type { TriangleStorage } from './triangles';

type Prefix = 'po' | 'pp' | 'pb' | 'pf';

export interface CholeskyStorage extends TriangleStorage {
  prefix: Prefix;
  /** Those that come before N. */
  flags: (variant: Variant) => ArgList;
}

export function choleskyIn(storage: TriangleStorage, prefix: Prefix): CholeskyStorage {
  return { ...storage, prefix, flags: () => [uplo()] };
}

const FACTORED_IN_PLACE = 'one triangle of the matrix in; the factor U or L out';

const factorFrom = (prefix: Prefix): string => `the factor U or L, as from ${prefix}trf`;

function shape(storage: CholeskyStorage, variant: Variant): ArgList {
  return [storage.flags(variant), ORDER, storage.widths];
}

function definite({ stored }: CholeskyStorage, { symmetric }: Variant, noun = 'matrix'): string {
  return `a ${symmetric} positive definite ${noun}${stored}`;
}

export function choleskyFactor(storage: CholeskyStorage, method = ''): Describe {
  return (variant) => ({
    summary: `Factors ${definite(storage, variant)} as U${variant.H} U or L L${variant.H}${method}`,
    args: [shape(storage, variant), storage.array('A', 'inout', FACTORED_IN_PLACE)],
    returns: info(NOT_DEFINITE),
    empty: 'N == 0',
    identities: storage.mirror,
  });
}

export function choleskySolve(storage: CholeskyStorage): Describe {
  const { prefix, array, mirror } = storage;
  return (variant) => ({
    summary: `Solves A X = B with the Cholesky factor from ${prefix}trf`,
    args: [shape(storage, variant), NRHS, array('A', 'in', factorFrom(prefix)), SOLVED_IN_PLACE],
    returns: info(),
    empty: 'N == 0 || NRHS == 0',
    identities: variant.complex ? [] : mirror,
  });
}

export function choleskyInverse(storage: CholeskyStorage): Describe {
  const { prefix, array, mirror } = storage;
  return (variant) => ({
    summary: `Inverts ${definite(storage, variant)}, given its factor from ${prefix}trf`,
    args: [
      shape(storage, variant),
      array('A', 'inout', 'the factor U or L in; the same triangle of the inverse out'),
    ],
    returns: info('k > 0 if diagonal element k of the factor, counted from 1, is exactly zero'),
    empty: 'N == 0',
    identities: mirror,
  });
}

export function choleskyDriver(storage: CholeskyStorage): Describe {
  const { array, mirror } = storage;
  return (variant) => ({
    summary: `Solves A X = B for ${definite(storage, variant, 'A')}, by Cholesky`,
    args: [shape(storage, variant), NRHS, array('A', 'inout', FACTORED_IN_PLACE), SOLVED_IN_PLACE],
    returns: info(NOT_DEFINITE + UNSOLVED),
    empty: 'N == 0',
    identities: variant.complex ? [] : mirror,
  });
}

export function choleskyExpertDriver(storage: CholeskyStorage): Describe {
  const { prefix, array } = storage;
  return (variant) => ({
    summary: `Solves A X = B for ${definite(storage, variant, 'A')}, with equilibration, refinement, a condition estimate and error bounds`,
    args: [
      fact('NEF'),
      shape(storage, variant),
      NRHS,
      array('A', SCALED_ON_REQUEST, 'coefficients, scaled as equed says'),
      array('AF', GIVEN_OR_COMPUTED, factorFrom(prefix)),
      equed({ N: 'not at all', Y: 'rows and columns by S' }),
      scaleFactors('S', 'Y', 'factors of the rows and columns'),
      SCALED_RIGHT_HAND_SIDES,
      EXPERT_RESULTS,
      estimatorWork(variant.complex),
    ],
    returns: expertInfo(NOT_DEFINITE),
  });
}

export function choleskyCondition(storage: CholeskyStorage): Describe {
  const { prefix, array, mirror } = storage;
  return (variant) => ({
    summary: `Estimates the reciprocal condition number, in the 1-norm, of ${definite(storage, variant)}`,
    args: [
      shape(storage, variant),
      array('A', 'in', factorFrom(prefix)),
      ANORM,
      RCOND,
      estimatorWork(variant.complex),
    ],
    returns: info(),
    identities: mirror,
  });
}

export function choleskyRefinement(storage: CholeskyStorage): Describe {
  const { prefix, array } = storage;
  return (variant) => ({
    summary: `Improves solutions of A X = B for ${definite(storage, variant, 'A')}, and bounds their errors`,
    args: [
      shape(storage, variant),
      NRHS,
      array('A', 'in', 'the matrix before it was factored'),
      array('AF', 'in', factorFrom(prefix)),
      REFINED,
      estimatorWork(variant.complex),
    ],
    returns: info(),
  });
}

export function equilibrateDiagonal(storage: CholeskyStorage, toPowersOfTwo = false): Describe {
  return (variant) => ({
    summary: `Finds ${toPowersOfTwo ? 'powers of 2' : 'scale factors'} S that bring the diagonal of S A S near 1, for ${definite(storage, variant, 'A')}`,
    args: [
      shape(storage, variant),
      storage.array('A', 'in', 'the matrix, of which only the diagonal is read'),
      reals('S', 'N', 'out', 'factors of the rows and columns'),
      single('scond', 'real', 'out', 'smallest element of S over the largest'),
      AMAX,
    ],
    returns: info('k > 0 if diagonal element k, counted from 1, is not positive'),
    identities: storage.mirror,
  });
}
