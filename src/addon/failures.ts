// The errors that any native call may leave in the frame.
import { codedError, type CodedError } from '../common/coded-errors';
import { frame } from './connection';
import { constants, MAX_COUNT, Shortage, Status } from './protocol';

const SHORTAGES: Record<number, string> = {
  [Shortage.workspace]: 'there is not enough memory for its workspace',
  [Shortage.thread]: 'a function that selects needs a thread, and the system has no room for one',
  [Shortage.addresses]:
    'there is not enough memory for its workspace and the copies of its arrays. ' +
    'WebAssembly has at most 4 GB for both, and 2 GB for either',
};

/**
 * @param argument the one that is at fault
 * @param missing what to say of a backend that lacks a routine
 */
export function commonFailure(name: string, argument: string, missing: string): CodedError {
  switch (frame[constants.statusSlot]) {
    case Status.outOfBounds:
      return codedError(
        'ERR_LAPACK_DETACHED',
        name,
        `${argument} was detached or shrunk during the call`,
      );
    case Status.tooLarge:
      return codedError(
        'ERR_LAPACK_TOO_LARGE',
        name,
        `${argument} needs more than the ${MAX_COUNT} elements that LAPACK can count`,
      );
    case Status.outOfMemory:
      return codedError('ERR_LAPACK_OUT_OF_MEMORY', name, SHORTAGES[frame[constants.resultSlot]]);
    case Status.trapped:
      return codedError(
        'ERR_LAPACK_BREAKDOWN',
        name,
        'WebAssembly stopped the computation, at a fault or a full call stack. Outputs are unchanged',
      );
    case Status.unavailable:
      return codedError(
        'ERR_LAPACK_UNAVAILABLE',
        name,
        `the LAPACK that this addon was built with ${missing}`,
      );
    default:
      return codedError('ERR_LAPACK_UNAVAILABLE', name, 'this thread is shutting down');
  }
}
