// The errors that any native call may leave in the frame.
import { codedError, type CodedError } from '../common/coded-errors';
import { frame } from './connection';
import { constants, MAX_COUNT, Status } from './protocol';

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
      return codedError(
        'ERR_LAPACK_OUT_OF_MEMORY',
        name,
        frame[constants.resultSlot] === 0
          ? 'there is not enough memory for its workspace'
          : 'a function that selects needs a thread, and the system has no room for one',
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
