// Tools for inChild, with which a child process takes away its own room on Linux.
import { spawnSync } from 'node:child_process';
import { backend } from 'lapack-native';

export const testIf = (holds: boolean): jest.It => (holds ? test : test.skip);

/** Asks for either of two repairs, so that a link without one still runs that one's test. */
export const isStatic = backend().repairs.some((name) =>
  /^(buffer-table|fork-handler)$/.test(name),
);

/** On musl the tests run in Bun. */
export const isNode = process.versions.bun === undefined;

export const canLimit = spawnSync('prlimit', ['--version']).status === 0;

/** Root is exempt from the limit on threads, and in some containers cannot become anyone else. */
export const canForbidThreads =
  canLimit &&
  (process.getuid?.() !== 0 ||
    spawnSync(process.execPath, ['--eval', 'process.setuid(65534)']).status === 0);

export const canCountThreads = process.platform === 'linux' || process.platform === 'win32';

export function threadCount(load): number {
  if (process.platform !== 'win32') return load('node:fs').readdirSync('/proc/self/task').length;
  const kernel = load('koffi').load('kernel32.dll');
  const ALL_THREADS = 4;
  const snapshot = kernel.func('void *CreateToolhelp32Snapshot(int, int)')(ALL_THREADS, 0);
  // Its size in bytes comes first, and the thread's process fourth.
  const entry = Uint32Array.of(28, 0, 0, 0, 0, 0, 0);
  const next = kernel.func('int Thread32Next(void *, void *)');
  let count = 0;
  for (
    let step = kernel.func('int Thread32First(void *, void *)');
    step(snapshot, entry);
    step = next
  )
    if (entry[3] === process.pid) count++;
  return count;
}

/** Lets the process map this much more than it has. */
export function leaveAddressSpace(load, megabytes: number): void {
  const status = load('node:fs').readFileSync('/proc/self/status', 'utf8');
  const bytes = (Number(/VmSize:\s*(\d+)/.exec(status)?.[1]) + megabytes * 1024) * 1024;
  load('node:child_process').execFileSync('prlimit', [`--pid=${process.pid}`, `--as=${bytes}:`]);
}

/** Afterwards the checkout may be unreadable, so each routine must have been called once before. */
export function forbidThreads(load): void {
  load('./dist/routines/on-demand').jobs();
  load('node:child_process').execFileSync('prlimit', [`--pid=${process.pid}`, '--nproc=1:']);
  if (process.getuid?.() === 0) process.setuid?.(65534);
}

/** Calls that want OpenBLAS's threads, the team and the pool. Each resolves to n, or an error's code. */
export function largeCalls(load, n: number): (() => Promise<number | string>)[] {
  const { dgemm } = load('lapack-native/blas');
  const { array, matmul, solve } = load('lapack-native/linalg');
  const [ones, C] = [new Float64Array(n * n).fill(1), new Float64Array(n * n)];
  const product = (form, size: number) =>
    form('column-major', 'N', 'N', size, size, size, 1, ones, n, ones, n, 0, C.fill(0), n);
  const A = array(
    ones.map((_, at) => (at % (n + 1) === 0 ? n + 1 : 1)),
    { shape: [n, n] },
  );
  const b = new Float64Array(n).fill(2 * n * n);
  const stack = array(ones, { shape: [4, n / 4, n] });
  const calls = [
    () => product(dgemm, n),
    () => solve(A, b).data,
    () => matmul(stack, array(ones, { shape: [n, n] })).data,
    () => product(dgemm.async, n),
    async () => (await Promise.all([1, 2, 3].map(() => solve.async(A, b))))[2].data,
  ];
  product(dgemm, 0);
  return calls.map((call) => async () => {
    try {
      const values = await call();
      return values.find((value) => !(Math.abs(value - n) < 1e-6)) ?? n;
    } catch (error) {
      return (error as { code: string }).code;
    }
  });
}
