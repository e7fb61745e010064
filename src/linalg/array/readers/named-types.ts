// What the `dtype` field of an input says about its data.
import { builtin } from '../../../common/builtins';
import { allocated } from '../../../common/allocation';
import { codedError, describe } from '../../../common/coded-errors';
import { typedArrayName } from '../../../common/typed-arrays';
import type { DType } from '../dtype';

const { Buffer } = builtin('buffer');
const { types } = builtin('util');

interface Storage {
  readonly BYTES_PER_ELEMENT: number;
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): ArrayBufferView;
}

export interface NamedType {
  readonly name: string;
  readonly storage: Storage;
  /** Integers have none. */
  readonly dtype?: DType;
}

const KNOWN: NamedType[] = [
  { name: 'float64', storage: Float64Array, dtype: 'float64' },
  { name: 'float32', storage: Float32Array, dtype: 'float32' },
  { name: 'complex128', storage: Float64Array, dtype: 'complex128' },
  { name: 'complex64', storage: Float32Array, dtype: 'complex64' },
  { name: 'int8', storage: Int8Array },
  { name: 'int16', storage: Int16Array },
  { name: 'int32', storage: Int32Array },
  { name: 'int64', storage: BigInt64Array },
  { name: 'uint8', storage: Uint8Array },
  { name: 'uint16', storage: Uint16Array },
  { name: 'uint32', storage: Uint32Array },
  { name: 'uint64', storage: BigUint64Array },
];
const BY_NAME = new Map<unknown, NamedType>(KNOWN.map((type) => [type.name, type]));

/** Other libraries' words for the same. */
const SYNONYMS = new Map([
  ['double', 'float64'],
  ['single', 'float32'],
  ['bigint64', 'int64'],
  ['biguint64', 'uint64'],
  ...['uint8c', 'uint8_clamped', 'uint8clamped', 'binary', 'buffer', 'bool', 'b1'].map(
    (word) => [word, 'uint8'] as const,
  ),
]);
/** These leave it to the data. */
const VAGUE = ['generic', 'array', 'object', 'number', 'float', 'int'];
const NUMPY_KINDS: Record<string, string> = { f: 'float', c: 'complex', i: 'int', u: 'uint' };

/** Takes a name, NumPy's little-endian code, a constructor, or stdlib's object that prints as a name. */
function spelling(dtype: unknown): string {
  const word = (typeof dtype === 'function' ? dtype.name : String(dtype))
    .toLowerCase()
    .replace(/^[<|=]|(?<=.)array$/, '');
  const code = /^([fciu])(1|2|4|8|16)$/.exec(word);
  return code ? `${NUMPY_KINDS[code[1]]}${8 * Number(code[2])}` : (SYNONYMS.get(word) ?? word);
}

/** Undefined if the data speaks for itself. */
export function namedType(
  routine: string,
  name: string,
  dtype: unknown,
  data: unknown,
): NamedType | undefined {
  if (dtype === undefined || dtype === null) return undefined;
  const type = BY_NAME.get(dtype) ?? BY_NAME.get(spelling(dtype));
  if (type !== undefined) return type;
  const word = spelling(dtype);
  // A Float16Array, say, gives its values itself.
  const ownType = spelling(typedArrayName(data) ?? (data as object | null)?.constructor);
  if (VAGUE.includes(word) || word === ownType) return undefined;
  const problem = `${name}.dtype is ${describe(typeof dtype === 'string' ? dtype : word)}, which cannot be read; convert the data to float32, float64, complex64, complex128 or integers`;
  throw codedError('ERR_LAPACK_TYPE', routine, problem);
}

function bytesOf(data: unknown, size: number): Uint8Array | undefined {
  if (types.isAnyArrayBuffer(data))
    return data.byteLength ? new Uint8Array(data) : new Uint8Array();
  if (types.isDataView(data)) return new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
  if (!types.isUint8Array(data)) return undefined;
  // With one byte for each element, as in an image, the bytes can only be the values.
  return data.length === size && !Buffer.isBuffer(data) ? undefined : data;
}

/**
 * Bytes as the numbers of the named type that they store. Any other data is returned as it is.
 * @param size how many elements are wanted
 */
export function decoded(
  routine: string,
  name: string,
  data: unknown,
  named: NamedType | undefined,
  size: number,
): unknown {
  if (named === undefined) return data;
  const { storage } = named;
  const width = storage.BYTES_PER_ELEMENT;
  const bytes = bytesOf(data, width > 1 ? size : -1);
  if (bytes === undefined) return data;
  if (bytes.length === 0) return bytes;
  if (bytes.length % width !== 0) {
    const problem = `${name}.data has ${bytes.length} bytes, which is no whole number of ${named.name} elements`;
    throw codedError('ERR_LAPACK_BOUNDS', routine, problem);
  }
  const aligned =
    bytes.byteOffset % width === 0
      ? bytes
      : allocated(routine, bytes.length, () => new Uint8Array(bytes));
  return new storage(aligned.buffer, aligned.byteOffset, aligned.length / width);
}
