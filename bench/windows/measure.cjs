// Prints the kernel, and the microseconds that each case takes in an unbroken loop, as JSON.
const assert = require('node:assert/strict');
const { backend, dgesv } = require('../../dist');
const { dgemm } = require('../../dist/blas');
const { array, solve } = require('../../dist/linalg');

const LOOP_MS = 700;

/** A diagonally dominant system whose solution is all ones. */
function system(n) {
  const A = Float64Array.from({ length: n * n }, (_, at) => (at % (n + 1) ? Math.sin(at) : n + 1));
  const rowSum = (_, i) => A.subarray(i * n, (i + 1) * n).reduce((sum, value) => sum + value);
  return { A, b: Float64Array.from({ length: n }, rowSum) };
}

// Each gives a call, and the values that it must return.
const product = (n) => {
  const { A, b } = system(n);
  const [ones, C] = [new Float64Array(n * n).fill(1), new Float64Array(n * n)];
  const call = () => dgemm('row-major', 'N', 'N', n, n, n, 1, A, n, ones, n, 0, C, n);
  return [call, (at) => b[Math.floor(at / n)]];
};
const solution = (n) => {
  const { A, b } = system(n);
  const matrix = array(A, { shape: [n, n] });
  return [() => solve(matrix, b).data, () => 1];
};
const routine = (n) => {
  const { A, b } = system(n);
  const [LU, x, pivots] = [A.slice(), b.slice(), new Int32Array(n)];
  const call = () => {
    LU.set(A);
    x.set(b);
    dgesv('row-major', n, 1, LU, n, pivots, x, 1);
    return x;
  };
  return [call, () => 1];
};

function microseconds([call, expected]) {
  call().forEach((value, at) => assert.ok(Math.abs(value - expected(at)) < 1e-9));
  for (let count = 1; ; count *= 2) {
    const start = performance.now();
    for (let i = 0; i < count; i++) call();
    const ms = performance.now() - start;
    if (ms > LOOP_MS / 2) return (1000 * ms) / count;
  }
}

const times = {
  '`dgemm`, order 1000': microseconds(product(1000)),
  '`solve`, order 1000': microseconds(solution(1000)),
  '`dgemm`, order 4': microseconds(product(4)),
  '`dgesv`, order 4': microseconds(routine(4)),
  '`solve`, order 4': microseconds(solution(4)),
};
console.log(JSON.stringify({ kernel: backend().kernel, times }));
