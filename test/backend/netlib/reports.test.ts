import { newFailures, tally } from './reports';

const failure = (order: number, ratio: string) =>
  ` Matrix order= ${order}, type=12, seed=1,2,3,5, result  11 is ${ratio}`;
const report = (failures: string[]) =>
  [
    ' All tests for SGE routines passed the threshold (   100 tests run)',
    ...failures,
    ` SHS:    ${failures.length} out of  20 tests failed to pass the threshold`,
    ' End of tests',
  ].join('\n');

test('a report is added up', () => {
  expect(tally(report([failure(3, '24.9')]))).toEqual({ run: 120, failed: 1, ended: true });
  expect(tally(' *** dgesv_ was stopped')).toEqual({ run: 0, failed: 1, ended: false });
});

test('a failure is new unless the bare backend fails that very test', () => {
  const bare = report([failure(3, '24.9'), failure(5, '0.1E+03')]);
  expect(newFailures(report([failure(5, '31.5')]), bare)).toEqual([]);
  expect(newFailures(report([failure(4, '24.9')]), bare)).toEqual([failure(4, '24.9')]);
  expect(newFailures(report(Array(3).fill(failure(3, '24.9'))), bare)).toHaveLength(1);
});

test('only the test of equal bits may fail on another matrix, and only if it fails bare', () => {
  const ggev = (...failures: [number, number][]) =>
    report(
      failures.map(([order, test]) => failure(order, '4.5D+15').replace('11', `${test}`)),
    ).replace('SHS:', 'ZGV drivers:');
  expect(newFailures(ggev([12, 5], [20, 5]), ggev([20, 5]))).toEqual([]);
  expect(newFailures(ggev([12, 1], [20, 5]), ggev([20, 5]))).toHaveLength(1);
  expect(newFailures(ggev([12, 5]), ggev([12, 1]))).toHaveLength(1);
});

test('so may that of ?geev, on the large matrices that we add', () => {
  const geev = (...failures: [number, number][]) =>
    failures
      .map(([type, test]) => ` N=   60, IWK= 1, seed=1, type ${type}, test( ${test})= 0.450E+16\n`)
      .join('') + ` DEV: ${failures.length} out of ${360 - failures.length} tests failed\n`;
  expect(newFailures(geev([9, 5], [10, 5]), geev([11, 5]))).toEqual([]);
  expect(newFailures(geev([9, 1], [10, 5]), geev([11, 5]))).toHaveLength(1);
});
