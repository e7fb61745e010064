import { backend, configure } from 'lapack-native';
import { defaultThreads, memoryLimitGiven } from '../../src/common/resources';
import { inChild } from '../support/child';

const v2 = { '/proc/self/cgroup': '0::/pod/app\n' };
const v1 = {
  '/proc/self/cgroup': '4:memory:/a\n3:cpu,cpuacct:/a\n',
  '/sys/fs/cgroup/cpu,cpuacct/a/cpu.cfs_period_us': '100000\n',
};

const reordered = {
  '/proc/self/cgroup': '3:cpuacct,cpu:/a\n',
  '/sys/fs/cgroup/cpu,cpuacct/a/cpu.cfs_period_us': '100000\n',
  '/sys/fs/cgroup/cpu,cpuacct/a/cpu.cfs_quota_us': '400000\n',
};
const mounted = (top: string, folder: string, type: string, options: string) => ({
  '/proc/self/mountinfo': [
    '22 1 8:1 / / rw,relatime - ext4 /dev/root rw',
    '30 22 0:27 / /sys/fs/cgroup/cpuset rw - cgroup cgroup rw,cpuset',
    `31 22 0:28 ${top} ${folder} rw,nosuid shared:9 - ${type} cgroup ${options}\n`,
  ].join('\n'),
});

test.each([
  ['no limit', {}, {}, 16],
  ['an open quota', {}, { ...v2, '/sys/fs/cgroup/pod/app/cpu.max': 'max 100000\n' }, 16],
  ['a quota', {}, { ...v2, '/sys/fs/cgroup/pod/app/cpu.max': '350000 100000\n' }, 3],
  ['a quota further up', {}, { ...v2, '/sys/fs/cgroup/cpu.max': '200000 100000\n' }, 2],
  ['a quota under one core', {}, { ...v2, '/sys/fs/cgroup/pod/cpu.max': '500 100000\n' }, 1],
  ['a v1 quota', {}, { ...v1, '/sys/fs/cgroup/cpu,cpuacct/a/cpu.cfs_quota_us': '400000\n' }, 4],
  ['an open v1 quota', {}, { ...v1, '/sys/fs/cgroup/cpu,cpuacct/a/cpu.cfs_quota_us': '-1\n' }, 16],
  ['controllers listed in another order', {}, reordered, 4],
  [
    'the same, and a list of mounts',
    {},
    { ...reordered, ...mounted('/', '/sys/fs/cgroup/cpu,cpuacct', 'cgroup', 'rw,cpuacct,cpu') },
    4,
  ],
  ['OPENBLAS_NUM_THREADS', { OPENBLAS_NUM_THREADS: '5', OMP_NUM_THREADS: '2' }, {}, 5],
  ['more threads than cores', { OPENBLAS_NUM_THREADS: '99' }, {}, 16],
  ['nonsense', { OPENBLAS_NUM_THREADS: 'many' }, {}, 16],
])('the default thread count of 16 cores with %s', (_, environment, files, threads) => {
  expect(defaultThreads(environment, 16, (file) => files[file])).toBe(threads);
});

const OPEN_V1 = '9223372036854771712\n';
const inV1 = (file: string, text: string) => ({ ...v1, [`/sys/fs/cgroup/memory/${file}`]: text });

test.each<[string, number | undefined, object, number]>([
  ['no limit', undefined, {}, 9000],
  ["Node's figure alone", 500, {}, 500],
  ['an open limit', 0, { ...v2, '/sys/fs/cgroup/pod/app/memory.max': 'max\n' }, 9000],
  [
    "a parent's limit",
    700,
    {
      ...v2,
      '/sys/fs/cgroup/pod/app/memory.max': '700\n',
      '/sys/fs/cgroup/pod/memory.max': '300\n',
    },
    300,
  ],
  ['an open v1 limit', 2 ** 63, inV1('a/memory.limit_in_bytes', OPEN_V1), 9000],
  ["a v1 parent's limit", undefined, inV1('memory.limit_in_bytes', '300\n'), 300],
  [
    'a v1 parent that is out of sight',
    undefined,
    inV1('a/memory.stat', 'rss 5\nhierarchical_memory_limit 300\n'),
    300,
  ],
  ['a v1 soft limit', 100, inV1('a/memory.soft_limit_in_bytes', '100\n'), 9000],
  [
    'a v1 soft limit under a hard one',
    100,
    {
      ...inV1('a/memory.soft_limit_in_bytes', '100\n'),
      ...inV1('a/memory.limit_in_bytes', '800\n'),
    },
    800,
  ],
  [
    'a mount that starts part of the way down',
    undefined,
    {
      ...v2,
      ...mounted('/pod', '/my\\040groups', 'cgroup2', 'rw'),
      '/my groups/app/memory.max': '300\n',
    },
    300,
  ],
  [
    'a mount of some other group',
    undefined,
    { ...v2, ...mounted('/other', '/groups', 'cgroup2', 'rw'), '/groups/memory.max': '300\n' },
    9000,
  ],
])('the memory limit of a machine with 9000 bytes and %s', (_, reported, files, bytes) => {
  expect(memoryLimitGiven(9000, reported ?? 0, (file) => files[file])).toBe(bytes);
});

test('the first calls read no file of the system twice', () => {
  const files: string[] = inChild((lapack, load) => {
    const [fs, read]: [Record<string, (...args) => unknown>, string[]] = [load('node:fs'), []];
    const { readFileSync } = fs;
    fs.readFileSync = (file, ...rest) => (read.push(String(file)), readFileSync(file, ...rest));
    lapack.backend();
    load('lapack-native/linalg').inv([[2]]);
    load('./dist/common/allocation').newArray('test', Float64Array, 2 ** 20);
    return read.filter((file) => /^\/(proc|sys)\//.test(file));
  });
  expect(files).toEqual([...new Set(files)]);
  expect(files.includes('/proc/self/cgroup')).toBe(process.platform === 'linux');
});

test('configure sets the thread count, and changes nothing when it throws', () => {
  const { threads } = backend();
  configure({ threads: 3 });
  for (const options of [{ threads: 0 }, { threads: 1.5 }, { threads: 2, fastPaths: 1 }, { n: 1 }])
    expect(() => configure(options as never)).toThrow(/^configure: /);
  expect(backend().threads).toBe(3);
  configure({ threads });
});
