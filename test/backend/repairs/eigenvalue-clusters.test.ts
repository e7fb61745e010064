import * as lapack from 'lapack-native';
import { eigh } from 'lapack-native/linalg';
import { Random } from '../../support/random';
import {
  COLUMNS,
  columnsOf,
  distance,
  DOUBLE,
  DOUBLE_COMPLEX,
  eigenResidual,
  eigenvaluesOf,
  listOf,
  lossOfOrthogonality,
  PRECISIONS,
  SINGLE,
  SINGLE_COMPLEX,
  type Diagonals,
  type Precision,
} from './spectra';

interface Pairs {
  values: number[];
  vectors: number[][];
}

/** range, vl, vu, il, iu */
type Choice = [string, number, number, number, number];

const ALL: Choice = ['A', 0, 0, 0, 0];
const onUnitDiagonal = (...e: number[]): Diagonals => ({ d: listOf(e.length + 1, () => 1), e });

function expectPairs(matrix: Diagonals, pairs: Pairs, expected: number[], epsilon: number): void {
  const errors = [
    distance(pairs.values, expected),
    eigenResidual(matrix, pairs.values, pairs.vectors),
    lossOfOrthogonality(pairs.vectors),
  ];
  expect(Math.max(...errors)).toBeLessThan(64 * matrix.d.length * epsilon);
}

function stemr({ p, Type, parts }: Precision, { d, e }: Diagonals, choice: Choice, jobz = 'V') {
  const [n, [range, ...limits]] = [d.length, choice];
  const [m, W, Z] = [new Int32Array(1), new Type(n), new Type(parts * n * n).fill(NaN)];
  const [D, E, supports] = [new Type(d), new Type([...e, 0]), new Int32Array(2 * n)];
  const outputs = [m, W, Z, n, n, supports, Int32Array.of(1)];
  expect(lapack[`${p}stemr`](COLUMNS, jobz, range, n, D, E, ...limits, ...outputs)).toBe(0);
  const vectors = columnsOf(Z, n, jobz === 'V' ? m[0] : 0, parts);
  const isOutside = (j: number, i: number): boolean =>
    i < supports[2 * j] || i > supports[2 * j + 1];
  expect(vectors.some((z, j) => z.some((value, i) => isOutside(j, i) && value !== 0))).toBe(false);
  return { values: [...W.subarray(0, m[0])], vectors };
}

describe('[repair stemr]', () => {
  const cluster = onUnitDiagonal(1e-15, 1e-12, 0.1);

  test.each([DOUBLE, DOUBLE_COMPLEX])('$p: vectors in a cluster are orthogonal', (precision) => {
    expectPairs(cluster, stemr(precision, cluster, ALL), [0.9, 1, 1, 1.1], precision.epsilon);
  });

  test('and so are those of a subset from eigh', () => {
    const { d, e } = cluster;
    const A = listOf(4, (i) =>
      listOf(4, (j) => (i === j ? d[i] : Math.abs(i - j) === 1 ? e[Math.min(i, j)] : 0)),
    );
    const { values, vectors } = eigh(A, { subset: [0, 3] });
    const columns = listOf(4, (j) => listOf(4, (i) => vectors.data[4 * i + j]));
    const pairs = { values: [...values.data], vectors: columns };
    expectPairs(cluster, pairs, [0.9, 1, 1, 1.1], DOUBLE.epsilon);
  });

  test.each([2, 3])('a range of indices from %i may cut a cluster', (il) => {
    const matrix = onUnitDiagonal(1e-16, 1, 1e-3, 1e-8, 1e-7);
    const pairs = stemr(DOUBLE, matrix, ['I', 0, 0, il, il + 2]);
    expectPairs(matrix, pairs, eigenvaluesOf(matrix).slice(il, il + 3), DOUBLE.epsilon);
  });

  test('a few vectors of a larger matrix are as good', () => {
    const e = [1e-16, 1, 1e-3, 1e-8, 1e-7, 0, ...listOf(33, () => 0.25)];
    const matrix = { d: listOf(40, (i) => (i < 6 ? 1 : 3)), e };
    const pairs = stemr(DOUBLE, matrix, ['I', 0, 0, 3, 5]);
    expectPairs(matrix, pairs, eigenvaluesOf(matrix).slice(3, 6), DOUBLE.epsilon);
  });

  test.each(PRECISIONS)('$p: random clusters, by every kind of range', (precision) => {
    const random = new Random(`stemr ${precision.p}`);
    const digits = Math.ceil(-Math.log10(precision.epsilon));
    for (let trial = 0; trial < 150; trial++) {
      const n = random.integer(3, 12);
      const matrix = onUnitDiagonal(...listOf(n - 1, () => 10 ** -random.integer(0, digits)));
      const all = eigenvaluesOf(matrix);
      const il = random.integer(0, n - 1);
      const iu = random.integer(il, n - 1);
      const cases: [Choice, number[]][] = [
        [ALL, all],
        [['I', 0, 0, il, iu], all.slice(il, iu + 1)],
        [['V', 0.7, 1.2, 0, 0], all.filter((value) => value > 0.7 && value <= 1.2)],
      ];
      for (const [choice, expected] of cases) {
        const pairs = stemr(precision, matrix, choice, random.pick(['V', 'V', 'N']));
        expectPairs(matrix, pairs, expected, precision.epsilon);
      }
    }
  });
});

describe('[repair stein-clusters]', () => {
  function stein({ p, Type, parts }: Precision, { d, e }: Diagonals, abstol = 0): Pairs {
    const [n, D, E] = [d.length, new Type(d), new Type(e)];
    const [W, Z] = [new Type(n), new Type(parts * n * n)];
    const [m, count, blocks, ends, failed] = listOf(5, () => new Int32Array(n));
    const stebz = Type === Float32Array ? lapack.sstebz : lapack.dstebz;
    Reflect.apply(stebz, null, ['A', 'B', n, 0, 0, 0, 0, abstol, D, E, m, count, W, blocks, ends]);
    expect(lapack[`${p}stein`](COLUMNS, n, D, E, n, W, blocks, ends, Z, n, failed)).toBe(0);
    const vectors = columnsOf(Z, n, n, parts);
    const order = listOf(n, (j) => j).sort((j, k) => W[j] - W[k]);
    return { values: order.map((j) => W[j]), vectors: order.map((j) => vectors[j]) };
  }

  const inDouble = { d: [1, 1, 5e-161], e: [1, -1e-70] };
  const inSingle = { d: [1, 1, 0, 5e-24, 1], e: [1, 5e-19, 0, 1] };

  test.each([
    { ...DOUBLE, matrix: inDouble },
    { ...DOUBLE_COMPLEX, matrix: inDouble },
    { ...SINGLE, matrix: inSingle },
    { ...SINGLE_COMPLEX, matrix: inSingle },
  ])('$p: two eigenvalues at zero get two vectors', ({ matrix, ...precision }) => {
    expectPairs(matrix, stein(precision, matrix), eigenvaluesOf(matrix), precision.epsilon);
  });

  test('so do they in a matrix too large to find every vector of', () => {
    for (let n = 4097; n < 4112; n++) {
      const d = listOf(n, (i) => inDouble.d[i] ?? 3);
      const e = listOf(n - 1, (i) => [...inDouble.e, 1e-90][i] ?? 0.5);
      const [D, E, W] = [d, e, d].map((values) => Float64Array.from(values));
      const [m, Z, failed] = [new Int32Array(1), new Float64Array(2 * n), new Int32Array(n)];
      expect(lapack.dstevx(COLUMNS, 'V', 'I', n, D, E, 0, 0, 0, 1, 0, m, W, Z, n, failed)).toBe(0);
      const pairs = { values: [W[0], W[1]], vectors: columnsOf(Z, n, 2) };
      expectPairs({ d, e }, pairs, [0, 0], DOUBLE.epsilon / n);
    }
  });

  test('rough eigenvalues get vectors that are as good as they are', () => {
    const matrix = onUnitDiagonal(1, 0.5, 1, 0.25);
    const { values, vectors } = stein(DOUBLE, matrix, 1e-6);
    expect(eigenResidual(matrix, values, vectors)).toBeLessThan(1e-6);
    expect(lossOfOrthogonality(vectors)).toBeLessThan(1e-6);
  });

  test('a number that is no eigenvalue is still reported', () => {
    const [D, E] = [Float64Array.of(1e-2, 1e-2), Float64Array.of(1e-3)];
    const [blocks, ends, failed] = [Int32Array.of(0, 0), Int32Array.of(1, 0), new Int32Array(2)];
    const [W, Z] = [Float64Array.of(9e-3, 1e-2), new Float64Array(4)];
    expect(lapack.dstein(COLUMNS, 2, D, E, 2, W, blocks, ends, Z, 2, failed)).toBe(1);
    expect(failed[0]).toBe(1);
  });
});
