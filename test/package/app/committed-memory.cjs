// Prints how much memory Windows commits for one product on 16 threads.
const { configure } = require('lapack-native');
const { dgemm } = require('lapack-native/blas');

const query = require('koffi')
  .load('kernel32.dll')
  .func('size_t VirtualQuery(uintptr_t, void *, size_t)');

function committedMegabytes() {
  const [COMMITTED, PRIVATE] = [0x1000, 0x20000];
  const region = Buffer.alloc(48);
  let total = 0;
  for (let address = 0; query(address, region, region.length) !== 0;) {
    const bytes = Number(region.readBigUInt64LE(24));
    if (region.readUInt32LE(32) === COMMITTED && region.readUInt32LE(40) === PRIVATE)
      total += bytes;
    address += bytes;
  }
  return total / 2 ** 20;
}

const n = 400;
const [A, C] = [new Float64Array(n * n).fill(1), new Float64Array(n * n)];
configure({ threads: 16 });
const before = committedMegabytes();
dgemm('column-major', 'N', 'N', n, n, n, 1, A, n, A, n, 0, C, n);
const megabytes = Math.round(committedMegabytes() - before);
console.log(JSON.stringify({ megabytes, isRight: C.every((value) => value === n) }));
