import * as la from 'lapack-native/linalg';
import { Dense } from '../../routines/generic/dense';
import { withoutFastPaths } from '../graded';
import { probed } from '../probe';
import { closeLoop, type Regulator } from '../properties/control';
import { minus } from '../properties/judge';
import { adjoint, dense, DTYPES, isSingle, Matrices, product, scaled, thrownBy } from '../support';
import { diagonalMatrix, fromRows, inUnits, negated, unitary } from '../units';

const RICCATI = [
  { name: 'solveContinuousAre', discrete: false },
  { name: 'solveDiscreteAre', discrete: true },
];
const NO_SOLUTION = { name: 'LinAlgError', code: 'ERR_LINALG_NO_SOLUTION' };

describe.each(DTYPES)('in %s', (dtype) => {
  const m = new Matrices(dtype);
  const far = isSingle(dtype) ? 25 : 200;
  const states = [far, 0, -far, 7];

  describe.each(RICCATI)('$name', ({ name, discrete }) => {
    const solve = (...given: Regulator) => dense(la[name](...given.map((each) => m.input(each))));
    const regulator = (n: number, inputs: number): Regulator => [
      scaled(m.general(n), 2 / Math.sqrt(n)),
      m.general(n, inputs),
      m.positiveDefinite(n),
      m.positiveDefinite(inputs),
    ];
    const expectStabilising = (given: Regulator) => {
      const { residual, size, isStable } = closeLoop(given, solve(...given), discrete);
      m.expectClose(residual, scaled(residual, 0), size);
      expect(isStable).toBe(true);
    };

    test('stabilises larger, defective, indefinite and costless systems', () => {
      expectStabilising(regulator(20, 7));
      const [a, b, q, r] = regulator(4, 2);
      expectStabilising([m.defective(4, discrete ? 1 : 0), b, q, r]);
      expectStabilising([m.defective(4, 1.5), b, scaled(q, 0), r]);
      const stable = scaled(a, 0.1).plus(Dense.identity(4), [discrete ? 0 : -1, 0]);
      expectStabilising([stable, b, q, diagonalMatrix([1, -500])]);
      expect(solve(stable, b, scaled(q, 0), r).largest()).toBe(0);
    });

    test('does not mind the units of the states, the inputs or the cost', () => {
      const [a, b, q, r] = regulator(4, 2);
      const inputs = [-far, far];
      const cost = 2 ** far;
      const x = solve(
        inUnits(a, negated(states), states),
        inUnits(b, negated(states), inputs),
        scaled(inUnits(q, states, states), cost),
        scaled(inUnits(r, inputs, inputs), cost),
      );
      m.expectClose(inUnits(x, negated(states), negated(states)), scaled(solve(a, b, q, r), cost));
    });

    test('has the closed form of a scalar equation, whichever term dominates', () => {
      for (const a of [-3, -0.5, 0, 2, 2 ** 20])
        for (const b of [2 ** -40, 1, 2 ** 20])
          for (const q of [2 ** -40, 1, 2 ** 30]) {
            // The positive root of g x² - 2 h x - q = 0.
            const g = b * b;
            const h = discrete ? (a * a - 1 + q * g) / 2 : a;
            const root = Math.sqrt(h * h + g * q);
            const expected = h > 0 ? (h + root) / g : q / (root - h);
            const x = solve(fromRows([a]), fromRows([b]), fromRows([q]), fromRows([1]));
            m.expectClose(x, fromRows([expected]));
          }
    });

    test('is a Lyapunov equation where there are no inputs', () => {
      const [a, q] = [m.defective(3, -0.5), m.hermitian(3)];
      const x = solve(a, new Dense(3, 0), q, new Dense(0, 0));
      const left = discrete
        ? minus(product(adjoint(a), x, a), x)
        : adjoint(a).times(x).plus(x.times(a));
      m.expectClose(left, scaled(q, -1), x.largest());
    });

    test('refuses a mode that is not stable and is unreached, or is marginal and unweighed', () => {
      const rest = discrete ? 1 : 0;
      const oscillator = fromRows([0, 1], [-1, 0]);
      const marginal = [oscillator, fromRows([rest, 1], [0, rest]), fromRows([rest, 0], [0, -0.5])];
      for (let trial = 0; trial < 6; trial++)
        for (const mode of [...marginal, scaled(oscillator, 2)]) {
          const u = trial === 0 ? Dense.identity(4) : unitary(m, 4);
          const [others, reaching] = [m.general(4), m.general(4, 2)];
          const a = Dense.of(4, 4, (i, j) =>
            i >> 1 !== j >> 1 ? 0 : (i < 2 ? mode : others).pair(i, j),
          );
          const blind = diagonalMatrix([0, 0, 1, 1]);
          const attempt = (b: Dense, q: Dense) => () =>
            solve(
              product(u, a, adjoint(u)),
              u.times(b),
              product(u, q, adjoint(u)),
              Dense.identity(2),
            );
          const doomed = [attempt(blind.times(reaching), Dense.identity(4))];
          if (marginal.includes(mode)) doomed.push(attempt(reaching, blind));
          for (const each of doomed) expect(thrownBy(each)).toMatchObject(NO_SOLUTION);
        }
    });
  });

  test('solveDiscreteAre takes a singular A and R', () => {
    // The input is free, and so it clears the second state in one step.
    const given = [fromRows([0, 1], [0, 0]), fromRows([0], [1]), Dense.identity(2), fromRows([0])];
    const [A, B, Q, R] = given.map((each) => m.input(each));
    m.expectClose(la.solveDiscreteAre(A, B, Q, R), diagonalMatrix([1, 2]));
  });

  describe('solveDiscreteLyapunov', () => {
    const solve = (a: Dense, q: Dense) => dense(la.solveDiscreteLyapunov(m.input(a), m.input(q)));

    test('solves for stable, unstable, nilpotent and nearly alternating systems', () => {
      for (const n of [2, 13, 30]) {
        const alternating = diagonalMatrix(Array(n).fill(-0.999)).plus(m.general(n), [1e-5, 0]);
        for (const a of [m.general(n), m.defective(n, 0), m.defective(n, 3), alternating])
          for (const q of [m.general(n), m.hermitian(n)]) {
            const x = solve(a, q);
            const size = x.largest() * (1 + a.largest() ** 2);
            m.expectClose(minus(x, product(a, x, adjoint(a))), q, size);
          }
      }
      const x = solve(m.general(5), m.hermitian(5));
      expect(minus(x, adjoint(x)).largest()).toBe(0);
    });

    test('does not mind the units', () => {
      const [a, q] = [scaled(m.general(4), 0.2), m.general(4)];
      const x = solve(inUnits(a, states, negated(states)), inUnits(q, states, states));
      m.expectClose(inUnits(x, negated(states), negated(states)), solve(a, q));
    });

    test('agrees with the series where balancing would spread errors', () => {
      const a = Dense.of(12, 12, (i, j) => [2 ** -20, 0, 0.25][j - i + 1] ?? 0);
      const q = dense(m.input(m.general(12)));
      let sum = q;
      for (let term = 0; term < 60; term++) sum = q.plus(product(a, sum, adjoint(a)));
      m.expectClose(solve(a, q), sum);
    });

    test('refuses eigenvalues whose product is 1, even for a Q of 0', () => {
      const u = unitary(m, 3);
      const reciprocal = product(u, diagonalMatrix([4, 0.25, 0.1]), adjoint(u));
      for (const a of [u, reciprocal, m.defective(3, 1), m.defective(6, -1), fromRows([1])])
        expect(() => solve(a, scaled(a, 0))).toThrow(la.SingularMatrixError);
    });
  });
});

test('a chain of integrators gets the gain of a Butterworth filter', () => {
  const n = 12;
  const unit = (at: number) => Array.from({ length: n }, (_, i) => Number(i === at));
  const A = unit(0).map((_, i) => unit(i + 1));
  const B = unit(n - 1).map((entry) => [entry]);
  const Q = unit(0).map((entry) => unit(entry - 1));
  const X = la.solveContinuousAre(A, B, Q, [[1]]);
  const step = Math.PI / (2 * n);
  for (let k = 0, expected = 1; k < n; k++) {
    expect(X.get(n - 1, k) / expected).toBeCloseTo(1, 10);
    expected *= Math.cos(k * step) / Math.sin((k + 1) * step);
  }
});

test('a double integrator has its closed form for cheap and for dear control', () => {
  const { sqrt } = Math;
  for (const r of [1e-14, 1e-6, 1, 1e12, 1e30]) {
    // prettier-ignore
    const X = la.solveContinuousAre([[0, 1], [0, 0]], [[0], [1]], [[1, 0], [0, 1]], [[r]]);
    const first = sqrt(1 + 2 * sqrt(r));
    [first, sqrt(r), sqrt(r), first * sqrt(r)].forEach((expected, at) =>
      expect(X.data[at] / expected).toBeCloseTo(1, 13),
    );
  }
});

test('a real Riccati equation is tried in complex arithmetic before it fails to converge', async () => {
  const call = () => la.solveDiscreteAre([[1]], [[1]], [[1]], [[1]]);
  const { error, ran } = await probed(() => withoutFastPaths(call), { failing: ['gges'], info: 2 });
  expect(ran.filter((name) => name === 'gges')).toHaveLength(2);
  expect(error).toBeInstanceOf(la.ConvergenceError);
});

test.each(RICCATI)('$name takes the QZ algorithm only without fast paths', async ({ name }) => {
  const m = new Matrices('float64');
  const given = [m.general(9), m.general(9, 5), m.positiveDefinite(9), m.positiveDefinite(5)];
  const call = () => la[name](...given.map((each) => m.input(each)));
  const [fast, slow] = [await probed(call), await probed(() => withoutFastPaths(call))];
  expect([fast, slow].map(({ ran }) => ran.includes('gges'))).toEqual([false, true]);
  m.expectClose(fast.result, slow.result);
});

test('each mistake in a Riccati equation is named', () => {
  // prettier-ignore
  const [I, B, skew, ones] = [[[1, 0], [0, 1]], [[1], [1]], [[1, 2], [0, 1]], [[1, 1], [1, 1]]];
  const solve = la.solveContinuousAre;
  expect(() => solve(I, [[1]], I, [[1]])).toThrow('B must have 2 rows');
  expect(() => solve(I, B, I, I)).toThrow('R must be 1x1');
  expect(() => solve(I, B, [[1]], [[1]])).toThrow('the same order');
  expect(() => solve(I, I, skew, I)).toThrow(/Q is not symmetric.*the mean of itself/);
  expect(() => solve(I, B, I, [[NaN]])).toThrow('R[0][0] must be finite');
  expect(() => solve(I, I, I, ones)).toThrow(/singular; R must have an inverse/);
  expect(thrownBy(() => solve([[1]], [[1e-200]], [[1]], [[1]])).code).toMatch(/^ERR_LINALG/);
  // The Hamiltonian matrix has the eigenvalues ±i √3.
  const failure = thrownBy(() => solve([[-1]], [[1]], [[[1]], [[-4]]], [[1]]));
  expect(failure).toMatchObject({ ...NO_SOLUTION, index: 1 });
  expect(failure.message).toMatch('at [1] of the batch has no solution');
});
