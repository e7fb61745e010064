// The ways of storing a factored symmetric or Hermitian indefinite matrix, and the routines on each.
import { NRHS, ORDER, SOLVED_IN_PLACE } from '../common';
import {
  indices,
  info,
  matrix,
  packed,
  triangle,
  uplo,
  vector,
  work,
  type ArgList,
  type ArrayArg,
  type ArrayOptions,
  type Entry,
  type Expr,
  type Intent,
  type Variant,
} from '../language';
import { ANORM, RCOND } from './solvers';

export interface Method {
  /** The factoring routine's name without its first three letters, such as 'trf_rook'. */
  factoredBy: string;
  /** How it factors, in words that follow "by". */
  words: string;
  /** The lower form of the factorization, without its last factor. */
  product: 'L D' | 'L T';
  /** The arguments that follow the matrix and hold the rest of the factorization. */
  rest: (intent: Intent) => ArgList;
  /** What an info above 0 means, when factoring and when solving. */
  factorFailure?: string;
  solveFailure?: string;
}

export const SINGULAR_D = 'k > 0 if diagonal element k of D, counted from 1, is exactly zero';

export function pivots(intent: Intent, doc: string, check: Expr, name = 'IPIV'): ArrayArg {
  return indices(name, 'N', intent, doc, intent === 'out' ? {} : { check });
}

export function offDiagonal(intent: Intent): ArrayArg {
  return vector('E', 'N', intent, 'off-diagonal of D: E[j] is the element in column j');
}

export function isPacked({ name }: Variant): boolean {
  return name[2] === 'p';
}

/** A triangle in the routine's own storage: named, say, A if that is full and AP if packed. */
export function stored(
  variant: Variant,
  name: string,
  intent: Intent,
  doc: string,
  options?: ArrayOptions,
): ArrayArg {
  return isPacked(variant)
    ? packed(`${name}P`, 'N', intent, doc, options)
    : matrix(name, 'N', 'N', intent, doc, { part: triangle(), ...options });
}

/** Such as "a Hermitian matrix in packed storage". */
export function matrixInWords(variant: Variant): string {
  const kind = variant.complex && !variant.hermitian ? 'complex symmetric' : variant.symmetric;
  return `a ${kind} indefinite matrix${isPacked(variant) ? ' in packed storage' : ''}`;
}

/** Such as "the factors from zhetrf_rook". */
export function factorsInWords({ name }: Variant, { factoredBy }: Method): string {
  return `the factors from ${name.slice(0, 3)}${factoredBy}`;
}

export const FACTORED_TRIANGLE = uplo('which triangle was factored');

export function factor(variant: Variant, method: Method, workspace: ArgList): Entry {
  const { H, hermitian } = variant;
  const upper = method.product === 'L D' ? `U D U${H}` : `U${H} T U`;
  return {
    summary: `Factors ${matrixInWords(variant)} as ${method.product} L${H} or ${upper}, by ${method.words}`,
    args: [
      uplo(),
      ORDER,
      stored(variant, 'A', 'inout', 'matrix in; factors out', { hermitian }),
      method.rest('out'),
      workspace,
    ],
    returns: info(method.factorFailure),
    finite: true,
    empty: 'N == 0',
  };
}

export function factorAndSolve(variant: Variant, method: Method, workspace: ArgList): Entry {
  return {
    summary: `Solves A X = B for ${matrixInWords(variant)}, by ${method.words}`,
    args: [
      uplo(),
      ORDER,
      NRHS,
      stored(variant, 'A', 'inout', `matrix in; ${factorsInWords(variant, method)} out`, {
        hermitian: variant.hermitian,
      }),
      method.rest('out'),
      SOLVED_IN_PLACE,
      workspace,
    ],
    factors: [isPacked(variant) ? 'AP' : 'A'],
    returns: info(`${method.factorFailure ?? method.solveFailure}, and B then holds no solution`),
    finite: true,
    empty: 'N == 0',
  };
}

export function solve(
  variant: Variant,
  method: Method,
  workspace: ArgList = [],
  options?: ArrayOptions,
): Entry {
  return {
    summary: `Solves A X = B with ${factorsInWords(variant, method)}`,
    args: [
      FACTORED_TRIANGLE,
      ORDER,
      NRHS,
      stored(variant, 'A', 'in', 'the factors', options),
      method.rest('in'),
      SOLVED_IN_PLACE,
      workspace,
    ],
    returns: info(method.solveFailure),
    empty: 'N == 0 || NRHS == 0',
  };
}

export function invert(variant: Variant, method: Method, workspace: ArgList, how = ''): Entry {
  return {
    summary: `Inverts ${matrixInWords(variant)}${how}, given ${factorsInWords(variant, method)}`,
    args: [
      FACTORED_TRIANGLE,
      ORDER,
      stored(variant, 'A', 'inout', 'factors in; the same triangle of the inverse out'),
      method.rest('in'),
      workspace,
    ],
    returns: info(SINGULAR_D),
    empty: 'N == 0',
  };
}

export function estimateCondition(variant: Variant, method: Method): Entry {
  return {
    summary: `Estimates the reciprocal condition number, in the 1-norm, of ${matrixInWords(variant)}, given ${factorsInWords(variant, method)}`,
    args: [
      FACTORED_TRIANGLE,
      ORDER,
      stored(variant, 'A', 'in', 'the factors'),
      method.rest('in'),
      ANORM,
      RCOND,
      work('work', 'scalar', '2 * N'),
      !variant.complex && work('iwork', 'int', 'N'),
    ],
    returns: info(),
  };
}
