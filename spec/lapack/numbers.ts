import {
  chapter,
  family,
  flag,
  nothing,
  output,
  real,
  reals,
  single,
  size,
  value,
  vector,
} from '../language';

const MACHINE_PARAMETERS = {
  E: 'rounding unit',
  S: 'safe minimum',
  B: 'base',
  P: 'rounding unit times base',
  N: 'digits of the significand',
  R: '1 if addition rounds',
  M: 'least exponent',
  U: 'underflow threshold',
  L: 'greatest exponent',
  O: 'overflow threshold',
};

const [x, y, z] = ['first', 'second', 'third'].map((which, at) =>
  real('xyz'[at], `${which} component`),
);

export default chapter('Careful arithmetic', [
  family('[sdcz]lassq', ({ name, precision }) => ({
    summary:
      'Adds the squared magnitudes of a vector to the sum `scale^2 * sumsq`, without overflow or underflow',
    symbol: `${name}_pair`,
    args: [
      size('N', 'number of elements', { clamped: true }),
      vector('X', 'N', 'in', 'vector to add', { strided: true }),
      real('scale', 'scale of the sum so far'),
      real('sumsq', 'scaled sum so far'),
      reals('out', 2, 'out', 'new scale and sumsq; untouched if either old one is NaN', {
        allocated: true,
      }),
    ],
    returns: output('out'),
    empty: 'scale != scale || sumsq != sumsq',
    fastPath:
      precision === 'd' &&
      'N <= 512 || copiesArrays() ? addSquaresTiny(N, X, scale, sumsq, out) : undefined',
  })),

  family('[d]ladiv', () => ({
    summary: 'Divides the complex number a + ib by c + id without needless overflow',
    args: [
      real('a', 'real part of the numerator'),
      real('b', 'imaginary part of the numerator'),
      real('c', 'real part of the denominator'),
      real('d', 'imaginary part of the denominator'),
      single('P', 'real', 'out', 'real part of the quotient'),
      single('Q', 'real', 'out', 'imaginary part of the quotient'),
    ],
    returns: nothing,
  })),

  family('[sd]lamch', () => ({
    summary: 'Gives a property of the floating-point format',
    args: [
      flag('cmach', 'which property; only the first letter counts', MACHINE_PARAMETERS, {
        byFirstLetter: true,
        fallback: '?',
      }),
    ],
    returns: value('real', 'the property, or 0 for an unknown letter'),
  })),

  family('[sd]lapy2', () => ({
    summary: 'Gives the length of (x, y) without needless overflow',
    args: [x, y],
    returns: value('real', 'the length'),
  })),

  family('[sd]lapy3', () => ({
    summary: 'Gives the length of (x, y, z) without needless overflow',
    args: [x, y, z],
    returns: value('real', 'the length'),
  })),

  family('[d]isnan', () => ({
    summary: 'Tests for NaN',
    args: [real('x', 'number to test')],
    returns: value('boolean', 'whether x is NaN'),
  })),

  family('[d]laisnan', () => ({
    summary: 'Tests two numbers for inequality, which finds NaN when they are the same one',
    args: [real('a', 'first number'), real('b', 'second number')],
    returns: value('boolean', 'whether a differs from b'),
  })),
]);
