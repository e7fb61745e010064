// Arrays whose size the caller decides. One that cannot be had is an error with a code.
import { codedError, type CodedError } from './coded-errors';
import { memoryLimit } from './resources';

/** A smaller array is not worth reading the cgroup's files for. */
const MOST_UNCHECKED_BYTES = 2 ** 20;

function outOfMemory(routine: string, bytes: number): CodedError {
  const problem = `there is not enough memory for an array of ${bytes} bytes`;
  return codedError('ERR_LAPACK_OUT_OF_MEMORY', routine, problem);
}

/** What `make` allocates. Beyond the limit it could succeed, and get the process killed later. */
export function allocated<Result>(routine: string, bytes: number, make: () => Result): Result {
  if (bytes > MOST_UNCHECKED_BYTES && bytes > memoryLimit()) throw outOfMemory(routine, bytes);
  try {
    return make();
  } catch (cause) {
    throw Object.assign(outOfMemory(routine, bytes), { cause });
  }
}

interface ArrayType<Result> {
  new (length: number): Result;
  readonly BYTES_PER_ELEMENT: number;
}

/** A typed array of zeros. */
export function newArray<Result>(routine: string, Type: ArrayType<Result>, length: number): Result {
  return allocated(routine, length * Type.BYTES_PER_ELEMENT, () => new Type(length));
}
