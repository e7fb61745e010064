import * as lapack from 'lapack-native';
import { inChild } from '../support/child';

const ORDER = 'column-major';
const PRECISIONS = ['s', 'd', 'c', 'z'];

const doubles = (length: number) => new Float64Array(length);
const near = (values: number[]) => values.map((value) => expect.closeTo(value, 13));
const coded = (code: string, text: string) =>
  expect.objectContaining({ code, message: expect.stringContaining(text) });

/** Real values as an array of that precision. */
function arrayOf(precision: string, values: number[]) {
  const parts = 'cz'.includes(precision) ? values.flatMap((value) => [value, 0]) : values;
  return ('sc'.includes(precision) ? Float32Array : Float64Array).from(parts);
}

function diagonal(precision: string, order: number, element: (i: number) => number) {
  const cell = (_, at: number) => (at % (order + 1) === 0 ? element(at / (order + 1)) : 0);
  return arrayOf(precision, Array.from({ length: order * order }, cell));
}

describe('pivots that LAPACK would trust', () => {
  const [A, B] = [doubles(15).fill(1), doubles(3).fill(1)];
  const calls = {
    dgetrs: (IPIV) => lapack.dgetrs(ORDER, 'N', 3, 1, A, 3, IPIV, B, 3),
    dgetri: (IPIV) => lapack.dgetri(ORDER, 3, A, 3, IPIV),
    dgesc2: (JPIV) => lapack.dgesc2(ORDER, 3, A, 3, B, new Int32Array(3), JPIV, doubles(1)),
    dgbtrs: (IPIV) => lapack.dgbtrs(ORDER, 'N', 3, 1, 1, 1, A, 4, IPIV, B, 3),
    dgttrs: (IPIV) => lapack.dgttrs(ORDER, 'N', 3, 1, A, A, A, A, IPIV, B, 3),
  };

  test.each(Object.keys(calls))('%s refuses one-based and negative ones', (name) => {
    expect(() => calls[name](Int32Array.of(1, 2, 3))).toThrow(coded('ERR_LAPACK_INDEX', 'PIV[2]'));
    expect(() => calls[name](Int32Array.of(-1, 1, 2))).toThrow(coded('ERR_LAPACK_INDEX', 'PIV[0]'));
    expect([...A, ...B]).toEqual(Array(18).fill(1));
  });

  test.each(['dgbtrs', 'dgttrs'])('%s refuses one outside the band', (name) => {
    expect(() => calls[name](Int32Array.of(2, 1, 2))).toThrow('IPIV[0] must be from 0 to 1, got 2');
  });
});

describe('gesvx', () => {
  function system(elements: number[], values: number[]) {
    const [A, B] = [Float64Array.from(elements), Float64Array.from(values)];
    const [AF, R, C, X, rcond, rpivot] = [4, 2, 2, 2, 1, 1].map(doubles);
    const [IPIV, equed] = [new Int32Array(2), new Int32Array(1)];
    const solve = (fact) =>
      lapack.dgesvx(
        'row-major',
        fact,
        'N',
        2,
        1,
        A,
        2,
        AF,
        2,
        IPIV,
        equed,
        R,
        C,
        B,
        1,
        X,
        1,
        rcond,
        doubles(1),
        doubles(1),
        rpivot,
      );
    return { B, R, X, equed, rcond, rpivot, solve };
  }

  test('reports its scaling, and takes it back with the factors', () => {
    const { B, X, equed, solve } = system([2e10, 1e10, 1, 3], [4e10, 7]);
    expect(solve('E')).toBe(0);
    expect([String.fromCharCode(equed[0]), ...X]).toEqual(['R', ...near([1, 2])]);
    B.set([1e10, -2]);
    expect(solve('F')).toBe(0);
    expect([...X]).toEqual(near([1, -1]));
  });

  test('returns the reciprocal pivot growth', () => {
    const { rpivot, solve } = system([1, 1, -1, 1], [1, 1]);
    expect([solve('N'), ...rpivot]).toEqual([0, 0.5]);
  });

  test('tells a singular matrix from a nearly singular one', () => {
    expect(system([1, 2, 2, 4], [1, 1]).solve('N')).toBe(2);
    expect(system([1, 0, 0, 1e-20], [1, 1]).solve('N')).toBe(3);
  });

  test('checks the scaling that it is given', () => {
    const { R, equed, solve } = system([1, 0, 0, 1], [1, 1]);
    expect(() => solve('F')).toThrow(coded('ERR_LAPACK_RANGE', 'equed[0] must be the character'));
    equed[0] = 'r'.charCodeAt(0);
    R.set([1, NaN]);
    expect(() => solve('F')).toThrow(coded('ERR_LAPACK_RANGE', 'R[1] must be positive, got NaN'));
  });
});

describe.each(PRECISIONS)('in precision %s', (p) => {
  // OpenBLAS searches the diagonal with unrolled kernels, so every place counts.
  test.each([1, 2, 7, 20, 37])('info names the first zero on a diagonal of %i', (N) => {
    for (let k = 0; k < N; k++) {
      const A = () => diagonal(p, N, (i) => (i === k || i === k + 3 ? 0 : 1 + (i % 4)));
      const B = arrayOf(p, Array(N).fill(1));
      expect([
        lapack[`${p}trtri`](ORDER, 'U', 'N', N, A(), N),
        lapack[`${p}trtrs`](ORDER, 'L', 'N', 'N', N, 1, A(), N, B, N),
        lapack[`${p}getrf`](ORDER, N, N, A(), N, new Int32Array(N)),
        lapack[`${p}potrf`]('row-major', 'U', N, A(), N),
        lapack[`${p}potri`](ORDER, 'U', N, A(), N),
      ]).toEqual(Array(5).fill(k + 1));
    }
  });

  test('NaN on the diagonal does not hide a zero', () => {
    for (const [zero, other] of [
      [0, 1],
      [1, 0],
      [2, 19],
      [19, 2],
    ]) {
      const A = () => diagonal(p, 20, (i) => (i === zero ? 0 : i === other ? NaN : 1));
      expect([
        lapack[`${p}trtri`](ORDER, 'U', 'N', 20, A(), 20),
        lapack[`${p}trtrs`](ORDER, 'U', 'N', 'N', 20, 1, A(), 20, A(), 20),
      ]).toEqual([zero + 1, zero + 1]);
    }
  });

  test.each(['1', 'I', 'M', 'F'])('NaN reaches the norm %s', (norm) => {
    const A = diagonal(p, 3, (i) => (i === 1 ? NaN : 5));
    expect([
      lapack[`${p}lange`](ORDER, norm, 3, 3, A, 3),
      lapack[`${p}lansy`](ORDER, norm, 'U', 3, A, 3),
      lapack[`${p}lantr`](ORDER, norm, 'L', 'N', 3, 3, A, 3),
    ]).toEqual([NaN, NaN, NaN]);
  });

  test.each(['pstrf', 'pstf2'])('%s finds the rank of a semidefinite matrix', (stem) => {
    const A = arrayOf(p, [1, 2, 0, 2, 4, 0, 0, 0, 9]);
    const [PIV, rank] = [new Int32Array(3), new Int32Array(1)];
    const info = lapack[p + stem]('row-major', 'L', 3, A, 3, PIV, rank, -1);
    expect([info, rank[0], [...PIV]]).toEqual([1, 2, [2, 1, 0]]);
  });

  test('gtsv factors without a right-hand side', () => {
    const [DL, D, DU] = [[1], [2, 3], [2]].map((values) => arrayOf(p, values));
    expect(lapack[`${p}gtsv`](ORDER, 2, 0, DL, D, DU, arrayOf(p, []), 2)).toBe(0);
    expect(D).toEqual(arrayOf(p, [2, 2]));
  });
});

test('dsgesv turns to double precision for entries beyond single', () => {
  const [A, B, X] = [Float64Array.of(2e60, 0, 0, 4), Float64Array.of(2e60, 8), doubles(2)];
  const iter = new Int32Array(1);
  expect(lapack.dsgesv(ORDER, 2, 1, A, 2, new Int32Array(2), B, 2, X, 2, iter)).toBe(0);
  expect([iter[0], ...X]).toEqual([-2, ...near([1, 2])]);
});

test('getc2 refuses NaN', () => {
  const [IPIV, JPIV] = [new Int32Array(2), new Int32Array(2)];
  expect(() => lapack.dgetc2(ORDER, 2, doubles(4).fill(NaN), 2, IPIV, JPIV)).toThrow(
    coded('ERR_LAPACK_NOT_FINITE', 'A(0, 0)'),
  );
});

test('an empty band may not have more rows than LAPACK can count', () => {
  expect(() =>
    lapack.dpbcon.ndarray('U', 0, 2 ** 31 - 1, doubles(1), 0, 0, 0, 1, doubles(1), 0),
  ).toThrow(coded('ERR_LAPACK_TOO_LARGE', 'AB has 2147483648 rows'));
});

test('row-major potrf needs no memory for a copy, where a rectangular getrf does', () => {
  const outcomes = inChild((library) => {
    process.constrainedMemory = () => 1 << 20;
    const N = 600;
    const attempt = (parts: number, call: (A: Float64Array) => number) => {
      const A = new Float64Array(parts * N * N);
      for (let i = 0; i < N; i++) A[parts * i * (N + 1)] = 1;
      try {
        return call(A);
      } catch (error) {
        return error.code;
      }
    };
    return [
      attempt(1, (A) => library.dpotrf('row-major', 'U', N, A, N)),
      attempt(2, (A) => library.zpotrf('row-major', 'L', N, A, N)),
      attempt(1, (A) => library.dgetrf('row-major', N - 1, N, A, N, new Int32Array(N))),
    ];
  });
  expect(outcomes).toEqual([0, 0, 'ERR_LAPACK_OUT_OF_MEMORY']);
});
