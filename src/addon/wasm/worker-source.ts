// A worker's whole program. As text it needs no file beside a bundle, and no minifier changes it.
import { Status } from '../protocol';
import type { CompiledModule } from './instance';

/** The first message to a worker. */
export interface Equipment {
  module: CompiledModule;
  /** Holds UNANSWERED while the worker waits for a Verdict. */
  gate: Int32Array;
}

/** Each later one. The offsets are those of a Parcel, and `packed` reaches to its `inputEnd`. */
export interface Order {
  packed: ArrayBuffer;
  headEnd: number;
  outputStart: number;
  bytes: number;
  memoryLimit: number;
  guardPage: number;
}

/** A worker's first has no outcome, and says that it is ready. */
export interface Report {
  question?: number[];
  outcome?: ArrayBuffer | number;
  /** The order's buffer, if it is not the outcome: the sender can free it sooner. */
  spent?: ArrayBuffer;
  memoryBytes?: number;
}

export const UNANSWERED = -1;

export const WORKER_SOURCE = `
const { parentPort: port } = require('node:worker_threads');
let wasm, gate;

function ask(...question) {
  Atomics.store(gate, 0, ${UNANSWERED});
  port.postMessage({ question });
  Atomics.wait(gate, 0, ${UNANSWERED});
  return Atomics.load(gate, 0);
}

function equip(equipment) {
  gate = equipment.gate;
  wasm = new WebAssembly.Instance(equipment.module, { host: { ask } }).exports;
  wasm._initialize();
  wasm.open();
  port.postMessage({});
}

function outcomeOf({ packed, headEnd, outputStart, bytes, memoryLimit, guardPage }) {
  let failure = ${Status.trapped};
  try {
    const base = wasm.reserve(bytes, memoryLimit, guardPage) >>> 0;
    if (base === 0) return ${Status.outOfMemory};
    const part = (start, end) => new Uint8Array(wasm.memory.buffer, base + start, end - start);
    part(0, bytes).set(new Uint8Array(packed));
    wasm.run(base);
    failure = ${Status.outOfMemory};
    const answer = new Uint8Array(packed.byteLength === bytes ? packed : bytes);
    answer.set(part(0, headEnd));
    answer.set(part(outputStart, bytes), outputStart);
    return answer.buffer;
  } catch {
    return failure;
  }
}

port.on('message', (message) => {
  if (wasm === undefined) return equip(message);
  const outcome = outcomeOf(message);
  const spent = outcome === message.packed ? undefined : message.packed;
  const buffers = [outcome, spent].filter((each) => typeof each === 'object');
  port.postMessage({ outcome, spent, memoryBytes: wasm.memory.buffer.byteLength }, buffers);
});
`;
