import { backend, configure } from 'lapack-native';
import * as la from 'lapack-native/linalg';
import { Dense } from '../../routines/generic/dense';
import {
  adjoint,
  dense,
  diagonal,
  DTYPES,
  expectZeroWhere,
  isComplex,
  Matrices,
  ORDERS,
  product,
  SHAPES,
} from '../support';

const ascending = (values) => [...values].sort((a, b) => a - b);

afterAll(() => configure({ fastPaths: true }));

describe.each(DTYPES.flatMap((dtype) => [true, false].map((fast) => [dtype, fast] as const)))(
  'in %s with fastPaths %s',
  (dtype, fastPaths) => {
    const m = new Matrices(dtype);
    beforeEach(() => configure({ fastPaths }));
    const rectangles = (rows: number, cols: number) => [
      ...m.scales.map((scale) => m.input(m.general(rows, cols), scale)),
      m.input(m.ofRank(Math.min(rows, cols) >> 1, rows, cols)),
    ];

    test('svd and polar give back the matrix', () => {
      for (const [rows, cols] of SHAPES)
        for (const A of rectangles(rows, cols)) {
          const { U, S, Vh } = la.svd(A, { full: m.random.chance(0.5) });
          m.expectClose(product(U, diagonal(S, U.shape[1], Vh.shape[0]), Vh), A);
          m.expectOrthonormalColumns(U);
          m.expectOrthonormalColumns(Vh.H);
          expect([...S.data]).toEqual(ascending(S.data).reverse());
          m.expectClose(la.svdvals(A), S);
          const side = m.random.pick(['left', 'right'] as const);
          const { U: turn, P } = la.polar(A, { side });
          m.expectClose(side === 'left' ? product(P, turn) : product(turn, P), A);
          m.expectClose(P.H, P, 0);
        }
    });

    test('rank, null space, range, pseudo-inverse and least squares agree with the construction', () => {
      for (const [rows, cols] of SHAPES)
        for (const rank of new Set([Math.min(rows, cols), Math.min(rows, cols) >> 1])) {
          const factor = (n: number) =>
            Dense.of(n, rank, (i, j) => Number(i === j)).plus(m.general(n, rank), [
              0.3 / Math.sqrt(n + 1),
              0,
            ]);
          const A = m.input(product(factor(rows), adjoint(factor(cols))), m.random.pick(m.scales));
          const size = dense(A).largest();
          const [N, R, P] = [la.nullSpace(A), la.orth(A), la.pinv(A)];
          expect([la.matrixRank(A), N.shape, R.shape]).toEqual([
            rank,
            [cols, cols - rank],
            [rows, rank],
          ]);
          m.expectOrthonormalColumns(N);
          m.expectClose(product(A, N), new Dense(rows, cols - rank), size, cols);
          m.expectClose(product(R, R.H, A), A);
          m.expectClose(product(A, P, A), A);
          m.expectClose(product(A, P), product(R, R.H), 1);
          const b = m.input(m.general(rows, 2));
          const fit = la.lstsq(A, b);
          m.expectClose(fit.x, product(P, b), dense(P).largest(), rows + cols);
          expect(fit.rank).toBe(rank);
          const residual = dense(b).plus(product(A, fit.x), [-1, 0]);
          const squares = adjoint(residual).times(residual);
          m.expectClose(
            fit.residuals,
            Dense.of(2, 1, (j) => squares.at(j, j)),
            rows,
            rows,
          );
        }
    });

    // The reference BLAS adds 12,000 terms one by one, and without our reduction it does the work.
    if (fastPaths || backend().name === 'OpenBLAS')
      test('a very tall lstsq makes the residual orthogonal to the columns', () => {
        const [A, b] = [m.input(m.general(12000, 11)), m.input(m.general(12000, 2))];
        const { x, residuals, rank } = la.lstsq(A, b);
        const residual = dense(b).plus(product(A, x), [-1, 0]);
        m.expectClose(product(adjoint(dense(A)), residual), new Dense(11, 2), 1, 110);
        expect(residuals.get(1) / adjoint(residual).times(residual).at(1, 1)).toBeCloseTo(1, 4);
        expect(rank).toBe(11);
      });

    test('eig, schur, hessenberg and qz satisfy their equations', () => {
      for (const n of ORDERS)
        for (const A of [...rectangles(n, n), m.input(m.defective(n))]) {
          const size = dense(A).largest();
          const plain = la.eig(A);
          m.expectClose(
            product(A, plain.vectors),
            product(plain.vectors, diagonal(plain.values)),
            size,
          );
          const lengths = product(plain.vectors.H, plain.vectors);
          m.expectClose(
            Dense.of(n, 1, (j) => lengths.at(j, j)),
            Dense.of(n, 1, () => 1),
          );
          const { values, leftVectors } = la.eig(A, { left: true });
          m.expectClose(
            product(leftVectors!.H, A),
            product(diagonal(values), leftVectors!.H),
            size,
          );
          const sum = (a: Dense) =>
            product(
              Dense.of(1, n, () => 1),
              a,
            );
          m.expectClose(
            sum(dense(la.eigvals(A))),
            sum(Dense.of(n, 1, (i) => dense(A).pair(i, i))),
            size,
            n,
          );

          const output = m.random.pick(['real', 'complex'] as const);
          const { T, Z } = la.schur(A, { output });
          m.expectClose(product(Z, T, Z.H), A);
          expectZeroWhere(T, (i, j) => i - j > (isComplex(T.dtype) ? 0 : 1));
          const { H, Q } = la.hessenberg(A);
          m.expectClose(product(Q, H, Q.H), A);
          expectZeroWhere(H, (i, j) => i - j > 1);

          const b = m.input(m.wellConditioned(n));
          const pair = la.eig(A, { b });
          m.expectClose(
            product(A, pair.vectors),
            product(b, pair.vectors, diagonal(pair.values)),
            size,
          );
          const form = la.qz(A, b, { output });
          m.expectClose(product(form.Q, form.AA, form.Z.H), A);
          m.expectClose(product(form.Q, form.BB, form.Z.H), b);
          for (const unitary of [Z, Q, form.Q, form.Z]) m.expectOrthonormalColumns(unitary);
        }
    });

    test('eigh diagonalises, whole or in part, with b or without', () => {
      for (const n of ORDERS) {
        const v = m.general(n, 1);
        const clustered = Dense.identity(n).plus(v.times(adjoint(v)));
        for (const A of [
          ...m.scales.map((scale) => m.input(m.hermitian(n), scale)),
          m.input(clustered),
          m.input(new Dense(n, n)),
        ]) {
          const size = dense(A).largest();
          const all = la.eigh(A);
          expect([...all.values.data]).toEqual(ascending(all.values.data));
          m.expectClose(la.eigvalsh(A), all.values, size);
          const first = n >> 1;
          for (const { values, vectors } of n === 0
            ? [all]
            : [all, la.eigh(A, { subset: [first, n - 1] })]) {
            m.expectClose(product(A, vectors), product(vectors, diagonal(values)), size);
            m.expectOrthonormalColumns(vectors);
            m.expectClose(values, la.array(all.values.data.slice(n - values.shape[0])), size, n);
          }
          const b = m.input(m.positiveDefinite(n));
          const { values, vectors } = la.eigh(A, { b });
          m.expectClose(product(A, vectors), product(b, vectors, diagonal(values)), size);
          m.expectClose(product(vectors.H, b, vectors), Dense.identity(n));
        }
      }
    });
  },
);

test('eighTridiagonal gives the spectrum of the second difference', () => {
  const n = 40;
  const [d, e] = [new Float64Array(n).fill(2), new Float64Array(n - 1).fill(-1)];
  const exact = Array.from(
    { length: n },
    (_, k) => 2 - 2 * Math.cos(((k + 1) * Math.PI) / (n + 1)),
  );
  const A = Array.from(d, (_, i) => Array.from(d, (_, j) => [2, -1][Math.abs(i - j)] ?? 0));
  const m = new Matrices('float64');
  for (const [subset, expected] of [
    [undefined, exact],
    [[3, 5], exact.slice(3, 6)],
    [{ value: [0.5, 2.5] }, exact.filter((x) => x > 0.5 && x <= 2.5)],
    [{ value: [-Infinity, 1] }, exact.filter((x) => x <= 1)],
    [{ value: [7, 8] }, []],
  ] as const) {
    for (const { values, vectors } of [
      la.eighTridiagonal(d, e, { subset }),
      la.eigh(A, { subset }),
    ]) {
      m.expectClose(values, la.array(expected), 4, n);
      m.expectClose(product(la.array(A), vectors), product(vectors, diagonal(values)), 4);
    }
  }
  expect(la.eighTridiagonal([5], []).vectors.toArray()).toEqual([[1]]);
});

test("a subset on which LAPACK's own dsyevr fails", () => {
  const A = [
    [1, 0, 0, 0],
    [0, Number('0.8100000000000002753'), 0, 0],
    [0, Number('0.1800000000000001876'), Number('0.04000000000000007022'), 0],
    [Number('-0.3999999999999999112'), 0, 0, Number('0.1599999999999999201')],
  ];
  expect(la.eigvalsh(A, { subset: [3, 3], uplo: 'lower' }).toArray()).toEqual([
    expect.closeTo(1.16, 14),
  ]);
});

test('known answers', () => {
  expect(
    la
      .svdvals([
        [1, 2],
        [2, 4],
      ])
      .toArray(),
  ).toEqual([expect.closeTo(5, 14), expect.closeTo(0, 14)]);
  expect(
    la
      .eigvals([
        [1, 1],
        [0, 1],
      ])
      .toArray(),
  ).toEqual([
    { re: 1, im: 0 },
    { re: 1, im: 0 },
  ]);
  expect(
    la.nullSpace([
      [1, 2, 3, 4, 5],
      [1, 0, 1, 0, 1],
    ]).shape,
  ).toEqual([5, 3]);
  expect(
    la
      .eigvals(
        [
          [1, 0],
          [0, 2],
        ],
        {
          b: [
            [1, 0],
            [0, 0],
          ],
        },
      )
      .toArray(),
  ).toEqual([
    { re: 1, im: 0 },
    { re: Infinity, im: 0 },
  ]);
  expect(() => la.eigh([[1]], { b: [[-1]] })).toThrow('b is not positive definite');
  expect(
    la.matrixRank(
      [
        [1, 0],
        [0, 1e-3],
      ],
      { tol: 0.01 },
    ),
  ).toBe(1);
});

test.each([
  [undefined, Math.sqrt(50), 50 / 15],
  ['fro', Math.sqrt(50), 50 / 15],
  ['nuc', 4 * Math.sqrt(5), 80 / 15],
  [2, 3 * Math.sqrt(5), 3],
  [-2, Math.sqrt(5), 1 / 3],
  [1, 7, 63 / 15],
  [-1, 5, 1],
  [Infinity, 9, 63 / 15],
  [-Infinity, 3, 1],
] as const)('norm and cond with ord %s', (ord, norm, cond) => {
  // Its singular values are 3 sqrt(5) and sqrt(5).
  for (const scale of [1, 1e300, 1e-300]) {
    const A = [
      [3 * scale, 0],
      [4 * scale, 5 * scale],
    ];
    expect(la.norm(A, { ord }) / scale).toBeCloseTo(norm, 13);
    expect(la.cond(A, { ord })).toBeCloseTo(ord === undefined ? 3 : cond, 13);
  }
  expect(
    la.cond(
      [
        [0, 0],
        [0, 0],
      ],
      { ord },
    ),
  ).toBe(Infinity);
});

test('vector norms', () => {
  const orders = [undefined, 0, 1, 3, -1, Infinity, -Infinity];
  expect(orders.map((ord) => la.norm([3, -4], { ord }))).toEqual(
    [5, 2, 7, Math.cbrt(91), 12 / 7, 4, 3].map((x) => expect.closeTo(x, 14)),
  );
  expect([
    la.norm([3e200, 4e200]) / 1e200,
    la.norm([{ re: 3, im: 4 }]),
    la.norm([]),
    la.norm([1, NaN]),
  ]).toEqual([expect.closeTo(5, 14), 5, 0, NaN]);
});
