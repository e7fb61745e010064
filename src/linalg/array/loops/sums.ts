// Pairwise sums in double precision, whose error grows with the logarithm of the count.
type Data = Float32Array | Float64Array;

/** So many numbers are added without halving, in four independent sums. */
const BLOCK = 128;
const ROWS_IN_A_BLOCK = 32;

/** The first of two halves, in whole blocks. */
const half = (count: number, block: number): number => block * Math.ceil(count / (2 * block));

export function sum(count: number, x: Data, i: number, step: number): number {
  if (count > BLOCK) {
    const first = half(count, BLOCK);
    return sum(first, x, i, step) + sum(count - first, x, i + first * step, step);
  }
  let a = 0;
  let b = 0;
  let c = 0;
  let d = 0;
  for (; count >= 4; count -= 4, i += step) {
    a += x[i];
    b += x[(i += step)];
    c += x[(i += step)];
    d += x[(i += step)];
  }
  for (; count > 0; count--, i += step) a += x[i];
  return a + b + (c + d);
}

export function dot(
  count: number,
  x: Data,
  i: number,
  stepI: number,
  y: Data,
  j: number,
  stepJ: number,
): number {
  if (count > BLOCK) {
    const first = half(count, BLOCK);
    const rest = dot(count - first, x, i + first * stepI, stepI, y, j + first * stepJ, stepJ);
    return dot(first, x, i, stepI, y, j, stepJ) + rest;
  }
  let a = 0;
  let b = 0;
  let c = 0;
  let d = 0;
  for (; count >= 4; count -= 4, i += stepI, j += stepJ) {
    a += x[i] * y[j];
    b += x[(i += stepI)] * y[(j += stepJ)];
    c += x[(i += stepI)] * y[(j += stepJ)];
    d += x[(i += stepI)] * y[(j += stepJ)];
  }
  for (; count > 0; count--, i += stepI, j += stepJ) a += x[i] * y[j];
  return a + b + (c + d);
}

/** How many numbers `sumRows` needs in `sums`, where each halving takes another row. */
export function roomForSums(rows: number, width: number): number {
  return width * (1 + Math.max(0, Math.ceil(Math.log2(rows / ROWS_IN_A_BLOCK))));
}

/** Adds whole rows, which reads memory in order where one column at a time would not. */
export function sumRows(
  rows: number,
  width: number,
  x: Data,
  start: number,
  down: number,
  along: number,
  sums: Float64Array,
  at: number,
): void {
  const end = at + width;
  if (rows > ROWS_IN_A_BLOCK) {
    const first = half(rows, ROWS_IN_A_BLOCK);
    sumRows(first, width, x, start, down, along, sums, at);
    sumRows(rows - first, width, x, start + first * down, down, along, sums, end);
    for (let k = at; k < end; k++) sums[k] += sums[k + width];
    return;
  }
  sums.fill(0, at, end);
  for (; rows >= 4; rows -= 4, start += 4 * down)
    for (let k = at, i = start; k < end; k++, i += along)
      sums[k] += x[i] + x[i + down] + (x[i + 2 * down] + x[i + 3 * down]);
  for (; rows > 0; rows--, start += down)
    for (let k = at, i = start; k < end; k++, i += along) sums[k] += x[i];
}
