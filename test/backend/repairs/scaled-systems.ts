// Well-conditioned systems with a known solution, scaled to the ends of the range of numbers.
import { Dense } from '../../routines/generic/dense';
import { Random } from '../../support/random';
import { dataOf, type Data, type Precision, type Values } from './by-name';

// Inside jest, each look-up of a global is a call into its sandbox.
const { abs, floor, max, min } = Math;

export type Scaling = 'ordinary' | 'tiny' | 'huge' | 'tiny block' | 'one tiny pivot';

export interface System {
  a: Dense;
  x: Dense;
  b: Dense;
  /** The size of the elements of x. */
  unit: number;
  uplo: 'U' | 'L';
}

/** The first two letters of a routine after its precision, such as 'gb'. */
type Kind = string;

const isDefinite = (kind: Kind) => kind[0] === 'p';
const isTriangular = (kind: Kind) => kind[0] === 't';
const isHermitian = (kind: Kind) => /^[ph]/.test(kind);

function bandOf(kind: Kind, n: number): number {
  // 70 is wide enough for the blocked band routines.
  return min(n - 1, kind[1] === 't' ? 1 : 70);
}

/** Small integers, with one large element in each row. Off the diagonal, that forces pivoting. */
function integerMatrix(kind: Kind, { complex }: Precision, n: number, uplo: string): Dense {
  const random = new Random(`${kind} ${n}`);
  const reach = kind[1] === 't' ? 1 : n < 10 ? n : 2;
  const partner = (i: number) => {
    const other = i + (reach === 1 ? [0, 0, 0, 1, -1, 0] : [2, 0, -2, 2, 0, -2])[i % 6];
    return isDefinite(kind) || isTriangular(kind) || other >= n ? i : other;
  };
  const a = Dense.of(n, n, (i, j) => {
    if (abs(i - j) > reach || (isTriangular(kind) && (uplo === 'U' ? i > j : i < j))) return 0;
    const part = () => (partner(i) === j ? 10 : random.integer(-1, 1));
    return [part(), complex && !(i === j && isHermitian(kind)) ? part() : 0];
  });
  if (/^[gt]/.test(kind)) return a;
  const mirrored = a.transposed(isHermitian(kind));
  return a.fill((i, j) => (i < j ? mirrored : a).pair(i, j));
}

const integerMatrices: Record<string, Dense> = {};

/** Its square is what a tiny matrix is scaled by, which leaves its elements 15 or 34 bits. */
export const rootOfTiny = ({ single }: Precision): number => (single ? 2 ** -67 : 2 ** -520);

export function scaledSystem(
  kind: Kind,
  precision: Precision,
  n: number,
  scaling: Scaling,
  uplo: 'U' | 'L',
): System {
  const [tiny, huge] = [rootOfTiny(precision), precision.single ? 2 ** 62 : 2 ** 510];
  // These rows are coupled to no others. At order 75 there are some at each end.
  const inBlock = (i: number) =>
    scaling === 'tiny block' ? floor(i / 3) % 23 === 1 : scaling === 'one tiny pivot' && i === 1;
  const scale = (i: number) =>
    scaling === 'huge' ? huge : scaling === 'tiny' || inBlock(i) ? tiny : 1;
  const times = (pair: number[], factor: number) => pair.map((part) => part * factor);
  const key = [kind, precision.complex, n, isTriangular(kind) && uplo].join();
  const integers = (integerMatrices[key] ??= integerMatrix(kind, precision, n, uplo));
  const a = new Dense(n, n);
  for (let at = 0; at < n * n; at++) {
    const [i, j] = [at % n, floor(at / n)];
    const factor = inBlock(i) === inBlock(j) ? scale(i) * scale(j) : 0;
    a.re[at] = integers.re[at] * factor;
    a.im[at] = integers.im[at] * factor;
  }
  const unit = scaling === 'huge' ? 1 / 16 : 1;
  const x = Dense.of(n, 2, (i, j) =>
    times([1 + ((i + j) % 2), precision.complex ? (i % 3) - 1 : 0], unit),
  );
  return { a, x, b: a.times(x), unit, uplo };
}

/** The system in the storage of its kind, under the names that the routines use. */
export function valuesOf(stem: string, precision: Precision, { a, b, uplo }: System): Values {
  const kind = stem.slice(0, 2);
  const n = a.rows;
  const band = bandOf(kind, n);
  const real = { ...precision, complex: false };
  const diagonal = (below: number, above: number, type = precision) =>
    dataOf(
      type,
      Dense.of(n - below - above, 1, (i) => a.pair(i + below, i + above)),
    );
  const flags = { uplo, trans: 'N', transr: 'N', diag: 'N', fact: 'N', norm: '1' };
  const sizes = { M: n, N: n, NRHS: b.cols, NB: 2, LTB: 4 * n * (n + 1) };
  const values: Values = { ...flags, ...sizes, B: dataOf(precision, b) };
  if (kind === 'gt')
    return { ...values, DL: diagonal(1, 0), D: diagonal(0, 0), DU: diagonal(0, 1) };
  if (kind === 'pt') return { ...values, uplo: 'L', D: diagonal(0, 0, real), E: diagonal(1, 0) };
  if (kind[1] === 'b') {
    const general = stem === 'gbsvx' ? band : 2 * band;
    const above = kind === 'gb' ? general : uplo === 'U' ? band : 0;
    const rows = 3 * band + 1;
    const diagonals = new Dense(rows, n);
    for (let j = 0; j < n; j++) {
      for (let i = max(0, j - above); i < min(n, j + band + 1); i++)
        diagonals.set(i - j + above, j, a.pair(i, j));
    }
    const AB = dataOf(precision, diagonals);
    return { ...values, KL: band, KU: band, KD: band, K: band, AB, LDAB: rows, LDAFB: rows };
  }
  if (kind[1] !== 'p') return { ...values, A: dataOf(precision, a) };
  const packed = new Dense((n * (n + 1)) / 2);
  for (let j = 0, at = 0; j < n; j++) {
    for (let i = uplo === 'U' ? 0 : j; i < (uplo === 'U' ? j + 1 : n); i++)
      packed.set(at++, 0, a.pair(i, j));
  }
  return { ...values, AP: dataOf(precision, packed) };
}

/** The largest error in a solution, as a share of what rounding to subnormal numbers explains. */
export function errorOf({ x, unit }: System, { complex, single }: Precision, found: Data): number {
  const parts = complex ? 2 : 1;
  let error = 0;
  for (let at = 0; at < x.re.length * parts; at++) {
    const cell = floor(at / parts);
    const right = (at % parts === 0 ? x.re : x.im)[cell];
    error = max(error, abs(found[at] - right) / unit);
  }
  return error / (single ? 2 ** -12 : 2 ** -31);
}
