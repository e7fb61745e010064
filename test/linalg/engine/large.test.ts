// Sizes past those at which other code takes over.
import { dgetrf } from 'lapack-native';
import * as la from 'lapack-native/linalg';
import { Dense } from '../../routines/generic/dense';
import { dense, DTYPES, Matrices, product } from '../support';

test.each(DTYPES)('inv and cholesky of order 70 in %s', (dtype) => {
  const m = new Matrices(dtype);
  const [A, S] = [m.input(m.general(70)), m.input(m.positiveDefinite(70))];
  m.expectSolves(A, la.inv(A), Dense.identity(70));
  const { L, U } = la.cholesky(S);
  m.expectClose(product(L, U), S);
});

test('on threads, with mapped scratch and outputs', async () => {
  const m = new Matrices('float64');
  const A = la.array(
    Float64Array.from({ length: 520 ** 2 }, () => m.random.signed()),
    { shape: [520, 520] },
  );
  const b = m.input(m.general(520, 1));
  for (const x of [
    la.solve(A, b),
    la.matmul(la.inv(A), b),
    la.qr(A).solve(b),
    await la.solve.async(A, b),
  ])
    m.expectSolves(A, x, b);
});

test('a padded row-major square that is transposed in place gives the column-major factors', async () => {
  const [m, n] = [new Matrices('float64'), 131];
  const a = m.general(n);
  const expected = a.re.slice();
  dgetrf('column-major', n, n, expected, n, new Int32Array(n));
  for (const factor of [dgetrf, dgetrf.async]) {
    const padded = Dense.of(n + 2, n, (j, i) => (j < n ? a.at(i, j) : -7)).re;
    await factor('row-major', n, n, padded, n + 2, new Int32Array(n));
    const wanted = Dense.of(n + 2, n, (j, i) => (j < n ? expected[i + j * n] : -7));
    m.expectClose(dense(la.array(padded, { shape: [n, n + 2] }).T), wanted);
  }
});
