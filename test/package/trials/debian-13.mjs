// The README's two commands, run by a user without root in a bare Debian 13 with Node 24.
// Making and entering that system needs root.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { debianMirrors, PINNED_RELEASE } from '../../../scripts/setup/debian.mjs';
import { node24 } from './conda.mjs';
import { checkoutIn, emptyFolder, shell } from './support.mjs';

/** What the README asks for. */
const PACKAGES = 'g++,cmake,make,ca-certificates';
const USER = '1000:1000';
/** How this machine reaches the package registries. */
const NETWORK_FILES = ['/etc/hosts', '/etc/resolv.conf', '/etc/ssl/certs/ca-certificates.crt'];
const PASSED_ON = /^(OPENBLAS_\w+|(https?|no)_proxy)$/i;

function newSystem() {
  const system = emptyFolder('debian');
  fs.chmodSync(system, 0o755);
  const options = ['--variant=minbase', `--include=${PACKAGES}`];
  shell('.', ['debootstrap', ...options, PINNED_RELEASE, system, debianMirrors()[0]]);
  for (const file of NETWORK_FILES) fs.copyFileSync(file, path.join(system, file));
  checkoutIn(path.join(system, 'home/user'));
  shell(system, ['chown', '--recursive', USER, 'home/user']);
  return system;
}

/** What a command prints. The mounts are private to it, and go when it ends. */
function asUser(system, command) {
  // conda's programs know the folder that they were installed in.
  const node = path.join(node24(), '../..');
  const mounts = ['/proc', '/dev', node].map(
    (folder) => `mkdir -p ".${folder}" && mount --rbind "${folder}" ".${folder}"`,
  );
  const variables = Object.entries({
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => PASSED_ON.test(name))),
    HOME: '/home/user',
    PATH: `${node}/bin:/usr/bin`,
    NODE_EXTRA_CA_CERTS: NETWORK_FILES[2],
    npm_config_registry: shell('.', ['npm', 'config', 'get', 'registry']),
  }).map(([name, value]) => `${name}=${value}`);
  return shell(system, [
    ...['unshare', '--mount', 'sh', '-c', `${mounts.join(' && ')} && exec "$@" 2>&1`, 'sh'],
    ...['chroot', `--userspec=${USER}`, '.', 'env', '--ignore-environment', ...variables],
    ...['sh', '-c', `cd && ${command}`],
  ]);
}

export default {
  'debian-13'() {
    assert.equal(process.getuid(), 0, 'this trial needs root');
    const system = newSystem();
    assert.match(asUser(system, 'node --version && npm start'), /^v24\.[^]*OpenBLAS 0\.3\.29/);
    return /^Tests: +(.*)/m.exec(asUser(system, 'npm test'))[1];
  },
};
