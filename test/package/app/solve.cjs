// What each trial's user does with the package. Prints backend() as JSON if all is well.
const assert = require('node:assert/strict');
const vm = require('node:vm');

// Large enough for OpenBLAS's blocked kernels and its threads.
const N = 160;

/** A diagonally dominant system whose solution is 1, 2, ... N. */
function system(realm = globalThis) {
  const A = new realm.Float64Array(N * N);
  const b = new realm.Float64Array(N);
  for (let i = 0; i < N; i++) {
    for (let j = 0; j < N; j++) {
      A[i * N + j] = i === j ? 2 * N : Math.sin(i + 2 * j);
      b[i] += A[i * N + j] * (j + 1);
    }
  }
  return { x: b, args: ['row-major', N, 1, A, N, new realm.Int32Array(N), b, 1] };
}

async function solveWith(dgesv, realm) {
  const { x, args } = system(realm);
  assert.equal(await dgesv(...args), 0);
  x.forEach((value, i) => assert.ok(Math.abs(value - (i + 1)) < 1e-11, `x[${i}] is ${value}`));
}

/** @param entries every entry point's exports, by specifier */
module.exports = async function solve(entries) {
  for (const [name, exported] of Object.entries(entries))
    assert.ok(Object.keys(exported).length > 0, `${name} exports nothing`);
  const lapack = entries['lapack-native'];
  const otherRealm = vm.runInNewContext('({ Float64Array, Int32Array })');
  for (const realm of [globalThis, otherRealm]) {
    await solveWith(lapack.dgesv, realm);
    await solveWith(lapack.dgesv.async, realm);
  }
  assert.throws(() => lapack.dgesv('row-major', N + 1, ...system().args.slice(2)), RangeError);

  // The callback crosses from LAPACK's stack to JavaScript's and back.
  const [real, imaginary, count] = [new Float64Array(2), new Float64Array(2), new Int32Array(1)];
  const T = Float64Array.of(1, 1, 0, -2);
  const isStable = (re) => re < 0;
  lapack.dgees('row-major', 'N', 'S', isStable, 2, T, 2, count, real, imaginary, null, 2);
  assert.deepEqual([count[0], ...real], [1, -2, 1]);

  const linalg = entries['lapack-native/linalg'];
  const diagonal = (first, second) => [
    [first, 0],
    [0, second],
  ];
  for (const method of [linalg.solve, linalg.solve.async])
    assert.deepEqual((await method(diagonal(2, 4), [2, 8])).toArray(), [1, 2]);
  assert.throws(() => linalg.inv(diagonal(1, 0)), lapack.SingularMatrixError);
  assert.throws(() => linalg.inv(diagonal(1, 0)), { name: 'SingularMatrixError' });

  const report = lapack.selfTest();
  assert.ok(report.ok, JSON.stringify(report));
  console.log(JSON.stringify(lapack.backend()));
};
