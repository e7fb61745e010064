import * as lapack from 'lapack-native';

function solve(name: string, M: number, N: number, coefficients: number[], values: number[]) {
  const [B, rank] = [Float64Array.from(values), Int32Array.of(-1)];
  const detail = name === 'dgelsy' ? new Int32Array(N) : new Float64Array(N);
  const A = Float64Array.from(coefficients);
  const info = lapack[name]('row-major', M, N, 1, A, N, B, 1, detail, 1e-10, rank);
  return { info, x: [...B.subarray(0, N)], rank: rank[0], detail: [...detail] };
}

const near = (values: number[]) => values.map((value) => expect.closeTo(value, 13));

describe.each(['dgelsd', 'dgelss', 'dgelsy'])('%s', (name) => {
  test('gives the solution of least norm when columns depend on each other', () => {
    // A = u v^T, so x = v (u . b) / (|u|^2 |v|^2).
    expect(solve(name, 3, 2, [1, 2, 2, 4, 2, 4], [5, 10, 10])).toMatchObject({
      info: 0,
      rank: 1,
      x: near([1, 2]),
    });
  });

  test('[repair least-squares-early-exit] gives zero when there are no equations', () => {
    expect(solve(name, 0, 2, [], [7, NaN])).toMatchObject({ info: 0, rank: 0, x: [0, 0] });
  });

  test('looks for NaN only in the rows of B that hold equations', () => {
    expect(solve(name, 1, 2, [3, 4], [25, NaN]).x).toEqual(near([3, 4]));
    expect(() => solve(name, 1, 2, [3, 4], [NaN, 0])).toThrow(
      `${name}: B(0, 0) must be finite, got NaN`,
    );
  });
});

test('[repair least-squares-early-exit] gelsy gives a permutation for a zero matrix too', () => {
  expect(solve('dgelsy', 2, 2, [0, 0, 0, 0], [1, 1])).toEqual({
    info: 0,
    rank: 0,
    x: [0, 0],
    detail: [0, 1],
  });
});

test('gels leaves the residual below the solution', () => {
  // The line through (0, 0), (1, 0), (2, 3) is -1/2 + 3/2 t, and misses by 1/2, 1 and 1/2.
  const B = Float64Array.of(0, 0, 3);
  lapack.dgels('row-major', 'no-transpose', 3, 2, 1, Float64Array.of(1, 0, 1, 1, 1, 2), 2, B, 1);
  expect([B[0], B[1], B[2] ** 2]).toEqual(near([-0.5, 1.5, 1.5]));
});

test.each(['dgelsd', 'dgelss'])('%s needs a right-hand side', (name) => {
  const [A, B, S] = [Float64Array.of(2), new Float64Array(0), new Float64Array(1)];
  expect(() => lapack[name]('column-major', 1, 1, 0, A, 1, B, 1, S, -1, new Int32Array(1))).toThrow(
    `${name}: NRHS must be`,
  );
});
