import { COLUMNS, mirrored, ORDER, ROWS } from '../common';
import {
  band,
  chapter,
  family,
  matrix,
  output,
  packed,
  real,
  scalar,
  size,
  trans,
  triangle,
  triangularBand,
  uplo,
  vector,
  type Arg,
  type ArrayArg,
  type Entry,
  type Expr,
  type Intent,
  type Variant,
} from '../language';
import {
  ALPHA,
  otherTranspose,
  transposedTriangle,
  TRIANGULAR_FLAGS,
  unlessConjugated,
} from './shared';

type Storage = 'full' | 'band' | 'packed';

const K = size('K', 'number of diagonals beside the main one');
const BETA = scalar('beta', 'factor of y');
const ADJECTIVES = { full: '', band: ' band', packed: ' packed' };

function strided(name: string, length: Expr, intent: Intent, doc: string): ArrayArg {
  return vector(name, length, intent, doc, { strided: true });
}

function stored(storage: Storage, intent: Intent, doc: string, unit?: string): ArrayArg {
  if (storage === 'band') return triangularBand('A', 'N', 'K', intent, doc, { cblas: true });
  return storage === 'packed'
    ? packed('AP', 'N', intent, doc)
    : matrix('A', 'N', 'N', intent, doc, { part: triangle('uplo', unit) });
}

function generalProduct(sizes: Arg[], A: ArrayArg): Entry {
  return {
    summary: `Sets y to alpha op(A) x + beta y${A.band ? ', for a band matrix A' : ''}`,
    args: [
      trans('the operation op'),
      sizes,
      ALPHA,
      A,
      strided('x', "trans == 'N' ? N : M", 'in', 'vector to multiply'),
      BETA,
      strided('y', "trans == 'N' ? M : N", 'inout', 'running sum'),
    ],
    returns: output('y'),
    empty: 'M == 0 || N == 0',
  };
}

function symmetricProduct(storage: Storage, { symmetric, complex }: Variant): Entry {
  const A = stored(storage, 'in', 'the matrix');
  return {
    summary: `Sets y to alpha A x + beta y, for a ${symmetric}${ADJECTIVES[storage]} matrix A`,
    args: [
      uplo(),
      ORDER,
      storage === 'band' && K,
      ALPHA,
      A,
      strided('x', 'N', 'in', 'vector to multiply'),
      BETA,
      strided('y', 'N', 'inout', 'running sum'),
    ],
    returns: output('y'),
    empty: 'N == 0',
    identities: complex || storage === 'band' ? [] : [mirrored(A.name)],
  };
}

function triangular(storage: Storage, { name, complex }: Variant): Entry {
  const A = stored(storage, 'in', 'the matrix', 'diag');
  const action = name.endsWith('sv')
    ? 'Solves op(A) x = b, with no test for singularity,'
    : 'Sets x to op(A) x';
  return {
    summary: `${action} for a triangular${ADJECTIVES[storage]} matrix A`,
    args: [
      TRIANGULAR_FLAGS,
      ORDER,
      storage === 'band' && K,
      A,
      strided('x', 'N', 'inout', 'vector in; result out'),
    ],
    returns: output('x'),
    empty: 'N == 0',
    identities: storage === 'band' ? [] : [transposedTriangle(A.name, complex)],
  };
}

function symmetricUpdate(storage: Storage, { name, symmetric, complex, H }: Variant): Entry {
  const A = stored(storage, 'inout', 'matrix to update');
  const rankTwo = name.endsWith('2');
  const term = rankTwo
    ? `alpha x y${H} + ${complex ? 'conj(alpha)' : 'alpha'} y x${H}`
    : `alpha x x${H}`;
  return {
    summary: `Adds ${term} to a ${symmetric}${ADJECTIVES[storage]} matrix`,
    args: [
      uplo(),
      ORDER,
      (rankTwo ? scalar : real)('alpha', 'factor of the update'),
      strided('x', 'N', 'in', 'the vector x'),
      rankTwo && strided('y', 'N', 'in', 'the vector y'),
      A,
    ],
    returns: output(A.name),
    empty: 'N == 0',
    identities: complex ? [] : [mirrored(A.name)],
  };
}

export default chapter('BLAS: a matrix and a vector', [
  family('[sdcz]gemv', ({ complex }) => ({
    ...generalProduct([ROWS, COLUMNS], matrix('A', 'M', 'N', 'in', 'the matrix')),
    identities: [
      {
        transposes: ['A'],
        when: unlessConjugated(complex, 'trans'),
        set: { trans: otherTranspose('trans'), M: 'N', N: 'M' },
      },
    ],
  })),

  family('[sdcz]gbmv', () =>
    generalProduct(
      [ROWS, COLUMNS, size('KL', 'number of subdiagonals'), size('KU', 'number of superdiagonals')],
      band(
        'A',
        { rows: 'M', cols: 'N', below: 'KL', above: 'KU', cblas: true },
        'in',
        'the matrix',
      ),
    ),
  ),

  family('[sd]symv [cz]hemv', (variant) => symmetricProduct('full', variant)),
  family('[sd]sbmv [cz]hbmv', (variant) => symmetricProduct('band', variant)),
  family('[sd]spmv [cz]hpmv', (variant) => symmetricProduct('packed', variant)),

  family('[sdcz]trmv', (variant) => triangular('full', variant)),
  family('[sdcz]tbmv', (variant) => triangular('band', variant)),
  family('[sdcz]tpmv', (variant) => triangular('packed', variant)),
  family('[sdcz]trsv', (variant) => triangular('full', variant)),
  family('[sdcz]tbsv', (variant) => triangular('band', variant)),
  family('[sdcz]tpsv', (variant) => triangular('packed', variant)),

  family('[sd]ger [cz]geru [cz]gerc', ({ name }) => ({
    summary: `Adds alpha x y^${name.endsWith('c') ? 'H' : 'T'} to a matrix`,
    args: [
      ROWS,
      COLUMNS,
      scalar('alpha', 'factor of the update'),
      strided('x', 'M', 'in', 'the vector x'),
      strided('y', 'N', 'in', 'the vector y'),
      matrix('A', 'M', 'N', 'inout', 'matrix to update'),
    ],
    returns: output('A'),
    empty: 'M == 0 || N == 0',
    identities: name.endsWith('c')
      ? []
      : [{ transposes: ['A'], set: { M: 'N', N: 'M' }, swap: ['x', 'y'] }],
  })),

  family('[sd]syr [cz]her', (variant) => symmetricUpdate('full', variant)),
  family('[sd]spr [cz]hpr', (variant) => symmetricUpdate('packed', variant)),
  family('[sd]syr2 [cz]her2', (variant) => symmetricUpdate('full', variant)),
  family('[sd]spr2 [cz]hpr2', (variant) => symmetricUpdate('packed', variant)),
]);
