// The WebAssembly module.
import fs from 'node:fs';
import path from 'node:path';
import { crossBuild } from '../setup/addon.mjs';
import { missingWasmPackages, WASM_ARCHIVE } from '../setup/wasm-target.mjs';
import { wasmArchive } from '../setup/wasm/archive.mjs';

/** Above 8,388,608 bytes, Chromium will not load a module synchronously, as an Electron renderer does. */
const MOST_BYTES = 8_000_000;

/** What would keep it from loading, or make it too large. @param {string} file */
export function wasmFaults(file) {
  const bytes = new Uint8Array(fs.readFileSync(file));
  const imports = WebAssembly.Module.imports(new WebAssembly.Module(bytes));
  return [
    ...imports.flatMap(({ module, name }) =>
      module === 'host'
        ? []
        : `imports ${name} from ${module}: see native/platform/wasm/no_system.cc`,
    ),
    ...(bytes.length > MOST_BYTES
      ? [`has ${bytes.length} bytes, and ${MOST_BYTES} is the limit`]
      : []),
  ];
}

/** @type {import('./prebuilds.mjs').Prebuild} */
export const wasmPrebuild = {
  name: 'wasm32',
  file: 'lapack-native.wasm',
  inputs: ['CMakeLists.txt'],
  obstacle() {
    const missing = missingWasmPackages();
    return missing.length === 0
      ? undefined
      : `its toolchain is missing (sudo apt-get install ${missing.join(' ')})`;
  },
  async build(place) {
    const archive = await wasmArchive();
    fs.mkdirSync(path.dirname(WASM_ARCHIVE), { recursive: true });
    fs.rmSync(WASM_ARCHIVE, { force: true });
    fs.symlinkSync(archive, WASM_ARCHIVE);
    fs.copyFileSync(crossBuild(this.name), place);
    fs.chmodSync(place, 0o644);
  },
  faults: wasmFaults,
};
