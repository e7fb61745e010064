import {
  chapter,
  family,
  flag,
  info,
  matrix,
  queriedWork,
  reals,
  size,
  trans,
  vector,
  work,
  type Arg,
  type ArgList,
  type Intent,
} from '../language';

const FACTORS = [
  { name: 'U1', order: 'P', doc: 'left factor of the upper blocks' },
  { name: 'U2', order: 'M - P', doc: 'left factor of the lower blocks' },
  { name: 'V1T', order: 'Q', doc: 'right factor of the left blocks' },
  { name: 'V2T', order: 'M - Q', doc: 'right factor of the right blocks' },
].map((factor) => ({ ...factor, job: `job${factor.name.toLowerCase()}` }));

function jobs(verb: string, count = 4): Arg[] {
  return FACTORS.slice(0, count).map(({ name, job }) =>
    flag(job, `whether to ${verb} ${name}`, { Y: 'yes', N: 'no' }),
  );
}

function factors(intent: Intent, count = 4): Arg[] {
  return FACTORS.slice(0, count).map(({ name, order, doc, job }) =>
    matrix(name, order, order, intent, doc, { used: `${job} == 'Y'`, finite: false }),
  );
}

const STORAGE = trans('whether every matrix argument holds its transpose', 'NT only');
const SIGNS = flag('signs', 'which block gets the negative sines', {
  D: 'the upper right one',
  O: 'the lower left one',
});

function partition(mostColumns: string): Arg[] {
  return [
    size('M', 'rows of X'),
    size('P', 'rows of the upper blocks', { max: 'M' }),
    size('Q', 'columns of the left blocks', { max: mostColumns }),
  ];
}

function blocks(outcome: string): Arg[] {
  return [
    ['X11', 'P', 'Q', 'upper left'],
    ['X12', 'P', 'M - Q', 'upper right'],
    ['X21', 'M - P', 'Q', 'lower left'],
    ['X22', 'M - P', 'M - Q', 'lower right'],
  ].map(([name, rows, cols, place]) =>
    matrix(
      name,
      `trans == 'N' ? ${rows} : ${cols}`,
      `trans == 'N' ? ${cols} : ${rows}`,
      'inout',
      `${place} block of X${outcome}`,
    ),
  );
}

const ANGLES = reals(
  'THETA',
  'min(P, M - P, Q, M - Q)',
  'out',
  'angles from 0 to pi / 2, whose cosines and sines the middle factor holds',
);
const NOT_CONVERGED = info('k > 0 if k angles did not converge');

function driverWork(complex: boolean): ArgList {
  return [
    queriedWork('work', 'scalar', '3 * M + 4'),
    complex && queriedWork('rwork', 'real', 1),
    work('iwork', 'int', 'M'),
  ];
}

export default chapter('Cosine-sine decomposition', [
  family('[sd]orcsd [cz]uncsd', ({ complex, orthogonal }) => ({
    summary: `Factors a partitioned ${orthogonal} matrix as X = diag(U1, U2) D diag(V1T, V2T), where the four blocks of D are diagonal and hold cosines, sines, ones and zeros`,
    args: [
      jobs('compute'),
      STORAGE,
      SIGNS,
      partition('M'),
      blocks('; destroyed'),
      ANGLES,
      factors('out'),
      driverWork(complex),
    ],
    returns: NOT_CONVERGED,
    finite: true,
    empty: 'M == 0',
  })),

  family('[sd]orcsd2by1 [cz]uncsd2by1', ({ complex }) => ({
    summary:
      'Factors two stacked blocks with orthonormal columns as X11 = U1 C V1T and X21 = U2 S V1T, where C and S are diagonal and hold cosines, sines, ones and zeros',
    args: [
      jobs('compute', 3),
      partition('M'),
      matrix('X11', 'P', 'Q', 'inout', 'upper block of X; destroyed'),
      matrix('X21', 'M - P', 'Q', 'inout', 'lower block of X; destroyed'),
      ANGLES,
      factors('out', 3),
      driverWork(complex),
    ],
    returns: NOT_CONVERGED,
    finite: true,
    empty: 'M == 0',
  })),

  family('[sd]orbdb [cz]unbdb', ({ orthogonal }) => ({
    summary: `Reduces the four blocks of a partitioned ${orthogonal} matrix to bidiagonal form together, as bbcsd needs`,
    args: [
      STORAGE,
      SIGNS,
      partition('min(P, M - P)'),
      blocks(' in; reflectors out'),
      reals('THETA', 'Q', 'out', 'angles that, with PHI, define the bidiagonal blocks'),
      reals('PHI', 'Q - 1', 'out', 'the other angles'),
      ['P1', 'P2', 'Q1', 'Q2'].map((name, at) =>
        vector(
          `TAU${name}`,
          FACTORS[at].order,
          'out',
          `scales of the reflectors of the ${FACTORS[at].doc}`,
        ),
      ),
      work('work', 'scalar', 'M - Q', { withLength: true }),
    ],
    returns: info(),
    empty: 'M == 0',
  })),

  family('[sdcz]bbcsd', ({ complex }) => ({
    summary: `Computes the cosine-sine decomposition of the bidiagonal blocks from ${complex ? 'unbdb' : 'orbdb'}, and multiplies the given factors by its own`,
    args: [
      jobs('update'),
      STORAGE,
      partition('min(P, M - P)'),
      reals('THETA', 'Q', 'inout', 'angles of the blocks in; of the decomposition out'),
      reals('PHI', 'Q - 1', 'inout', 'the other angles of the blocks; destroyed'),
      factors('inout'),
      ['B11', 'B12', 'B21', 'B22'].map((block) => [
        reals(`${block}D`, 'Q', 'out', `if info > 0, the diagonal left in ${block}`),
        reals(`${block}E`, 'Q - 1', 'out', `if info > 0, the off-diagonal left in ${block}`),
      ]),
      work('work', 'real', '8 * Q', { withLength: true }),
    ],
    returns: NOT_CONVERGED,
    finite: true,
    empty: 'Q == 0',
  })),
]);
