// Gives this process its binary, or throws the reason why it has none.
import { codedError } from '../../common/coded-errors';
import { thisHost, type Host } from './host';
import { loadNative, type Binary } from './native';

export function loadBinary(host: Host = thisHost()): Binary {
  const outcome = loadNative(host);
  if ('exports' in outcome) return outcome;
  const { problem, cause } = outcome;
  const error = codedError('ERR_LAPACK_LOAD', 'lapack-native', problem);
  throw cause === undefined ? error : Object.assign(error, { cause });
}
