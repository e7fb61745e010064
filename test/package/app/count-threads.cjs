// Prints how many threads calls start on Windows. Its argument is the DLL that counts them.
const { isMainThread, parentPort, Worker } = require('node:worker_threads');
const { configure } = require('lapack-native');
const { dgemm } = require('lapack-native/blas');

const started = require('koffi').load(process.argv[2]).func('int started()');

function threadsFor(calls, n) {
  const [A, C] = [new Float64Array(n * n), new Float64Array(n * n)];
  const before = started();
  for (let call = 0; call < calls; call++)
    dgemm('column-major', 'N', 'N', n, n, n, 1, A, n, A, n, 0, C, n);
  return started() - before;
}

if (isMainThread) {
  configure({ threads: 2 });
  const small = threadsFor(100, 12);
  const options = { argv: process.argv.slice(2), resourceLimits: { stackSizeMb: 1 } };
  new Worker(__filename, options).once('message', (smallInWorker) => {
    console.log(JSON.stringify({ small, smallInWorker, large: threadsFor(3, 500) }));
  });
} else {
  parentPort.postMessage(threadsFor(100, 12));
}
