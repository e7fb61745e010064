import { OTHER_TRIANGLE } from '../common';
import {
  chapter,
  family,
  matrix,
  output,
  real,
  scalar,
  side,
  size,
  trans,
  triangle,
  uplo,
  type ArrayArg,
  type Describe,
  type Entry,
  type Expr,
  type Identity,
  type Variant,
} from '../language';
import {
  ALPHA,
  otherTranspose,
  transposedTriangle,
  TRIANGULAR_FLAGS,
  unlessConjugated,
} from './shared';

const BETA = scalar('beta', 'factor of C');
const SIDE = side('side on which A stands');
const SIDE_ORDER = "side == 'L' ? M : N";
const empty = 'M == 0 || N == 0';

function sizesOf(name: string): Entry['args'] {
  return [size('M', `rows of ${name}`), size('N', `columns of ${name}`)];
}

/** A matrix that is `rows` by `cols` once the flag's operation has been applied. */
function operand(name: string, flag: string, rows: Expr, cols: Expr): ArrayArg {
  return matrix(
    name,
    `${flag} == 'N' ? ${rows} : ${cols}`,
    `${flag} == 'N' ? ${cols} : ${rows}`,
    'in',
    `the matrix ${name}`,
  );
}

const OPERATIONS = ['A', 'B'].map((name) =>
  trans(`the operation on ${name}`, 'NTC', `trans${name}`),
);

/** The arguments of alpha op(A) op(B) + beta C that come between the sizes of C and C itself. */
function productOf(rows: Expr): Entry['args'] {
  return [
    size('K', 'columns of op(A) and rows of op(B)'),
    ALPHA,
    operand('A', 'transA', rows, 'K'),
    operand('B', 'transB', 'K', 'N'),
    BETA,
  ];
}

function transposedFactors(complex: boolean): Identity[] {
  return ['A', 'B'].map((name) => ({
    transposes: [name],
    when: unlessConjugated(complex, `trans${name}`),
    set: { [`trans${name}`]: otherTranspose(`trans${name}`) },
  }));
}

/** Transposing a product with A moves A to the other side. */
function fromOtherSide(...transposes: string[]): Identity {
  return {
    transposes,
    set: { side: "side == 'L' ? 'R' : 'L'", uplo: OTHER_TRIANGLE, M: 'N', N: 'M' },
  };
}

function rankUpdate({ name, complex, hermitian, symmetric, H }: Variant): Entry {
  const inputs = name.endsWith('2k') ? ['A', 'B'] : ['A'];
  const term =
    inputs.length === 1
      ? `alpha op(A) op(A)${H}`
      : `alpha op(A) op(B)${H} + ${hermitian ? 'conj(alpha)' : 'alpha'} op(B) op(A)${H}`;
  return {
    summary: `Sets a ${symmetric} matrix C to ${term} + beta C`,
    args: [
      uplo('which triangle of C is stored'),
      trans('the operation op', hermitian ? 'NC' : complex ? 'NT only' : 'NT'),
      size('N', 'order of C'),
      size('K', 'columns of op(A)'),
      (hermitian && inputs.length === 1 ? real : scalar)('alpha', 'factor of the update'),
      ...inputs.map((input) => operand(input, 'trans', 'N', 'K')),
      (hermitian ? real : scalar)('beta', 'factor of C'),
      matrix('C', 'N', 'N', 'inout', 'running sum', { part: triangle() }),
    ],
    returns: output('C'),
    empty: 'N == 0',
    identities: [
      {
        transposes: ['C', ...inputs],
        set: { uplo: OTHER_TRIANGLE, trans: `trans == 'N' ? '${hermitian ? 'C' : 'T'}' : 'N'` },
        // Conjugating the whole sum exchanges the two terms.
        swap: hermitian && inputs.length === 2 ? ['A', 'B'] : undefined,
      },
    ],
  };
}

function triangular(action: string): Describe {
  return ({ complex }) => ({
    summary: `${action} for a triangular matrix A`,
    args: [
      SIDE,
      TRIANGULAR_FLAGS,
      sizesOf('B'),
      scalar('alpha', 'factor of B'),
      matrix('A', SIDE_ORDER, SIDE_ORDER, 'in', 'the triangular matrix', {
        part: triangle('uplo', 'diag'),
      }),
      matrix('B', 'M', 'N', 'inout', 'matrix in; result out'),
    ],
    returns: output('B'),
    empty,
    identities: [fromOtherSide('B', 'A'), transposedTriangle('A', complex)],
  });
}

export default chapter('BLAS: two matrices', [
  family('[sdcz]gemm', ({ complex }) => ({
    summary: 'Sets C to alpha op(A) op(B) + beta C',
    args: [OPERATIONS, sizesOf('C'), productOf('M'), matrix('C', 'M', 'N', 'inout', 'running sum')],
    returns: output('C'),
    empty,
    identities: [
      {
        transposes: ['C', 'A', 'B'],
        set: { transA: 'transB', transB: 'transA', M: 'N', N: 'M' },
        swap: ['A', 'B'],
      },
      ...transposedFactors(complex),
    ],
  })),

  family('[sdcz]gemmtr', ({ complex }) => ({
    summary: 'Sets one triangle of a square C to that triangle of alpha op(A) op(B) + beta C',
    args: [
      uplo('which triangle of C is set'),
      OPERATIONS,
      size('N', 'order of C'),
      productOf('N'),
      matrix('C', 'N', 'N', 'inout', 'running sum', { part: triangle() }),
    ],
    returns: output('C'),
    empty: 'N == 0',
    identities: [
      {
        transposes: ['C', 'A', 'B'],
        set: { uplo: OTHER_TRIANGLE, transA: 'transB', transB: 'transA' },
        swap: ['A', 'B'],
      },
      ...transposedFactors(complex),
    ],
  })),

  family('[sdcz]symm [cz]hemm', ({ symmetric }) => ({
    summary: `Sets C to alpha A B + beta C, or alpha B A + beta C, for a ${symmetric} matrix A`,
    args: [
      SIDE,
      uplo('which triangle of A is stored'),
      sizesOf('C'),
      ALPHA,
      matrix('A', SIDE_ORDER, SIDE_ORDER, 'in', `the ${symmetric} factor`, { part: triangle() }),
      matrix('B', 'M', 'N', 'in', 'the other factor'),
      BETA,
      matrix('C', 'M', 'N', 'inout', 'running sum'),
    ],
    returns: output('C'),
    empty,
    identities: [fromOtherSide('C', 'A', 'B')],
  })),

  family('[sdcz]syrk [cz]herk', rankUpdate),
  family('[sdcz]syr2k [cz]her2k', rankUpdate),

  family('[sdcz]trmm', triangular('Sets B to alpha op(A) B, or alpha B op(A),')),
  family(
    '[sdcz]trsm',
    triangular('Solves op(A) X = alpha B, or X op(A) = alpha B, with no test for singularity,'),
  ),
]);
