// Judges the results of the symmetric eigensolvers by residuals, whatever the storage.
import type { ArrayArg } from '../../../spec/language';
import type { Outcome } from './call';
import { assertClose } from './compare';
import { Dense } from './dense';
import type { Problem } from './problem';

function takes(problem: Problem, name: string): boolean {
  return problem.routine.args.some((arg) => arg.name === name);
}

export function tridiagonalOf(D: Dense, E: Dense): Dense {
  return Dense.of(D.rows, D.rows, (i, j) =>
    i === j ? D.at(i) : Math.abs(i - j) === 1 ? E.at(Math.min(i, j)) : 0,
  );
}

/** The whole of A or B, from the triangle that is stored. */
export function hermitianOf(problem: Problem, letter: 'A' | 'B'): Dense {
  const { name, storage, band } = problem.routine.args.find((arg) =>
    new RegExp(`^${letter}[PB]?$`).test(arg.name),
  ) as ArrayArg;
  const [data, n, upper] = [problem.array(name), problem.get('N'), problem.holds("uplo == 'U'")];
  const stored = (i: number, j: number): number[] => {
    if (storage === 'packed') return data.pair(i + (j * (upper ? j + 1 : 2 * n - j - 1)) / 2);
    if (!band) return data.pair(i, j);
    return Math.abs(i - j) < data.rows ? data.pair(i - j + (upper ? data.rows - 1 : 0), j) : [0, 0];
  };
  return Dense.of(n, n, (i, j) => {
    if (i === j) return stored(i, i)[0];
    if (i < j === upper) return stored(i, j);
    const [re, im] = stored(j, i);
    return [re, -im];
  });
}

export interface Pencil {
  A: Dense;
  B?: Dense;
  itype?: number;
}

export function pencilOf(problem: Problem): Pencil {
  if (takes(problem, 'D')) return { A: tridiagonalOf(problem.array('D'), problem.array('E')) };
  const A = hermitianOf(problem, 'A');
  if (!/gv/.test(problem.routine.name)) return { A };
  const itype = takes(problem, 'itype') ? problem.get('itype') : 1;
  return { A, B: hermitianOf(problem, 'B'), itype };
}

export function assertEigenpairs(problem: Problem, { A, B, itype }: Pencil, W: Dense, Z: Dense) {
  const stretched = (X: Dense): Dense =>
    Dense.of(X.rows, X.cols, (i, j) => X.pair(i, j).map((part) => part * W.at(j)));
  // For itype 3 the vectors are orthonormal under inv(B), and inv(B) Z diag(W) is A Z.
  const weighted = B === undefined ? Z : (itype === 3 ? A : B).times(Z);
  const left = itype === 3 ? B!.times(weighted) : A.times(itype === 2 ? weighted : Z);
  const right = stretched(itype === 1 ? weighted : Z);
  const norm = A.largest() * (B && itype !== 1 ? B.largest() : 1);
  assertClose(problem, 'the residual', left, right, Math.sqrt(A.rows) * norm * Z.largest());
  const unit = Dense.identity(Z.cols);
  const gram = Z.transposed(true).times(weighted);
  if (itype === 3) assertClose(problem, 'Z^H A Z', gram, stretched(unit), Math.sqrt(A.rows) * norm);
  else assertClose(problem, 'the orthogonality', gram, unit, Math.sqrt(A.rows));
}

/** By the QR drivers for full storage, which answer to LAPACKE and to their own residuals. */
function wantedValues(problem: Problem, { A, B, itype = 1 }: Pencil): [number[], number] {
  const stem = (problem.routine.complex ? 'he' : 'sy') + (B ? 'gv' : 'ev');
  const { W } = problem.from(stem, {
    scalars: { jobz: "'N'", uplo: "'L'", ...(B && { itype }) },
    give: { A, ...(B && { B }) },
  }).arrays;
  const isWanted = (value: number, place: number): boolean => {
    if (!takes(problem, 'range') || problem.holds("range == 'A'")) return true;
    return problem.holds("range == 'V'")
      ? value > problem.get('vl') && value <= problem.get('vu')
      : place >= problem.get('il') && place <= problem.get('iu');
  };
  return [[...W.re].filter(isWanted), W.largest()];
}

/** @param values the eigenvalues found, in what must be ascending order */
function assertSpectrum(problem: Problem, pencil: Pencil, values: Float64Array): void {
  const [wanted, norm] = wantedValues(problem, pencil);
  if (values.length !== wanted.length)
    throw new Error(`it found ${values.length} eigenvalues, not ${wanted.length}`);
  const column = (list: ArrayLike<number>): Dense => Dense.of(list.length, 1, (i) => list[i]);
  assertClose(problem, 'the spectrum', column(values), column(wanted), norm);
}

function assertSupports(Z: Dense, supports: Dense): void {
  for (let j = 0; j < Z.cols; j++) {
    const [first, last] = [supports.at(2 * j), supports.at(2 * j + 1)];
    for (let i = 0; i < Z.rows; i++)
      if (Z.at(i, j) !== 0 && !(i >= first && i <= last))
        throw new Error(`Z(${i}, ${j}) is outside its support, ${first} to ${last}`);
  }
}

export function verifyEigensolver(problem: Problem, { result, arrays }: Outcome): void {
  if (result !== 0) throw new Error(`it returned ${result}`);
  const pencil = pencilOf(problem);
  const W = arrays.W ?? arrays.D;
  const values = W.re.slice(0, arrays.m?.at(0));
  if (/pteqr/.test(problem.routine.name)) values.reverse();
  if (takes(problem, 'ordering') && problem.holds("ordering == 'B'")) values.sort();
  assertSpectrum(problem, pencil, values);

  const job = ['jobz', 'compz'].find((name) => takes(problem, name));
  if (job === undefined || problem.holds(`${job} == 'N'`)) return;
  const vectors = arrays.Z ?? arrays.A;
  // The cost is cubic, so a large problem is judged by its first vectors.
  const count = Math.min(values.length, vectors.rows > 50 ? 12 : Infinity);
  let Z = Dense.of(vectors.rows, count, (i, j) => vectors.pair(i, j));
  if (job === 'compz' && problem.holds("compz == 'V'"))
    Z = problem.array('Z').transposed(true).times(Z);
  assertEigenpairs(problem, pencil, W, Z);
  const { name } = problem.routine;
  const isWhole = `range != 'V' && N > 1 && N == ${values.length}`;
  if (/ste[mg]r/.test(name) || (/stevr/.test(name) && problem.holds(isWhole)))
    assertSupports(Z, arrays.ISUPPZ);
}
