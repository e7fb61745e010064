// linalg against NumPy, SciPy, ml-matrix and mathjs.
import { backend } from 'lapack-native';
import type { DType } from 'lapack-native/linalg';
import { drawChart } from '../chart';
import { measure } from '../measure';
import { mathjs, mlMatrix } from '../peers/javascript';
import { startPython } from '../peers/python';
import { OPERATIONS, problemFor, TALL, type Operation } from '../problems';
import { figure, table, type Findings } from '../report';
import { geometricMean } from '../timing';

const SIZES = [4, 8, 32, 256, 1000];
const BATCH = 100_000;

export async function linalgSuite(verbose: boolean, only = /./): Promise<Findings> {
  const { kernel } = backend();
  const python = await startPython(kernel);
  const peers = [python.numpy, python.scipy, mlMatrix, mathjs];
  const rows: (string | number)[][] = [];
  const overNumpy = new Map<string, number[]>();
  const run = async (
    label: string,
    operation: Operation,
    n: number,
    dtype: DType = 'float64',
    count = 1,
  ): Promise<number> => {
    if (!only.test(label)) return NaN;
    const cells = await measure(peers, {
      operation,
      n,
      dtype,
      count,
      inputs: problemFor(operation, n, dtype, count),
    });
    rows.push([label, ...cells]);
    if (verbose)
      console.error(
        label,
        ...cells.map((cell) => (typeof cell === 'number' ? figure(cell) : cell)),
      );
    return Number(cells[1]);
  };
  try {
    for (const operation of OPERATIONS) {
      overNumpy.set(operation, []);
      for (const n of SIZES)
        overNumpy.get(operation)?.push(await run(`\`${operation}\` ${n}`, operation, n));
    }
    for (const dtype of ['float32', 'complex128'] as const)
      for (const n of SIZES) await run(`\`solve\` ${n}, ${dtype}`, 'solve', n, dtype);
    await run(`\`lstsq\` ${figure(50 * TALL)} x 50`, 'lstsq', 50);
    for (const operation of ['solve', 'inv', 'det', 'cholesky', 'eigh'] as const) {
      const n = operation === 'eigh' ? 3 : 4;
      await run(`\`${operation}\`, ${figure(BATCH)} of order ${n}`, operation, n, 'float64', BATCH);
    }
  } finally {
    python.stop();
  }

  const summary = (label: string, first: number, end: number): string => {
    const ratios = [...overNumpy.values()].flatMap((row) => row.slice(first, end));
    return `- ${label}: ${figure(geometricMean(ratios))} times NumPy's speed in the geometric mean, and ${figure(Math.min(...ratios))} at the least.`;
  };
  const complete = [...overNumpy.values()].flat().every(Number.isFinite);
  const names = peers.map(({ name, version }) => `${name} ${version ?? '(missing)'}`);
  const text = [
    `Kernel: ${kernel}. NumPy's: ${python.kernel}.`,
    ...(complete ? [`${summary('n up to 32', 0, 3)}\n${summary('n from 256', 3, 5)}`] : []),
    table(['Operation, n', 'Our µs', ...names], rows),
  ].join('\n\n');
  return complete
    ? { text, chart: drawChart(`Speed over NumPy, float64, ${kernel} kernel`, SIZES, overNumpy) }
    : { text };
}
