// Disguises the platform as a Mac for which the package has no binary, and sees that workers serve.
const assert = require('node:assert/strict');
const threads = require('node:worker_threads');

Object.defineProperty(process, 'platform', { value: 'darwin' });
Object.defineProperty(process, 'arch', { value: 'x64' });

// Where no worker can start, async calls would still succeed on this thread.
let served = 0;
threads.Worker = class extends threads.Worker {
  constructor(...args) {
    super(...args);
    this.on('message', (report) => (served += Number(report.outcome instanceof ArrayBuffer)));
  }
};
process.on('exit', () => assert.ok(served > 0, 'no worker served a call'));
