// The symmetric eigenvalue drivers: three kinds of storage, four methods, one matrix or two.
import { ORDER } from '../common';
import {
  flag,
  info,
  matrix,
  packed,
  queriedWork,
  triangle,
  triangularBand,
  uplo,
  work,
  type ArgList,
  type ArrayArg,
  type Describe,
  type Entry,
  type Expr,
  type Variant,
} from '../language';
import {
  ABSTOL,
  ALL_VALUES,
  BANDWIDTH,
  BANDWIDTHS,
  BISECTION_INTEGERS,
  blockRoom,
  eigenvectors,
  FAILED,
  findsSome,
  FOUND,
  FOUND_VALUES,
  foundVectors,
  intervalRule,
  JOBZ,
  METHODS,
  NOT_CONVERGED,
  PROBLEM_TYPE,
  RANGE,
  rangeLimits,
  splitRule,
  supports,
  WITH_VECTORS,
  type Method,
} from './symmetric-eigen';

interface Driver {
  storage: 'full' | 'packed' | 'band';
  method: Method;
  generalized?: boolean;
  twoStage?: boolean;
}

const VALUES_ONLY = flag('jobz', 'what to compute', {
  N: 'eigenvalues only, which is all that LAPACK does in two stages',
});

const DESTROYED = 'matrix in; scratch out';
const FACTORED = 'positive definite matrix in; its Cholesky factor out';

function vectorKind({ generalized, storage }: Driver, { H }: Variant): string {
  if (!generalized) return 'orthonormal eigenvectors';
  const otherwise = storage === 'band' ? '' : ` (Z${H} inv(B) Z = I for itype 3)`;
  return `eigenvectors Z with Z${H} B Z = I${otherwise}`;
}

function fullMatrix(driver: Driver, variant: Variant): ArrayArg {
  const { hermitian } = variant;
  if (findsSome(driver.method) || driver.twoStage)
    return matrix('A', 'N', 'N', 'inout', DESTROYED, { part: triangle(), hermitian });
  const doc = `one triangle in; out, for jobz V, ${vectorKind(driver, variant)} in its columns, else scratch`;
  const edge = (letter: string): Expr => `jobz == 'N' && uplo == '${letter}' ? 0 : ALL`;
  return matrix('A', 'N', 'N', 'inout', doc, {
    part: { below: edge('U'), above: edge('L') },
    reads: triangle(),
    hermitian,
  });
}

function matrices(driver: Driver, variant: Variant): ArgList {
  const { storage, method, generalized = false } = driver;
  const { hermitian } = variant;
  if (storage === 'full')
    return [
      fullMatrix(driver, variant),
      generalized && matrix('B', 'N', 'N', 'inout', FACTORED, { part: triangle(), hermitian }),
    ];
  if (storage === 'packed')
    return [
      packed('AP', 'N', 'inout', DESTROYED, { hermitian }),
      generalized && packed('BP', 'N', 'inout', FACTORED, { hermitian }),
    ];
  const split = 'positive definite matrix in; its split factor out, as from pbstf';
  return [
    generalized ? BANDWIDTHS : BANDWIDTH,
    triangularBand('AB', 'N', generalized ? 'KA' : 'KD', 'inout', DESTROYED, { hermitian }),
    generalized && triangularBand('BB', 'N', 'KB', 'inout', split, { hermitian }),
    method === 'x' &&
      matrix('Q', 'N', 'N', 'out', 'the transformation to tridiagonal form, if N > 1', {
        used: WITH_VECTORS,
      }),
  ];
}

function results(driver: Driver, variant: Variant): ArgList {
  const kind = vectorKind(driver, variant);
  if (!findsSome(driver.method))
    return [ALL_VALUES, driver.storage !== 'full' && eigenvectors('N', `${kind}, in columns`)];
  return [
    rangeLimits(),
    ABSTOL,
    FOUND,
    FOUND_VALUES,
    foundVectors(kind),
    driver.method === 'r' &&
      supports(
        'if all eigenvalues are wanted, the first and last non-zero row of each eigenvector of the tridiagonal form',
      ),
  ];
}

/** LAPACK asks for less at N = 1, which is too little for sbgvd. */
function divideAndConquerLength({ storage, generalized }: Driver, complex: boolean): Expr {
  const squares = storage === 'packed' && !generalized ? 1 : 2;
  const withVectors = {
    full: complex ? `N * N + 2 * N + ${blockRoom('N', 'N')}` : '2 * N * N + 6 * N + 1',
    packed: complex ? '2 * N' : `${squares} * N * N + 6 * N + 1`,
    band: complex ? '2 * N * N' : '2 * N * N + 5 * N + 1',
  };
  // The query of sygvd leaves no room to reduce in blocks of 32.
  return `${WITH_VECTORS} ? ${withVectors[storage]} : ${storage === 'full' ? 34 : 2} * N + 1`;
}

function mainWorkLength(driver: Driver, complex: boolean): Expr {
  // For a narrow band, the query of sbevx_2stage leaves bisection too little.
  if (driver.twoStage && driver.storage === 'band') return '(2 * KD + 11) * N + KD';
  if (driver.method === 'd') return divideAndConquerLength(driver, complex);
  return `${complex ? 2 : { '': 3, x: 8, r: 26 }[driver.method]} * N`;
}

function workspace(driver: Driver, { complex }: Variant): ArgList {
  const { storage, method, twoStage } = driver;
  const main = storage === 'full' || twoStage || method === 'd' ? queriedWork : work;
  const rest: Record<Method, ArgList> = {
    '': [complex && work('rwork', 'real', '3 * N')],
    x: [complex && work('rwork', 'real', '7 * N'), BISECTION_INTEGERS, FAILED],
    r: [complex && queriedWork('rwork', 'real', '24 * N'), queriedWork('iwork', 'int', '10 * N')],
    d: [
      complex && queriedWork('rwork', 'real', `${WITH_VECTORS} ? 2 * N * N + 5 * N + 1 : N`),
      queriedWork('iwork', 'int', `${WITH_VECTORS} ? 5 * N + 3 : 1`),
    ],
  };
  return [main('work', 'scalar', mainWorkLength(driver, complex)), rest[method]];
}

function summary({ storage, method, generalized, twoStage }: Driver, variant: Variant): string {
  const wanted = `${findsSome(method) ? 'chosen' : 'all'} eigenvalues${twoStage ? '' : ' and, if asked, eigenvectors'}`;
  const kind = `${variant.symmetric}${storage === 'full' ? '' : ` ${storage}`}`;
  const problem = generalized
    ? `a pair of ${kind} matrices, B positive definite`
    : `a ${kind} matrix`;
  return `Finds ${wanted} of ${problem}, by ${twoStage ? 'a reduction in two stages' : METHODS[method]}`;
}

function describe(driver: Driver, variant: Variant): Entry {
  const { storage, method, generalized = false, twoStage } = driver;
  const some = findsSome(method);
  const failure = generalized
    ? '1 to N if the iteration did not converge; N + k if B is found not positive definite at row k, counted from 1'
    : NOT_CONVERGED;
  return {
    summary: summary(driver, variant),
    args: [
      generalized && storage !== 'band' && PROBLEM_TYPE,
      twoStage ? VALUES_ONLY : JOBZ,
      some && RANGE,
      uplo(),
      ORDER,
      matrices(driver, variant),
      results(driver, variant),
      workspace(driver, variant),
    ],
    returns: info(failure),
    finite: true,
    empty: some ? undefined : 'N == 0',
    requires: [
      ...(some ? [intervalRule(variant)] : []),
      ...(storage === 'band' && generalized ? [splitRule('KB')] : []),
    ],
  };
}

export function eigenDriver(
  storage: Driver['storage'],
  method: Method,
  kind: Pick<Driver, 'generalized' | 'twoStage'> = {},
): Describe {
  return (variant) => describe({ ...kind, storage, method }, variant);
}
