import * as lapack from 'lapack-native';
import { Random } from '../../support/random';
import {
  COLUMNS,
  columnsOf,
  distance,
  dot,
  DOUBLE,
  DOUBLE_COMPLEX,
  eigenResidual,
  largest,
  listOf,
  lossOfOrthogonality,
  REAL,
  SINGLE,
  type Diagonals,
  type Precision,
  type Reals,
} from './spectra';

/** Many eigenvalues or singular values near 0 and 1, at every distance. */
function looselyCoupled(seed: number, digits: number): Diagonals {
  const random = new Random(seed);
  const d = listOf(32, () => random.pick([0, 0, 1, -1]));
  return { d, e: listOf(31, () => 10 ** -random.integer(0, digits)) };
}

function stedcError({ p, Type, parts, epsilon }: Precision, matrix: Diagonals): number {
  const n = matrix.d.length;
  const [D, Z] = [new Type(matrix.d), new Type(parts * n * n)];
  expect(lapack[`${p}stedc`](COLUMNS, 'I', n, D, new Type(matrix.e), Z, n)).toBe(0);
  const vectors = columnsOf(Z, n, n, parts);
  const error = Math.max(lossOfOrthogonality(vectors), eigenResidual(matrix, [...D], vectors));
  return error / (n * epsilon);
}

const rowsOf = (columns: number[][]) => columns.map((_, i) => columns.map((column) => column[i]));

/** How far these are from the singular triplets of an upper bidiagonal matrix. */
function tripletError({ d, e }: Diagonals, S: number[], left: number[][], right: number[][]) {
  const residuals = right.flatMap((v, j) =>
    d.map((_, i) => d[i] * v[i] + (i + 1 < d.length ? e[i] * v[i + 1] : 0) - S[j] * left[j][i]),
  );
  return Math.max(largest(residuals), lossOfOrthogonality(left), lossOfOrthogonality(right));
}

function bdsdcError({ p, Type, epsilon }: Precision, matrix: Diagonals): number {
  const n = matrix.d.length;
  const [D, E] = [new Type(matrix.d), new Type(matrix.e)];
  const [U, VT] = listOf(2, () => new Type(n * n));
  expect(lapack[`${p}bdsdc`](COLUMNS, 'U', 'I', n, D, E, U, n, VT, n, null, null)).toBe(0);
  const error = tripletError(matrix, [...D], columnsOf(U, n, n), rowsOf(columnsOf(VT, n, n)));
  return error / (n * epsilon);
}

describe('[repair secular-equation]', () => {
  test.each([DOUBLE, DOUBLE_COMPLEX])('$p: stedc keeps close vectors orthogonal', (precision) => {
    const d = [0, 0, -1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, -1, 0, 0, 0, 0, 1, -1, 0, -1, 0, 0];
    const digits = [
      6, 11, 9, 11, 8, 0, 13, 7, 13, 15, 14, 12, 7, 8, 15, 7, 15, 9, 15, 15, 12, 2, 10, 5, 15,
    ];
    expect(stedcError(precision, { d, e: digits.map((k) => 10 ** -k) })).toBeLessThan(4);
  });

  test('and so does bdsdc', () => {
    const [d, e] = [
      [
        6, 11, 6, 14, 8, 4, 13, 12, 2, 3, 5, 3, 0, 13, 13, 15, 15, 2, 9, 4, 12, 3, 14, 6, 13, 9, 4,
        11, 14, 3, 14, 8,
      ],
      [
        6, 9, 5, 4, 13, 11, 0, 4, 14, 14, 3, 4, 5, 9, 7, 13, 10, 0, 1, 14, 5, 1, 14, 1, 8, 14, 6, 0,
        9, 13, 3,
      ],
    ].map((digits) => digits.map((k) => 10 ** -k));
    expect(bdsdcError(DOUBLE, { d, e })).toBeLessThan(4);
  });

  test('stedc converges where the iteration for a root does not', () => {
    expect(stedcError(DOUBLE, looselyCoupled(16864, 15))).toBeLessThan(4);
  });

  test.each([228, 744, 888, 988])('bdsdc converges too, on matrix %i', (seed) => {
    expect(bdsdcError(SINGLE, looselyCoupled(seed, 7))).toBeLessThan(4);
  });
});

test.each([878, 7522, 8410, 13507, 15141, 15586])(
  '[repair lamrg-order] bdsdc solves long cluster %i',
  (seed) => {
    const random = new Random(seed);
    const width = random.integer(0, 40) * SINGLE.epsilon;
    const coupling = random.pick([1, 3, 10, 30, 100]) * SINGLE.epsilon;
    const strongShare = random.pick([0, 0.01, 0.05]);
    const d = listOf(200, () => 1 + width * random.next());
    const e = listOf(199, () =>
      random.chance(strongShare) ? random.next() : coupling * (0.3 + random.next()),
    );
    expect(bdsdcError(SINGLE, { d, e })).toBeLessThan(4);
  },
);

describe.each(REAL)('[repair bdsdc-compact] in precision $p', ({ p, Type, epsilon }) => {
  const LEAF = 25;

  /** The triplets of the block that has `size` rows from `top`, in the order that Q has them. */
  function compactForm(uplo: string, { d, e }: Diagonals) {
    const n = d.length;
    const [D, IQ] = [new Type(d), new Int32Array(6 * n)];
    const Q: Reals = new Type(65 * n).fill(NaN);
    const unused = [null, 1, null, 1];
    expect(lapack[`${p}bdsdc`](COLUMNS, uplo, 'P', n, D, new Type(e), ...unused, Q, IQ)).toBe(0);
    const S = [...D];
    for (let i = n - 2; i >= 0; i--) [S[i], S[IQ[i] - 1]] = [S[IQ[i] - 1], S[i]];
    const first = uplo === 'U' ? 2 : 4;
    return (top: number, size: number) => {
      const factor = (column: number) =>
        listOf(size, (j) => listOf(size, (i) => Q[top + i + (column + j) * n]));
      const values = S.slice(top, top + size);
      return { values, left: factor(first), right: rowsOf(factor(first + LEAF)) };
    };
  }

  function expectBlocks(sizes: number[], scale = 1): void {
    const random = new Random(`${sizes}`);
    const blocks = sizes.map((size) => ({
      d: listOf(size, () => scale * random.signed()),
      e: listOf(size, (i) => (i + 1 < size ? scale * random.signed() : 0)),
    }));
    const read = compactForm('U', { d: blocks.flatMap((b) => b.d), e: blocks.flatMap((b) => b.e) });
    let top = 0;
    for (const block of blocks) {
      const { values, left, right } = read(top, block.d.length);
      expect(tripletError(block, values, left, right)).toBeLessThan(200 * epsilon);
      top += block.d.length;
    }
  }

  test.each([2, 3, 25])('a matrix of order %i has both its factors', (n) => expectBlocks([n]));

  test('so has each small block of a larger one', () => expectBlocks([9, 1, 25, 2, 1]));

  test('and each element of a zero one', () => expectBlocks(Array(30).fill(1), 0));

  test('a lower one has them after its rotations', () => {
    const [d, e] = [listOf(3, (i) => i + 1), [1, -1]];
    const { values, left, right } = compactForm('L', { d, e })(0, 3);
    const images = right.map((v) =>
      d.map((_, i) => d[i] * v[i] + (i > 0 ? e[i - 1] * v[i - 1] : 0)),
    );
    const lengths = images.map((image) => Math.sqrt(dot(image, image)));
    expect(distance(lengths, values)).toBeLessThan(200 * epsilon);
    expect(Math.max(...[left, right].map(lossOfOrthogonality))).toBeLessThan(200 * epsilon);
  });
});
