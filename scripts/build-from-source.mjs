// Builds the addon inside an installed package, against the system's LAPACK. The loader names it.
import fs from 'node:fs';
import path from 'node:path';
import { buildAddon, installFromSource, requireCmake } from './setup/addon.mjs';
import { chooseBackend } from './setup/backend.mjs';
import { installBuildTools } from './setup/dependencies.mjs';
import { BUILD_TOOLS, root, run, say, stop } from './setup/shell.mjs';

if (fs.existsSync(path.join(root, 'spec'))) stop('in a checkout, use "npm run build"');
process.env.LAPACK_NATIVE_BACKEND ||= 'system';

// What only the user can supply is asked for before anything slow.
requireCmake();
chooseBackend();

const work = path.dirname(BUILD_TOOLS);
const tidy = () => fs.rmSync(work, { recursive: true, force: true });
tidy();
installBuildTools();
const binary = buildAddon();

// Tried where it lies, so that a bad build never takes the place of a good one.
const report = "console.log('lapack-native: built on', require('./').backend())";
run(process.execPath, ['--eval', report], { env: { ...process.env, LAPACK_NATIVE_ADDON: binary } });
const installed = installFromSource(binary);
tidy();
say(`wrote ${installed}`);
