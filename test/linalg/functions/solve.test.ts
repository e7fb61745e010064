import * as lapack from 'lapack-native';
import * as la from 'lapack-native/linalg';
import { Dense } from '../../routines/generic/dense';
import { adjoint, dense, DTYPES, Matrices, ORDERS, product, scaled, thrownBy } from '../support';

afterEach(() => lapack.configure({ fastPaths: true }));

describe.each(DTYPES)('in %s', (dtype) => {
  const m = new Matrices(dtype);

  test.each([true, false])('solve and inv have small residuals, with fastPaths %s', (fastPaths) => {
    lapack.configure({ fastPaths });
    for (const n of ORDERS)
      for (const scale of m.scales)
        for (const a of [m.wellConditioned(n), m.general(n)]) {
          const A = m.input(a, scale);
          for (const B of [0, 1, 3].map((cols) => m.input(m.general(n, cols), scale))) {
            const x = la.solve(A, B);
            expect(x.dtype).toBe(dtype);
            m.expectSolves(A, x, B);
          }
          m.expectSolves(A, la.inv(A), Dense.identity(n));
        }
  });

  test('each assumption gives the solution, from either triangle', () => {
    for (const n of ORDERS) {
      const general = m.general(n);
      for (const [assume, a] of [
        ['symmetric', general.plus(general.transposed())],
        ['hermitian', m.hermitian(n)],
        ['positive-definite', m.positiveDefinite(n)],
      ] as const) {
        const B = m.input(m.general(n, 2));
        for (const scale of m.scales)
          m.expectSolves(m.input(a, scale), la.solve(m.input(a, scale), B, { assume }), B);
        const upper = Dense.of(n, n, (i, j) => (i <= j ? a.pair(i, j) : NaN));
        m.expectSolves(a, la.solve(m.input(upper), B, { assume, uplo: 'upper' }), B);
      }
    }
  });

  test('solveTriangular reads one triangle', () => {
    for (const n of ORDERS)
      for (const lower of [true, false])
        for (const trans of ['N', 'T', 'C'] as const) {
          const [a, unitDiagonal] = [m.positiveDefinite(n), m.random.chance(0.5)];
          const part = (outside: number) =>
            Dense.of(n, n, (i, j) =>
              i === j
                ? unitDiagonal
                  ? 1 + outside
                  : a.pair(i, j)
                : i > j === lower
                  ? a.pair(i, j)
                  : outside,
            );
          const B = m.input(m.general(n, m.random.integer(1, 2)));
          const x = la.solveTriangular(m.input(part(NaN)), B, { lower, trans, unitDiagonal });
          m.expectSolves(trans === 'N' ? part(0) : part(0).transposed(trans === 'C'), x, B);
        }
  });

  test('band and tridiagonal systems have small residuals', () => {
    for (const n of ORDERS)
      for (const [below, above] of [
        [1, 1],
        [0, 2],
        [3, 1],
        [9, 9],
      ])
        for (const scale of m.scales) {
          const full = scaled(m.positiveDefinite(n), scale);
          const a = Dense.of(n, n, (i, j) =>
            i - j <= below && j - i <= above ? full.pair(i, j) : 0,
          );
          const ab = Dense.of(below + above + 1, n, (r, j) =>
            r + j < above || r + j - above >= n ? NaN : a.pair(r + j - above, j),
          );
          const B = m.input(m.general(n, 2), scale);
          m.expectSolves(a, la.solveBanded([below, above], m.input(ab), B), B);
          if (below !== 1) continue;
          const line = (i0: number, j0: number) => {
            const length = Math.max(0, n - i0 - j0);
            return la.array(m.input(Dense.of(length, 1, (k) => a.pair(k + i0, k + j0))), {
              shape: [length],
            });
          };
          m.expectSolves(a, la.solveTridiagonal(line(1, 0), line(0, 0), line(0, 1), B), B);
        }
  });

  test('Sylvester and Lyapunov equations have small residuals', () => {
    for (const [rows, cols] of [
      [0, 2],
      [1, 1],
      [4, 3],
      [40, 70],
    ])
      for (const scale of m.scales) {
        const stable = (n: number) =>
          m.input(m.general(n).plus(Dense.identity(n), [n + 1, 0]), scale);
        const [A, B, Q, R] = [
          stable(rows),
          stable(cols),
          m.input(m.general(rows, cols), scale),
          m.input(m.general(cols), scale),
        ];
        const [X, Y] = [la.solveSylvester(A, B, Q), la.solveLyapunov(B, R)];
        m.expectClose(product(A, X).plus(product(X, B)), Q);
        m.expectClose(product(B, Y).plus(product(Y, adjoint(dense(B)))), R);
      }
  });

  test('a matrix that lacks rank is refused at any scale', () => {
    for (const n of [2, 3, 4, 7, 35])
      for (const scale of m.scales) {
        const A = m.input(m.ofRank(n - 1, n), scale);
        const b = m.input(m.general(n, 1), scale);
        for (const call of [
          () => la.solve(A, b),
          () => la.inv(A),
          () => la.lu(A).solve(b),
          () => la.matrixPower(A, -1),
        ])
          expect(call).toThrow(la.SingularMatrixError);
      }
  });

  test('bad scaling of rows or columns is not singularity', () => {
    for (const n of [2, 4, 7]) {
      const a = m.wellConditioned(n);
      const weights = Dense.of(n, n, (i, j) => (i === j ? 2 ** (i % 2 === 0 ? -45 : 45) : 0));
      const x = m.general(n, 1);
      const [A, b] = [m.input(product(weights, a)), m.input(product(weights, a, x))];
      m.expectClose(la.solve(A, b), x);
      m.expectClose(la.lu(A).solve(b), x);
      m.expectClose(product(weights, la.inv(m.input(product(a, weights))), a), Dense.identity(n));
    }
  });
});

test('a singular matrix throws with rcond and a pointer to lstsq', () => {
  const A = [
    [1, 2, 3],
    [4, 5, 6],
    [7, 8, 9],
  ];
  for (const call of [
    () => la.solve(A, [1, 2, 3]),
    () => la.solve(A, [0, 0, 0]),
    () => la.inv(A),
  ]) {
    const error = thrownBy(call);
    expect(error).toBeInstanceOf(lapack.SingularMatrixError);
    expect(error).toBeInstanceOf(lapack.LinAlgError);
    expect(error.message).toMatch(/singular.*lstsq/);
    expect(error.rcond).toBeLessThan(Number.EPSILON);
    expect(error.info).toBeGreaterThan(0);
  }
});

test('ill-conditioning that no pivot shows is caught by the size of the solution', () => {
  const n = 70;
  const A = Array.from({ length: n }, (_, i) =>
    Array.from({ length: n }, (_, j) => (j > i ? -1 : Number(i === j))),
  );
  expect(() => la.solve(A, new Float64Array(n).fill(1))).toThrow(la.SingularMatrixError);
  expect(() => la.inv(A)).toThrow(la.SingularMatrixError);
  expect(la.inv(A, { checkCondition: false }).get(0, n - 1) / 2 ** (n - 2)).toBeCloseTo(1, 12);
});

test('the Hilbert matrix solves up to order 11, and not at 13', () => {
  const hilbert = (n: number) =>
    Array.from({ length: n }, (_, i) => Array.from({ length: n }, (_, j) => 1 / (i + j + 1)));
  expect(la.inv(hilbert(11)).get(0, 0) / 121).toBeCloseTo(1, 1);
  expect(() => la.solve(hilbert(13), new Float64Array(13).fill(1), { assume: 'sym' })).toThrow(
    'working precision',
  );
});

test('known answers', () => {
  expect(
    la
      .solve(
        [
          [1e-20, 0],
          [0, 1],
        ],
        [1e-20, 2],
      )
      .toArray(),
  ).toEqual([1, 2]);
  expect(
    la
      .solve(
        [
          [0, 1e-310],
          [1e-310, 0],
        ],
        [1e-310, 2e-310],
      )
      .toArray(),
  ).toEqual([2, 1]);
  expect(
    la
      .solve(
        [
          [1e308, 1e308],
          [1e308, -1e308],
        ],
        [1e308, 0],
      )
      .toArray(),
  ).toEqual([0.5, 0.5]);
  const involution = [
    [1, 0, 0],
    [0, -1, 1],
    [0, 0, 1],
  ];
  expect([...la.inv(involution).data].map((x) => x + 0)).toEqual(involution.flat());
});

test('failures that need no estimate', () => {
  expect(() =>
    la.solve(
      [
        [0, 0],
        [0, 1],
      ],
      [1, 1],
      { checkCondition: false },
    ),
  ).toThrow(la.SingularMatrixError);
  expect(
    thrownBy(() =>
      la.solveTriangular(
        [
          [1, 1],
          [0, 0],
        ],
        [1, 1],
      ),
    ).info,
  ).toBe(2);
  expect(() => la.solveTridiagonal([-1, -1], [1, 2, 1], [-1, -1], [1, 1, 1])).toThrow(
    la.SingularMatrixError,
  );
  expect(() => la.solveSylvester([[1]], [[-1]], [[1]])).toThrow('eigenvalue in common');
  expect(() =>
    la.solve(
      [
        [1, 2],
        [2, 1],
      ],
      [1, 1],
      { assume: 'pos' },
    ),
  ).toThrow(la.NotPositiveDefiniteError);
});
