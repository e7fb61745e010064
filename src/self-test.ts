// Checks the kernels that this CPU was given, against products worked out in JavaScript.
/* eslint-disable @typescript-eslint/no-require-imports */

export interface SelfTestCheck {
  /** The routine and the order of its matrices or vectors, such as 'dgemm 67'. */
  name: string;
  ok: boolean;
  /** The largest error, in units of order x epsilon x the largest expected entry. */
  error: number;
}

export interface SelfTestResult {
  ok: boolean;
  checks: SelfTestCheck[];
}

/** Below, and past, the sizes at which OpenBLAS leaves its small kernels and starts threads. */
const ORDERS = [5, 67, 203];
/** Past the longest unrolled loop. */
const SUM_LENGTH = 300;
/** A sound kernel stays under 1. */
const TOLERANCE = 10;

type Data = Float32Array | Float64Array;
type Routine = (...args: unknown[]) => unknown;

/** Each by itself, or a bundle that calls selfTest would hold every routine. */
const FAMILIES: Record<string, () => unknown> = {
  asum: () => require('./generated/stubs/sasum'),
  gemm: () => require('./generated/stubs/sgemm'),
  gesv: () => require('./generated/stubs/sgesv'),
  posv: () => require('./generated/stubs/sposv'),
  gels: () => require('./generated/stubs/sgels'),
};

function routine(name: string): Routine {
  return (FAMILIES[name.slice(-4)]() as Record<string, Routine>)[name];
}

/** A Hermitian, diagonally dominant matrix of small integers, in column-major order. */
function testMatrix(n: number, parts: number): Float64Array {
  const a = new Float64Array(n * n * parts);
  for (let j = 0; j < n; j++) {
    for (let i = 0; i < n; i++) {
      const at = (i + j * n) * parts;
      a[at] = i === j ? 6 * n : ((i * j + i + j) % 7) - 3;
      if (parts === 2) a[at + 1] = Math.sign(i - j) * (((i + j) % 5) - 2);
    }
  }
  return a;
}

/** Exact, since every partial sum is an integer below 2^24. */
function square(a: Float64Array, n: number, parts: number): Float64Array {
  const c = new Float64Array(a.length);
  for (let j = 0; j < n; j++) {
    for (let k = 0; k < n; k++) {
      const re = a[(k + j * n) * parts];
      const im = parts === 2 ? a[(k + j * n) * 2 + 1] : 0;
      for (let i = 0, from = k * n * parts, to = j * n * parts; i < n; i++) {
        const [x, y] = [a[from + i * parts], parts === 2 ? a[from + 2 * i + 1] : 0];
        c[to + i * parts] += x * re - y * im;
        if (parts === 2) c[to + 2 * i + 1] += x * im + y * re;
      }
    }
  }
  return c;
}

function checksOf(
  precision: string,
  n: number,
  a: Float64Array,
  product: Float64Array,
): SelfTestCheck[] {
  const single = 'sc'.includes(precision);
  const copy = (values: Float64Array): Data => (single ? Float32Array : Float64Array).from(values);
  const check = (stem: string, expected: Float64Array, args: (result: Data) => unknown[]) => {
    const result = stem === 'gemm' ? copy(a) : copy(product);
    routine(precision + stem)('column-major', ...args(result));
    const largest = (size: (at: number) => number): number =>
      expected.reduce((most, _, at) => Math.max(most, Math.abs(size(at))), 0);
    const unit = n * (single ? 2 ** -23 : 2 ** -52) * largest((at) => expected[at]);
    const error = largest((at) => result[at] - expected[at]) / unit;
    return { name: `${precision}${stem} ${n}`, ok: error <= TOLERANCE, error };
  };
  // Each solver is given A X = A A, and must return A.
  return [
    check('gemm', product, (c) => ['N', 'N', n, n, n, 1, copy(a), n, copy(a), n, 0, c, n]),
    check('gesv', a, (b) => [n, n, copy(a), n, new Int32Array(n), b, n]),
    check('posv', a, (b) => ['L', n, n, copy(a), n, b, n]),
    check('gels', a, (b) => ['N', n, n, n, copy(a), n, b, n]),
  ];
}

/** Sums every leading part of a vector, since a kernel treats each remainder in its own way. */
function sumCheck(name: string, n: number): SelfTestCheck {
  const single = name.startsWith('s');
  const parts = 'cz'.includes(name[1]) ? 2 : 1;
  const x = new (single ? Float32Array : Float64Array)(n * parts).map((_, at) => (at % 7) - 3.5);
  let [sum, largest] = [0, 0];
  for (let length = 1; length <= n; length++) {
    for (const part of x.subarray((length - 1) * parts, length * parts)) sum += Math.abs(part);
    largest = Math.max(largest, Math.abs((routine(name)(length, x, 1) as number) - sum));
  }
  const error = largest / (n * (single ? 2 ** -23 : 2 ** -52) * sum);
  return { name: `${name} ${n}`, ok: error <= TOLERANCE, error };
}

/** Checks a sum, a product and the LU, Cholesky and QR factorizations in each precision on this CPU. */
export function selfTest(): SelfTestResult {
  const checks = ORDERS.flatMap((n) =>
    ['sd', 'cz'].flatMap((precisions, isComplex) => {
      const a = testMatrix(n, 1 + isComplex);
      const product = square(a, n, 1 + isComplex);
      return [...precisions].flatMap((precision) => checksOf(precision, n, a, product));
    }),
  );
  for (const name of ['sasum', 'dasum', 'scasum', 'dzasum'])
    checks.push(sumCheck(name, SUM_LENGTH));
  return { ok: checks.every(({ ok }) => ok), checks };
}
