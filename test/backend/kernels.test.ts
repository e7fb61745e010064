// The BLAS against plain loops, at sizes on both sides of every block of native/backend/simd.
// The entries are small integers, so every order of summation gives exactly the same result.
import * as blas from 'lapack-native/blas';
import { Random } from '../support/random';

type Precision = 's' | 'd' | 'c' | 'z';
type Scalar = [re: number, im: number];
type Entries = (i: number, j: number) => Scalar;

const EDGES = [1, 2, 3, 4, 5, 7, 8, 9, 15, 16, 17, 31, 32, 33, 48, 49, 67];
const BEYOND_BLOCKS = [
  [261, 5, 259],
  [6, 263, 130],
  [2, 3, 515],
  [1031, 1, 6],
  [1, 1030, 5],
  [3, 1, 1027],
  [530, 18, 129],
];
const [ZERO, ONE, POISON]: Scalar[] = [
  [0, 0],
  [1, 0],
  [NaN, NaN],
];
const [SIDES, TRIANGLES] = [
  ['left', 'right'],
  ['upper', 'lower'],
];
const OPS = ['no-transpose', 'transpose', 'conjugate-transpose'];

const times = (x: Scalar, y: Scalar): Scalar => [
  x[0] * y[0] - x[1] * y[1],
  x[0] * y[1] + x[1] * y[0],
];
const plus = (x: Scalar, y: Scalar): Scalar => [x[0] + y[0], x[1] + y[1]];
const conjugate = (x: Scalar): Scalar => [x[0], -x[1]];
const inside = (uplo: string, i: number, j: number): boolean =>
  uplo === 'upper' ? i <= j : i >= j;

function applied(op: string, a: Entries): Entries {
  if (op === 'no-transpose') return a;
  return op === 'transpose' ? (i, j) => a(j, i) : (i, j) => conjugate(a(j, i));
}

function product(a: Entries, b: Entries, depth: number): Entries {
  return (i, j) => {
    let [re, im] = ZERO;
    for (let p = 0; p < depth; p++) {
      const x = a(i, p);
      const y = b(p, j);
      re += x[0] * y[0] - x[1] * y[1];
      im += x[0] * y[1] + x[1] * y[0];
    }
    return [re, im];
  };
}

function combinations<Item>(...lists: Item[][]): Item[][] {
  return lists.reduce<Item[][]>(
    (heads, list) => heads.flatMap((head) => list.map((item) => [...head, item])),
    [[]],
  );
}

describe.each<Precision>(['s', 'd', 'c', 'z'])('in precision %s', (precision) => {
  const isComplex = 'cz'.includes(precision);
  const parts = isComplex ? 2 : 1;
  let random: Random;
  beforeEach(() => void (random = new Random(precision)));

  const draw = (): Scalar => [random.integer(-2, 2), isComplex ? random.integer(-2, 2) : 0];
  const drawReal = (): Scalar => [random.integer(-2, 2), 0];
  const argument = ([re, im]: Scalar): unknown => (isComplex ? { re, im } : re);
  const call = (name: string, ...args: unknown[]): unknown =>
    blas[name.replace('?', precision)](...args);
  const shapes = (count: number): number[][] =>
    Array.from({ length: count }, () => [0, 1, 2].map(() => random.pick(EDGES)));

  function matrix(rows: number, cols: number, entry: Entries = draw): Entries {
    const values = Array.from({ length: rows * cols }, (_, at) =>
      entry(at % rows, Math.floor(at / rows)),
    );
    return (i, j) => values[i + j * rows];
  }

  /** What lies between the entries is NaN, which must be neither used nor overwritten. */
  function stored(rows: number, cols: number, entry: Entries, ld: number): ArrayLike<number> {
    const length = parts * ((cols - 1) * ld + rows);
    const data = new ('sc'.includes(precision) ? Float32Array : Float64Array)(length).fill(NaN);
    for (let j = 0; j < cols; j++) {
      for (let i = 0; i < rows; i++) {
        const value = entry(i, j);
        for (let part = 0; part < parts; part++) data[parts * (i + j * ld) + part] = value[part];
      }
    }
    return data;
  }

  /** An array and its leading dimension. */
  type Operand = [ArrayLike<number>, number];
  function dense(rows: number, cols: number, entry: Entries, op = OPS[0]): Operand {
    if (op !== OPS[0]) return dense(cols, rows, applied(op, entry));
    return [stored(rows, cols, entry, rows + (cols % 3)), rows + (cols % 3)];
  }

  function vector(count: number, entry: Entries, stride: number): Operand {
    const along: Entries = (_, at) => entry(stride < 0 ? count - 1 - at : at, 0);
    return [stored(1, count, along, Math.abs(stride)), stride];
  }

  function triangle(order: number, entry: Entries, uplo: string): Operand {
    return dense(order, order, (i, j) => (inside(uplo, i, j) ? entry(i, j) : POISON));
  }

  function expectSame([actual]: Operand, [expected]: Operand, ...context: unknown[]): void {
    const at = Array.from(expected).findIndex(
      (value, i) => value !== actual[i] && !Object.is(value, actual[i]),
    );
    expect({ context, at, value: actual[at] }).toEqual({ context, at: -1, value: expected[at] });
  }

  /** The old C, and alpha AB + beta C. With a beta of 0 the old C is NaN, and must be ignored. */
  function update(alpha: Scalar, ab: Entries, beta: Scalar, c: Entries): [Entries, Entries] {
    const isIgnored = beta[0] === 0 && beta[1] === 0;
    return [
      isIgnored ? () => POISON : c,
      (i, j) => plus(times(alpha, ab(i, j)), times(beta, c(i, j))),
    ];
  }
  const drawFactors = (): Scalar[] => [
    random.pick([ONE, draw()]),
    random.pick([ZERO, ONE, draw()]),
  ];

  function symmetric(order: number, isHermitian: boolean): Entries {
    const half = matrix(order, order);
    if (!isHermitian) return (i, j) => half(Math.max(i, j), Math.min(i, j));
    return (i, j) => (i === j ? [half(i, i)[0], 0] : i > j ? half(i, j) : conjugate(half(j, i)));
  }

  /** The imaginary parts of a Hermitian diagonal are not used. */
  const withOddDiagonal =
    (a: Entries, isHermitian: boolean): Entries =>
    (i, j) =>
      isHermitian && i === j ? [a(i, i)[0], 7] : a(i, j);
  const kinds = isComplex ? ['sy', 'he'] : ['sy'];

  test('gemm', () => {
    for (const [m, n, k] of [...shapes(12), ...BEYOND_BLOCKS]) {
      const [a, b, c] = [matrix(m, k), matrix(k, n), matrix(m, n)];
      const ab = matrix(m, n, product(a, b, k));
      for (const [opA, opB] of combinations(OPS, OPS)) {
        const [alpha, beta] = drawFactors();
        const [C, expected] = update(alpha, ab, beta, c).map((each) => dense(m, n, each));
        const inputs = [argument(alpha), ...dense(m, k, a, opA), ...dense(k, n, b, opB)];
        call('?gemm', 'column-major', opA, opB, m, n, k, ...inputs, argument(beta), ...C);
        expectSame(C, expected, m, n, k, opA, opB);
      }
    }
  });

  test.each(kinds)('%smm', (kind) => {
    for (const [side, uplo] of combinations(SIDES, TRIANGLES)) {
      for (const [order, other] of [...shapes(6), [101, 6], [50, 1]]) {
        const [m, n] = side === 'left' ? [order, other] : [other, order];
        const [a, b, [alpha, beta]] = [
          symmetric(order, kind === 'he'),
          matrix(m, n),
          drawFactors(),
        ];
        const ab = side === 'left' ? product(a, b, order) : product(b, a, order);
        const [C, expected] = update(alpha, ab, beta, matrix(m, n)).map((c) => dense(m, n, c));
        const A = triangle(order, withOddDiagonal(a, kind === 'he'), uplo);
        const inputs = [argument(alpha), ...A, ...dense(m, n, b), argument(beta)];
        call(`?${kind}mm`, 'column-major', side, uplo, m, n, ...inputs, ...C);
        expectSame(C, expected, side, uplo, m, n);
      }
    }
  });

  test.each(combinations(kinds, ['rk', 'r2k']))('%s%s', (kind, rank) => {
    const adjoint = kind === 'he' ? OPS[2] : OPS[1];
    for (const [n, k] of [...shapes(10), [5, 259], [140, 128 * (3 - parts) - 1]]) {
      const a = matrix(n, k);
      const b = rank === 'rk' ? a : matrix(n, k);
      const ab = matrix(n, n, product(a, matrix(k, n, applied(adjoint, b)), k));
      for (const [uplo, op] of combinations(TRIANGLES, [OPS[0], adjoint])) {
        const hasRealAlpha = kind === 'he' && rank === 'rk';
        const [alpha, beta] = [hasRealAlpha ? drawReal() : draw(), drawReal()];
        const half: Entries = (i, j) => times(alpha, ab(i, j));
        const sum: Entries =
          rank === 'rk' ? half : (i, j) => plus(half(i, j), applied(adjoint, half)(i, j));
        const [C, expected] = update(ONE, sum, beta, symmetric(n, kind === 'he')).map((c) =>
          triangle(n, c, uplo),
        );
        const inputs = [
          hasRealAlpha ? alpha[0] : argument(alpha),
          ...(rank === 'rk' ? [a] : [a, b]).flatMap((each) => dense(n, k, each, op)),
          kind === 'he' ? beta[0] : argument(beta),
        ];
        call(`?${kind}${rank}`, 'column-major', uplo, op, n, k, ...inputs, ...C);
        expectSame(C, expected, uplo, op, n, k);
      }
    }
  });

  test('trmm and trsm', () => {
    const pivots: Scalar[] = [[-1, 0], [2, 0], isComplex ? [0, 2] : ONE];
    for (const flags of combinations(SIDES, TRIANGLES, OPS, ['unit', 'non-unit'])) {
      const [side, uplo, op, diag] = flags;
      for (const [order, other] of [...shapes(3), [70, random.pick([1, 2, 17])]]) {
        const [m, n] = side === 'left' ? [order, other] : [other, order];
        const a = matrix(order, order, (i, j) => {
          if (i === j) return diag === 'unit' ? ONE : random.pick(pivots);
          return inside(uplo, i, j) ? draw() : ZERO;
        });
        const [x, t] = [matrix(m, n), applied(op, a)];
        const b = matrix(m, n, side === 'left' ? product(t, x, m) : product(x, t, n));
        const A = triangle(order, (i, j) => (i === j && diag === 'unit' ? POISON : a(i, j)), uplo);
        for (const [name, given, result] of [['?trmm', x, b] as const, ['?trsm', b, x] as const]) {
          const [B, [alpha]] = [dense(m, n, given), drawFactors()];
          call(name, 'column-major', ...flags, m, n, argument(alpha), ...A, ...B);
          const expected = dense(m, n, (i, j) => times(alpha, result(i, j)));
          expectSame(B, expected, name, flags, m, n);
        }
      }
    }
  });

  test('a NaN in a product reaches its own row and column, and no others', () => {
    const [n, row, col] = [37, 34, 5];
    const ones = (badRow: number, badCol: number): Operand =>
      dense(n, n, (i, j) => (i === badRow && j === badCol ? POISON : ONE));
    const C = dense(n, n, () => ZERO);
    const inputs = [argument(ONE), ...ones(row, 3), ...ones(36, col), argument(ZERO)];
    call('?gemm', 'column-major', OPS[0], OPS[0], n, n, n, ...inputs, ...C);
    const expected = dense(n, n, (i, j) => (i === row || j === col ? POISON : [n, 0]));
    expectSame(C, expected);
  });

  const STRIDES = [
    [1, 1],
    [3, 1],
    [1, -2],
    [-1, 2],
  ];

  test('gemv', () => {
    for (const [m, n] of [...shapes(10), [1027, 6], [5, 1030]]) {
      const [a, x, y] = [matrix(m, n), matrix(n, 1), matrix(m, 1)];
      for (const op of OPS) {
        for (const [strideX, strideY] of STRIDES) {
          const [alpha, beta] = drawFactors();
          const [Y, expected] = update(alpha, product(a, x, n), beta, y).map((each) =>
            vector(m, each, strideY),
          );
          const inputs = [argument(alpha), ...dense(m, n, a, op), ...vector(n, x, strideX)];
          const sizes = op === OPS[0] ? [m, n] : [n, m];
          call('?gemv', 'column-major', op, ...sizes, ...inputs, argument(beta), ...Y);
          expectSame(Y, expected, op, m, n, strideX, strideY);
        }
      }
    }
  });

  test(isComplex ? 'hemv' : 'symv', () => {
    for (const n of EDGES) {
      for (const uplo of TRIANGLES) {
        for (const [strideX, strideY] of [STRIDES[0], random.pick(STRIDES)]) {
          const [a, x, [alpha, beta]] = [symmetric(n, isComplex), matrix(n, 1), drawFactors()];
          const [Y, expected] = update(alpha, product(a, x, n), beta, matrix(n, 1)).map((each) =>
            vector(n, each, strideY),
          );
          const A = triangle(n, withOddDiagonal(a, isComplex), uplo);
          const inputs = [argument(alpha), ...A, ...vector(n, x, strideX), argument(beta)];
          call(isComplex ? '?hemv' : '?symv', 'column-major', uplo, n, ...inputs, ...Y);
          expectSame(Y, expected, uplo, n, strideX, strideY);
        }
      }
    }
  });

  test.each(isComplex ? ['geru', 'gerc'] : ['ger'])('%s', (name) => {
    for (const [m, n] of shapes(10)) {
      for (const [strideX, strideY] of STRIDES) {
        const [x, y, alpha] = [matrix(m, 1), matrix(n, 1), draw()];
        const xy = product(x, applied(name === 'gerc' ? OPS[2] : OPS[1], y), 1);
        const [A, expected] = update(alpha, xy, ONE, matrix(m, n)).map((a) => dense(m, n, a));
        const inputs = [argument(alpha), ...vector(m, x, strideX), ...vector(n, y, strideY)];
        call(`?${name}`, 'column-major', m, n, ...inputs, ...A);
        expectSame(A, expected, m, n, strideX, strideY);
      }
    }
  });

  test.each(STRIDES)('level 1, with strides %i and %i', (strideX, strideY) => {
    const real = 'sc'.includes(precision) ? 's' : 'd';
    for (const n of EDGES) {
      const [x, y, alpha] = [matrix(n, 1), matrix(n, 1), draw()];
      const mixed =
        (ofX: Scalar, ofY: Scalar): Entries =>
        (i) =>
          plus(times(ofX, x(i, 0)), times(ofY, y(i, 0)));
      const expectPair = (
        name: string,
        run: (X: Operand, Y: Operand) => unknown[],
        ...results: Entries[]
      ): void => {
        const [X, Y] = [vector(n, x, strideX), vector(n, y, strideY)];
        call(name, n, ...run(X, Y));
        expectSame(X, vector(n, results[0], strideX), name, n);
        expectSame(Y, vector(n, results[1], strideY), name, n);
      };
      expectPair('?axpy', (X, Y) => [argument(alpha), ...X, ...Y], x, mixed(alpha, ONE));
      expectPair('?copy', (X, Y) => [...X, ...Y], x, x);
      expectPair('?swap', (X, Y) => [...X, ...Y], y, x);
      if (strideX > 0) expectPair('?scal', (X) => [argument(alpha), ...X], mixed(alpha, ZERO), y);
      const rotated = [mixed([2, 0], [3, 0]), mixed([-3, 0], [2, 0])];
      expectPair(isComplex ? `?${real}rot` : '?rot', (X, Y) => [...X, ...Y, 2, 3], ...rotated);

      const [X, Y] = [vector(n, x, strideX), vector(n, y, strideY)];
      for (const name of isComplex ? ['?dotu', '?dotc'] : ['?dot']) {
        const [re, im] = product(applied(name === '?dotc' ? OPS[2] : OPS[1], x), y, n)(0, 0);
        const found = call(name, n, ...X, ...Y) as number & { re: number; im: number };
        expect(isComplex ? [found.re + 0, found.im + 0] : [found + 0, 0]).toEqual([re, im]);
      }
    }
  });

  test('nrm2, where the squares are ordinary, underflow or overflow', () => {
    const isSingle = 'sc'.includes(precision);
    const name = isComplex ? `${isSingle ? 's' : 'd'}?nrm2` : '?nrm2';
    for (const n of EDGES) {
      for (const exponent of isSingle ? [0, -72, -100, 100] : [0, -535, -900, 900]) {
        const [x, scale] = [matrix(n, 1), 1.375 * 2 ** exponent];
        const [X] = vector(n, (i) => times([scale, 0], x(i, 0)), 1);
        const norm = scale * Math.sqrt(product(applied(OPS[2], x), x, n)(0, 0)[0]);
        const error = Math.abs((call(name, n, X, 1) as number) - norm);
        expect(error).toBeLessThanOrEqual(4 * norm * 2 ** (isSingle ? -23 : -52));
      }
    }
  });
});
