// The failures that this side finds itself, put in the frame as the addon would.
import { constants, Shortage, Status } from '../protocol';

export function refuse(frame: Float64Array, status: number, culprit = 0, detail = 0): void {
  frame[constants.statusSlot] = status;
  frame[constants.resultSlot] = detail;
  frame[constants.failedParameterSlot] = culprit;
}

/** For a failure inside the module, or in making room there. */
export function refuseFromModule(frame: Float64Array, status: number): void {
  refuse(frame, status, 0, status === Status.outOfMemory ? Shortage.addresses : 0);
}
