// Fractional powers, the sine, the cosine, the sign, and the derivative of the exponential.
import { Dense } from '../../routines/generic/dense';
import { product, scaled } from '../support';
import type { Contract, Problem, Setting } from './contract';
import { exponential } from './judge';
import { eigenvaluesOf, withPrincipalValues } from './systems';

/** Taylor's series, for a matrix of modest norm. */
export function sineOrCosine(a: Dense, sine: boolean): Dense {
  const square = a.times(a);
  let term = sine ? a : Dense.identity(a.rows);
  let sum = term;
  for (let k = sine ? 3 : 2; k < 40; k += 2)
    sum = sum.plus((term = scaled(term.times(square), -1 / (k * (k - 1)))));
  return sum;
}

/** The corner of the exponential of [A, E; 0, A]. */
export function derivativeOfExponential(a: Dense, e: Dense): Dense {
  const n = a.rows;
  const blocks = Dense.of(2 * n, 2 * n, (i, j) =>
    i >= n && j < n ? 0 : (i < n && j >= n ? e : a).pair(i % n, j % n),
  );
  const whole = exponential(blocks);
  return Dense.of(n, n, (i, j) => whole.pair(i, n + j));
}

function trigonometric(s: Setting, sine: boolean): Problem[] {
  return [1, 0.05].map((size) => {
    const a = scaled(s.m.general(s.n), size);
    const expected = sineOrCosine(a, sine);
    return {
      args: [a],
      properties: { 'is the sum of the series': ({ value }) => s.close(value, expected) },
      impostors: { 'the other function': () => ({ value: sineOrCosine(a, !sine) }) },
    };
  });
}

export const FURTHER_MATRIX_FUNCTIONS: Record<string, Contract> = {
  sinm: (s) => trigonometric(s, true),
  cosm: (s) => trigonometric(s, false),

  fractionalMatrixPower: (s) =>
    withPrincipalValues(s).flatMap((a) =>
      [1, 4, -2, 6].map((thirds) => {
        const power = product(...Array(Math.abs(thirds)).fill(a));
        const cube = (x: Dense) => product(x, x, x);
        const angles = (x: Dense) => {
          const { re, im } = eigenvaluesOf(x);
          return [...re].map((part, i) => Math.atan2(im[i], part));
        };
        return {
          args: [a, thirds / 3],
          properties: {
            'its cube is the whole power': ({ value }) =>
              thirds > 0
                ? s.close(cube(value), power)
                : s.solves(power, cube(value), Dense.identity(s.n)),
            ...(thirds === 1 && {
              'its eigenvalues are the principal roots': ({ value }) =>
                angles(value).every((angle) => Math.abs(angle - s.tolerance) < Math.PI / 3),
            }),
          },
          ...(thirds === 1 && {
            impostors: {
              'another root': ({ value }) => ({
                value: new Dense(s.n, s.n).plus(value, [-0.5, Math.sqrt(0.75)]),
              }),
            },
          }),
        };
      }),
    ),

  signm(s) {
    const sides = Dense.of(s.n, s.n, (i, j) => (i === j ? (-1) ** i * (1 + s.n / 2) : 0));
    const a = s.m.general(s.n).plus(sides);
    return [
      {
        args: [a],
        properties: {
          'S S = I': ({ value }) => s.solves(value, value, Dense.identity(s.n)),
          'A S = S A': ({ value }) => s.solves(a, value, value.times(a)),
          'the eigenvalues of A S lie to the right': ({ value }) =>
            eigenvaluesOf(a.times(value)).re.every((part) => part > 0),
        },
        impostors: {
          negative: ({ value }) => ({ value: scaled(value, -1) }),
          'the identity': () => ({ value: Dense.identity(s.n) }),
        },
      },
    ];
  },

  expmFrechet(s) {
    const [a, e] = [s.m.general(s.n), s.m.general(s.n)];
    const [power, slope] = [exponential(a), derivativeOfExponential(a, e)];
    return [
      {
        args: [a, e],
        properties: {
          'expm is the sum of the series': ({ expm }) => s.close(expm, power),
          'frechet is the derivative of the series': ({ frechet }) => s.close(frechet, slope),
        },
        impostors: { 'as if A and E commuted': () => ({ frechet: power.times(e) }) },
      },
    ];
  },
};
