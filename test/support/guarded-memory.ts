// Typed arrays that touch an inaccessible page, so that one step outside them is a crash.
import koffi from 'koffi';

const SLOT_BYTES = 8 << 20;
// A multiple of every page size in use.
const GUARD_BYTES = 1 << 20;
const [NONE, READ, READ_WRITE] = [0, 1, 3];
const PRIVATE_ANONYMOUS = process.platform === 'darwin' ? 0x1002 : 0x22;

const libc =
  process.platform === 'win32'
    ? undefined
    : koffi.load(process.platform === 'darwin' ? 'libSystem.B.dylib' : 'libc.so.6');
const mmap = libc?.func('void *mmap(void *, size_t, int, int, int, long)');
const mprotect = libc?.func('int mprotect(uintptr_t, size_t, int)');

type Constructor = Float32ArrayConstructor | Float64ArrayConstructor | Int32ArrayConstructor;

/** Holds one array at a time. On Windows it is ordinary memory. */
export class GuardedSlot {
  private readonly buffer: ArrayBuffer;
  private readonly start: bigint = 0n;

  constructor() {
    const total = SLOT_BYTES + 2 * GUARD_BYTES;
    const mapping = mmap?.(null, total, NONE, PRIVATE_ANONYMOUS, -1, 0);
    this.buffer = mapping ? koffi.view(mapping, total) : new ArrayBuffer(total);
    if (mapping) this.start = koffi.address(mapping) + BigInt(GUARD_BYTES);
    this.setWritable(true);
  }

  array(Type: Constructor, length: number, touching: 'end' | 'start') {
    const bytes = length * Type.BYTES_PER_ELEMENT;
    if (bytes > SLOT_BYTES) throw new Error(`${bytes} bytes do not fit in a guarded slot`);
    return new Type(
      this.buffer,
      GUARD_BYTES + (touching === 'end' ? SLOT_BYTES - bytes : 0),
      length,
    );
  }

  setWritable(writable: boolean): void {
    if (mprotect?.(this.start, SLOT_BYTES, writable ? READ_WRITE : READ))
      throw new Error('mprotect failed');
  }
}
