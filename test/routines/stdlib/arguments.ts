// fast-check generators of argument lists that stdlib and we both accept.
import Complex128Array from '@stdlib/array/complex128';
import Complex64Array from '@stdlib/array/complex64';
import Complex64 from '@stdlib/complex/float32/ctor';
import Complex128 from '@stdlib/complex/float64/ctor';
import fc from 'fast-check';
import { Random } from '../../support/random';

/** Draws the parts of one argument list. Drawing twice from one seed gives equal, separate arrays. */
export class Draw {
  readonly random: Random;
  /** The numbers behind every array drawn. */
  readonly memory: (Float32Array | Float64Array | Int32Array)[] = [];
  readonly order: string;

  constructor(
    readonly precision: string,
    readonly form: 'plain' | 'ndarray',
    readonly shape: { M: number; N: number; seed: number },
  ) {
    this.random = new Random(shape.seed);
    this.order = this.random.pick(['row-major', 'column-major']);
  }

  /** `order`, in the plain form. */
  get layout(): string[] {
    return this.form === 'plain' ? [this.order] : [];
  }

  scalar() {
    const [re, im] = [this.random.signed(), this.random.signed()];
    if (this.precision === 'c') return new Complex64(re, im);
    return this.precision === 'z' ? new Complex128(re, im) : re;
  }

  data(length: number, cell = () => this.random.signed()) {
    const parts = 'cz'.includes(this.precision) ? 2 : 1;
    const Type = 'sc'.includes(this.precision) ? Float32Array : Float64Array;
    const numbers = Type.from({ length: parts * (length + this.random.integer(0, 2)) }, cell);
    this.memory.push(numbers);
    if (parts === 1) return numbers;
    return new (this.precision === 'c' ? Complex64Array : Complex128Array)(numbers.buffer);
  }

  integers(length: number, most: number) {
    const numbers = Int32Array.from({ length }, () => this.random.integer(0, most));
    this.memory.push(numbers);
    return numbers;
  }

  /** The array, then whichever of stride and offset this form takes. */
  vector(count: number, plainStride: boolean, make = (length: number) => this.data(length)) {
    const strided = plainStride || this.form === 'ndarray';
    const stride = strided ? this.random.pick([1, 1, 2, 3, -1, -2]) : 1;
    const span = Math.max(0, count - 1) * Math.abs(stride);
    const lead = this.form === 'ndarray' ? this.random.integer(0, 3) : 0;
    const array = make(lead + span + 1);
    if (this.form === 'ndarray') return [array, stride, lead + (stride < 0 ? span : 0)];
    return strided ? [array, stride] : [array];
  }

  matrix(rows: number, cols: number, cell?: () => number) {
    const plain = this.form === 'plain';
    const byRows = plain ? this.order === 'row-major' : this.random.chance(0.5);
    const inner = plain ? 1 : this.random.pick([1, 1, 2, -1, -2]);
    const ld = Math.max(1, byRows ? cols : rows) * Math.abs(inner) + this.random.integer(0, 2);
    const outer = plain || this.random.chance(0.6) ? ld : -ld;
    const strides = byRows ? [outer, inner] : [inner, outer];
    const spans = [rows, cols].map((size, axis) => Math.max(0, size - 1) * strides[axis]);
    const lead = plain ? 0 : this.random.integer(0, 3);
    const array = this.data(lead + Math.abs(spans[0]) + Math.abs(spans[1]) + 1, cell);
    if (plain) return [array, ld];
    return [array, ...strides, lead - Math.min(0, spans[0]) - Math.min(0, spans[1])];
  }
}

// Most are tiny; some pass the sizes at which JavaScript hands over to the addon.
const size = fc.oneof(
  { weight: 3, arbitrary: fc.integer({ min: 0, max: 7 }) },
  { weight: 1, arbitrary: fc.integer({ min: 8, max: 40 }) },
);

export const shapes = fc.record({ M: size, N: size, seed: fc.nat() });
