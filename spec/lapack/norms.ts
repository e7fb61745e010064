import { COLUMNS, mirrored, ORDER, ROWS } from '../common';
import { chapter, diag, family, matrix, norm, triangle, uplo, value, work } from '../language';
import { generalBand, WIDTHS } from '../parts/band';
import { alsoSetting, FULL, OTHER_NORM } from '../parts/triangles';

const WHICH_NORM = norm('1IMF');
const THE_NORM = value('real', 'the norm, which is 0 for an empty matrix');

const TRANSPOSED = { norm: OTHER_NORM, M: 'N', N: 'M' };

/** One sum for each row, or for each column if the matrix goes in as its transpose. */
const LINE_SUMS = work('work', 'real', "norm == 'I' ? M : norm == '1' ? N : 0");

export default chapter('Matrix norms', [
  family('[sdcz]lange', () => ({
    summary: 'Computes a norm of a general matrix',
    args: [WHICH_NORM, ROWS, COLUMNS, matrix('A', 'M', 'N', 'in', 'the matrix'), LINE_SUMS],
    returns: THE_NORM,
    empty: 'M == 0 || N == 0',
    identities: [{ transposes: ['A'], set: TRANSPOSED }],
  })),

  family('[sdcz]langb', () => ({
    summary: 'Computes a norm of a square band matrix',
    args: [
      WHICH_NORM,
      ORDER,
      WIDTHS,
      generalBand('N', 'in', 'the matrix'),
      work('work', 'real', "norm == 'I' ? N : 0"),
    ],
    returns: THE_NORM,
    empty: 'N == 0',
  })),

  family('[sdcz]lansy [cz]lanhe', ({ symmetric }) => ({
    summary: `Computes a norm of a ${symmetric} matrix`,
    args: [
      WHICH_NORM,
      uplo(),
      ORDER,
      FULL.array('A', 'in', 'one triangle of the matrix'),
      work('work', 'real', "is(norm, '1I') ? N : 0"),
    ],
    returns: THE_NORM,
    empty: 'N == 0',
    identities: FULL.mirror,
  })),

  family('[sdcz]lantr', () => ({
    summary: 'Computes a norm of a triangular or trapezoidal matrix',
    args: [
      WHICH_NORM,
      uplo('which trapezoid A is'),
      diag(),
      ROWS,
      COLUMNS,
      matrix('A', 'M', 'N', 'in', 'the matrix', { part: triangle('uplo', 'diag') }),
      LINE_SUMS,
    ],
    returns: THE_NORM,
    empty: 'M == 0 || N == 0',
    identities: alsoSetting([mirrored('A')], TRANSPOSED),
  })),
]);
