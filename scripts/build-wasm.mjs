// Brings dist/ and the WebAssembly module up to date. LAPACK_NATIVE_TARGET=wasm32 then uses it.
import { make } from './package/prebuilds.mjs';
import { wasmPrebuild } from './package/wasm.mjs';
import { installLocked } from './setup/dependencies.mjs';
import { buildJavaScript } from './setup/javascript.mjs';
import { stop } from './setup/shell.mjs';

const obstacle = wasmPrebuild.obstacle();
if (obstacle !== undefined) stop(`the WebAssembly module cannot be built: ${obstacle}`);
installLocked();
buildJavaScript();
await make(wasmPrebuild);
