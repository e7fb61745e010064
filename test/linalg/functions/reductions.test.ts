import * as la from 'lapack-native/linalg';
import { withoutFastPaths } from '../graded';
import { probed } from '../probe';
import { indices } from '../properties/judge';
import { adjoint, dense, DTYPES, Matrices, product, scaled, SHAPES } from '../support';
import { inUnits, negated } from '../units';

describe.each(DTYPES)('in %s', (dtype) => {
  const m = new Matrices(dtype);

  test('rq takes every shape and scale', () => {
    for (const [rows, cols] of SHAPES)
      for (const full of [true, false]) {
        const [a, scale] = [m.general(rows, cols), m.random.pick(m.scales)];
        const { R, Q } = la.rq(m.input(a, scale), { full });
        expect(Q.shape).toEqual([full ? cols : Math.min(rows, cols), cols]);
        m.expectClose(product(R, Q), scaled(a, scale));
        m.expectOrthonormalColumns(adjoint(dense(Q)));
      }
  });

  test('matrixBalance gives a full matrix the bits that the backend would', async () => {
    for (const n of [1, 2, 5, 20]) {
      const units = indices(n).map(() => m.random.integer(0, 8));
      const A = m.input(inUnits(m.general(n), units, negated(units)));
      const fast = await probed(() => la.matrixBalance(A));
      const slow = await probed(() => withoutFastPaths(() => la.matrixBalance(A)));
      expect([fast, slow].map(({ ran }) => ran.includes('gebal'))).toEqual([false, true]);
      expect(JSON.stringify(fast.result)).toBe(JSON.stringify(slow.result));
    }
  });
});
