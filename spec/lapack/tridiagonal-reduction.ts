import { ORDER } from '../common';
import {
  chapter,
  family,
  flag,
  info,
  matrix,
  packed,
  queriedWork,
  reals,
  side,
  size,
  trans,
  triangle,
  triangularBand,
  uplo,
  vector,
  work,
  type ArgList,
  type ArrayArg,
  type Entry,
  type Expr,
  type Part,
  type Variant,
  type WorkArg,
} from '../language';
import { BANDWIDTH, blockRoom } from '../parts/symmetric-eigen';

const TRIDIAGONAL = [
  reals('D', 'N', 'out', 'diagonal of T'),
  reals('E', 'N - 1', 'out', 'off-diagonal of T'),
];
const SCALES = vector('TAU', 'N - 1', 'out', 'scales of the reflectors whose product is Q');
const REDUCED = 'matrix in; T and the reflectors out';
const REFLECTORS = 'reflectors, as the reduction left them';
const AS_REDUCED = uplo('the triangle that the reduction was given');
const STRICT_TRIANGLE: Part = { below: "uplo == 'U' ? -1 : ALL", above: "uplo == 'L' ? -1 : ALL" };
const ORDER_OF_Q = "side == 'L' ? M : N";
const OTHER_DIMENSION = "side == 'L' ? N : M";

function givenScales(order: Expr): ArrayArg {
  return vector('TAU', `${order} - 1`, 'in', 'scales of the reflectors');
}

function reduce({ symmetric, H }: Variant, kind: string, args: ArgList): Entry {
  return {
    summary: `Reduces a ${symmetric} ${kind} to the real tridiagonal T = Q${H} A Q`,
    args,
    returns: info(),
    empty: 'N == 0',
  };
}

function formQ({ orthogonal }: Variant, source: string, args: ArgList): Entry {
  return {
    summary: `Forms the ${orthogonal} matrix Q of the reduction by ${source}`,
    args: [AS_REDUCED, size('N', 'order of Q'), args],
    returns: info(),
    empty: 'N == 0',
  };
}

function applyQ(variant: Variant, source: string, reflectors: ArrayArg, scratch: WorkArg): Entry {
  const { complex, orthogonal, H } = variant;
  const flipped = {
    side: "side == 'L' ? 'R' : 'L'",
    trans: "trans == 'N' ? 'T' : 'N'",
    M: 'N',
    N: 'M',
  };
  return {
    summary: `Multiplies a matrix by the ${orthogonal} Q of the reduction by ${source}, without forming Q`,
    args: [
      side('side from which Q is applied'),
      AS_REDUCED,
      trans(`whether to apply Q or Q${H}`, complex ? 'NC' : 'NT'),
      size('M', 'rows of C'),
      size('N', 'columns of C'),
      reflectors,
      givenScales(`(${ORDER_OF_Q})`),
      matrix('C', 'M', 'N', 'inout', 'matrix in; product out'),
      scratch,
    ],
    returns: info(),
    empty: 'M == 0 || N == 0',
    identities: complex ? [] : [{ transposes: ['C'], set: flipped }],
  };
}

export default chapter('Reduction to tridiagonal form', [
  family('[sd]sytrd [cz]hetrd', (variant) =>
    reduce(variant, 'matrix', [
      uplo(),
      ORDER,
      matrix('A', 'N', 'N', 'inout', REDUCED, { part: triangle() }),
      TRIDIAGONAL,
      SCALES,
      queriedWork('work', 'scalar', 1),
    ]),
  ),

  family('[sd]orgtr [cz]ungtr', (variant) =>
    formQ(variant, variant.complex ? 'hetrd' : 'sytrd', [
      matrix('A', 'N', 'N', 'inout', 'reflectors in; Q out', { reads: STRICT_TRIANGLE }),
      givenScales('N'),
      queriedWork('work', 'scalar', 'N - 1'),
    ]),
  ),

  family('[sd]ormtr [cz]unmtr', (variant) =>
    applyQ(
      variant,
      variant.complex ? 'hetrd' : 'sytrd',
      matrix('A', ORDER_OF_Q, ORDER_OF_Q, 'in', REFLECTORS, {
        part: STRICT_TRIANGLE,
        clobbered: true,
      }),
      queriedWork(
        'work',
        'scalar',
        `max(${OTHER_DIMENSION}, ${blockRoom(ORDER_OF_Q, OTHER_DIMENSION)})`,
      ),
    ),
  ),

  family('[sd]sptrd [cz]hptrd', (variant) => ({
    ...reduce(variant, 'packed matrix', [
      uplo(),
      ORDER,
      packed('AP', 'N', 'inout', REDUCED),
      TRIDIAGONAL,
      SCALES,
    ]),
  })),

  family('[sd]opgtr [cz]upgtr', (variant) =>
    formQ(variant, variant.complex ? 'hptrd' : 'sptrd', [
      packed('AP', 'N', 'in', REFLECTORS),
      givenScales('N'),
      matrix('Q', 'N', 'N', 'out', 'the product of the reflectors'),
      work('work', 'scalar', 'N - 1'),
    ]),
  ),

  family('[sd]opmtr [cz]upmtr', (variant) => ({
    ...applyQ(
      variant,
      variant.complex ? 'hptrd' : 'sptrd',
      packed('AP', ORDER_OF_Q, 'in', REFLECTORS, { clobbered: true }),
      work('work', 'scalar', OTHER_DIMENSION),
    ),
  })),

  family('[sd]sbtrd [cz]hbtrd', (variant) =>
    reduce(variant, 'band matrix', [
      flag('vect', 'what to do with Q', {
        N: 'nothing',
        V: 'form it',
        U: 'multiply the given matrix by it',
      }),
      uplo(),
      ORDER,
      BANDWIDTH,
      triangularBand('AB', 'N', 'KD', 'inout', 'matrix in; T out, with scratch beyond it'),
      TRIDIAGONAL,
      matrix(
        'Q',
        'N',
        'N',
        { read: "vect == 'U'", written: 'true' },
        'Q out; for vect U, a matrix X in and X Q out',
        { used: "vect != 'N'" },
      ),
      work('work', 'scalar', 'N'),
    ]),
  ),
]);
