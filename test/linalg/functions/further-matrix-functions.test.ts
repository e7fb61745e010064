import * as la from 'lapack-native/linalg';
import { Dense } from '../../routines/generic/dense';
import { derivativeOfExponential, sineOrCosine } from '../properties/further-matrix-functions';
import { exponential, indices, minus } from '../properties/judge';
import { adjoint, dense, DTYPES, isSingle, Matrices, product, scaled, thrownBy } from '../support';
import { diagonalMatrix, fromRows, inUnits, negated, unitary } from '../units';

/** f of the Jordan block, from the Taylor coefficients of f at its eigenvalue. */
const upperToeplitz = (coefficients: number[]) =>
  Dense.of(coefficients.length, coefficients.length, (i, j) => coefficients[j - i] ?? 0);

describe.each(DTYPES)('in %s', (dtype) => {
  const m = new Matrices(dtype);
  const far = isSingle(dtype) ? 40 : 200;
  const units = [far, 0, -far, 9];
  const power = (a: Dense, t: number) => dense(la.fractionalMatrixPower(m.input(a), t));
  const sign = (a: Dense) => dense(la.signm(m.input(a)));
  const slope = (a: Dense, e: Dense) => dense(la.expmFrechet(m.input(a), m.input(e)).frechet);
  /** Turns several matrices by one unitary similarity. */
  const turned = (...matrices: Dense[]) => {
    const u = unitary(m, matrices[0].rows);
    return matrices.map((each) => product(u, each, adjoint(u)));
  };

  test('no function minds the units', () => {
    const a = m.general(4).plus(diagonalMatrix([3, -3, 4, -4]));
    const e = m.general(4);
    const scale = (x: Dense) => inUnits(x, units, negated(units));
    for (const f of [
      (x: Dense) => power(x.times(x), 0.3),
      (x: Dense) => power(x.times(x), -1.7),
      (x: Dense) => dense(la.sinm(m.input(x))),
      (x: Dense) => dense(la.cosm(m.input(x))),
      sign,
      slope,
    ])
      m.expectClose(inUnits(f(scale(a), scale(e)), negated(units), units), f(a, e));
  });

  describe('fractionalMatrixPower', () => {
    test('follows the binomial series on a Jordan block', () => {
      for (const t of [1e-9, 0.3, 0.5, 0.75, 2.9, -0.1, -3.5]) {
        const terms = [2 ** t];
        for (let k = 1; k < 5; k++) terms.push((terms[k - 1] * (t - k + 1)) / (2 * k));
        const [block, expected] = [upperToeplitz([2, 1, 0, 0, 0]), upperToeplitz(terms)];
        for (const [a, x] of [[block, expected], turned(block, expected)])
          m.expectClose(power(a, t), x);
      }
    });

    test('takes a negative eigenvalue from above, and is otherwise real for a real matrix', () => {
      const [a, root] = turned(diagonalMatrix([-8, 27]), diagonalMatrix([[1, Math.sqrt(3)], 3]));
      m.expectClose(power(a, 1 / 3), root);
      const rotation = (angle: number) =>
        fromRows([Math.cos(angle), -Math.sin(angle)], [Math.sin(angle), Math.cos(angle)]);
      const X = la.fractionalMatrixPower(m.input(rotation(3)), 0.4);
      expect(X.dtype).toBe(dtype);
      m.expectClose(X, rotation(1.2), 1, 10);
    });

    test('scales with the matrix', () => {
      const a = Dense.identity(4).plus(m.general(4), [0.1, 0]);
      for (const scale of m.scales)
        for (const t of [0.3, -0.9])
          m.expectClose(power(scaled(a, scale), t), scaled(power(a, t), scale ** t));
    });

    test('leaves a projector as it is, and refuses what has no power', () => {
      const oblique = fromRows([1, 0, 2], [0, 1, -3], [0, 0, 0]);
      for (const a of [oblique, ...turned(oblique), ...turned(diagonalMatrix([1, 0, 0]))]) {
        for (const t of [0.01, 0.3, 2.5]) m.expectClose(power(a, t), a, undefined, 10);
        expect(() => power(a, -0.5)).toThrow(/singular.*no negative power/);
      }
      expect(() => power(upperToeplitz([0, 1]), 0.3)).toThrow(la.SingularMatrixError);
    });

    test('is right where balancing would spread errors', () => {
      const a = Dense.of(12, 12, (i, j) => [2 ** -20, 2, 1][j - i + 1] ?? 0);
      const x = power(a, 1 / 3);
      m.expectClose(product(x, x, x), a);
    });
  });

  describe('sinm and cosm', () => {
    test('follow their series on a Jordan block', () => {
      const derivatives = (phase: number) =>
        upperToeplitz(
          [1, 1, 2, 6].map((factorial, k) => Math.sin(2 + ((k + phase) * Math.PI) / 2) / factorial),
        );
      const given = [upperToeplitz([2, 1, 0, 0]), derivatives(0), derivatives(1)];
      for (const [a, sine, cosine] of [given, turned(...given)]) {
        m.expectClose(la.sinm(m.input(a)), sine);
        m.expectClose(la.cosm(m.input(a)), cosine);
      }
    });

    test('keep the digits of a small sine, and of large angles', () => {
      for (const size of [1e-25, 1e-5, 0.1]) {
        const a = scaled(m.general(3), size);
        m.expectClose(la.sinm(m.input(a)), sineOrCosine(a, true));
      }
      const angles = [100, -30, 0.5];
      const [a, cosine] = turned(diagonalMatrix(angles), diagonalMatrix(angles.map(Math.cos)));
      m.expectClose(la.cosm(m.input(a)), cosine, 100, 1);
      m.expectClose(la.sinm(m.input(fromRows([2 ** 10]))), fromRows([Math.sin(2 ** 10)]));
      expect(thrownBy(() => la.cosm(m.input(fromRows([0, 800], [-800, 0])))).code).toBe(
        'ERR_LINALG_OVERFLOW',
      );
    });
  });

  describe('signm', () => {
    test('separates defective eigenvalues, at any scale', () => {
      const sides = [1, -1, 1, -1, -1, 1];
      const s = diagonalMatrix(sides);
      const chains = Dense.of(6, 6, (i, j) => (i <= j && sides[i] === sides[j] ? sides[i] : 0));
      // I + N has the inverse I - N.
      const corner = Dense.of(6, 6, (i, j) => (i < 3 && j >= 3 ? m.random.signed() : 0));
      const sheared = (x: Dense) =>
        product(Dense.identity(6).plus(corner), x, minus(Dense.identity(6), corner));
      const given = [sheared(chains), sheared(s)];
      for (const [a, expected] of [given, turned(...given)])
        for (const scale of m.scales) m.expectClose(sign(scaled(a, scale)), expected);
      expect(minus(sign(m.defective(5, 2)), Dense.identity(5)).largest()).toBe(0);
    });

    test('is right where balancing would spread errors', () => {
      // Two sides that hardly meet, so that the sign within each is nearly I or -I.
      const full = m.general(6).plus(diagonalMatrix([3, 3, 3, -3, -3, -3]));
      const parted = Dense.of(6, 6, (i, j) =>
        full.pair(i, j).map((part) => (i < 3 === j < 3 ? part : part * 2 ** -40)),
      );
      const lopsided = [20, -20, 0, 0, 20, -20];
      const a = inUnits(parted, lopsided, negated(lopsided));
      const s = sign(a);
      m.expectSolves(s, s, Dense.identity(6));
      m.expectSolves(a, s, s.times(a));
    });

    test('refuses an eigenvalue on the imaginary axis', () => {
      const spin = fromRows([0, 2, 1], [-2, 0, 1], [0, 0, 1]);
      const singular = diagonalMatrix([1, -1, 0]);
      for (const a of [spin, singular, upperToeplitz([0, 1, 0, 0])])
        for (const each of [a, ...turned(a)])
          expect(thrownBy(() => sign(each)).code).toBe('ERR_LINALG_NO_SOLUTION');
      m.expectClose(sign(diagonalMatrix([1, -1e-30])), diagonalMatrix([1, -1]));
    });
  });

  describe('expmFrechet', () => {
    test('agrees with the series at every degree, and for a direction of any size', () => {
      for (const norm of [0, 0.003, 0.08, 0.4, 1.2, 3, 9]) {
        const [a, e] = [scaled(m.general(4), norm / 3), m.general(4)];
        const triangle = Dense.of(4, 4, (i, j) => (i >= j ? a.pair(i, j) : 0));
        for (const each of [a, triangle]) {
          const scale = m.random.pick(m.scales);
          const { expm, frechet } = la.expmFrechet(m.input(each), m.input(e, scale));
          m.expectClose(expm, exponential(each));
          m.expectClose(frechet, scaled(derivativeOfExponential(each, e), scale));
        }
      }
    });

    test('is right where the powers of A vanish but those around E do not', () => {
      const [a, e] = [upperToeplitz([0, 1, 0, 0]), m.general(4)];
      for (const size of [1, 100]) {
        const powers = indices(4).map((k) =>
          product(Dense.identity(4), ...Array(k).fill(scaled(a, size))),
        );
        const factorial = (k: number): number => (k < 2 ? 1 : k * factorial(k - 1));
        let sum = new Dense(4, 4);
        for (const i of indices(4))
          for (const j of indices(4))
            sum = sum.plus(product(powers[i], e, powers[j]), [1 / factorial(i + j + 1), 0]);
        m.expectClose(slope(powers[1], e), sum);
      }
    });

    test('has the divided differences of a stiff diagonal', () => {
      const values = [1, -0.5, -1e9];
      const differences = Dense.of(3, 3, (i, j) =>
        i === j
          ? Math.exp(values[i])
          : (Math.exp(values[i]) - Math.exp(values[j])) / (values[i] - values[j]),
      );
      m.expectClose(
        slope(
          diagonalMatrix(values),
          Dense.of(3, 3, () => 1),
        ),
        differences,
      );
    });
  });
});

test('a power is refused where it would lift eigenvalues that are noise', () => {
  const hilbert = indices(20).map((i) => indices(20).map((j) => 1 / (i + j + 1)));
  expect(thrownBy(() => la.fractionalMatrixPower(hilbert, 0.05)).code).toBe(
    'ERR_LINALG_INACCURATE',
  );
  const x = la.fractionalMatrixPower(hilbert, 0.25);
  new Matrices('float64').expectClose(product(x, x, x, x), la.array(hilbert));
});

test('the exponent is a number, and a whole one needs no root', () => {
  // prettier-ignore
  expect([...la.fractionalMatrixPower([[0, 1], [0, 0]], 2).data]).toEqual([0, 0, 0, 0]);
  expect(la.fractionalMatrixPower([[-2]], -3).toArray()).toEqual([[-0.125]]);
  expect(() => la.fractionalMatrixPower([[1]], NaN)).toThrow(RangeError);
  expect(() => la.fractionalMatrixPower([[1]], '2' as never)).toThrow('t must be a number');
  expect(thrownBy(() => la.fractionalMatrixPower([[1e200]], 2.5)).code).toBe('ERR_LINALG_OVERFLOW');
});
