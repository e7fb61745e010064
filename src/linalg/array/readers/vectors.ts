// Typed arrays and stdlib's complex arrays, whose memory can be read as it is.
import { interleavedView } from '../../../common/complex-arrays';
import { codedError } from '../../../common/coded-errors';
import { isDetached, lengthOf, typedArrayName } from '../../../common/typed-arrays';
import { dtypeOf } from '../dtype';
import { allocate, type Data } from '../layout';
import { viewOf, type View } from '../view';

function checkAttached(routine: string, name: string, data: Data): void {
  if (lengthOf(data) === 0 && isDetached(data))
    throw codedError('ERR_LAPACK_DETACHED', routine, `${name} is detached from its memory`);
}

export function readVector(routine: string, name: string, value: unknown): View | undefined {
  const type = typedArrayName(value);
  if (type === undefined) {
    const single = interleavedView(value, true);
    const pairs = single ?? interleavedView(value, false);
    if (pairs === undefined) return undefined;
    checkAttached(routine, name, pairs);
    return viewOf(pairs, dtypeOf(pairs === single, true), [lengthOf(pairs) >>> 1]);
  }
  const data = value as Data;
  checkAttached(routine, name, data);
  const shape = [lengthOf(data)];
  if (type === 'Float64Array' || type === 'Float32Array')
    return viewOf(data, dtypeOf(type === 'Float32Array', false), shape);
  const numbers = allocate(routine, 'float64', shape);
  if (type.startsWith('Big')) for (let at = 0; at < shape[0]; at++) numbers[at] = Number(data[at]);
  else numbers.set(data);
  return viewOf(numbers, 'float64', shape);
}
