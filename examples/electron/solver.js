// The utility process: the only place that loads lapack-native.
const { dgesv } = require('lapack-native');

/** Solves a random, diagonally dominant system whose solution is all ones. */
async function solve(n) {
  const A = Float64Array.from({ length: n * n }, () => Math.random());
  const b = new Float64Array(n);
  for (let i = 0; i < n; i++) {
    A[i * n + i] += n;
    for (let j = 0; j < n; j++) b[i] += A[i * n + j];
  }
  const start = performance.now();
  const info = await dgesv.async('row-major', n, 1, A, n, new Int32Array(n), b, 1);
  if (info > 0) throw new Error('the matrix is singular');
  return {
    milliseconds: performance.now() - start,
    largestError: b.reduce((largest, x) => Math.max(largest, Math.abs(x - 1)), 0),
  };
}

process.parentPort.on('message', async ({ data: { id, n } }) => {
  const reply = await solve(n).catch((error) => ({ failure: error.message }));
  process.parentPort.postMessage({ id, ...reply });
});
