// linalg against NumPy, SciPy, ml-matrix, mathjs and Eigen.
import { backend } from 'lapack-native';
import { drawChart } from '../chart';
import { measure } from '../measure';
import type { Case, Contender, Form, Running } from '../peers/contender';
import { compileEigen } from '../peers/eigen';
import { startProcess } from '../peers/process';
import { startPython } from '../peers/python';
import { OPERATIONS, problemFor, TALL, type Operation } from '../problems';
import { figure, table, type Findings, type Settings } from '../report';
import { geometricMean } from '../timing';

const SMALL = [4, 8, 32];
const SIZES = [...SMALL, 256, 1000];
const BATCH = 100_000;
/** Operations with floating-point numbers, over n cubed, where the count is fixed. */
const WORK = { matmul: 2, solve: 2 / 3, inv: 2, cholesky: 1 / 3, qr: 8 / 3 };

type Row = [label: string, time: number, ...ratios: (number | string)[]];
/** Undefined if the case was not asked for. */
type Run = (
  label: string,
  operation: Operation,
  n: number,
  rest?: Partial<Case>,
) => Promise<Row | undefined>;

function runnerOf(contenders: Contender[], { only, rounds, verbose }: Settings): Run {
  return async (label, operation, n, { dtype = 'float64', count = 1, form } = {}) => {
    if (!only.test(label)) return undefined;
    const inputs = problemFor(operation, n, dtype, count);
    const row: Row = [
      label,
      ...(await measure(contenders, { operation, n, dtype, count, form, inputs }, rounds)),
    ];
    if (verbose)
      console.error(...row.map((cell) => (typeof cell === 'number' ? figure(cell) : cell)));
    return row;
  };
}

/** A row for each operation and size. */
async function grid(run: Run, sizes: number[], form?: Form): Promise<(Row | undefined)[][]> {
  const rows: (Row | undefined)[][] = OPERATIONS.map(() => []);
  for (const [at, operation] of OPERATIONS.entries())
    for (const n of sizes)
      rows[at].push(
        await run(`\`${operation}\` ${n}${form ? `, ${form}` : ''}`, operation, n, { form }),
      );
  return rows;
}

const overFirstPeer = (rows: (Row | undefined)[][]): number[][] =>
  rows.map((sizes) => sizes.map((row) => Number(row?.[2])));

const byColumn = (ratios: number[][], summarise: (column: number[]) => number): number[] =>
  ratios[0].map((_, at) => summarise(ratios.map((row) => row[at])));

const titleOf = ({ name, version }: Contender): string => `${name} ${version ?? '(missing)'}`;

async function otherCases(run: Run): Promise<(Row | undefined)[]> {
  const rows: (Row | undefined)[] = [];
  for (const dtype of ['float32', 'complex128'] as const)
    for (const n of SIZES) rows.push(await run(`\`solve\` ${n}, ${dtype}`, 'solve', n, { dtype }));
  rows.push(await run(`\`lstsq\` ${figure(50 * TALL)} x 50`, 'lstsq', 50));
  for (const operation of ['solve', 'inv', 'det', 'cholesky', 'eigh'] as const) {
    const n = operation === 'eigh' ? 3 : 4;
    rows.push(
      await run(`\`${operation}\`, ${figure(BATCH)} of order ${n}`, operation, n, { count: BATCH }),
    );
  }
  return rows;
}

function ratesTable(rows: (Row | undefined)[][], peak: number | undefined): string {
  const rates = Object.entries(WORK).map(([operation, work]) => {
    const time = Number(rows[OPERATIONS.indexOf(operation as never)].at(-1)?.[1]);
    return [`\`${operation}\``, (work * 1e6) / time] as const;
  });
  return table(
    [
      'At order 1000',
      'GFLOP/s',
      "Share of `matmul`'s",
      `Share of the peak, ${peak ? figure(peak) : 'unmeasured'}`,
    ],
    rates.map(([name, rate]) => [name, rate, rate / rates[0][1], peak ? rate / peak : '–']),
  );
}

async function using(contenders: Running[], suite: () => Promise<Findings>): Promise<Findings> {
  try {
    return await suite();
  } finally {
    contenders.forEach((each) => each.stop());
  }
}

export async function linalgSuite(settings: Settings): Promise<Findings> {
  const { kernel, threads } = backend();
  const numpy = await startPython('NumPy', kernel);
  const peers = [
    numpy,
    await startPython('SciPy', kernel),
    await startProcess('mlMatrix'),
    await startProcess('mathjs'),
  ];
  const contenders = [await startProcess('us'), ...peers];
  const eigen = compileEigen();
  return using([...contenders, eigen], async () => {
    const run = runnerOf(contenders, settings);
    const rows = await grid(run, SIZES);
    const all = [...rows.flat(), ...(await otherCases(run))].filter((row) => row !== undefined);
    const text = `Kernel: ${kernel}. NumPy's: ${numpy.kernel}.\n\n${table(['Operation, n', 'Our µs', ...peers.map(titleOf)], all)}`;
    const ratios = overFirstPeer(rows);
    if (!ratios.flat().every(Number.isFinite)) return { text };
    const summary = table(
      ['Speed over NumPy, at order', ...SIZES.map(String)],
      [
        ['Geometric mean', ...byColumn(ratios, geometricMean)],
        ['Least', ...byColumn(ratios, (column) => Math.min(...column))],
      ],
    );
    const title = `Speed over NumPy, float64, ${kernel} kernel`;
    return {
      text,
      sections: { summary, rates: ratesTable(rows, eigen.peak(threads)) },
      chart: drawChart(title, SIZES, new Map(OPERATIONS.map((name, at) => [name, ratios[at]]))),
    };
  });
}

/** Small problems as other programs call them. */
export async function formsSuite(settings: Settings): Promise<Findings> {
  const [us, numpy] = [await startProcess('us'), await startPython('NumPy', backend().kernel)];
  const eigen = compileEigen();
  return using([us, numpy, eigen], async () => {
    const run = runnerOf([us, numpy], settings);
    const [data, nested] = [
      overFirstPeer(await grid(run, SMALL, 'data')),
      overFirstPeer(await grid(run, SMALL, 'nested')),
    ];
    const ratios = OPERATIONS.map((_, at) => [...data[at], ...nested[at]]);
    const head = ['`data` read', 'Nested'].flatMap((form) => SMALL.map((n) => `${form}, ${n}`));
    const text = table(
      [`Speed over ${titleOf(numpy)}`, ...head],
      [
        ...OPERATIONS.map((name, at) => [`\`${name}\``, ...ratios[at]]),
        ['Geometric mean', ...byColumn(ratios, geometricMean)],
      ],
    );
    const runWithOut = runnerOf([us, eigen], settings);
    const rows: (string | number)[][] = [];
    for (const operation of ['matmul', 'solve'] as const) {
      for (const n of [8, 32]) {
        const [label, time, ratio] =
          (await runWithOut(`\`${operation}\` ${n}, out`, operation, n, { form: 'out' })) ?? [];
        if (label && time && ratio)
          rows.push([label, time, typeof ratio === 'number' ? ratio * time : ratio]);
      }
    }
    return {
      text,
      sections: { out: table(['Operation, n', 'Our µs', `${titleOf(eigen)}, µs`], rows) },
    };
  });
}
