import { backend } from 'lapack-native';
import * as blas from 'lapack-native/blas';
import { Dense } from '../../routines/generic/dense';
import { inChild } from '../../support/child';
import { isStatic, testIf } from '../../support/limits';
import { BLAS_ROUTINES, findNanFaults } from './blas-nan';
import { callByName, numbersOf, PRECISIONS, type Data, type Values } from './by-name';
import { valuesOf } from './scaled-systems';

test('[repair scal-nan] [repair kernel-nan-factor] NaN flows through BLAS', () => {
  expect(inChild(findNanFaults, BLAS_ROUTINES)).toEqual([]);
});

// A CPU that cannot run the kernels that are named keeps its own.
testIf(isStatic && process.arch === 'x64').each([
  ['[repair gemm-zero-alpha] and on the AVX-512 kernels', 'SkylakeX', /scal|gem|dot|nrm2|asum|rot/],
  ['[repair kernel-nan-factor] and on the oldest', 'Prescott', /scal|gemv|rk|dot|nrm2|asum|axpy/],
])('%s', (_, kernel, names) => {
  const routines = BLAS_ROUTINES.filter(({ name }) => names.test(name));
  expect(inChild(findNanFaults, routines, { env: { OPENBLAS_CORETYPE: kernel } })).toEqual([]);
});

describe.each(PRECISIONS)('in precision $p', (precision) => {
  const { p, complex } = precision;
  const numbers = (...values: number[]) => numbersOf(precision, values);

  test('[repair scal-nan] 0 times Infinity is NaN, and times a number is 0', () => {
    const scaled: Data = blas[`${p}scal`](3, 0, numbers(Infinity, 2, NaN), 1);
    expect([...scaled]).toEqual(complex ? [NaN, NaN, 0, 0, NaN, NaN] : [NaN, 0, NaN]);
  });

  test('amax finds the first NaN, wherever it lies', () => {
    for (const [n, stride] of [
      [3, 1],
      [70, 1],
      [70, 2],
    ]) {
      const found = Array.from({ length: n }, (_, at) => {
        const x = numbers(...Array.from({ length: n * stride }, (_, i) => i % 7));
        x.fill(Infinity, 0, 1).fill(NaN, -1 - (stride - 1) * (complex ? 2 : 1));
        x[at * stride * (complex ? 2 : 1)] = NaN;
        return blas[`i${p}amax`](n, x, stride);
      });
      expect(found).toEqual(found.map((_, at) => at));
    }
  });

  test.each(['potrf', 'posv', 'potrf2', 'pptrf', 'pbtrf', 'pbstf', 'pftrf'])(
    '[repair cholesky-nan-pivot] %s reports a NaN pivot',
    (stem) => {
      for (const [n, row] of [
        [1, 0],
        [4, 0],
        [4, 3],
        [75, 40],
      ]) {
        for (const uplo of ['U', 'L'] as const) {
          const a = Dense.of(n, n, (i, j) =>
            i !== j ? +(Math.abs(i - j) === 1) : i === row ? NaN : 4,
          );
          const values = valuesOf(stem, precision, { a, b: a, x: a, unit: 1, uplo });
          if (stem === 'pftrf') {
            callByName(`${p}trttf`, values);
            values.A = values.ARF;
          }
          expect(callByName(p + stem, values)).toBe(row + 1);
        }
      }
    },
  );

  test('[repair cholesky-nan-pivot] an infinite pivot does not hide NaN beneath it', () => {
    const values: Values = { uplo: 'L', N: 2, A: numbers(Infinity, NaN, NaN, 1) };
    expect(callByName(`${p}potrf`, values)).toBe(2);
  });

  testIf(backend().name === 'OpenBLAS')(
    '[repair kernel-nan-factor] NaN reaches its column of lauum',
    () => {
      const A = numbers(1, 0, 1, NaN);
      callByName(`${p}lauum`, { uplo: 'U', N: 2, A });
      expect(A[complex ? 4 : 2]).toBeNaN();
    },
  );
});
