import { backend, configure } from 'lapack-native';
import { defaultThreads } from '../../src/core/resources';

const v2 = { '/proc/self/cgroup': '0::/pod/app\n' };
const v1 = {
  '/proc/self/cgroup': '4:memory:/a\n3:cpu,cpuacct:/a\n',
  '/sys/fs/cgroup/cpu,cpuacct/a/cpu.cfs_period_us': '100000\n',
};

test.each([
  ['no limit', {}, {}, 16],
  ['an open quota', {}, { ...v2, '/sys/fs/cgroup/pod/app/cpu.max': 'max 100000\n' }, 16],
  ['a quota', {}, { ...v2, '/sys/fs/cgroup/pod/app/cpu.max': '350000 100000\n' }, 3],
  ['a quota further up', {}, { ...v2, '/sys/fs/cgroup/cpu.max': '200000 100000\n' }, 2],
  ['a quota under one core', {}, { ...v2, '/sys/fs/cgroup/pod/cpu.max': '500 100000\n' }, 1],
  ['a v1 quota', {}, { ...v1, '/sys/fs/cgroup/cpu,cpuacct/a/cpu.cfs_quota_us': '400000\n' }, 4],
  ['an open v1 quota', {}, { ...v1, '/sys/fs/cgroup/cpu,cpuacct/a/cpu.cfs_quota_us': '-1\n' }, 16],
  ['OPENBLAS_NUM_THREADS', { OPENBLAS_NUM_THREADS: '5', OMP_NUM_THREADS: '2' }, {}, 5],
  ['more threads than cores', { OPENBLAS_NUM_THREADS: '99' }, {}, 16],
  ['nonsense', { OPENBLAS_NUM_THREADS: 'many' }, {}, 16],
])('the default thread count of 16 cores with %s', (_, environment, files, threads) => {
  expect(defaultThreads(environment, 16, (file) => files[file])).toBe(threads);
});

test('configure sets the thread count, and changes nothing when it throws', () => {
  const { threads } = backend();
  configure({ threads: 3 });
  for (const options of [{ threads: 0 }, { threads: 1.5 }, { threads: 2, fastPaths: 1 }, { n: 1 }])
    expect(() => configure(options as never)).toThrow(/^configure: /);
  expect(backend().threads).toBe(3);
  configure({ threads });
});
