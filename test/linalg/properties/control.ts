// The matrix equations of control.
import { solve } from 'lapack-native/linalg';
import { Dense } from '../../routines/generic/dense';
import { adjoint, dense, fromDense, product } from '../support';
import type { Contract, Problem, Setting } from './contract';
import { lengths, minus } from './judge';
import { eigenvaluesOf } from './systems';

export type Regulator = [a: Dense, b: Dense, q: Dense, r: Dense];

/** What is left of a Riccati equation, the size of its terms, and whether x stabilises. */
export function closeLoop([a, b, q, r]: Regulator, x: Dense, discrete: boolean) {
  const seen = adjoint(b).times(discrete ? x.times(a) : x);
  const weight = discrete ? r.plus(product(adjoint(b), x, b)) : r;
  const gain = dense(solve(fromDense(weight, 'complex128'), fromDense(seen, 'complex128')));
  const linear = discrete
    ? minus(product(adjoint(a), x, a), x)
    : adjoint(a).times(x).plus(x.times(a));
  const quadratic = adjoint(seen).times(gain);
  const loop = minus(a, b.times(gain));
  const poles = eigenvaluesOf(loop);
  return {
    residual: minus(linear.plus(q), quadratic),
    size: q.largest() + x.largest() * (a.largest() + loop.largest()) ** (discrete ? 2 : 1),
    isStable: discrete
      ? lengths(poles.transposed()).every((size) => size < 1)
      : poles.re.every((part) => part < 0),
  };
}

function riccati(s: Setting, discrete: boolean): Problem[] {
  const { m, n } = s;
  return [n, n + 1].map((inputs) => {
    const unstable = m.general(n).plus(Dense.identity(n), [1.5, 0]);
    const args: Regulator = [
      unstable,
      m.general(n, inputs),
      m.positiveDefinite(n),
      m.positiveDefinite(inputs),
    ];
    return {
      args,
      properties: {
        'X solves the equation'({ value }) {
          const { residual, size } = closeLoop(args, value, discrete);
          return s.close(residual, new Dense(n, n), size);
        },
        'X is exactly Hermitian': ({ value }) => s.close(adjoint(value), value, 0),
        'X stabilises': ({ value }) => closeLoop(args, value, discrete).isStable,
      },
    };
  });
}

export const CONTROL: Record<string, Contract> = {
  solveContinuousAre: (s) => riccati(s, false),
  solveDiscreteAre: (s) => riccati(s, true),

  solveDiscreteLyapunov: (s) =>
    [new Dense(s.n, s.n).plus(s.m.general(s.n), [0.5 / s.n, 0]), s.m.wellConditioned(s.n)].map(
      (a) => {
        const q = s.m.general(s.n);
        return {
          args: [a, q],
          properties: {
            'X - A X A^H = Q': ({ value: x }) =>
              s.close(minus(x, product(a, x, adjoint(a))), q, x.largest() * (1 + a.largest() ** 2)),
          },
          impostors: { 'the adjoint': ({ value }) => ({ value: adjoint(value) }) },
        };
      },
    ),
};
