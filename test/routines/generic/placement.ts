// Lays a problem's arrays out in memory, with poison wherever the routine has no business.
import type { ArrayArg } from '../../../spec/language';
import { storageOf, type Form } from '../../../spec/language/signatures';
import { Dense } from './dense';
import type { Problem } from './problem';

export type Data = Float32Array | Float64Array | Int32Array;
export type DataType = Float32ArrayConstructor | Float64ArrayConstructor | Int32ArrayConstructor;

export interface Layout {
  form: Form;
  rowMajor: boolean;
  /** Padding, strides of either sign and offsets, at random. */
  loose?: boolean;
  allocate?: (Type: DataType, length: number, slot: number) => Data;
  /** What fills the cells that are not input. Integer arrays always get JUNK. */
  poison?: number;
}

export const JUNK = -777;

const TYPES = {
  int32: Int32Array,
  float32: Float32Array,
  float64: Float64Array,
  complex64: Float32Array,
  complex128: Float64Array,
};

interface Geometry {
  ld: number;
  stride1: number;
  stride2: number;
  /** Relative to the offset. */
  indexOf: (i: number, j: number) => number;
}

/** Where each element of a column-major packed triangle lies when it is packed by rows. */
function placesByRow(length: number, upper: boolean): number[] {
  const order = Math.floor(Math.sqrt(2 * length));
  const cells: number[][] = [];
  for (let j = 0; j < order; j++)
    for (let i = upper ? 0 : j; i < (upper ? j + 1 : order); i++) cells.push([i, j, cells.length]);
  const places: number[] = [];
  cells
    .sort((a, b) => a[0] - b[0] || a[1] - b[1])
    .forEach(([, , byColumn], byRow) => (places[byColumn] = byRow));
  return places;
}

function geometryOf(
  problem: Problem,
  arg: ArrayArg,
  { rows, cols }: Dense,
  { form, rowMajor, loose }: Layout,
): Geometry {
  const { random } = problem;
  const step = (): number => (loose ? random.pick([1, 1, 2, -1, -2]) : 1);
  if (arg.storage !== 'matrix') {
    const stride = form === 'ndarray' || arg.strided ? step() : 1;
    const places =
      arg.storage === 'packed' && rowMajor
        ? placesByRow(rows, problem.get<string>(arg.uplo ?? '') === 'U')
        : undefined;
    const place = (i: number, j: number): number =>
      places?.[i] ?? (rowMajor ? i * cols + j : i + j * rows);
    return { ld: 0, stride1: stride, stride2: 0, indexOf: (i, j) => place(i, j) * stride };
  }
  const padding = loose ? random.integer(0, 3) : 0;
  if (form === 'plain' && rowMajor && arg.band?.cblas) {
    const above = problem.get(arg.band.diagonalRow);
    const ld = rows + padding;
    const indexOf = (r: number, j: number): number => {
      const i = r + j - above;
      return i * ld + (rows - 1 - above) + j - i;
    };
    return { ld, stride1: 0, stride2: 0, indexOf };
  }
  const byRows = form === 'ndarray' && loose ? random.chance(0.5) : rowMajor;
  const inner = form === 'ndarray' ? step() : 1;
  const ld = Math.max(1, byRows ? cols : rows) * Math.abs(inner) + padding;
  const outer = form === 'ndarray' ? ld * Math.sign(step()) : ld;
  const [stride1, stride2] = byRows ? [outer, inner] : [inner, outer];
  return { ld, stride1, stride2, indexOf: (i, j) => i * stride1 + j * stride2 };
}

/** One array of one call, at exactly the least length that holds it. */
export class Placed {
  readonly geometry: Geometry;
  readonly offset: number;
  readonly parts: number;
  readonly data: Data;
  /** The index in `data` of each logical cell, or -1 if it is not touched. */
  private readonly places: Int32Array;
  private readonly original: Data;
  private readonly dense: Dense;

  constructor(
    problem: Problem,
    readonly arg: ArrayArg,
    layout: Layout,
    slot: number,
  ) {
    const dense = (this.dense = problem.array(arg.name));
    const storage = storageOf(problem.routine, arg.type);
    const parts = (this.parts = storage.startsWith('complex') ? 2 : 1);
    const { indexOf, stride1 } = (this.geometry = geometryOf(problem, arg, dense, layout));
    const [touched, read] = [problem.cellTest(arg, 'touched'), problem.cellTest(arg, 'read')];
    let [first, last] = [Infinity, -Infinity];
    this.eachCell((i, j) => {
      if (!touched(i, j)) return;
      first = Math.min(first, indexOf(i, j));
      last = Math.max(last, indexOf(i, j));
    });
    const fromFarEnd = stride1 < 0 && last >= first ? -first : 0;
    this.offset =
      layout.form === 'plain'
        ? fromFarEnd
        : (last >= first ? -first : 0) + (layout.loose ? problem.random.integer(0, 3) : 0);

    const length = last >= first ? (this.offset + last + 1) * parts : 0;
    const data = (this.data =
      layout.allocate?.(TYPES[storage], length, slot) ?? new TYPES[storage](length));
    data.fill(arg.type === 'int' ? JUNK : (layout.poison ?? NaN));
    this.places = new Int32Array(dense.re.length).fill(-1);
    this.eachCell((i, j, cell) => {
      if (!touched(i, j)) return;
      const at = (this.places[cell] = (this.offset + indexOf(i, j)) * parts);
      if (!read(i, j)) return;
      data[at] = dense.re[cell];
      if (parts === 2) data[at + 1] = dense.im[cell];
    });
    this.original = data.slice();
  }

  /** The array as it now stands. A cell that is not touched keeps the problem's value. */
  contents(): Dense {
    const contents = new Dense(this.dense.rows, this.dense.cols);
    this.places.forEach((at, cell) => {
      contents.re[cell] = at < 0 ? this.dense.re[cell] : this.data[at];
      contents.im[cell] = at < 0 ? this.dense.im[cell] : this.parts === 2 ? this.data[at + 1] : 0;
    });
    return contents;
  }

  assertUnchanged(exceptTouched: boolean): void {
    const expected = this.original.slice();
    if (exceptTouched)
      for (const at of this.places)
        for (let part = 0; at >= 0 && part < this.parts; part++)
          expected[at + part] = this.data[at + part];
    for (let at = 0; at < expected.length; at++) {
      if (!Object.is(expected[at], this.data[at]))
        throw new Error(
          `${this.arg.name}[${at}] is not an output, yet changed from ${expected[at]} to ${this.data[at]}`,
        );
    }
  }

  private eachCell(visit: (i: number, j: number, cell: number) => void): void {
    const { rows, cols } = this.dense;
    for (let j = 0, cell = 0; j < cols; j++) for (let i = 0; i < rows; i++) visit(i, j, cell++);
  }
}
