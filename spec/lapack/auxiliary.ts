import { COLUMNS, ROWS } from '../common';
import {
  bool,
  chapter,
  family,
  flag,
  indices,
  info,
  int,
  matrix,
  output,
  real,
  reals,
  scalar,
  size,
  triangle,
  vector,
  work,
  type Entry,
  type Identity,
} from '../language';
import { byRows, PART } from './copy';

const empty = 'M == 0 || N == 0';
const IS_BAND = "is(type, 'BQZ')";

function cellByCell(...transposes: string[]): Identity[] {
  return [{ transposes, set: { M: 'N', N: 'M' } }];
}

function permute(line: 'row' | 'column'): Entry {
  return {
    summary: `Permutes the ${line}s of a matrix`,
    args: [
      bool(
        'forward',
        `true to move ${line} K[i] to place i; false to move ${line} i to place K[i]`,
      ),
      size('M', 'rows of X'),
      size('N', 'columns of X'),
      matrix('X', 'M', 'N', 'inout', 'matrix in; permuted matrix out'),
      indices('K', line === 'row' ? 'M' : 'N', 'in', 'the permutation', {
        check: 'permutation(K)',
        clobbered: true,
      }),
    ],
    returns: output('X'),
    empty,
  };
}

function mixedProduct(realFactor: 'A' | 'B'): Entry {
  const inner = realFactor === 'A' ? 'M' : 'N';
  const factor = (name: string, rows: string, cols: string) =>
    name === realFactor
      ? matrix(name, rows, cols, 'in', 'the real square factor', { type: 'real' })
      : matrix(name, rows, cols, 'in', 'the complex factor');
  return {
    summary: `Sets C to A B, where ${realFactor} is real and square and the other factor is complex`,
    args: [
      size('M', 'rows of C'),
      size('N', 'columns of C'),
      factor('A', 'M', inner),
      factor('B', inner, 'N'),
      matrix('C', 'M', 'N', 'out', 'the product'),
      work('rwork', 'real', '2 * M * N'),
    ],
    returns: output('C'),
    empty,
  };
}

export default chapter('Converting, scaling, permuting, sorting and random numbers', [
  family('[cz]lacp2', () => ({
    summary: 'Copies a real matrix, or one triangle of it, to a complex one',
    args: [
      PART,
      ROWS,
      COLUMNS,
      matrix('A', 'M', 'N', 'in', 'real source', { type: 'real', part: triangle() }),
      matrix('B', 'M', 'N', 'out', 'complex target', { part: triangle() }),
    ],
    returns: output('B'),
    empty,
    identities: [byRows('B', 'A')],
  })),

  family('[s]lag2d [c]lag2z', () => ({
    summary: 'Converts a matrix from single precision to double',
    args: [
      ROWS,
      COLUMNS,
      matrix('SA', 'M', 'N', 'in', 'source'),
      matrix('A', 'M', 'N', 'out', 'target', { type: 'other' }),
    ],
    returns: info(),
    empty,
    identities: cellByCell('A', 'SA'),
  })),

  family('[d]lag2s [z]lag2c', () => ({
    summary: 'Converts a matrix from double precision to single',
    args: [
      ROWS,
      COLUMNS,
      matrix('A', 'M', 'N', 'in', 'source'),
      matrix('SA', 'M', 'N', 'out', 'target', { type: 'other' }),
    ],
    returns: info('1 if an element is too large for single precision, and SA is then incomplete'),
    empty,
    identities: cellByCell('SA', 'A'),
  })),

  family('[cz]lacrm', () => mixedProduct('B')),
  family('[cz]larcm', () => mixedProduct('A')),

  family('[cz]rscl', () => ({
    summary: 'Divides a vector by a complex number, even one whose reciprocal would overflow',
    args: [
      size('N', 'length of x'),
      scalar('a', 'the divisor'),
      vector('x', 'N', 'inout', 'vector in; quotient out', { strided: true }),
    ],
    returns: output('x'),
    empty: 'N == 0',
  })),

  family('[sdcz]lascl', ({ single }) => ({
    summary:
      'Multiplies a matrix by cto / cfrom, even where that quotient would overflow or underflow',
    args: [
      flag('type', 'how A is stored', {
        G: 'full',
        L: 'lower triangle',
        U: 'upper triangle',
        H: 'upper Hessenberg',
        B: 'lower half of a symmetric band',
        Q: 'upper half of a symmetric band',
        Z: 'band with KL rows for fill-in, as for gbtrf',
      }),
      size('KL', 'subdiagonals of a band', { used: IS_BAND, max: 'max(M - 1, 0)' }),
      size('KU', 'superdiagonals of a band', { used: IS_BAND, max: 'max(N - 1, 0)' }),
      real('cfrom', 'the divisor'),
      real('cto', 'the multiplier'),
      ROWS,
      COLUMNS,
      matrix(
        'A',
        "type == 'Z' ? 2 * KL + KU + 1 : is(type, 'BQ') ? KL + 1 : M",
        'N',
        'inout',
        'matrix in; scaled matrix out. A band array must include its unused corners',
        {
          part: {
            below: "type == 'U' ? 0 : type == 'H' ? 1 : ALL",
            above: "type == 'L' ? 0 : ALL",
          },
        },
      ),
    ],
    returns: info(),
    requires: [
      [`abs(${single ? 'fround(cfrom)' : 'cfrom'}) > 0`, 'cfrom must be neither 0 nor NaN'],
      ['cto == cto', 'cto must not be NaN'],
      ["!is(type, 'BQ') || (M == N && KL == KU)", 'a symmetric band needs M = N and KL = KU'],
    ],
    empty,
    identities: [
      {
        transposes: ['A'],
        when: "is(type, 'GLU')",
        set: { type: "type == 'U' ? 'L' : type == 'L' ? 'U' : type", M: 'N', N: 'M' },
      },
    ],
  })),

  family('[sdcz]lapmr', () => permute('row')),
  family('[sdcz]lapmt', () => permute('column')),

  family('[sd]lasrt', () => ({
    summary: 'Sorts a vector',
    args: [
      flag('id', 'which order', { I: 'increasing', D: 'decreasing' }),
      size('N', 'number of elements'),
      reals('D', 'N', 'inout', 'numbers in; sorted numbers out, unless one is NaN'),
    ],
    returns: info(),
    empty: 'N == 0',
  })),

  family('[sdcz]larnv', ({ complex }) => ({
    summary: 'Fills a vector with pseudo-random numbers',
    args: [
      int(
        'idist',
        `distribution: 1 uniform on (0, 1), 2 uniform on (-1, 1), 3 standard normal${complex ? ', each for both parts; 4 uniform in the unit disc, 5 uniform on the unit circle' : ''}`,
        { min: 1, max: complex ? 5 : 3 },
      ),
      vector('ISEED', 4, 'inout', 'seed in, from 0 to 4095 with the last odd; next seed out', {
        type: 'int',
        check: 'generatorSeed(ISEED)',
      }),
      size('N', 'number of elements'),
      vector('X', 'N', 'out', 'the random numbers'),
    ],
    returns: output('X'),
    empty: 'N == 0',
  })),
]);
