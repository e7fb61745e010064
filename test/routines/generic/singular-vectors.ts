// What the recipes for singular values and their relatives build and check.
import { assertClose } from './compare';
import { Dense } from './dense';
import type { Problem } from './problem';

export function corner(matrix: Dense, rows: number, cols: number, top = 0, left = 0): Dense {
  return Dense.of(rows, cols, (i, j) => matrix.pair(top + i, left + j));
}

export function assertOrthonormal(problem: Problem, name: string, columns: Dense): void {
  const gram = columns.transposed(true).times(columns);
  assertClose(problem, `${name}^H ${name}`, gram, Dense.identity(columns.cols), 1);
}

export function bidiagonal(problem: Problem): Dense {
  const [D, E] = [problem.array('D'), problem.array('E')];
  const side = problem.holds("uplo == 'U'") ? 1 : -1;
  return Dense.of(D.rows, D.rows, (i, j) =>
    i === j ? D.at(i) : j - i === side ? E.at(Math.min(i, j)) : 0,
  );
}

/** From gesvd, which LAPACKE vouches for. */
export function singularValuesOf(problem: Problem, A: Dense): number[] {
  const scalars = { jobu: "'N'", jobvt: "'N'", M: A.rows, N: A.cols };
  return [...problem.from('gesvd', { scalars, give: { A } }).arrays.S.re];
}

export interface Triplets {
  values: ArrayLike<number>;
  /** The position of the first value among all of the matrix's. */
  first?: number;
  /** Vectors in columns. Any beyond the values need only be orthonormal. */
  U?: Dense;
  V?: Dense;
}

/** @param scale what errors are measured against, if not the norm of A */
export function assertTriplets(problem: Problem, A: Dense, found: Triplets, scale?: number): void {
  const { values, first = 0, U, V } = found;
  const all = singularValuesOf(problem, A);
  const count = values.length;
  const norm = scale ?? all[0] ?? 0;
  const column = (of: ArrayLike<number>, from: number) => Dense.of(count, 1, (i) => of[from + i]);
  assertClose(problem, 'a singular value', column(values, 0), column(all, first), norm);

  const leading = (X: Dense) => corner(X, X.rows, count);
  const stretched = (X: Dense) =>
    Dense.of(X.rows, count, (i, j) => X.pair(i, j).map((part) => part * values[j]));
  if (U) assertOrthonormal(problem, 'U', U);
  if (V) assertOrthonormal(problem, 'V', V);
  if (U && V) return assertClose(problem, 'A V', A.times(leading(V)), stretched(U), norm);
  const [X, B] = U ? [U, A.transposed(true)] : [V, A];
  if (X === undefined) return;
  const back = B.transposed(true).times(B.times(leading(X)));
  assertClose(problem, 'the Gram matrix times a vector', back, stretched(stretched(X)), norm ** 2);
}
