// Lays an array out in aligned columns, leaving out the middle of a long axis.
import type { Complex } from '../../types';
import { sizeOf, type Strided } from './layout';

const EDGE = 4;
const MOST_SHOWN_WHOLE = 400;
const MOST_CELLS = 10_000;

/** How many cells an abridged array has from this axis on. */
const cellsFrom = (shape: readonly number[], axis: number): number =>
  sizeOf(shape.slice(axis).map((length) => Math.min(length, 2 * EDGE + 1)));

const digits = (value: number): string => `${Number(value.toPrecision(6))}`;

function formatElement(value: number | Complex): string {
  if (typeof value === 'number') return digits(value);
  return `${digits(value.re)}${value.im < 0 ? '-' : '+'}${digits(Math.abs(value.im))}i`;
}

export function formatArray(
  { shape, strides, offset }: Strided,
  elementAt: (index: number) => number | Complex,
): string {
  if (sizeOf(shape) === 0) return '[]';
  const abridged = sizeOf(shape) > MOST_SHOWN_WHOLE;
  /** The indices shown along an axis; -1 stands for the gap. */
  const shown = shape.map((length, axis) => {
    // With many axes, even the ends of each would be too much to print.
    if (cellsFrom(shape, axis) > MOST_CELLS) return length > 1 ? [0, -1] : [0];
    const count = abridged ? Math.min(length, 2 * EDGE + 1) : length;
    return Array.from({ length: count }, (_, at) =>
      count === length || at < EDGE ? at : at === EDGE ? -1 : length - count + at,
    );
  });
  const widths = new Map<number, number>();
  const render = (axis: number, start: number, column: number): string => {
    if (axis === shape.length) {
      const text = formatElement(elementAt(start));
      widths.set(column, Math.max(widths.get(column) ?? 0, text.length));
      return text.padStart(widths.get(column) ?? 0);
    }
    const breaks = '\n'.repeat(Math.min(2, shape.length - 1 - axis));
    const items = shown[axis].map((i) =>
      i < 0 ? '...' : render(axis + 1, start + i * strides[axis], i),
    );
    return `[${items.join(`,${breaks}${breaks ? ' '.repeat(axis + 1) : ' '}`)}]`;
  };
  // The first pass finds each column's width.
  render(0, offset, 0);
  return render(0, offset, 0);
}
