// The elementwise functions and reductions on a million contiguous elements, against NumPy's.
import { backend } from 'lapack-native';
import * as la from 'lapack-native/linalg';
import { Random } from '../../test/support/random';
import { toMatrix, type Contender } from '../peers/contender';
import { startPython } from '../peers/python';
import { check, figure, table, type Findings, type Settings } from '../report';
import { median, timeLoop, timerOf } from '../timing';

const SIDE = 1000;
const ROUNDS = 3;
const DTYPES: la.DType[] = ['float64', 'float32', 'complex128'];

type Call = (x: la.NDArray, y: la.NDArray) => la.NDArray | number | la.Complex;

/** By their names in numpy_peer.py: the label, the number of arrays, and our call. */
const CALLS: Record<string, [string, number, Call]> = {
  add: ['add(x, y)', 2, la.add],
  multiply: ['multiply(x, y)', 2, la.multiply],
  divide: ['divide(x, y)', 2, la.divide],
  scale: ['multiply(3, x)', 1, (x) => la.multiply(3, x)],
  abs: ['abs(x)', 1, la.abs],
  sum: ['sum(x)', 1, (x) => la.sum(x)],
  mean: ['mean(x)', 1, (x) => la.mean(x)],
  'sum along 0': ['sum(x, { axis: 0 })', 1, (x) => la.sum(x, { axis: 0 })],
  'sum along 1': ['sum(x, { axis: 1 })', 1, (x) => la.sum(x, { axis: 1 })],
  dot: ['dot(x, y)', 2, la.dot],
};

/** Our time in milliseconds, and that time over NumPy's. */
async function compare(numpy: Contender<string>, name: string, dtype: la.DType): Promise<number[]> {
  const [, arity, call] = CALLS[name];
  const random = new Random(name);
  const given = Array.from({ length: arity }, () => {
    const x = la.zeros(name === 'dot' ? [SIDE * SIDE] : [SIDE, SIDE], { dtype });
    x.data.forEach((_, at) => (x.data[at] = 2 + random.signed()));
    return x;
  });
  const inputs = given.map((each) => toMatrix(each));
  const theirs = await numpy.enter({ operation: name, n: SIDE, dtype, count: 1, inputs });
  if (theirs === undefined) throw new Error(`NumPy has no ${name}`);
  const { data } = la.stack([call(given[0], given[1])]);
  // NumPy adds single precision in single precision.
  const tolerance = {
    rtol: dtype === 'float32' ? 1e-4 : 1e-11,
    atol: dtype === 'float32' ? 0 : 1e-7,
  };
  check(la.allClose(data, theirs.outputs[0].data, tolerance), `${name} ${dtype}`);
  const timer = timerOf(call, ...given);
  const rounds: number[][] = [];
  for (let round = 0; round < ROUNDS; round++) {
    const time = await timeLoop(timer);
    rounds.push([time / 1000, time / (await timeLoop(theirs.timer))]);
  }
  return [0, 1].map((column) => median(rounds.map((round) => round[column])));
}

export async function arraysSuite({ verbose, only }: Settings): Promise<Findings> {
  const python = await startPython('NumPy', backend().kernel);
  const { version } = python;
  const rows: (string | number)[][] = [];
  try {
    if (version === undefined) return { text: 'NumPy is missing.' };
    for (const [name, [label]] of Object.entries(CALLS)) {
      if (!only.test(label)) continue;
      const cells: number[] = [];
      for (const dtype of DTYPES) cells.push(...(await compare(python, name, dtype)));
      rows.push([`\`${label}\``, ...cells]);
      if (verbose) console.error(label, ...cells.map(figure));
    }
  } finally {
    python.stop();
  }
  const head = DTYPES.flatMap((dtype) => [`${dtype}, ms`, `Time over NumPy ${version}`]);
  return { text: table(['Call', ...head], rows) };
}
