// One buffer, seen as each type of array.
import { typedArrayName, type NumericArray } from '../../common/typed-arrays';

export class Views {
  readonly bytes: Uint8Array;
  readonly int32: Int32Array;
  readonly float32: Float32Array;
  readonly float64: Float64Array;

  constructor(buffer: ArrayBuffer) {
    this.int32 = new Int32Array(buffer);
    this.float32 = new Float32Array(buffer);
    this.float64 = new Float64Array(buffer);
    // Node 20 has no longer array, and a memory of 4 GB never uses its last byte.
    this.bytes = new Uint8Array(buffer, 0, Math.min(buffer.byteLength, 2 ** 32 - 1));
  }

  like(array: NumericArray): NumericArray {
    const name = typedArrayName(array);
    if (name === 'Float64Array') return this.float64;
    return name === 'Float32Array' ? this.float32 : this.int32;
  }
}
