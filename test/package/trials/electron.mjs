// As much of a packaged Electron app as can be run without Electron.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { root } from '../../../scripts/setup/shell.mjs';
import {
  emptyFolder,
  prebuildIn,
  projectWithTarball,
  shell,
  solves,
  tool,
  write,
} from './support.mjs';

const load = createRequire(import.meta.url);
const example = path.join(root, 'examples/electron');

export default {
  async asar() {
    const asar = load(tool('@electron/asar'));
    const project = projectWithTarball('electron');
    fs.copyFileSync(path.join(example, 'solver.js'), path.join(project, 'solver.js'));
    const app = path.join(emptyFolder('resources'), 'app.asar');
    const { packagerConfig } = load(path.join(example, 'forge.config.js'));
    await asar.createPackageWithOptions(project, app, packagerConfig.asar);
    assert.ok(fs.existsSync(prebuildIn(`${app}.unpacked`)));

    // Electron shows the archive as a folder, in which the binary is listed but cannot be loaded.
    asar.extractAll(app, `${app}.folder`);
    fs.rmSync(app);
    fs.renameSync(`${app}.folder`, app);
    fs.truncateSync(prebuildIn(app));
    solves(app);

    write(app, 'parent.cjs', [
      "process.parentPort = new (require('node:events'))();",
      'process.parentPort.postMessage = (reply) => console.log(JSON.stringify(reply));',
      "require('./solver.js');",
      "process.parentPort.emit('message', { data: { id: 7, n: 50 } });",
    ]);
    const reply = JSON.parse(shell(app, [process.execPath, 'parent.cjs']));
    assert.equal(reply.id, 7);
    assert.ok(reply.largestError < 1e-12, JSON.stringify(reply));
  },
};
