// Typed arrays that touch an inaccessible page, so that one step outside them is a crash.
import koffi from 'koffi';

const SLOT_BYTES = 8 << 20;
// A multiple of every page size in use.
const GUARD_BYTES = 1 << 20;

interface Pages {
  /** Inaccessible at first. */
  map(bytes: number): unknown;
  /** Whether it succeeded. */
  open(start: bigint, bytes: number, writable: boolean): boolean;
}

function posixPages(): Pages {
  const [NONE, READ, READ_WRITE] = [0, 1, 3];
  const PRIVATE_ANONYMOUS = process.platform === 'darwin' ? 0x1002 : 0x22;
  const libc = koffi.load(process.platform === 'darwin' ? 'libSystem.B.dylib' : 'libc.so.6');
  const mmap = libc.func('void *mmap(void *, size_t, int, int, int, long)');
  const mprotect = libc.func('int mprotect(uintptr_t, size_t, int)');
  return {
    map: (bytes) => mmap(null, bytes, NONE, PRIVATE_ANONYMOUS, -1, 0),
    open: (start, bytes, writable) => mprotect(start, bytes, writable ? READ_WRITE : READ) === 0,
  };
}

function windowsPages(): Pages {
  const [NONE, READ, READ_WRITE, RESERVE_AND_COMMIT] = [1, 2, 4, 0x3000];
  const kernel = koffi.load('kernel32.dll');
  const allocate = kernel.func('void *VirtualAlloc(void *, size_t, uint32_t, uint32_t)');
  const protect = kernel.func('int VirtualProtect(uintptr_t, size_t, uint32_t, void *)');
  const previous = new Uint32Array(1);
  return {
    map: (bytes) => allocate(null, bytes, RESERVE_AND_COMMIT, NONE),
    open: (start, bytes, writable) =>
      protect(start, bytes, writable ? READ_WRITE : READ, previous) !== 0,
  };
}

const pages = process.platform === 'win32' ? windowsPages() : posixPages();

type Constructor = Float32ArrayConstructor | Float64ArrayConstructor | Int32ArrayConstructor;

/** Holds one array at a time. */
export class GuardedSlot {
  private readonly buffer: ArrayBuffer;
  private readonly start: bigint;

  constructor() {
    const total = SLOT_BYTES + 2 * GUARD_BYTES;
    const mapping = pages.map(total);
    this.buffer = koffi.view(mapping, total);
    this.start = koffi.address(mapping) + BigInt(GUARD_BYTES);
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
    if (!pages.open(this.start, SLOT_BYTES, writable)) throw new Error('pages cannot be protected');
  }
}
