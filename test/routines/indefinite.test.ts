import * as lapack from 'lapack-native';
import { inChild } from '../support/child';

const ORDER = 'column-major';
const identity = () => Float64Array.of(1, 0, 0, 0, 1, 0, 0, 0, 1);

test('a 2x2 block is marked by the complement of the row that it took', () => {
  const A = Float64Array.of(0, 0, 1, 0, 5, 0, 1, 0, 0);
  const [IPIV, B] = [new Int32Array(3), Float64Array.of(3, 10, 1)];
  expect(lapack.dsysv(ORDER, 'lower', 3, 1, A, 3, IPIV, B, 3)).toBe(0);
  expect([...IPIV]).toEqual([~2, ~2, 2]);
  expect([...B]).toEqual([1, 2, 3]);
});

test.each([
  ['dsytrs', 'L', [0, 1, 3], 'IPIV[2] must be from 2 to 2, got 3'],
  ['dsytrs', 'L', [0, 0, 2], 'IPIV[1] must be from 1 to 2, got 0'],
  ['dsytrs', 'U', [1, 1, 2], 'IPIV[0] must be from 0 to 0, got 1'],
  ['dsytrs', 'L', [0, 1, -3], 'IPIV[2] must be at least 0, or one of two negative neighbours'],
  ['dsytrs', 'U', [-1, -1, -1], 'IPIV[0] must be at least 0, or one of two negative neighbours'],
  ['dsytrs', 'L', [-2, -3, 2], 'IPIV[1] must be -2, like the other pivot of its 2x2 block'],
  ['dsytrs2', 'L', [-1, -1, 2], 'IPIV[0] must be from -3 to -2, got -1'],
  ['dsytrs_rook', 'L', [-1, -4, 2], 'IPIV[1] must be from -3 to -1, got -4'],
  ['dsytrs_rook', 'U', [0, -1, 2], 'IPIV[1] must be at least 0, or one of two negative'],
  ['dsytrs_aa', 'U', [0, -1, 2], 'IPIV[1] must be from 0 to 2, got -1'],
])('%s with uplo %s refuses the pivots %j', (name, uplo, pivots, message) => {
  const B = Float64Array.of(1, 2, 3);
  expect(() =>
    lapack[name](ORDER, uplo, 3, 1, identity(), 3, Int32Array.from(pivots), B, 3),
  ).toThrow(`${name}: ${message}`);
  expect([...B]).toEqual([1, 2, 3]);
});

test.each([0, 1.5, 2, NaN])('the two-stage solver refuses a bandwidth of %d', (width) => {
  const [A, TB, B] = [identity(), new Float64Array(12), new Float64Array(3)];
  const [IPIV, IPIV2] = [new Int32Array(3), new Int32Array(3)];
  lapack.dsytrf_aa_2stage(ORDER, 'L', 3, A, 3, TB, 12, IPIV, IPIV2);
  TB[0] = width;
  expect(() => lapack.dsytrs_aa_2stage(ORDER, 'L', 3, 1, A, 3, TB, 12, IPIV, IPIV2, B, 3)).toThrow(
    'TB[0] must be the bandwidth that the factorization left there, from 1 to 1',
  );
});

test('only what a Hermitian factorization reads must be finite', () => {
  const factor = (...A: number[]) =>
    lapack.zhetrf(ORDER, 'lower', 2, Float64Array.from(A), 2, new Int32Array(2));
  expect(factor(2, NaN, 1, 1, NaN, NaN, -2, Infinity)).toBe(0);
  expect(() => factor(2, 0, 1, NaN, 0, 0, -2, 0)).toThrow('zhetrf: A(1, 0) must be finite');
});

describe.each(['', '_rk', '_aa', '_aa_2stage'])('zhesv%s', (method) => {
  test.each([1, 2, 5, 70])(
    '[repair hetrf-aa-diagonal] ignores the imaginary parts of a diagonal of length %d',
    (N) => {
      const solve = (uplo: string, imaginary: number) => {
        const A = Float64Array.from({ length: 2 * N * N }, (_, at) => Math.cos(at * at));
        for (let i = 0; i < N; i++) A[2 * i * (N + 1) + 1] = imaginary;
        const B = new Float64Array(2 * N).fill(1);
        const rest = {
          _rk: [new Float64Array(2 * N)],
          _aa_2stage: [new Float64Array(14 * N), 7 * N, new Int32Array(N)],
        }[method];
        lapack[`zhesv${method}`](ORDER, uplo, N, 1, A, N, ...(rest ?? []), new Int32Array(N), B, N);
        return [...B];
      };
      for (const uplo of 'UL')
        expect(solve(uplo, NaN)).toEqual(solve(uplo, 0).map((x) => expect.closeTo(x, 9)));
    },
  );
});

test('blocked factorizations of extreme entries give pivots that their solvers accept', () => {
  const solved = inChild((native) => {
    const N = 70;
    let [state, count] = [1, 0];
    const next = () => (state = (state * 48271) % 2147483647) / 2147483647;
    const mixes = [[1.7e308], [5e-324], [1e-310, 0], [1.7e308, 1e-310, 1, 0], [1.7e308, 0, 0]];
    for (const kind of ['dsy', 'zsy', 'zhe'])
      for (const method of ['', '_rook', '_rk', '_aa'])
        for (const uplo of 'UL')
          for (const mix of [...mixes, ...mixes]) {
            const A = Float64Array.from(
              { length: 2 * N * N },
              () => mix[Math.floor(next() * mix.length)] * (2 * next() - 1),
            );
            const [E, B] = [new Float64Array(2 * N), new Float64Array(2 * N)];
            const rest = [...(method === '_rk' ? [E] : []), new Int32Array(N)];
            native[`${kind}trf${method}`]('column-major', uplo, N, A, N, ...rest);
            const solver = `${kind}trs${method === '_rk' ? '_3' : method}`;
            count += Number(native[solver]('column-major', uplo, N, 1, A, N, ...rest, B, N) >= 0);
          }
    return count;
  });
  expect(solved).toBe(240);
});

describe('dsyequb', () => {
  function equilibrate(uplo: 'U' | 'L', ...cells: number[]) {
    const N = Math.sqrt(cells.length);
    const [S, scond, amax] = [N, 1, 1].map((length) => new Float64Array(length));
    return lapack.dsyequb(ORDER, uplo, N, Float64Array.from(cells), N, S, scond, amax);
  }

  test('[repair syequb-info] names a zero row', () => {
    expect(equilibrate('L', 1, 0, 2, 9, 0, 0, 9, 9, 1)).toBe(2);
    expect(equilibrate('U', 1, 9, 9, 2, 0, 9, 0, 0, 0)).toBe(3);
  });

  test('accepts a zero diagonal', () => {
    expect(equilibrate('L', 0, 4, 0, 0)).toBe(0);
  });
});

test('a packed matrix whose indices would overflow in LAPACK is refused', () => {
  const [AP, IPIV] = [new Float32Array(1), new Int32Array(1)];
  expect(() => lapack.ssptrf(ORDER, 'U', 46341, AP, IPIV)).toThrow('of order 46340 at most');
  expect(() => lapack.ssptrf(ORDER, 'U', 46340, AP, IPIV)).toThrow('AP is too short');
  expect(() => lapack.stftri(ORDER, 'N', 'U', 'N', 46341, AP)).toThrow('of order 46340 at most');
});
