import {
  chapter,
  family,
  nothing,
  output,
  real,
  reals,
  scalar,
  single,
  size,
  value,
  vector,
  type ArrayArg,
  type Intent,
} from '../language';

const N = size('N', 'number of elements', { clamped: true });
const empty = 'N == 0';

function strided(name: string, intent: Intent, doc: string): ArrayArg {
  return vector(name, 'N', intent, doc, { strided: true });
}

const X = strided('x', 'in', 'first vector');
const Y = strided('y', 'in', 'second vector');
const ONLY_X = strided('x', 'in', 'the vector');
const ROTATED = [strided('x', 'inout', 'first elements'), strided('y', 'inout', 'second elements')];

export default chapter('BLAS: vectors', [
  family('[sdcz]copy', () => ({
    summary: 'Copies x to y',
    args: [N, strided('x', 'in', 'source'), strided('y', 'out', 'target')],
    returns: output('y'),
    empty,
  })),

  family('[sdcz]swap', () => ({
    summary: 'Exchanges x and y',
    args: [N, strided('x', 'inout', 'first vector'), strided('y', 'inout', 'second vector')],
    returns: output('y'),
    empty,
  })),

  family('[sdcz]scal [c]sscal [z]dscal', ({ name }) => ({
    summary: 'Multiplies x by alpha',
    args: [
      N,
      (name.length === 6 ? real : scalar)('alpha', 'factor'),
      strided('x', 'inout', 'vector to scale'),
    ],
    returns: output('x'),
    empty,
  })),

  family('[sdcz]axpy', () => ({
    summary: 'Adds alpha x to y',
    args: [
      N,
      scalar('alpha', 'factor'),
      strided('x', 'in', 'vector to add'),
      strided('y', 'inout', 'running sum'),
    ],
    returns: output('y'),
    empty,
  })),

  family('[sd]dot [cz]dotu [cz]dotc', ({ name }) => ({
    summary: `Gives the sum of ${name.endsWith('c') ? 'conj(x[i])' : 'x[i]'} y[i]`,
    args: [N, X, Y],
    returns: value('scalar', 'the dot product'),
    empty,
  })),

  family('d[s]dot', () => ({
    summary: 'Gives the dot product of single-precision vectors, summed in double precision',
    args: [N, X, Y],
    returns: value('float64', 'the dot product'),
    empty,
  })),

  family('[s]dsdot', () => ({
    summary: 'Adds a number to a dot product, summing in double precision and rounding to single',
    args: [N, real('scalar', 'number to add'), X, Y],
    returns: value('real', 'the sum'),
  })),

  family('[sd]nrm2 s[c]nrm2 d[z]nrm2', () => ({
    summary: 'Gives the Euclidean norm of x',
    args: [N, ONLY_X],
    returns: value('real', 'the norm'),
    empty,
  })),

  family('[sd]asum s[c]asum d[z]asum', ({ complex }) => ({
    summary: `Gives the sum of ${complex ? '|re| + |im|' : 'the magnitudes'} over x`,
    args: [N, ONLY_X],
    returns: value('real', 'the sum'),
    empty,
  })),

  family('i[sdcz]amax', ({ name, complex }) => ({
    summary: `Finds the first element of x with the largest ${complex ? '|re| + |im|' : 'magnitude'}, or the first NaN`,
    symbol: `${name}_or_nan`,
    args: [N, ONLY_X],
    returns: value('index', 'its index, or -1 if there are no elements'),
    empty,
  })),

  family('s[c]abs1 [z]abs1', ({ single: narrow }) => ({
    name: narrow ? 'scabs1' : 'dcabs1',
    summary: 'Gives |re| + |im|',
    args: [scalar('z', 'complex number')],
    returns: value('real', 'the sum'),
  })),

  family('[sd]rot [c]srot [z]drot', () => ({
    summary: 'Rotates pairs of elements: x becomes c x + s y, and y becomes c y - s x',
    args: [N, ROTATED, real('c', 'cosine'), real('s', 'sine')],
    returns: output('y'),
    empty,
  })),

  family('[sd]rotg', ({ name }) => ({
    summary: 'Finds the rotation that takes (a, b) to (r, 0)',
    symbol: `${name}_array`,
    ndarrayAlias: 'assign',
    args: [
      real('a', 'first component'),
      real('b', 'component to clear'),
      reals('out', 4, 'out', 'r, then z (which encodes the rotation), the cosine and the sine', {
        allocated: true,
      }),
    ],
    returns: output('out'),
  })),

  family('[cz]rotg', () => ({
    summary: 'Finds the rotation that takes (a, b) to (r, 0)',
    args: [
      single('a', 'scalar', 'inout', 'first component in; r out'),
      single('b', 'scalar', 'in', 'component to clear'),
      single('c', 'real', 'out', 'cosine'),
      single('s', 'scalar', 'out', 'sine'),
    ],
    returns: nothing,
  })),

  family('[sd]rotm', () => ({
    summary: 'Applies a modified Givens rotation to pairs of elements',
    args: [
      N,
      ROTATED,
      reals('param', 5, 'in', 'the rotation, as from rotmg', { optionalLayout: true }),
    ],
    returns: output('y'),
    empty,
  })),

  family('[sd]rotmg', () => ({
    summary:
      'Finds the modified Givens rotation that clears the second component of (sqrt(d1) x1, sqrt(d2) y1)',
    finite: true,
    args: [
      single('d1', 'real', 'inout', 'first scale, updated'),
      single('d2', 'real', 'inout', 'second scale, updated'),
      single('x1', 'real', 'inout', 'first component, updated'),
      real('y1', 'second component'),
      reals(
        'param',
        5,
        'out',
        'a flag for the form of the matrix H, then those of h11, h21, h12 and h22 that the form needs',
      ),
    ],
    returns: output('param'),
  })),
]);
