// Gives this process its binary or the WebAssembly module, or throws the reason why it has neither.
import { codedError } from '../../common/coded-errors';
import type { Failure } from './failures';
import { thisHost, type Host } from './host';
import { loadNative, type Binary } from './native';
import { loadWasm } from './wasm';

function choose(host: Host): Binary | Omit<Failure, 'isUnsupported'> {
  const { wanted } = host;
  if (wanted === 'wasm32') return loadWasm(host);
  if (wanted !== undefined && wanted !== 'native')
    return { problem: `LAPACK_NATIVE_TARGET must be 'native' or 'wasm32', got '${wanted}'` };
  const native = loadNative(host);
  // A binary that is lost, broken or asked for stays an error, so that no server gets slower unnoticed.
  if ('exports' in native || !native.isUnsupported || host.chosen !== undefined) return native;
  const problem = native.problem.trimEnd();
  if (wanted === 'native')
    return { ...native, problem: `${problem}\nLAPACK_NATIVE_TARGET=native forbids WebAssembly` };
  const wasm = loadWasm(host);
  if ('exports' in wasm) return wasm;
  return {
    ...native,
    ...wasm,
    problem: `${problem}\nNor can WebAssembly be used: ${wasm.problem}`,
  };
}

export function loadBinary(host: Host = thisHost()): Binary {
  const outcome = choose(host);
  if ('exports' in outcome) return outcome;
  const { problem, cause } = outcome;
  const error = codedError('ERR_LAPACK_LOAD', 'lapack-native', problem);
  throw cause === undefined ? error : Object.assign(error, { cause });
}
