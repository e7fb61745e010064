// Faults that came with LAPACK 3.12 and with OpenBLAS's ?gemmtr.
import * as lapack from 'lapack-native';
import * as blas from 'lapack-native/blas';
import { isOlderBackend } from '../../support/backend-version';
import { inChild } from '../../support/child';
import { testIf } from '../../support/limits';
import { COLUMNS, distance, listOf, PRECISIONS } from './spectra';

const testIfNewer = testIf(!isOlderBackend);

describe.each(PRECISIONS)('in precision $p', ({ p, Type, parts, epsilon }) => {
  const store = (values: number[]) => new Type(values.flatMap((x) => [x, 0].slice(0, parts)));

  testIfNewer.each([1e-6, 1, 1e6])(
    '[repair geqp3rk-norm] geqp3rk measures reltol against a largest norm of %d',
    (size) => {
      const A = store([0, 0.5, 0, 0, 0, 0.01, 1, 0, 0].map((x) => x * size));
      const [k, JPIV] = [new Int32Array(1), new Int32Array(3)];
      const [left, relative] = [new Type(1), new Type(1)];
      const outputs = [k, left, relative, JPIV, store([0, 0, 0])];
      expect(lapack[`${p}geqp3rk`](COLUMNS, 3, 3, 0, 3, -1, 0.1, A, 3, ...outputs)).toBe(0);
      expect([...k, ...JPIV]).toEqual([2, 2, 0, 1]);
      expect(distance([left[0] / size, relative[0]], [0.01, 0.01])).toBeLessThan(4 * epsilon);
    },
  );

  describe('gedmd', () => {
    const decompose = (jobs: string, X, Y) => {
      const [Z, W, S, ...values] = listOf(parts === 2 ? 4 : 5, () => store([0]));
      const head = [COLUMNS, jobs, 'N', 'N', 'N', 1, 1, 1, X, 1, Y, 1, -1, 0, new Int32Array(1)];
      return lapack[`${p}gedmd`](...head, ...values, Z, 1, null, null, 1, W, 1, S, 1);
    };

    testIfNewer('[repair gedmd-underflow] breaks down if scaling leaves nothing of X', () => {
      const huge = Type === Float32Array ? 1e30 : 1e300;
      expect(() => decompose('Y', store([1 / huge]), store([huge]))).toThrow(
        expect.objectContaining({ code: 'ERR_LAPACK_BREAKDOWN' }),
      );
    });

    test('refuses an X of zeros, and leaves Y as it was', () => {
      const Y = store([3]);
      expect(() => decompose('Y', store([0]), Y)).toThrow(
        expect.objectContaining({ code: 'ERR_LAPACK_RANGE' }),
      );
      expect(Y[0]).toBe(3);
    });
  });

  test('gecon answers 0 for an infinite norm, with an info of 0', () => {
    const rcond = Type.of(7);
    expect(lapack[`${p}gecon`](COLUMNS, '1', 1, store([2]), 1, Infinity, rcond)).toBe(0);
    expect(rcond[0]).toBe(0);
  });
});

describe.each(PRECISIONS.filter(({ parts }) => parts === 2))('in precision $p', (precision) => {
  const { p, Type, epsilon } = precision;

  testIfNewer('[repair gemmtr] gemmtr leaves a conjugated B as it was', () => {
    const [A, B, C] = [Type.of(1, 2), Type.of(3, 4), Type.of(0, 0)];
    blas[`${p}gemmtr`](COLUMNS, 'L', 'N', 'C', 1, 1, 1, A, 1, B, 1, 0, C, 1);
    expect([...B, ...C]).toEqual([3, 4, 11, 2]);
  });

  test('[repair orbdb3] csd2by1 finds the angles of complex blocks', () => {
    // Three columns of the Fourier matrix of order 7. The Gram matrix of its last two rows has 3 / 7
    // on the diagonal, and beside it a sum of three seventh roots of unity over 7.
    const block = (top: number, rows: number) =>
      new Type(
        listOf(3 * rows, (at) => (2 * Math.PI * (top + (at % rows)) * Math.floor(at / rows)) / 7)
          .flatMap((angle) => [Math.cos(angle), Math.sin(angle)])
          .map((part) => part / Math.sqrt(7)),
      );
    const beside = 1 + 2 * Math.cos((2 * Math.PI) / 7);
    const THETA = new Type(2);
    const blocks = [block(0, 5), 5, block(5, 2), 2];
    const unused = [null, 5, null, 2, null, 3];
    lapack[`${p}uncsd2by1`](COLUMNS, 'N', 'N', 'N', 7, 5, 3, ...blocks, THETA, ...unused);
    const squares = [...THETA.sort()].map((angle) => Math.sin(angle) ** 2);
    expect(distance(squares, [(3 - beside) / 7, (3 + beside) / 7])).toBeLessThan(20 * epsilon);
  });

  testIfNewer('rscl divides by a number whose reciprocal overflows', () => {
    const tiny = p === 'c' ? 2 ** -130 : 2 ** -1030;
    const x = lapack[`${p}rscl`](1, { re: tiny, im: tiny }, Type.of(0, 2 * tiny), 1);
    expect(distance([...x], [1, 1])).toBeLessThan(4 * epsilon);
  });
});

testIfNewer('[repair gedmdq-modes] sgedmdq gives the modes in terms of Q', () => {
  // The orbit of (1, 1, 0) under diag(1, 1 / 2, 0).
  const F = Float32Array.of(1, 1, 0, 1, 0.5, 0, 1, 0.25, 0);
  const [X, Y, Z, V, S, real, imaginary] = listOf(7, () => new Float32Array(9));
  const head = [COLUMNS, 'N', 'Q', 'N', 'Q', 'N', 'N', 1, 3, 3, F, 3, X, 3, Y, 3, -1, 0] as const;
  const tail = [real, imaginary, Z, 3, null, null, 3, V, 2, S, 2] as const;
  expect(lapack.sgedmdq(...head, new Int32Array(1), ...tail)).toBe(0);
  const modes = new Float32Array(6);
  blas.sgemm(COLUMNS, 'N', 'N', 3, 2, 3, 1, F, 3, Z, 3, 0, modes, 3);
  const expected = [...real.subarray(0, 2)].flatMap((value) =>
    value > 0.75 ? [1, 0, 0] : [0, 1, 0],
  );
  expect(distance([...modes].map(Math.abs), expected)).toBeLessThan(1e-5);
  expect(distance([...real.subarray(0, 2).sort()], [0.5, 1])).toBeLessThan(1e-5);
});

testIf(isOlderBackend)('a routine that an older backend lacks is unavailable', () => {
  const one = () => Float64Array.of(1);
  expect(() => lapack.dlarf1l(COLUMNS, 'left', 1, 1, one(), 1, 2, one(), 1, one())).toThrow(
    expect.objectContaining({ code: 'ERR_LAPACK_UNAVAILABLE' }),
  );
});

test('[repair kernel-overreads] zsymv of order 1 stays inside vectors that end at a page', () => {
  const product = inChild((lapack, load) => {
    load('tsx/cjs');
    const { GuardedSlot } = load('./test/support/guarded-memory.ts');
    const [x, y] = [0, 1].map(() => new GuardedSlot().array(Float64Array, 2, 'end'));
    x.set([3, 4]);
    lapack.zsymv('column-major', 'upper', 1, 1, Float64Array.of(1, 2), 1, x, 1, 0, y, 1);
    return [...y];
  });
  expect(product).toEqual([-5, 10]);
});
