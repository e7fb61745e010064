// Complex arrays in stdlib's style, which are known by their structure.
import { typedArrayName } from './typed-arrays';

interface Fields {
  BYTES_PER_ELEMENT?: unknown;
  _buffer?: unknown;
  buffer?: unknown;
  byteOffset?: unknown;
  length?: unknown;
  get?: unknown;
  0?: unknown;
}

/** A wrapped Float64Array has elements of 8 bytes too, so the size alone proves nothing. */
function holdsComplex(fields: Fields, length: number, single: boolean): boolean {
  const { get } = fields;
  if (typeof get !== 'function' && single) return false;
  if (length === 0) return true;
  const first: unknown = typeof get === 'function' ? get.call(fields, 0) : fields[0];
  if (first === undefined || first === null) return true;
  return typeof first === 'object' && ('re' in first || 'real' in first || 1 in first);
}

/** The interleaved pairs of a complex array, or undefined for anything else. */
export function interleavedView(
  value: unknown,
  single: boolean,
): Float32Array | Float64Array | undefined {
  if (typeof value !== 'object' || value === null || typedArrayName(value) !== undefined)
    return undefined;
  const fields = value as Fields;
  if (fields.BYTES_PER_ELEMENT !== (single ? 8 : 16)) return undefined;
  // stdlib keeps the very view that we need; making another would cost more than a small call.
  const kept = fields._buffer;
  if (typedArrayName(kept) === (single ? 'Float32Array' : 'Float64Array'))
    return kept as Float64Array;
  try {
    const { buffer, byteOffset, length } = fields;
    if (typeof byteOffset !== 'number' || typeof length !== 'number') return undefined;
    if (!holdsComplex(fields, length, single)) return undefined;
    // Unlike a typed array's, this constructor takes nothing but a real buffer.
    const { buffer: checked } = new DataView(buffer as ArrayBuffer);
    return new (single ? Float32Array : Float64Array)(checked, byteOffset, 2 * length);
  } catch {
    return undefined;
  }
}
