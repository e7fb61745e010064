// The equations, structured solvers and matrix functions of linalg, against SciPy's.
import { backend } from 'lapack-native';
import * as la from 'lapack-native/linalg';
import { Random } from '../../test/support/random';
import { toMatrix, type Contender } from '../peers/contender';
import { startPython } from '../peers/python';
import type { Matrix } from '../problems';
import { check, figure, table, type Findings, type Settings } from '../report';
import { timeLoop, timerOf } from '../timing';

const [SMALL, LARGE] = [8, 200];

type Change = (entry: number, i: number, j: number) => number;

/** Random inputs of one order. The eigenvalues of `general` fill the unit disk. */
function inputsOf(n: number) {
  const random = new Random(`solvers ${n}`);
  const of = (shape: number[], change: Change = (entry) => entry) => {
    const [rows, cols = 1] = shape;
    const entry = (_: unknown, at: number): number =>
      change(random.signed(), Math.floor(at / cols), at % cols);
    return la.array(Float64Array.from({ length: rows * cols }, entry), { shape });
  };
  const general = (radius = 1, shift = 0) =>
    of([n, n], (entry, i, j) => radius * Math.sqrt(3 / n) * entry + (i === j ? shift : 0));
  const definite = (order: number) => {
    const root = of([order, 2 * order], (entry) => entry / Math.sqrt(order));
    return la.matmul(root, root.T);
  };
  return {
    general,
    definite: () => definite(n),
    vector: (length = n) => of([length]),
    tall: () => of([n, n / 2]),
    regulator: () => [general(1.2), of([n, n / 2]), definite(n), definite(n / 2)],
    decaying: () => of([n], (entry, i) => (i === 0 ? 2 : entry / i)),
    /** The lower or upper diagonals of a positive definite band. */
    band: (lower: boolean) =>
      of([4, n], (entry, row, j) =>
        row === (lower ? 0 : 3) ? 7 + entry : lower && row + j >= n ? 0 : entry,
      ),
    lopsided: () => of([n, n], (entry, i, j) => entry * 4 ** ((i % 7) - (j % 7))),
  };
}

interface Solver {
  inputs(make: ReturnType<typeof inputsOf>): la.NDArray[];
  /** In place of LARGE. */
  large?: number;
  /** By default the function itself. The parts of its result are in SciPy's order. */
  call?(...inputs: la.NDArray[]): object;
}

const SOLVERS: Partial<Record<keyof typeof la, Solver>> = {
  solveContinuousAre: { inputs: (make) => make.regulator() },
  solveDiscreteAre: { inputs: (make) => make.regulator() },
  solveDiscreteLyapunov: { inputs: (make) => [make.general(0.7), make.definite()] },
  solveToeplitz: {
    inputs: (make) => [make.decaying(), make.decaying(), make.vector()],
    call: (c, row, b) => la.solveToeplitz(c, b, { row }),
  },
  solvehBanded: { inputs: (make) => [make.band(false), make.vector()] },
  choleskyBanded: {
    inputs: (make) => [make.band(true)],
    call: (ab) => la.choleskyBanded(ab, { lower: true }),
  },
  eigBanded: { inputs: (make) => [make.band(false)] },
  eigvalshTridiagonal: {
    inputs(make) {
      const d = make.vector();
      return [d, make.vector(d.shape[0] - 1)];
    },
  },
  pinvh: { inputs: (make) => [make.definite()] },
  fractionalMatrixPower: {
    inputs: (make) => [make.general(1, 1.5)],
    call: (A) => la.fractionalMatrixPower(A, 0.3),
  },
  expm: { inputs: (make) => [make.general(3)], large: 500 },
  sqrtm: { inputs: (make) => [make.general(1, 1.5)], large: 500 },
  sinm: { inputs: (make) => [make.general(3)] },
  cosm: { inputs: (make) => [make.general(3)] },
  signm: { inputs: (make) => [make.general()] },
  expmFrechet: { inputs: (make) => [make.general(3), make.general()] },
  subspaceAngles: { inputs: (make) => [make.tall(), make.tall()] },
  orthogonalProcrustes: { inputs: (make) => [make.general(), make.general()] },
  matrixBalance: { inputs: (make) => [make.lopsided()] },
  rq: { inputs: (make) => [make.general()] },
};

/** By magnitudes where the signs of a vector are free. */
function agrees(ours: Matrix, theirs: Matrix, upToSigns: boolean): boolean {
  const read = upToSigns ? Math.abs : (entry: number): number => entry;
  const expected = [...theirs.data].filter((_, at) => !theirs.complex || at % 2 === 0).map(read);
  const size = expected.reduce((most, entry) => Math.max(most, Math.abs(entry)), 0);
  return (
    ours.data.length === expected.length &&
    expected.every((entry, at) => Math.abs(read(ours.data[at]) - entry) <= 1e-7 * size)
  );
}

/** Our time, and SciPy's over it. */
async function compare(
  scipy: Contender<string>,
  name: keyof typeof la,
  solver: Solver,
  n: number,
): Promise<number[]> {
  const given = solver.inputs(inputsOf(n));
  const call = solver.call ?? (la[name] as (...inputs: la.NDArray[]) => object);
  const theirs = await scipy.enter({
    operation: name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`),
    n,
    dtype: 'float64',
    count: 1,
    inputs: given.map((each) => toMatrix(each)),
  });
  if (theirs === undefined) throw new Error(`SciPy has no ${name}`);
  const result = call(...given);
  const parts: (la.NDArray | number)[] =
    result instanceof la.NDArray ? [result] : Object.values(result);
  parts.forEach((part, at) => {
    const ours = toMatrix(typeof part === 'number' ? [part] : part);
    check(agrees(ours, theirs.outputs[at], name === 'eigBanded'), `${name} ${n}`);
  });
  const time = await timeLoop(timerOf(call, ...given));
  return [time, (await timeLoop(theirs.timer)) / time];
}

export async function solversSuite({ verbose, only }: Settings): Promise<Findings> {
  const { kernel } = backend();
  const python = await startPython('SciPy', kernel);
  const { version } = python;
  const rows: (string | number)[][] = [];
  try {
    if (version === undefined) return { text: 'SciPy is missing.' };
    for (const [name, solver] of Object.entries(SOLVERS)) {
      if (!only.test(name)) continue;
      const cells: number[] = [];
      for (const n of [SMALL, solver.large ?? LARGE])
        cells.push(...(await compare(python, name as keyof typeof la, solver, n)));
      rows.push([`\`${name}\`${solver.large ? ` (${SMALL} and ${solver.large})` : ''}`, ...cells]);
      if (verbose) console.error(name, ...cells.map(figure));
    }
  } finally {
    python.stop();
  }
  const head = [SMALL, LARGE].flatMap((n) => [`Our µs, n = ${n}`, `SciPy, n = ${n}`]);
  const about = `Kernel: ${kernel}. That of SciPy ${version}: ${python.kernel}.`;
  return { text: `${about}\n\n${table(['Function', ...head], rows)}` };
}
