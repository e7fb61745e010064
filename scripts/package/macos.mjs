// Makes the prebuild for this Mac, from the pinned source. The release workflow runs it.
import fs from 'node:fs';
import path from 'node:path';
import { buildAddon } from '../setup/addon.mjs';
import { installLocked } from '../setup/dependencies.mjs';
import { buildJavaScript } from '../setup/javascript.mjs';
import { buildMacArchive } from '../setup/macos.mjs';
import { output, root, run, say, stop } from '../setup/shell.mjs';
import { targetFor } from '../setup/targets.mjs';

if (process.platform !== 'darwin') stop('this is for macOS');
installLocked();
buildJavaScript();
await buildMacArchive();
const target = targetFor();
if (target.backend.linkage !== 'static') stop('run "brew install gcc llvm" first');

const place = path.join(root, target.output, 'lapack-native.node');
fs.mkdirSync(path.dirname(place), { recursive: true });
run('strip', ['-x', '-o', place, buildAddon()]);
// Stripping spoils the linker's signature, and Apple's processors run nothing unsigned.
run('codesign', ['--force', '--sign', '-', place]);

// The first two lines name the file itself.
const needed = (output('otool', ['-L', place]) ?? stop(`otool cannot read ${place}`))
  .split('\n')
  .slice(2);
const foreign = needed.filter((line) => !/^\s*\/(usr\/lib|System)\//.test(line));
if (foreign.length > 0) stop(`${place} cannot ship, as it needs:\n${foreign.join('\n')}`);
say(`wrote ${place}`);
