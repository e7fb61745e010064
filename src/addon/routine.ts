// A routine of the addon, and the meaning of what it leaves in the frame.
import type { Complex } from '../types';
import type { NativeRoutine } from './addon';
import { connect, frame } from './connection';
import { codedError, mustBe, type CodedError } from '../common/coded-errors';
import { commonFailure } from './failures';
import { constants, Status } from './protocol';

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
  failure(): CodedError {
    const { name, symbol, names, fortran } = this.description;
    const [first, second, third] = frame.subarray(resultSlot);
    const label = names.split(' ')[frame[failedParameterSlot]];
    const argument = label.replace('*', '');
    switch (frame[statusSlot]) {
      case Status.notFinite: {
        const element =
          label === argument ? `${argument}[${first}]` : `${argument}(${first}, ${second})`;
        return mustBe('ERR_LAPACK_NOT_FINITE', name, element, 'finite', third);
      }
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
        return commonFailure(name, argument, `has no ${symbol}`);
    }
  }
}
