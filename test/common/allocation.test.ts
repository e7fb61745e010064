import { inChild } from '../support/child';
import { canLimit, leaveAddressSpace, testIf } from '../support/limits';

const REFUSED = 'ERR_LAPACK_OUT_OF_MEMORY';

test('a result or a copy beyond the memory limit throws', () => {
  const codes = inChild(async (_, load) => {
    process.constrainedMemory = () => 16 << 20;
    const { array, lu, matmul, NDArray } = load('lapack-native/linalg');
    const ones = (...shape) => new NDArray(Float64Array.of(1), 'float64', shape, [0, 0]);
    const calls = [
      () => matmul(ones(2000, 1), ones(1, 2000)),
      () => matmul.async(ones(9000, 1), ones(1, 9000)),
      () => array(ones(9000, 9000)),
      () => lu(ones(9e6, 0)),
    ];
    const outcomes = await Promise.allSettled(calls.map(async (call) => call()));
    return outcomes.map((outcome) => outcome['reason']?.code);
  });
  expect(codes).toEqual(Array(4).fill(REFUSED));
});

testIf(canLimit)('so does one that the system refuses', () => {
  const codes = inChild(
    (lapack, load, _, { leaveAddressSpace }) => {
      const { array, matmul, NDArray } = load('lapack-native/linalg');
      const ones = (...shape) => new NDArray(Float64Array.of(1), 'float64', shape, [0, 0]);
      const pivots = new Int32Array(new SharedArrayBuffer(400e6));
      const one = Float64Array.of(1);
      const calls = [
        () => matmul(ones(6000, 1), ones(1, 6000)),
        () => array(ones(9000, 9000)),
        () => lapack.dgetrs('column-major', 'N', 1, 1, one, 1, pivots, one, 1),
      ];
      lapack.backend();
      leaveAddressSpace(load, 24);
      return calls.map((call) => {
        try {
          return call();
        } catch (error) {
          const { code, cause } = error as { code: string; cause: unknown };
          return [code, cause instanceof Error];
        }
      });
    },
    undefined,
    { tools: { leaveAddressSpace } },
  );
  expect(codes).toEqual(Array(3).fill([REFUSED, true]));
});
