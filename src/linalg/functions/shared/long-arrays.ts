// Hands long contiguous arrays to the addon's loops. Each function gives undefined or false to pass.
import { connect, frame } from '../../../addon/connection';
import { constants } from '../../../addon/protocol';
import { Arithmetic, operations } from '../../../generated/linalg';
import { mayOverlap } from '../../array/broadcasting';
import { isContiguous } from '../../array/copying';
import { dtypeOf, isComplex, isSingle } from '../../array/dtype';
import { sizeOf } from '../../array/layout';
import { viewOf, type View } from '../../array/view';
import { runNow } from '../../engine/execute';
import { Input, Problem } from '../../engine/problem';

/** Below this a call gains little, and a program that has only short arrays never loads the addon. */
const FEWEST = 2 ** 15;
const NARROWEST = 8;
const SHORTEST_ROW = 64;

/** WebAssembly would work on copies. */
const isWorthIt = (size: number): boolean =>
  size >= FEWEST && connect().target !== 'wasm32' && frame[constants.fastPathsSlot] !== 0;

const inRows = ({ data, dtype, offset }: View, shape: number[]): View =>
  viewOf(data, dtype, shape, undefined, offset);

/** The numbers of a contiguous view, in which a complex element takes two. */
function asNumbers({ data, dtype, offset }: View, shape: number[], strides?: number[]): View {
  const start = isComplex(dtype) ? 2 * offset : offset;
  return viewOf(data, dtypeOf(isSingle(dtype), false), shape, strides, start);
}

const addVector = (problem: Problem, view: View): Input => problem.add(new Input('x', view, true));

/** @param operands of the result's precision, each as large as the result or a real number */
export function combineNatively(
  routine: string,
  name: keyof typeof Arithmetic,
  target: View,
  operands: [View, View],
): boolean {
  const size = sizeOf(target.shape);
  if (size < FEWEST || !isContiguous(target)) return false;
  const isNumber = (view: View): boolean => sizeOf(view.shape) === 1 && !isComplex(view.dtype);
  const isWhole = (view: View): boolean => sizeOf(view.shape) === size && isContiguous(view);
  if (!operands.every((view) => isNumber(view) || isWhole(view))) return false;
  const [a, b] = operands;
  const complex = isComplex(a.dtype) || isComplex(b.dtype);
  const actsOnParts =
    name === 'add' || name === 'subtract'
      ? a.dtype === b.dtype
      : !complex || isNumber(b) || (name === 'multiply' && isNumber(a));
  if ((!actsOnParts && a.dtype !== b.dtype) || !isWorthIt(size)) return false;
  // These loops may give up halfway, and JavaScript's then need the operands as they were.
  if (!actsOnParts && operands.some((view) => mayOverlap(view, target))) return false;
  const count = complex && actsOnParts ? 2 * size : size;
  const problem = new Problem(routine);
  const [x, y] = operands.map((view) =>
    addVector(
      problem,
      actsOnParts ? asNumbers(view, [count], [isNumber(view) ? 0 : 1]) : inRows(view, [count]),
    ),
  );
  const z = problem.outputInPlace((actsOnParts ? asNumbers : inRows)(target, [count]), false);
  const done = problem.notes();
  operations.elementwise(problem, { x, y, z, done, arithmetic: Arithmetic[name] });
  runNow(problem);
  return done[0] === 1;
}

/** The sums over the last `count` axes of x, or of its conjugate times y, which is like it. */
export function totalNatively(
  routine: string,
  count: number,
  divisor: number,
  ...views: View[]
): View | undefined {
  const { shape } = views[0];
  const [kept, length] = [
    shape.slice(0, shape.length - count),
    sizeOf(shape.slice(shape.length - count)),
  ];
  if (length < SHORTEST_ROW || !views.every(isContiguous) || !isWorthIt(sizeOf(shape)))
    return undefined;
  const problem = new Problem(routine);
  const [x, y] = views.map((view) => addVector(problem, inRows(view, [...kept, length])));
  const value = problem.output([]);
  operations.total(problem, { x, y, value, divisor });
  runNow(problem);
  return value;
}

/** Takes the sums over the last axes, or over the first. */
export function summedNatively(
  routine: string,
  source: View,
  axes: number[],
  divisor: number,
): View | undefined {
  const { shape, dtype } = source;
  if (axes.every((axis) => axis >= shape.length - axes.length))
    return totalNatively(routine, axes.length, divisor, source);
  const kept = shape.slice(axes.length);
  const cols = sizeOf(kept) * (isComplex(dtype) ? 2 : 1);
  if (axes.some((axis) => axis >= axes.length) || cols < NARROWEST) return undefined;
  if (!isContiguous(source) || !isWorthIt(sizeOf(shape))) return undefined;
  const problem = new Problem(routine);
  const rows = asNumbers(source, [sizeOf(shape) / sizeOf(kept), cols]);
  const a = problem.add(new Input('x', rows, false));
  const sums = problem.output([cols]);
  operations.columnSums(problem, { a, sums, divisor });
  runNow(problem);
  return viewOf(sums.data, dtype, kept);
}
