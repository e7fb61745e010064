import { COLUMNS, ROWS } from '../common';
import {
  chapter,
  family,
  info,
  int,
  matrix,
  queriedWork,
  size,
  UPPER,
  vector,
  work,
  type ArrayArg,
  type Entry,
  type Expr,
  type IntArg,
  type Intent,
  type Part,
  type Variant,
} from '../language';
import {
  ACROSS_Q,
  C_SIZES,
  factored,
  fromOtherSide,
  MULTIPLIED,
  NO_PRODUCT,
  ORDER_OF_Q,
  REFLECTOR_COUNT,
  sideAndTrans,
  stacked,
} from '../parts/householder';

const TALL = [ROWS, size('N', 'columns of A', { max: 'M' })];
const BLOCKS = 'the upper triangular factors of the block reflectors, side by side';

function blockSize(reflectors: string): IntArg {
  return size('NB', 'reflectors in a block', {
    min: 1,
    max: `${reflectors} > 0 ? ${reflectors} : ALL`,
  });
}

function triangularFactors(reflectors: Expr, intent: Intent): ArrayArg {
  return matrix('T', 'NB', reflectors, intent, BLOCKS);
}

const ONE_BLOCK = 'the upper triangular factor of the block reflector';

function inOneBlock(how: string, part?: Part): Entry {
  return {
    summary: `Factors a tall or square matrix as Q R, with Q a single block reflector, ${how}`,
    args: [TALL, factored('qr'), matrix('T', 'N', 'N', 'out', ONE_BLOCK, { part })],
    returns: info(),
    empty: 'N == 0',
  };
}

const PENTAGON_SIZES = [
  size('M', 'rows of B'),
  size('N', 'order of A, and columns of B'),
  size('L', 'how many rows at the bottom of B form an upper trapezoid', { max: 'min(M, N)' }),
];
const TRIANGLE_ON_PENTAGON = [
  matrix('A', 'N', 'N', 'inout', 'upper triangle in; R out', { part: UPPER }),
  matrix('B', 'M', 'N', 'inout', 'pentagon in; the reflectors out', { part: { below: 'M - L' } }),
];

/** geqr and gelq, which choose their own method and record it in T. */
function selfTuning(kind: 'qr' | 'lq'): Entry {
  const [shape, short] = kind === 'qr' ? ['tall', 'N'] : ['wide', 'M'];
  return {
    summary: `Factors a matrix as ${kind === 'qr' ? 'Q R' : 'L Q'} by a method chosen for its shape, for very ${shape} matrices above all`,
    args: [
      ROWS,
      COLUMNS,
      { ...factored(kind), used: 'TSIZE >= 0' },
      vector('T', 'max(5, TSIZE)', 'out', `the rest of Q, for gem${kind}`),
      int(
        'TSIZE',
        `length of T, at least ${short} + 5; or -1 or -2, to do nothing but put the best or the least length in T[0]`,
        { min: -2 },
      ),
      // Not queried: a query writes to T, and gelq's answer is too small for a tall matrix.
      work('work', 'scalar', `TSIZE < 0 ? 1 : ${kind === 'qr' ? 'N' : 'max(M, N)'}`, {
        withLength: true,
      }),
    ],
    requires: [
      [`TSIZE < 0 || TSIZE >= ${short} + 5`, `TSIZE must be -1, -2 or at least ${short} + 5`],
    ],
    returns: info(),
  };
}

function applySelfTuned(kind: 'qr' | 'lq', variant: Variant): Entry {
  const [rows, cols, part] =
    kind === 'qr' ? [ORDER_OF_Q, 'K', { above: -1 }] : ['K', ORDER_OF_Q, { below: -1 }];
  const [panelAt, blockAt] = kind === 'qr' ? [1, 2] : [2, 1];
  return {
    summary: `Multiplies a matrix by the ${variant.orthogonal} Q from ge${kind}, without forming Q`,
    args: [
      sideAndTrans(variant),
      C_SIZES,
      {
        ...REFLECTOR_COUNT,
        doc: `number of reflectors: the smaller dimension of the matrix that ge${kind} factored`,
      },
      matrix('A', rows, cols, 'in', `reflectors from ge${kind}`, { part }),
      vector('T', 'TSIZE', 'in', `as from ge${kind}`, {
        check: `panelHeader(T, ${panelAt}, ${blockAt}, ${ORDER_OF_Q}, ${ACROSS_Q}, K)`,
      }),
      size('TSIZE', 'length of T', { min: 5 }),
      MULTIPLIED,
      // From the right, gemqr asks for a panel's length where it uses M.
      work('work', 'scalar', 'workLength', { withLength: true }),
    ],
    derive: {
      workLength: `T.at(${blockAt}) * (side == 'L' ? N : ${kind === 'qr' ? `max(M, T.at(${panelAt}))` : 'M'})`,
    },
    returns: info(),
    empty: NO_PRODUCT,
  };
}

const panelRows = (name: string): IntArg =>
  size(name, 'rows in a panel of the tall-skinny QR', { min: 'N + 1' });
const panels = (rows: string): string => `max(1, ceil((M - N) / (${rows} - N)))`;

export default chapter('QR with block reflectors, updating and tall-skinny QR', [
  family('[sdcz]geqrt', () => ({
    summary: 'Factors a matrix as Q R, and keeps Q as block reflectors, which are quick to apply',
    args: [
      ROWS,
      COLUMNS,
      blockSize('min(M, N)'),
      factored('qr'),
      triangularFactors('min(M, N)', 'out'),
      work('work', 'scalar', 'NB * N'),
    ],
    returns: info(),
    empty: 'M == 0 || N == 0',
  })),
  family('[sdcz]geqrt2', () => inOneBlock('one column at a time')),
  family('[sdcz]geqrt3', () => inOneBlock('by recursion', UPPER)),

  family('[sdcz]gemqrt', (variant) => ({
    summary: `Multiplies a matrix by the ${variant.orthogonal} Q from geqrt, without forming Q`,
    args: [
      sideAndTrans(variant),
      C_SIZES,
      REFLECTOR_COUNT,
      blockSize('K'),
      matrix('V', ORDER_OF_Q, 'K', 'in', 'the reflectors that geqrt left in A', {
        part: { above: -1 },
      }),
      triangularFactors('K', 'in'),
      MULTIPLIED,
      work('work', 'scalar', `NB * (${ACROSS_Q})`),
    ],
    returns: info(),
    empty: NO_PRODUCT,
    identities: fromOtherSide(variant),
  })),

  family('[sdcz]tpqrt', () => ({
    summary:
      'Factors a triangle A stacked on a pentagon B as Q R, which updates a QR factorization with new rows',
    args: [
      PENTAGON_SIZES,
      blockSize('N'),
      TRIANGLE_ON_PENTAGON,
      triangularFactors('N', 'out'),
      work('work', 'scalar', 'NB * N'),
    ],
    factors: ['A', 'B'],
    returns: info(),
    empty: 'M == 0 || N == 0',
  })),

  family('[sdcz]tpqrt2', () => ({
    summary:
      'Factors a triangle A stacked on a pentagon B as Q R like tpqrt, with Q a single block reflector',
    args: [PENTAGON_SIZES, TRIANGLE_ON_PENTAGON, matrix('T', 'N', 'N', 'out', ONE_BLOCK)],
    factors: ['A', 'B'],
    returns: info(),
    empty: 'M == 0 || N == 0',
  })),

  family('[sdcz]tpmqrt', (variant) => ({
    summary: `Multiplies A stacked on B (from the right, A beside B) by the ${variant.orthogonal} Q from tpqrt`,
    args: [
      sideAndTrans(variant),
      stacked.sizes,
      blockSize('K'),
      matrix('V', ORDER_OF_Q, 'K', 'in', 'the reflectors that tpqrt left in B', {
        part: { below: `(${ORDER_OF_Q}) - L` },
      }),
      triangularFactors('K', 'in'),
      stacked.matrices,
      work('work', 'scalar', `NB * (${ACROSS_Q})`),
    ],
    returns: info(),
    empty: NO_PRODUCT,
  })),

  family('[sdcz]geqr', () => selfTuning('qr')),
  family('[sdcz]gemqr', (variant) => applySelfTuned('qr', variant)),
  family('[sdcz]gelq', () => selfTuning('lq')),
  family('[sdcz]gemlq', (variant) => applySelfTuned('lq', variant)),

  family('[sdcz]getsqrhrt', () => ({
    summary:
      'Factors a tall matrix as Q R panel by panel, and gives the result in the form of geqrt',
    args: [
      TALL,
      panelRows('MB1'),
      size('NB1', 'reflectors in a block of the tall-skinny QR', { min: 1 }),
      size('NB2', 'reflectors in a block of the result', { min: 1 }),
      factored('qr'),
      matrix('T', 'min(NB2, N)', 'N', 'out', BLOCKS),
      queriedWork('work', 'scalar', `N * (min(NB1, N) * (${panels('MB1')} + 1) + N)`),
    ],
    returns: info(),
    empty: 'N == 0',
  })),

  family('[sd]orgtsqr_row [cz]ungtsqr_row', ({ orthogonal }) => ({
    summary: `Forms the first N columns of the ${orthogonal} Q of a tall-skinny QR: geqrt on the first MB rows, then tpqrt on each further MB - N`,
    args: [
      TALL,
      panelRows('MB'),
      size('NB', 'reflectors in a block', { min: 1 }),
      matrix('A', 'M', 'N', 'inout', 'reflectors in; Q out', { reads: { above: -1 } }),
      matrix('T', 'min(NB, N)', `N * ${panels('MB')}`, 'in', `${BLOCKS}, N columns for each panel`),
      queriedWork('work', 'scalar', 'min(NB, N) * N'),
    ],
    returns: info(),
    empty: 'N == 0',
  })),
]);
