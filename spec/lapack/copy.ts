import { OTHER_TRIANGLE } from '../common';
import {
  chapter,
  family,
  fixed,
  index,
  indices,
  int,
  matrix,
  output,
  scalar,
  size,
  triangle,
  uplo,
  value,
  vector,
  type Expr,
  type FlagArg,
  type Identity,
  type Entry,
} from '../language';

// As in stdlib, a negative size here does nothing, and a leading dimension that is never used is free.
const M = size('M', 'rows of A', { clamped: true });
const N = size('N', 'columns of A', { clamped: true });
const EMPTY = 'M == 0 || N == 0';
const minLD = 'ROW_MAJOR ? N : N > 1 ? M : 0';

function whenUsed(rows: Expr, cols: Expr): Expr {
  return `ROW_MAJOR ? (${rows} > 1 ? ${cols} : 0) : ${cols} > 1 ? ${rows} : 0`;
}

const triangles = uplo('which part');
export const PART: FlagArg = {
  ...triangles,
  choices: { ...triangles.choices, A: 'or anything else: the whole matrix' },
  aliases: { ...triangles.aliases, all: 'A' },
  fallback: 'A',
};

export function byRows(...transposes: string[]): Identity {
  return { transposes, set: { uplo: OTHER_TRIANGLE, M: 'N', N: 'M' } };
}

function lastNotZero(line: 'column' | 'row'): Entry {
  return {
    summary: `Finds the last ${line} of a matrix that is not all zeros`,
    args: [M, N, matrix('A', 'M', 'N', 'in', 'matrix to search')],
    returns: value('index', `that ${line}, or -1 if there is none`),
    empty: EMPTY,
  };
}

export default chapter('Copying, filling and swapping', [
  family('[sdcz]lacpy', ({ precision }) => ({
    summary: 'Copies a matrix, or one triangle of it',
    args: [
      PART,
      M,
      N,
      matrix('A', 'M', 'N', 'in', 'source', { part: triangle(), minLD }),
      matrix('B', 'M', 'N', 'out', 'target', { part: triangle(), minLD }),
    ],
    returns: output('B'),
    empty: EMPTY,
    fastPath:
      precision === 'z' &&
      'M * N <= 32 ? copyTinyComplex(uplo, M, N, A, B) : ' +
        'copiesArrays() ? copyComplexInPlace(uplo, M, N, A, B) : undefined',
    identities: [byRows('B', 'A')],
  })),

  family('[sdcz]laset', ({ complex }) => ({
    summary: 'Fills a matrix, or one triangle of it, with one value and its diagonal with another',
    args: [
      PART,
      M,
      N,
      scalar('alpha', 'value off the diagonal'),
      scalar('beta', 'value on the diagonal'),
      matrix('A', 'M', 'N', 'out', 'matrix to fill', { part: triangle(), minLD }),
    ],
    returns: output('A'),
    empty: EMPTY,
    fastPath: complex
      ? 'M * N <= 48 || copiesArrays() ? setComplexInPlace(uplo, M, N, alpha, beta, A) : undefined'
      : "M * N <= (uplo == 'A' ? 80 : 160) || copiesArrays() ? setInPlace(uplo, M, N, alpha, beta, A) : undefined",
    identities: [byRows('A')],
  })),

  family('[sd]getrans', ({ precision }) => ({
    summary: 'Writes the transpose of a matrix to another array',
    symbol: `${precision}lacpy`,
    args: [
      fixed('uplo', 'letter', "'A'"),
      M,
      N,
      matrix('A', 'M', 'N', 'in', 'source', { minLD: whenUsed('M', 'N') }),
      matrix('out', 'N', 'M', 'out', 'transpose of A', {
        transposed: true,
        ld: 'LDO',
        minLD: whenUsed('N', 'M'),
      }),
    ],
    returns: output('out'),
    empty: EMPTY,
  })),

  family('[cz]lacgv', () => ({
    summary: 'Conjugates a vector in place',
    args: [
      size('N', 'number of elements', { clamped: true }),
      vector('x', 'N', 'inout', 'vector to conjugate', { strided: true }),
    ],
    returns: output('x'),
    empty: 'N == 0',
    fastPath: 'N <= 64 || copiesArrays() ? conjugateTiny(N, x) : undefined',
  })),

  family('[sdcz]laswp', () => ({
    summary: 'Swaps row k of a matrix with row IPIV[k], for each k from k1 to k2',
    args: [
      N,
      matrix('A', 'rows', 'N', 'inout', 'matrix, down to the last row that a swap reaches', {
        minLD: 'ROW_MAJOR ? max(1, N) : N > 1 ? rows : 0',
      }),
      index('k1', 'first row to swap', 0, 'ALL - 1'),
      index('k2', 'last row to swap', -1, 'ALL - 1'),
      int('inck', 'negative to swap from k2 back to k1', {
        only: 'ndarray',
        otherwise: 'incx',
        passed: false,
      }),
      indices('IPIV', 'k2 + 1', 'in', 'pivots, of which those from k1 on are read', {
        from: 'k1',
        plain: { stride: 'abs(incx)', offset: 'k1 - k1 * abs(incx)' },
      }),
      int(
        'incx',
        'step between pivots after IPIV[k1]; negative to swap from k2 back to k1; 0 to do nothing',
        { only: 'plain', otherwise: 1, passed: false },
      ),
      fixed('direction', 'int', 'inck < 0 ? -1 : 1'),
    ],
    derive: { rows: 'rowsSwapped(IPIV, k1)' },
    returns: output('A'),
    empty: 'N == 0 || k2 < k1 || incx == 0',
  })),

  family('ila[d]lc', () => lastNotZero('column')),
  family('ila[d]lr', () => lastNotZero('row')),
]);
