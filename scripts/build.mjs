// Brings a checkout from nothing to a working dist/ and addon, skipping what is up to date.
import { parseArgs } from 'node:util';
import { buildAddon } from './setup/addon.mjs';
import { chooseBackend } from './setup/backend.mjs';
import { installLocked } from './setup/dependencies.mjs';
import { buildJavaScript } from './setup/javascript.mjs';
import { fetchOracle } from './setup/oracle.mjs';

const { values: options } = parseArgs({
  options: {
    'with-oracle': { type: 'boolean' },
    sanitize: { type: 'boolean' },
    out: { type: 'string' },
  },
});

installLocked();
buildJavaScript();
// The code is kept free of warnings for Linux's compilers only.
const strict = Boolean(process.env.CI) && process.platform === 'linux';
buildAddon({ out: options.out, sanitize: options.sanitize, strict });
if (options['with-oracle']) fetchOracle(chooseBackend().release ?? 'system');
