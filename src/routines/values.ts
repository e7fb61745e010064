// An array argument as the functions in src/routines/checks see it.
import { allocated, newArray } from '../common/allocation';
import { mustBe, type ErrorCode } from '../common/coded-errors';
import { bufferOf, lengthOf, typedArrayName, type NumericArray } from '../common/typed-arrays';

/** Another thread could change shared memory between a check and the call, so both use a copy. */
export function unshared(routine: string, data: NumericArray): NumericArray {
  if (bufferOf(data) instanceof ArrayBuffer) return data;
  const name = typedArrayName(data);
  const Type =
    name === 'Int32Array' ? Int32Array : name === 'Float32Array' ? Float32Array : Float64Array;
  return allocated(routine, lengthOf(data) * Type.BYTES_PER_ELEMENT, () => new Type(data));
}

export class Values {
  /** @param stride and `offset` count numbers, so `at` gives the real part of complex data */
  constructor(
    private readonly routine: string,
    private readonly name: string,
    private readonly data: NumericArray,
    readonly length: number,
    private readonly stride: number,
    private readonly offset: number,
    private readonly columnStride = 0,
  ) {}

  at(index: number): number {
    return this.data[this.offset + index * this.stride];
  }

  /** An element of a matrix, whose `length` is its rows. Part 1 is the imaginary part. */
  cell(row: number, column: number, part = 0): number {
    return this.data[this.offset + row * this.stride + column * this.columnStride + part];
  }

  /** A zero for each element, for a check to count with. */
  newTally(): Uint8Array {
    return newArray(this.routine, Uint8Array, this.length);
  }

  /** Throws "NAME(row, column) must be <needed>, got <value>". */
  rejectCell(row: number, column: number, needed: string, part = 0): never {
    const element = `${part === 0 ? '' : 'the imaginary part of '}${this.name}(${row}, ${column})`;
    throw mustBe('ERR_LAPACK_RANGE', this.routine, element, needed, this.cell(row, column, part));
  }

  /** Throws "NAME[index] must be <needed>, got <value>". */
  reject(index: number, needed: string, code: ErrorCode = 'ERR_LAPACK_INDEX'): never {
    throw mustBe(code, this.routine, `${this.name}[${index}]`, needed, this.at(index));
  }
}
