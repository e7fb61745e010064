// Sums over some axes of a view.
import { isComplex } from '../../array/dtype';
import { rowMajorStrides, sizeOf, type Strided } from '../../array/layout';
import { sumsFor } from '../../array/precisions';
import { forEachRun, joinedAxes, type Axis } from '../../array/runs';
import { axesOf, permuted } from '../../array/slicing';
import { inNumbers, newZeros, type View } from '../../array/view';

/** Rows are summed in pieces of this width, whose partial sums stay in the cache. */
const WIDEST = 1024;
const NARROWEST = 8;

/** With the parts of a complex element as one more axis. */
function withParts(view: View): Strided {
  const { shape, strides, offset } = inNumbers(view);
  return isComplex(view.dtype) ? { shape: [...shape, 2], strides: [...strides, 1], offset } : view;
}

/** The sums over these axes, each divided by `divisor`. */
export function summed(routine: string, source: View, axes: number[], divisor = 1): View {
  const { data, dtype, strides } = source;
  const others = axesOf(source).filter((axis) => !axes.includes(axis));
  const kept = permuted(source, others);
  const result = newZeros(routine, dtype, kept.shape);
  const byStride = axes.toSorted((a, b) => Math.abs(strides[b]) - Math.abs(strides[a]));
  const terms = inNumbers(permuted(source, byStride));
  if (sizeOf(terms.shape) === 0) {
    result.data.fill(0 / divisor);
    return result;
  }

  const { sum, sumRows, roomForSums } = sumsFor(dtype);
  const joined = joinedAxes(terms);
  const runs: Axis[] = joined.length > 0 ? joined : [{ length: 1, steps: [0, 0, 0] }];
  const total = (depth: number, start: number, count: number): number => {
    const step = runs[depth].steps[0];
    if (depth === runs.length - 1) return sum(count, data, start, step);
    if (count === 1) return total(depth + 1, start, runs[depth + 1].length);
    const half = count >>> 1;
    return total(depth, start, half) + total(depth, start + half * step, count - half);
  };
  const [rows, down] = [runs[0].length, runs[0].steps[0]];
  let sums: Float64Array | undefined;
  const visit = (count: number, o: number, stepO: number, i: number, along: number): void => {
    if (runs.length > 1 || count < NARROWEST || Math.abs(along) >= Math.abs(down)) {
      for (let k = 0; k < count; k++)
        result.data[o + k * stepO] = total(0, i + k * along, rows) / divisor;
      return;
    }
    sums ??= new Float64Array(roomForSums(rows, Math.min(count, WIDEST)));
    for (let first = 0; first < count; first += WIDEST) {
      const width = Math.min(WIDEST, count - first);
      sumRows(rows, width, data, i + first * along, down, along, sums, 0);
      for (let k = 0; k < width; k++) result.data[o + (first + k) * stepO] = sums[k] / divisor;
    }
  };
  const from = withParts(kept);
  forEachRun(visit, { shape: from.shape, strides: rowMajorStrides(from.shape), offset: 0 }, from);
  return result;
}
