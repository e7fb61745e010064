import { ORDER } from '../common';
import {
  chapter,
  diag,
  family,
  info,
  matrix,
  output,
  packed,
  real,
  rfp,
  scalar,
  side,
  size,
  trans,
  triangle,
  uplo,
  type ArrayArg,
  type Intent,
  type Describe,
} from '../language';
import { rfpForm } from '../parts/rfp';

interface Format {
  words: string;
  array: (intent: Intent, doc: string) => ArrayArg;
}

const FORMATS = {
  tr: {
    words: 'full',
    array: (intent, doc) => matrix('A', 'N', 'N', intent, doc, { part: triangle() }),
  },
  tp: { words: 'packed', array: (intent, doc) => packed('AP', 'N', intent, doc) },
  tf: {
    words: 'rectangular full packed',
    array: (intent, doc) => rfp('ARF', 'N', intent, doc),
  },
} satisfies Record<string, Format>;

function conversion(from: keyof typeof FORMATS, to: keyof typeof FORMATS): Describe {
  return ({ complex }) => ({
    summary: `Copies a triangle from ${FORMATS[from].words} storage to ${FORMATS[to].words} storage`,
    args: [
      (from === 'tf' || to === 'tf') && rfpForm(complex),
      uplo(),
      ORDER,
      FORMATS[from].array('in', 'source'),
      FORMATS[to].array('out', 'target'),
    ],
    returns: info(),
    empty: 'N == 0',
  });
}

export default chapter('Packed and rectangular full packed (RFP) storage', [
  family('[sdcz]trttp', conversion('tr', 'tp')),
  family('[sdcz]tpttr', conversion('tp', 'tr')),
  family('[sdcz]trttf', conversion('tr', 'tf')),
  family('[sdcz]tfttr', conversion('tf', 'tr')),
  family('[sdcz]tpttf', conversion('tp', 'tf')),
  family('[sdcz]tfttp', conversion('tf', 'tp')),

  family('[sdcz]tfsm', ({ complex }) => ({
    summary:
      'Solves op(A) X = alpha B, or X op(A) = alpha B, with no test for singularity, for a triangular A in RFP storage',
    args: [
      rfpForm(complex),
      side('side of X on which A stands'),
      uplo('which triangle A is'),
      trans('the operation op', complex ? 'NC' : 'NT'),
      diag('whether the diagonal is taken to be ones'),
      size('M', 'rows of B'),
      size('N', 'columns of B'),
      scalar('alpha', 'factor of B'),
      rfp('A', "side == 'L' ? M : N", 'in', 'the triangular matrix'),
      matrix('B', 'M', 'N', 'inout', 'right-hand sides in; solutions out'),
    ],
    returns: output('B'),
    empty: 'M == 0 || N == 0',
  })),

  family('[sdcz]tftri', ({ complex }) => ({
    summary: 'Inverts a triangular matrix in RFP storage',
    args: [
      rfpForm(complex),
      uplo('which triangle A is'),
      diag('whether the diagonal is taken to be ones'),
      ORDER,
      rfp('A', 'N', 'inout', 'matrix in; inverse out'),
    ],
    returns: info('k > 0 if diagonal element k, counted from 1, is exactly zero'),
    empty: 'N == 0',
  })),

  family('[sd]sfrk [cz]hfrk', ({ complex, symmetric, H }) => ({
    summary: `Sets a ${symmetric} matrix C in RFP storage to alpha op(A) op(A)${H} + beta C`,
    args: [
      rfpForm(complex),
      uplo('which triangle of C is stored'),
      trans('the operation op', complex ? 'NC' : 'NT'),
      size('N', 'order of C'),
      size('K', 'columns of op(A)'),
      real('alpha', 'factor of the product'),
      matrix('A', "trans == 'N' ? N : K", "trans == 'N' ? K : N", 'in', 'the factor'),
      real('beta', 'factor of C'),
      rfp('C', 'N', 'inout', 'matrix in; result out'),
    ],
    returns: output('C'),
    empty: 'N == 0',
  })),
]);
