// schur and qz move the eigenvalues that `sort` picks to the top left.
import * as la from 'lapack-native/linalg';
import { Dense } from '../../routines/generic/dense';
import {
  adjoint,
  dense,
  DTYPES,
  expectZeroWhere,
  isComplex,
  Matrices,
  product,
  scaled,
  thrownBy,
} from '../support';

const REGIONS = {
  lhp: ({ re }: la.Complex) => re < 0,
  rhp: ({ re }: la.Complex) => re > 0,
  iuc: ({ re, im }: la.Complex) => Math.hypot(re, im) <= 1,
  ouc: ({ re, im }: la.Complex) => Math.hypot(re, im) > 1,
};

/** The leading block has just the picked eigenvalues, and no block is split. */
function expectParted(
  count: number,
  isPicked: (value: la.Complex) => boolean,
  T: la.NDArray,
  b?: la.NDArray,
) {
  const picks = (range: [number, number?]) =>
    [...la.eigvals(T.slice(range, range), { b: b?.slice(range, range) })].map((value) =>
      isPicked(value as la.Complex),
    );
  expect([...picks([0, count]), ...picks([count])]).toEqual(
    Array.from({ length: T.length }, (_, k) => k < count),
  );
  expectZeroWhere(T, (i, j) => i > j + Number(!isComplex(T.dtype)) || (i >= count && j < count));
}

describe.each(DTYPES)('in %s', (dtype) => {
  const m = new Matrices(dtype, 'sorted');

  test.each(Object.keys(REGIONS) as (keyof typeof REGIONS)[])('%s', async (sort) => {
    for (const n of [0, 1, 2, 7, 12]) {
      for (const scale of sort.endsWith('hp') ? m.scales : [1]) {
        const [A, B] = [m.general(n), m.general(n)];
        const { T, Z, count } = la.schur(m.input(A, scale), { sort });
        m.expectOrthonormalColumns(Z);
        m.expectClose(product(Z, scaled(dense(T), 1 / scale), adjoint(dense(Z))), A);
        expectParted(count, REGIONS[sort], T);

        const pencil = await la.qz.async(m.input(A, scale), m.input(B, scale), { sort });
        for (const [form, matrix] of [
          [pencil.AA, A],
          [pencil.BB, B],
        ] as const)
          m.expectClose(
            product(pencil.Q, scaled(dense(form), 1 / scale), adjoint(dense(pencil.Z))),
            matrix,
          );
        for (const basis of [pencil.Q, pencil.Z]) m.expectOrthonormalColumns(basis);
        expectZeroWhere(pencil.BB, (i, j) => i > j);
        expectParted(pencil.count, REGIONS[sort], pencil.AA, pencil.BB);
      }
    }
  });
});

// The eigenvalues 3 and 1 ± 2i.
const A = [
  [3, 1, 1],
  [0, 1, -4],
  [0, 1, 1],
];

test('a predicate gets what that of ?gees gets, and picks a real pair by either value', () => {
  const seen: number[][] = [];
  const real = la.schur(A, { sort: (re, im) => seen.push([re, im]) && im < 0 });
  expect([real.count, seen]).toEqual([
    2,
    [
      [3, 0],
      [1, 2],
      [1, -2],
    ],
  ]);
  const complex = la.schur(A, { output: 'complex', sort: ({ im }) => im < -1 });
  expect([complex.count, la.allClose(complex.T.get(0, 0), { re: 1, im: -2 })]).toEqual([1, true]);
  const B = la.multiply(2, la.eye(3));
  expect(la.qz(A, B, { sort: (re, _, beta) => re / beta < 1 }).count).toBe(2);
  expect(
    la.qz(A, B, { output: 'complex', sort: (alpha, beta) => alpha.im / beta.re > 0.9 }).count,
  ).toBe(1);
});

test('an infinite eigenvalue is outside the unit circle, and in no other region', () => {
  const counts = Object.keys(REGIONS).map(
    (sort) => la.qz([[1]], [[0]], { sort: sort as 'lhp' }).count,
  );
  expect(counts).toEqual([0, 0, 0, 1]);
});

test('each matrix of a batch has its own count, and without sort there is none', () => {
  const { T, count } = la.schur([la.diag([1, -2]), la.diag([-3, -4])], { sort: 'lhp' });
  expect(count.toArray()).toEqual([1, 2]);
  new Matrices('float64').expectClose(
    T.slice(0),
    Dense.of(2, 2, (i, j) => (i === j ? [-2, 1][i] : 0)),
  );
  expect(Object.keys(la.schur(A))).toEqual(['T', 'Z']);
});

test('a predicate that throws or is async, and an unknown region, are errors', async () => {
  const error = new Error('mine');
  const sort = () => {
    throw error;
  };
  await expect(la.schur.async(A, { sort })).rejects.toBe(error);
  expect(() => la.schur(A, { sort: async () => false })).toThrow('got a Promise');
  expect(thrownBy(() => la.schur(A, { sort: 'left' as never })).code).toBe('ERR_LAPACK_FLAG');
});
