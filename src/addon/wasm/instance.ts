// One instance of the module, with its own memory. Its exports are in native/binding/wasm/module.cc.
import { Verdict } from '../protocol';
import { Views } from './views';

/** TypeScript has WebAssembly's types only for browsers. */
export type CompiledModule = { readonly compiled: unique symbol };
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => CompiledModule;
  Instance: new (module: CompiledModule, imports: object) => { exports: unknown };
};

/** Addresses come back signed. */
interface Exports {
  memory: { buffer: ArrayBuffer };
  _initialize(): void;
  version(): number;
  open(): void;
  reserve(bytes: number, memoryLimit: number, guardPage: number): number;
  run(parcel: number): void;
  describe(): number;
  startProbe(failing: number, spared: number, info: number): void;
  stopProbe(): number;
}

/** Gives a Verdict on the eigenvalue alpha / beta, and never throws. */
export type Judge = (alphaRe: number, alphaIm: number, betaRe: number, betaIm: number) => number;

export const compile = (bytes: Uint8Array): CompiledModule => new WebAssembly.Module(bytes);

export class Instance {
  readonly exports: Exports;
  judge: Judge | undefined;
  private current: Views;

  constructor(module: CompiledModule) {
    const ask: Judge = (...question) => this.judge?.(...question) ?? Verdict.none;
    this.exports = new WebAssembly.Instance(module, { host: { ask } }).exports as Exports;
    this.exports._initialize();
    this.exports.open();
    this.current = new Views(this.exports.memory.buffer);
  }

  /** Growing the memory detaches the old ones. */
  get views(): Views {
    if (this.current.float64.length === 0) this.current = new Views(this.exports.memory.buffer);
    return this.current;
  }

  get memoryBytes(): number {
    return 8 * this.views.float64.length;
  }

  linesAt(address: number): string[] {
    const rest = this.views.bytes.subarray(address >>> 0);
    return new TextDecoder()
      .decode(rest.subarray(0, rest.indexOf(0)))
      .split('\n')
      .slice(0, -1);
  }

  /** It lasts until the next call. @returns its address */
  writeLines(lines: readonly string[]): number {
    const text = new TextEncoder().encode(`${lines.join('\n')}\0`);
    const address = this.exports.reserve(text.length, Infinity, 0) >>> 0;
    this.views.bytes.set(text, address);
    return address;
  }
}
