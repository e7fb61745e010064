// The addon's loops over long arrays give what JavaScript's give, and are taken where they should be.
import { backend, configure } from 'lapack-native';
import * as la from 'lapack-native/linalg';
import { frame } from '../../../dist/addon/connection';
import { constants } from '../../../dist/addon/protocol';
import { Random } from '../../support/random';
import { DTYPES, isComplex } from '../support';

const isNative = backend().target !== 'wasm32';

afterEach(() => configure({ fastPaths: true }));

function outcomeOf(call: () => la.NDArray | number | la.Complex, fastPaths: boolean) {
  configure({ fastPaths });
  // Every call of the addon leaves its status in the frame.
  frame[constants.statusSlot] = -1;
  const result = la.stack([call()]);
  return { result, entered: frame[constants.statusSlot] !== -1 };
}

test.each(DTYPES)('in %s', (dtype) => {
  const random = new Random(`long ${dtype}`);
  // Small integers, so that sums are exact in any order. The offset and the sizes fit no block.
  const [x, y] = [0, 1].map(() => {
    const all = la.zeros([132, 1031], { dtype });
    all.data.forEach((_, at) => (all.data[at] = random.pick([-3, -1, 1, 2, 5])));
    return all.slice([1]);
  });
  const extreme = x.copy().set(99, 5, 0).set(130, 7, 1e-200).set(3, 3, 1e200);
  const isReal = !isComplex(dtype);
  const calls: [() => la.NDArray | number | la.Complex, boolean][] = [
    [() => la.add(x, y), true],
    [() => la.subtract(x, y), true],
    [() => la.subtract(1, y), isReal],
    [() => la.multiply(x, y), true],
    [() => la.divide(x, y), true],
    [() => la.divide(y, extreme), true],
    [() => la.abs(extreme), true],
    [() => la.multiply(0.1, y), true],
    [() => la.divide(x, 3), true],
    [() => la.divide(3, x), isReal],
    [() => la.abs(x), true],
    [() => la.sum(x), true],
    [() => la.mean(x), true],
    [() => la.mean(x, { axis: 0 }), true],
    [() => la.dot(x.reshape(-1), y.reshape(-1)), true],
    [() => la.sum(x, { axis: 1 }), true],
    [() => la.sum(x.slice(null, [1])), false],
    [() => la.add(x, y.row(0)), false],
    [() => la.add(x.T, y.T), false],
    [() => la.add(x.row(0), y.row(0)), false],
  ];
  for (const [call, isTaken] of calls) {
    const [on, off] = [outcomeOf(call, true), outcomeOf(call, false)];
    const same = on.result.data.every((value, at) => Object.is(value + 0, off.result.data[at] + 0));
    expect([`${call}`, on.entered, off.entered, same]).toEqual([
      `${call}`,
      isTaken && isNative,
      false,
      true,
    ]);
    expect([on.result.dtype, on.result.shape]).toEqual([off.result.dtype, off.result.shape]);
  }
});
