// Toeplitz matrices and Hermitian bands.
import { Dense } from '../../routines/generic/dense';
import { adjoint } from '../support';
import type { Contract, Setting } from './contract';
import { eighProblems, subsets } from './eigenvalues';
import { choleskyOf } from './factorizations';
import { system } from './systems';

/** From its first column and first row, both given as columns. */
export const toeplitz = (c: Dense, row: Dense) =>
  Dense.of(c.rows, c.rows, (i, j) => (i >= j ? c.pair(i - j) : row.pair(j - i)));

export const withinBand = (a: Dense, width: number) =>
  Dense.of(a.rows, a.cols, (i, j) => (Math.abs(i - j) <= width ? a.pair(i, j) : 0));

export const diagonalsOf = (a: Dense, width: number, lower: boolean, padding = NaN) =>
  Dense.of(width + 1, a.cols, (row, j) => {
    const i = j + row - (lower ? 0 : width);
    return i >= 0 && i < a.rows ? a.pair(i, j) : padding;
  });

/** A band in each of its layouts, with the options that name them. */
function layouts({ m, n }: Setting, kind: 'hermitian' | 'positiveDefinite') {
  return [{}, { lower: true }, { uplo: 'lower' }].map((options, width) => {
    const a = withinBand(m[kind](n), 2 - width);
    return { a, ab: diagonalsOf(a, 2 - width, width > 0), options };
  });
}

export const STRUCTURED: Record<string, Contract> = {
  solveToeplitz(s) {
    const [c, row] = [s.m.general(s.n, 1), s.m.general(s.n, 1)];
    c.set(0, 0, 2 * s.n);
    // Its first minor is 0, and the diagonals beside and opposite dominate.
    const [hollow, hollowRow] = [s.m.general(s.n + 1, 1), s.m.general(s.n + 1, 1)];
    hollow.set(0, 0, 0);
    hollow.set(1, 0, 2 * s.n);
    hollowRow.set(s.n, 0, 2 * s.n);
    const given = (first: Dense, second: Dense) =>
      system(s, toeplitz(first, second), (b) => [s.vector(first), b, { row: s.vector(second) }]);
    return [
      system(s, toeplitz(c, adjoint(c).transposed()), (b) => [s.vector(c), b]),
      given(c, row),
      given(hollow, hollowRow),
    ];
  },

  solvehBanded: (s) =>
    layouts(s, 'positiveDefinite').map(({ a, ab, options }) =>
      system(s, a, (b) => [ab, b, options]),
    ),

  choleskyBanded: (s) =>
    layouts(s, 'positiveDefinite').map(({ a, ab, options }) => {
      const problem = choleskyOf(s, a, [ab, options]);
      problem.properties['band holds the diagonals of L'] = ({ band, L }) =>
        s.close(band, diagonalsOf(L, ab.rows - 1, true, 0), 0);
      return problem;
    }),

  eigBanded: (s) =>
    layouts(s, 'hermitian').flatMap(({ a, ab, options }) =>
      eighProblems(s, a, undefined, (subset) => [ab, { ...options, subset }]),
    ),

  eigvalshTridiagonal(s) {
    if (s.isComplex) return [];
    const a = withinBand(s.m.hermitian(s.n), 1);
    const [d, e] = [0, 1].map((k) => s.vector(Dense.of(s.n - k, 1, (i) => a.at(i + k, i))));
    return subsets(s, a).map(({ subset, isExpected }) => ({
      args: [d, e, { subset }],
      properties: { 'they are those asked for, ascending': ({ value }) => isExpected(value) },
    }));
  },
};
