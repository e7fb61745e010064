// The product of three or more matrices.
import { codedError } from '../../../common/coded-errors';
import { checkedOptions, checkedSignal } from '../../../common/options';
import { operations } from '../../../generated/linalg';
import { commonShape } from '../../array/broadcasting';
import { converted, copied } from '../../array/copying';
import { promoted } from '../../array/dtype';
import { formatShape } from '../../array/layout';
import { arrayOf } from '../../array/ndarray';
import { checkReach } from '../../array/reach';
import { readOut, writeOut } from '../../array/readers/out';
import { read, tryToRead } from '../../array/readers/read';
import { withAxisAt } from '../../array/slicing';
import { storeOf, viewOf, type View } from '../../array/view';
import { NextStep, solveLater, solveNow } from '../../engine/define';
import { unlessMapped } from '../../engine/options';
import { Input } from '../../engine/problem';
import type { ArrayInput, AxesOf, DType, DTypeOf, ProductAxes, Promote } from '../../types';
import { cheapestOrder } from './chain-order';

/** The factors in a list of unknown length, which may hold only options. */
type Factors<More> = More extends readonly (infer Item)[] ? Extract<Item, ArrayInput> : never;

export type ChainDType<D extends DType, More> = More extends readonly [
  infer Next extends ArrayInput,
  ...infer Rest,
]
  ? ChainDType<Promote<D, DTypeOf<Next>>, Rest>
  : [Factors<More>] extends [never]
    ? D
    : Promote<D, DTypeOf<Factors<More>>>;

export type ChainAxes<Axes extends number, More> = More extends readonly [
  infer Next extends ArrayInput,
  ...infer Rest,
]
  ? ChainAxes<ProductAxes<Axes, AxesOf<Next>>, Rest>
  : [Factors<More>] extends [never]
    ? Axes
    : AxesOf<Factors<More>> extends 2
      ? Axes
      : number;

const ROUTINE = 'matmul';

const nameOf = (at: number): string => (at < 2 ? 'AB'[at] : `factor ${at + 1}`);

function refusal(problem: string): Error {
  return codedError('ERR_LAPACK_SHAPE', ROUTINE, problem);
}

/** With a vector at either end as a row or a column. */
function asMatrices(factors: View[]): View[] {
  const shapeOf = (at: number): string =>
    `${nameOf(at)} has shape ${formatShape(factors[at].shape)}`;
  const matrices = factors.map((factor, at) => {
    if (factor.shape.length >= 2) return factor;
    if (factor.shape.length === 0 || (at > 0 && at < factors.length - 1))
      throw refusal(
        `${shapeOf(at)}, but only the first and the last factor may be vectors, and the others must be matrices`,
      );
    return withAxisAt(factor, Number(at > 0));
  });
  for (let at = 1; at < matrices.length; at++) {
    const [cols, rows] = [matrices[at - 1].shape.at(-1), matrices[at].shape.at(-2)];
    if (cols !== rows)
      throw refusal(
        `${shapeOf(at - 1)} and ${shapeOf(at)}, but ${cols} columns must match ${rows} rows`,
      );
  }
  return matrices;
}

/** @param prepare brings a factor to the dtype of the product */
function firstStep(factors: View[], prepare: typeof converted, out: unknown): NextStep {
  factors.forEach((factor, at) => checkReach(ROUTINE, nameOf(at), factor));
  const dtype = factors.map((factor) => factor.dtype).reduce(promoted);
  const partial = asMatrices(factors).map((matrix) => prepare(ROUTINE, matrix, dtype));
  const batch = commonShape(
    ROUTINE,
    partial.map(({ shape }) => shape.slice(0, -2)),
    'the batches',
  );
  const ends = [
    factors[0].shape.slice(-2, -1),
    factors[factors.length - 1].shape.slice(1).slice(-1),
  ];
  const shape = [...batch, ...ends.flat()];
  const target = out === undefined ? undefined : readOut(ROUTINE, out, dtype, shape);
  const deliver = (product: View): unknown => {
    const result = viewOf(storeOf(product), dtype, shape);
    if (target === undefined) return arrayOf(result);
    writeOut(ROUTINE, target, result);
    return out;
  };
  const order = cheapestOrder(partial.map(({ shape }) => shape));
  const step = (at: number): NextStep =>
    new NextStep((problem) => {
      const [left, right] = order[at];
      const a = problem.add(new Input('A', partial[left], false));
      const b = problem.add(new Input('B', partial[right], false));
      const product = problem.output([a.rows, b.cols]);
      operations.matmul(problem, { a, b, product });
      partial[left] = product;
      delete partial[right];
      return () => (at + 1 < order.length ? step(at + 1) : deliver(product));
    });
  return step(0);
}

/** The factors among the arguments that follow A and B, and the options if those come last. */
function split(B: unknown, more: unknown[]): { further: View[]; options: unknown } {
  // As `list.reduce(matmul)` calls it. A factor that is undefined by mistake must not end the chain.
  const isReducing = more[0] !== undefined && unlessMapped(B, more[0], more[1]) === undefined;
  if (more.length === 0 || isReducing) return { further: [], options: undefined };
  const further = more.slice(0, -1).map((each, at) => read(ROUTINE, nameOf(at + 2), each));
  const last = tryToRead(ROUTINE, nameOf(more.length + 1), more.at(-1));
  return last
    ? { further: [...further, last], options: undefined }
    : { further, options: more.at(-1) };
}

/** To find that no reader takes them would cost as much as a small product. */
function isPlainlyOptions(value: unknown): boolean {
  if (typeof value !== 'object' || value?.constructor !== Object) return false;
  for (const key in value) if (key !== 'out') return false;
  return !('data' in value || 'length' in value);
}

type Multiply = (A: unknown, B: unknown, options?: unknown) => unknown;
export type Pair = Multiply & { async: Multiply };

/** Extends the product of two, in both of its forms. */
export function chained<Signature>(pair: Pair): Signature {
  const firstTwo = (A: unknown, B: unknown): View[] => [
    read(ROUTINE, 'A', A),
    read(ROUTINE, 'B', B),
  ];
  function matmul(A: unknown, B: unknown, ...more: unknown[]): unknown {
    if (more.length === 0) return pair(A, B);
    if (more.length === 1 && isPlainlyOptions(more[0])) return pair(A, B, more[0]);
    const { further, options } = split(B, more);
    if (further.length === 0) return pair(A, B, options);
    const { out } = checkedOptions(ROUTINE, options, ['out']);
    return solveNow(ROUTINE, firstStep([...firstTwo(A, B), ...further], converted, out));
  }
  async function later(A: unknown, B: unknown, ...more: unknown[]): Promise<unknown> {
    const { further, options } = split(B, more);
    if (further.length === 0) return pair.async(A, B, options);
    const { out, signal: given } = checkedOptions(ROUTINE, options, ['out', 'signal']);
    const signal = checkedSignal(ROUTINE, given);
    // The caller may change a factor before its turn comes.
    return solveLater(ROUTINE, firstStep([...firstTwo(A, B), ...further], copied, out), signal);
  }
  return Object.assign(matmul, { async: later }) as Signature;
}
