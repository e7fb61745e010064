// A routine of the addon, and the meaning of what it leaves in the frame.
import type { Complex } from '../types';
import { connect, frame, type NativeRoutine } from './connection';
import { codedError, mustBe, type CodedError } from '../common/coded-errors';
import { constants, MAX_COUNT, Status } from './protocol';

export type ResultKind = 'integer' | 'index' | 'boolean' | 'real' | 'complex' | 'output';

export interface RoutineDescription {
  name: string;
  symbol: string;
  returns: number;
  result: ResultKind;
  /** Five numbers each: Kind, Element, Conversion, Trait bits, work parameter. */
  parameters: number[];
  /** The name of each parameter; a matrix's ends in a star. */
  names: string;
  /** The name of each Fortran argument, leading dimensions and work lengths included. */
  fortran: string;
}

const { statusSlot, resultSlot, failedParameterSlot, firstArgumentSlot } = constants;

export class Routine {
  readonly name: string;
  readonly call: NativeRoutine;

  constructor(private readonly description: RoutineDescription) {
    const { name, symbol, returns, parameters } = description;
    this.name = name;
    this.call = connect().session.bind(symbol, returns, Int32Array.from(parameters));
  }

  /** What a job that has just ended returns. The wrappers do the same inline. */
  result(output: unknown): unknown {
    const value = frame[resultSlot];
    switch (this.description.result) {
      case 'index':
        return value - 1;
      case 'boolean':
        return value !== 0;
      case 'complex':
        return { re: value, im: frame[resultSlot + 1] } satisfies Complex;
      case 'output':
        return output;
      default:
        return value;
    }
  }

  /** The error for the status in the frame. */
  failure(name = this.name): CodedError {
    const { symbol, names, fortran } = this.description;
    const [first, second, third] = frame.subarray(resultSlot);
    const label = names.split(' ')[frame[failedParameterSlot]];
    const argument = label.replace('*', '');
    switch (frame[statusSlot]) {
      case Status.outOfBounds:
        return codedError(
          'ERR_LAPACK_DETACHED',
          name,
          `${argument} was detached or shrunk during the call`,
        );
      case Status.notFinite: {
        const element =
          label === argument ? `${argument}[${first}]` : `${argument}(${first}, ${second})`;
        return mustBe('ERR_LAPACK_NOT_FINITE', name, element, 'finite', third);
      }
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
          first === 0
            ? 'there is not enough memory for its workspace'
            : 'a function that selects needs a thread, and the system has no room for one',
        );
      case Status.unavailable:
        return codedError(
          'ERR_LAPACK_UNAVAILABLE',
          name,
          `the LAPACK that this addon was built with has no ${symbol}`,
        );
      case Status.rejected:
        return codedError(
          'ERR_LAPACK_RANGE',
          name,
          `LAPACK refuses the value of ${fortran.split(' ')[first - 1]}`,
        );
      case Status.breakdown: {
        const letters = frame.subarray(firstArgumentSlot, frame.indexOf(0, firstArgumentSlot));
        const place = String.fromCharCode(...letters).toLowerCase();
        return codedError(
          'ERR_LAPACK_BREAKDOWN',
          name,
          `the computation broke down in ${place}, most likely by overflow: scale the input. Outputs are undefined`,
        );
      }
      default:
        return codedError('ERR_LAPACK_UNAVAILABLE', name, 'this thread is shutting down');
    }
  }
}
