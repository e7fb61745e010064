// npm's `prepare`: leaves a package that runs on this machine, which is all that a git install gets.
import fs from 'node:fs';
import path from 'node:path';
import { buildAddon, installFromSource } from '../setup/addon.mjs';
import { installLocked } from '../setup/dependencies.mjs';
import { buildJavaScript } from '../setup/javascript.mjs';
import { root } from '../setup/shell.mjs';
import { HOST } from '../setup/targets.mjs';
import { hasFreshPrebuild } from './prebuilds.mjs';

/** npm runs `prepare` once more, from the user's project, before it packs a git dependency. */
function isNpmInstallingHere() {
  const { npm_command: command, npm_config_user_agent: agent, INIT_CWD: start } = process.env;
  if (!agent?.startsWith('npm/') || !start || (command !== 'ci' && command !== 'install'))
    return false;
  return `${fs.realpathSync(start)}${path.sep}`.startsWith(`${root}${path.sep}`);
}

if (!isNpmInstallingHere()) {
  installLocked();
  buildJavaScript();
  if (!hasFreshPrebuild(HOST)) installFromSource(buildAddon());
}
