import {
  chapter,
  family,
  fixed,
  flag,
  matrix,
  output,
  real,
  scalar,
  side,
  single,
  size,
  vector,
  work,
  type ArrayArg,
  type Entry,
  type Expr,
  type Intent,
  type Part,
  type Variant,
} from '../language';
import {
  ACROSS_Q,
  C_SIZES,
  fromOtherSide,
  MULTIPLIED,
  NO_PRODUCT,
  ORDER_OF_Q,
  REFLECTOR_COUNT,
  scales,
  sideAndTrans,
  stacked,
} from '../parts/householder';

const REFLECTOR_SIDE = side('side from which the reflector is applied');
const TAU = scalar('tau', 'scale of the reflector');

/** A real reflector is its own transpose. */
function bySymmetry(complex: boolean): Entry['identities'] {
  return complex
    ? []
    : [{ transposes: ['C'], set: { side: "side == 'L' ? 'R' : 'L'", M: 'N', N: 'M' } }];
}

function applyReflector({ complex, H }: Variant, unit?: string): Entry {
  return {
    summary: `Multiplies a matrix by the reflector I - tau v v${H}${unit ? `, taking ${unit} to be 1` : ''}`,
    args: [
      REFLECTOR_SIDE,
      size('M', 'rows of C', { clamped: true }),
      size('N', 'columns of C', { clamped: true }),
      vector('V', "side == 'L' ? M : N", 'in', 'the vector v', {
        strided: true,
        nonZeroStride: true,
      }),
      TAU,
      matrix('C', 'M', 'N', 'inout', 'matrix in; product out', {
        minLD: 'ROW_MAJOR ? max(1, N) : N > 1 ? M : 0',
      }),
      vector('work', "side == 'L' ? N : M", 'out', 'scratch space'),
    ],
    returns: output('C'),
    empty: 'M == 0 || N == 0',
    identities: bySymmetry(complex),
  };
}

const BLOCK_FORM = [
  flag('direct', 'order of the reflectors in the product', {
    F: 'first to last, as in QR and LQ',
    B: 'last to first, as in QL and RQ',
  }),
  flag('storev', 'how V holds the vectors', { C: 'in columns', R: 'in rows' }),
];

/** The K vectors of a block. The two parts are for vectors in columns. */
function vectors(length: Expr, doc: string, forward: Part, backward: Part): ArrayArg {
  const limit = (edge: keyof Part): string =>
    `(direct == 'F' ? ${forward[edge] ?? 'ALL'} : ${backward[edge] ?? 'ALL'})`;
  const byStorage = (inColumns: Expr, inRows: Expr): string =>
    `storev == 'C' ? ${inColumns} : ${inRows}`;
  return matrix('V', byStorage(`(${length})`, 'K'), byStorage('K', `(${length})`), 'in', doc, {
    part: {
      below: byStorage(limit('below'), limit('above')),
      above: byStorage(limit('above'), limit('below')),
    },
  });
}

function unitVectors(length: Expr): ArrayArg {
  const doc = 'the vectors, as a factorization leaves them; their ones and zeros are not read';
  return vectors(length, doc, { above: -1 }, { below: `(${length}) - K - 1` });
}

function triangularFactor(intent: Intent): ArrayArg {
  return matrix(
    'T',
    'K',
    'K',
    intent,
    "triangular factor of the block: upper if direct is 'F', else lower",
    {
      part: { below: "direct == 'F' ? 0 : ALL", above: "direct == 'F' ? ALL : 0" },
    },
  );
}

export default chapter('Reflectors and rotations', [
  family('[sdcz]larfg', ({ H }) => ({
    summary: `Finds the reflector H = I - tau v v${H}, with v[0] = 1, for which H${H} turns (alpha, x) into (beta, 0) with a real beta`,
    args: [
      size('N', 'order of the reflector'),
      single('alpha', 'scalar', 'inout', 'first element in; beta out'),
      vector('x', 'N - 1', 'inout', 'the other elements in; the rest of v out', { strided: true }),
      single('tau', 'scalar', 'out', 'scale of the reflector'),
    ],
    returns: output('x'),
  })),

  family('[sdcz]larf', (variant) => applyReflector(variant)),

  family('[sdcz]larf1f', (variant) => ({
    ...applyReflector(variant, 'v[0]'),
    ...(variant.precision === 'd' && { symbol: 'dlarf_unit' }),
  })),

  family('[sdcz]larf1l', (variant) => applyReflector(variant, 'the last element of v')),

  family('[sdcz]larfx', ({ complex, H }) => ({
    summary: `Multiplies a matrix by the reflector I - tau v v${H}, with code of its own for orders up to 10`,
    args: [
      REFLECTOR_SIDE,
      C_SIZES,
      vector('V', ORDER_OF_Q, 'in', 'the vector v'),
      TAU,
      MULTIPLIED,
      work('work', 'scalar', ACROSS_Q),
    ],
    returns: output('C'),
    empty: 'M == 0 || N == 0',
    identities: bySymmetry(complex),
  })),

  family('[sdcz]larft', ({ H }) => ({
    summary: `Finds the triangular T that makes a product of reflectors one block reflector, I - V T V${H} for vectors in columns`,
    args: [
      BLOCK_FORM,
      size('N', 'order of the reflectors'),
      size('K', 'number of reflectors', { max: 'N' }),
      unitVectors('N'),
      scales('K', 'in', 'the block'),
      triangularFactor('out'),
    ],
    returns: output('T'),
    empty: 'K == 0',
  })),

  family('[sdcz]larfb', (variant) => ({
    summary: 'Multiplies a matrix by a block reflector H from larft',
    args: [
      sideAndTrans(variant, 'H'),
      BLOCK_FORM,
      C_SIZES,
      REFLECTOR_COUNT,
      unitVectors(ORDER_OF_Q),
      triangularFactor('in'),
      MULTIPLIED,
      work('work', 'scalar', `K * (${ACROSS_Q})`),
      fixed('ldwork', 'int', ACROSS_Q),
    ],
    returns: output('C'),
    empty: NO_PRODUCT,
    identities: fromOtherSide(variant),
  })),

  family('[sdcz]tprfb', (variant) => ({
    summary:
      "Multiplies a matrix in two parts, A before B if direct is 'F' and else after it, by a block reflector H whose vectors are an identity joined to a pentagon V",
    args: [
      sideAndTrans(variant, 'H'),
      BLOCK_FORM,
      stacked.sizes,
      vectors(
        ORDER_OF_Q,
        'the vectors without their identity',
        { below: `(${ORDER_OF_Q}) - L` },
        { above: 'K - L' },
      ),
      triangularFactor('in'),
      stacked.matrices,
      work('work', 'scalar', `K * (${ACROSS_Q})`),
      fixed('ldwork', 'int', "side == 'L' ? K : M"),
    ],
    returns: output('B'),
    empty: NO_PRODUCT,
  })),

  family('[cz]rot', () => ({
    summary: 'Rotates pairs of elements: x becomes c x + s y, and y becomes c y - conj(s) x',
    args: [
      size('N', 'number of pairs', { clamped: true }),
      vector('x', 'N', 'inout', 'first elements', { strided: true }),
      vector('y', 'N', 'inout', 'second elements', { strided: true }),
      real('c', 'cosine'),
      scalar('s', 'sine'),
    ],
    returns: output('y'),
    empty: 'N == 0',
  })),
]);
