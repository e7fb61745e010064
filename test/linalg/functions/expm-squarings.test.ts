// expm halves a matrix until the leading error term, measured on |A|, is below a rounding error.
import * as la from 'lapack-native/linalg';
import { Dense } from '../../routines/generic/dense';
import { probed } from '../probe';
import { dense, Matrices, product, scaled } from '../support';

const factorial = (k: number): number => (k === 0 ? 1 : k * factorial(k - 1));
const ERROR_COEFFICIENT = factorial(13) ** 2 / factorial(26) / factorial(27);
const PRODUCTS_OF_APPROXIMANT = 6;

function halvingsFor(a: Dense): number {
  const sizes = Dense.of(a.rows, a.rows, (i, j) => Math.abs(a.at(i, j)));
  let sums = Dense.of(1, a.rows, () => 1).times(sizes);
  const norm = sums.largest();
  for (let power = 2; power <= 27; power++) sums = sums.times(sizes);
  const excess = Math.log2((ERROR_COEFFICIENT * sums.largest()) / norm) + 53;
  return Math.max(0, Math.ceil(excess / 26));
}

test('a matrix whose powers are small only by cancellation is halved just enough', async () => {
  const m = new Matrices('float64');
  const seen = new Set<number>();
  for (let n = 2; n <= 50; n++) {
    // Its square is 16 I, which alone would ask for no halving.
    const q = dense(la.qr(m.input(m.general(n))).Q);
    const signs = Dense.of(n, n, (i, j) => (i === j ? (-1) ** i : 0));
    const a = scaled(product(q, signs, q.transposed()), 4);
    const { result, ran } = await probed(() => la.expm(m.input(a)));
    const squarings = ran.filter((name) => name === 'gemm').length - PRODUCTS_OF_APPROXIMANT;
    expect([n, squarings]).toEqual([n, halvingsFor(a)]);
    seen.add(squarings);
    const expected = scaled(Dense.identity(n), Math.cosh(4)).plus(a, [Math.sinh(4) / 4, 0]);
    m.expectClose(result, expected);
  }
  expect([...seen]).toEqual(expect.arrayContaining([0, 1, 2]));
});
