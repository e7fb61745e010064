// What the orthogonal factorizations share: Q is kept as a product of Householder reflectors.
import { COLUMNS, ROWS } from '../common';
import {
  info,
  matrix,
  queriedWork,
  side,
  size,
  trans,
  vector,
  type Arg,
  type ArgList,
  type ArrayArg,
  type Entry,
  type Expr,
  type Identity,
  type Intent,
  type Variant,
} from '../language';

/** The order of a Q that multiplies C, and C's other dimension. */
export const ORDER_OF_Q = "side == 'L' ? M : N";
export const ACROSS_Q = "side == 'L' ? N : M";

export const C_SIZES = [size('M', 'rows of C'), size('N', 'columns of C')];
export const MULTIPLIED = matrix('C', 'M', 'N', 'inout', 'matrix in; product out');
export const REFLECTOR_COUNT = size('K', 'number of reflectors', { max: ORDER_OF_Q });
export const NO_PRODUCT = 'M == 0 || N == 0 || K == 0';

export function sideAndTrans({ complex, H }: Variant, name = 'Q'): Arg[] {
  return [
    side(`side from which ${name} is applied`),
    trans(`whether to apply ${name} or ${name}${H}`, complex ? 'NC' : 'NT'),
  ];
}

/** For real data, the transpose of Q C is C^T Q^T. */
export function fromOtherSide({ complex }: Variant): Identity[] {
  const set = {
    side: "side == 'L' ? 'R' : 'L'",
    trans: "trans == 'N' ? 'T' : 'N'",
    M: 'N',
    N: 'M',
  };
  return complex ? [] : [{ transposes: ['C'], set }];
}

export function scales(length: Expr, intent: Intent, of = 'Q', name = 'TAU'): ArrayArg {
  return vector(name, length, intent, `scales of the reflectors that make up ${of}`);
}

export type Factorization = 'qr' | 'lq' | 'ql' | 'rq';

/** QR and QL keep each reflector in a column; LQ and RQ, in a row. */
export const inColumns = (kind: Factorization): boolean => kind.startsWith('q');

const WHERE = {
  qr: 'R on and above the diagonal, and the reflectors of Q below it',
  lq: 'L on and below the diagonal, and the reflectors of Q above it',
  ql: 'L on and below the diagonal that ends in the last cell, and the reflectors of Q above it',
  rq: 'R on and above the diagonal that ends in the last cell, and the reflectors of Q below it',
};

export function factored(kind: Factorization): ArrayArg {
  return matrix('A', 'M', 'N', 'inout', `matrix in; out, ${WHERE[kind]}`);
}

/** @param how the rest of the summary */
export function factor(kind: Factorization, how: string, workspace = queriedWork): Entry {
  return {
    summary: `Factors a matrix as ${[...kind.toUpperCase()].join(' ')}${how}`,
    args: [
      ROWS,
      COLUMNS,
      factored(kind),
      scales('min(M, N)', 'out'),
      workspace('work', 'scalar', inColumns(kind) ? 'N' : 'M'),
    ],
    returns: info(),
    empty: 'M == 0 || N == 0',
  };
}

export function formQ(kind: Factorization, { orthogonal }: Variant): Entry {
  const [lines, count] = inColumns(kind) ? ['columns', 'N'] : ['rows', 'M'];
  const end = kind === 'qr' || kind === 'lq' ? 'first' : 'last';
  const reads = {
    qr: { above: -1, cols: 'K' },
    lq: { below: -1, rows: 'K' },
    ql: { below: 'M - N - 1' },
    rq: { above: 'N - M - 1' },
  }[kind];
  return {
    summary: `Forms the ${end} ${count} ${lines} of the ${orthogonal} Q from ge${kind}f`,
    args: [
      size('M', 'rows of Q'),
      size('N', 'columns of Q', inColumns(kind) ? { max: 'M' } : { min: 'M' }),
      size('K', 'number of reflectors', { max: count }),
      matrix(
        'A',
        'M',
        'N',
        'inout',
        `reflectors from ge${kind}f in its ${end} K ${lines} in; Q out`,
        { reads },
      ),
      scales('K', 'in'),
      queriedWork('work', 'scalar', count),
    ],
    returns: info(),
    empty: `${count} == 0`,
  };
}

/** @param reflectors the arguments between K and TAU */
export function multiplyBy(
  name: string,
  source: string,
  variant: Variant,
  reflectors: ArgList,
): Entry {
  return {
    summary: `Multiplies a matrix by the ${variant.orthogonal} ${name} from ${source}, without forming ${name}`,
    args: [
      sideAndTrans(variant, name),
      C_SIZES,
      REFLECTOR_COUNT,
      reflectors,
      scales('K', 'in', name),
      MULTIPLIED,
      queriedWork('work', 'scalar', ACROSS_Q),
    ],
    returns: info(),
    empty: NO_PRODUCT,
    identities: fromOtherSide(variant),
  };
}

export function applyQ(kind: Factorization, variant: Variant): Entry {
  const [rows, cols] = inColumns(kind) ? [ORDER_OF_Q, 'K'] : ['K', ORDER_OF_Q];
  const beyond = `(${ORDER_OF_Q}) - K`;
  const part = { qr: { above: 0 }, lq: { below: 0 }, ql: { below: beyond }, rq: { above: beyond } }[
    kind
  ];
  const doc = `the ${inColumns(kind) ? 'columns' : 'rows'} in which ge${kind}f left the reflectors`;
  // The unblocked code puts each reflector's leading 1 into A while it applies that reflector.
  return multiplyBy('Q', `ge${kind}f`, variant, [
    matrix('A', rows, cols, 'in', doc, { part, clobbered: true }),
  ]);
}

export const COLUMN_PIVOTS = vector(
  'JPVT',
  'N',
  'inout',
  'in, 0 for a free column and anything else for one to put first; out, column j of A P is column JPVT[j] of A',
  { holds: 'indexOnExit' },
);

/** A matrix in two parts, as the reflectors of a triangle on a pentagon multiply it. */
export const stacked = {
  sizes: [
    size('M', 'rows of B'),
    size('N', 'columns of B'),
    size('K', 'number of reflectors'),
    size('L', 'order of the triangle in the pentagon V', { max: `min(K, ${ORDER_OF_Q})` }),
  ],
  matrices: [
    matrix(
      'A',
      "side == 'L' ? K : M",
      "side == 'L' ? N : K",
      'inout',
      'the part that meets the identity in the reflectors in; its product out',
    ),
    matrix('B', 'M', 'N', 'inout', 'the part that meets V in; its product out'),
  ],
};
