// Whether the cells that a call touches lie inside their array.
import { codedError } from '../common/coded-errors';
import { MAX_COUNT } from '../addon/protocol';
import { isDetached, lengthOf, type NumericArray } from '../common/typed-arrays';

// These probe the last element: that is cheaper than the built-in `length`, and as hard to fake.
export function vectorFits(
  data: NumericArray,
  parts: 1 | 2,
  count: number,
  stride: number,
  offset: number,
): boolean {
  const other = offset + (count - 1) * stride;
  const last = stride > 0 ? other : offset;
  return (
    offset >= 0 && other >= 0 && count <= MAX_COUNT && data[parts * last + parts - 1] !== undefined
  );
}

export function matrixFits(
  data: NumericArray,
  parts: 1 | 2,
  rows: number,
  cols: number,
  stride1: number,
  stride2: number,
  offset: number,
): boolean {
  const down = (rows - 1) * stride1;
  const across = (cols - 1) * stride2;
  const last = offset + (down > 0 ? down : 0) + (across > 0 ? across : 0);
  return (
    offset + (down < 0 ? down : 0) + (across < 0 ? across : 0) >= 0 &&
    rows * (cols || 1) <= MAX_COUNT &&
    data[parts * last + parts - 1] !== undefined
  );
}

/** The cells (i, j) of a rectangle with low <= i + skew * j <= high, as in native/numerics/region.h. */
export interface Region {
  rows: number;
  cols: number;
  low: number;
  high: number;
  skew: 1 | -1;
  stride1: number;
  stride2: number;
  offset: number;
}

/** The first and last element touched, or undefined if there are no cells. */
function extentOf({
  rows,
  cols,
  low,
  high,
  skew,
  stride1,
  stride2,
  offset,
}: Region): [number, number] | undefined {
  const firstCol = Math.max(0, skew < 0 ? -high : low - rows + 1);
  const lastCol = Math.min(cols - 1, skew < 0 ? rows - low - 1 : high);
  if (rows <= 0 || low > high || firstCol > lastCol) return undefined;
  // The cells form a convex polygon, whose extremes lie in the columns of its corners.
  const corners = [firstCol, lastCol, skew * low, skew * (high - rows + 1)].flatMap((corner) => {
    const j = Math.min(Math.max(corner, firstCol), lastCol);
    const ends = [Math.max(0, low - skew * j), Math.min(rows - 1, high - skew * j)];
    return ends.map((i) => offset + i * stride1 + j * stride2);
  });
  return [Math.min(...corners), Math.max(...corners)];
}

/**
 * The exact check, for a region that failed the quick one.
 * @param parts numbers per element: 2 for complex data
 * @param layout the region in the caller's terms, such as "3x3 with LDA 3"
 */
export function checkRegion(
  routine: string,
  name: string,
  data: NumericArray,
  parts: 1 | 2,
  region: Region,
  layout: () => string,
): void {
  // A band's rows are a sum of sizes, and are its leading dimension even if it is empty.
  if (region.skew > 0 && region.rows > MAX_COUNT) {
    throw codedError(
      'ERR_LAPACK_TOO_LARGE',
      routine,
      `${name} has ${region.rows} rows, and LAPACK can count ${MAX_COUNT}`,
    );
  }
  const extent = extentOf(region);
  if (extent === undefined) return;
  const cells = region.rows * region.cols;
  if (cells > MAX_COUNT) {
    throw codedError(
      'ERR_LAPACK_TOO_LARGE',
      routine,
      `${name} has ${cells} elements, and LAPACK can count ${MAX_COUNT}`,
    );
  }
  const [first, last] = extent;
  const length = Math.floor(lengthOf(data) / parts);
  if (first >= 0 && last < length) return;
  if (isDetached(data))
    throw codedError('ERR_LAPACK_DETACHED', routine, `${name} is detached from its memory`);
  const unit = `${parts === 2 ? 'complex ' : ''}element${last === 0 ? '' : 's'}`;
  throw codedError(
    'ERR_LAPACK_BOUNDS',
    routine,
    first < 0
      ? `${name} would be used before its start: ${layout()} reaches index ${first}`
      : `${name} is too short: ${layout()} needs ${last + 1} ${unit}, got ${length}`,
  );
}
