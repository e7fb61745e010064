// Each fast path is taken by the calls that it is for, and not when fast paths are off.
import * as lapack from 'lapack-native';
import * as la from 'lapack-native/linalg';
import { frame } from '../../../dist/addon/connection';
import { constants } from '../../../dist/addon/protocol';
import { probed } from '../probe';
import { fromDense, Matrices } from '../support';

const { configure } = lapack;
const REAL = ['float32', 'float64'] as const;

afterEach(() => configure({ fastPaths: true }));

/** What `observe` finds with fast paths, and without. */
async function onAndOff<Finding>(observe: () => Finding | Promise<Finding>): Promise<Finding[]> {
  const on = await observe();
  configure({ fastPaths: false });
  const off = await observe();
  configure({ fastPaths: true });
  return [on, off];
}

async function ranBy(action: () => unknown): Promise<string[]> {
  const { error, ran } = await probed(action);
  expect(error).toBeUndefined();
  return ran;
}

const countOf = (name: string, action: () => unknown) =>
  onAndOff(async () => (await ranBy(action)).filter((each) => each === name).length);

const takes = async (name: string, action: () => unknown) =>
  (await countOf(name, action)).map((count) => count > 0);

/** Every call of the addon leaves its status in the frame. */
function entersAddon(action: () => unknown): boolean {
  frame[constants.statusSlot] = -1;
  action();
  return frame[constants.statusSlot] !== -1;
}

const callOf = (name: string, A: unknown, b: unknown) => () =>
  name === 'matmul'
    ? la.matmul(A as never, A as never)
    : la[name](A, name === 'solve' ? b : undefined);

describe.each(REAL)('in %s', (dtype) => {
  const m = new Matrices(dtype);

  test.each(['matmul', 'solve', 'inv', 'det', 'cholesky', 'qr', 'eigh', 'eigvalsh'])(
    'a tiny %s needs nothing but its kernel, alone or in a batch',
    async (name) => {
      configure({ threads: 1 });
      for (const n of [2, 3, 4]) {
        const all = Array.from({ length: 9 }, () => fromDense(m.positiveDefinite(n), dtype));
        for (const A of [all[0], la.array(all, { dtype })]) {
          const [on, off] = await onAndOff(() => ranBy(callOf(name, A, all[0].data.slice(0, n))));
          expect(on).toEqual(['tiny']);
          expect(off).not.toContain('tiny');
          expect(off).not.toEqual([]);
        }
      }
    },
  );

  test.each(['solve', 'inv', 'cholesky', 'qr', 'eigh', 'eigvalsh', 'svd', 'svdvals'])(
    'a small %s needs no backend',
    async (name) => {
      for (const n of [5, /eig|svd/.test(name) ? 25 : 64]) {
        const call = callOf(name, m.input(m.positiveDefinite(n)), m.input(m.general(n, 2)));
        const [on, off] = await onAndOff(() => ranBy(call));
        expect(on).toEqual(['small']);
        expect(off).not.toContain('small');
      }
    },
  );

  test('nor does a small product, where the backend would pack it', async () => {
    const A = fromDense(m.general(16), dtype);
    const packs = ['Haswell', 'Zen'].includes(lapack.backend().kernel);
    expect(await countOf('gemm', () => la.matmul(A, A))).toEqual([packs ? 0 : 1, 1]);
  });

  test.each(['eigh', 'svd'])('%s stops iterating at the order where LAPACK does', async (name) => {
    const A = m.input(m.positiveDefinite(26));
    const [on] = await onAndOff(() => ranBy(callOf(name, A, A)));
    expect(on).not.toContain('small');
  });

  test("small reflectors and rotations are ours inside LAPACK's drivers", async () => {
    const A = m.input(m.general(9, 8));
    const intercepts = lapack.backend().repairs.includes('larf-zero-vector');
    for (const kernel of ['make-reflector', 'apply-reflector', 'rotate-neighbours']) {
      // There the backend applies a reflector more accurately.
      const isLeft = kernel === 'apply-reflector' && lapack.backend().target.includes('arm64');
      expect(await takes(kernel, () => la.svd(A))).toEqual([intercepts && !isLeft, false]);
    }
  });

  test("so are the sweeps and the eigenvectors of LAPACK's QR algorithm", async () => {
    const intercepts = lapack.backend().repairs.includes('hessenberg-overflow');
    const orders = {
      'double-shift': 24,
      'schur-eigenvectors': 24,
      multishift: 100,
      'reflect-three': 100,
    };
    for (const [kernel, n] of Object.entries(orders)) {
      const [A, small] = [n, 23].map((order) => m.input(m.general(order)));
      expect([kernel, await takes(kernel, () => la.eig(A))]).toEqual([kernel, [intercepts, false]]);
      expect(await takes(kernel, () => la.eig(small))).toEqual([false, false]);
    }
  });

  test('and, in double precision, the roots of the secular equation', async () => {
    const isOurs = dtype === 'float64' && lapack.backend().repairs.includes('secular-equation');
    const A = m.input(m.hermitian(70));
    for (const action of [() => la.eigh(A), () => la.svd(A)])
      expect(await takes('secular-root', action)).toEqual([isOurs, false]);
  });

  test('qr, inv and a tall lstsq go by blocks', async () => {
    const A = m.input(m.general(70));
    const [tall, b] = [m.input(m.general(17_000, 7)), m.input(m.general(17_000, 1))];
    expect(await takes('geqrt', () => la.qr(A))).toEqual([true, false]);
    expect(await takes('getri', () => la.inv(A))).toEqual([false, true]);
    expect(await takes('geqrt', () => la.lstsq(tall, b))).toEqual([true, false]);
  });

  test('but not where a heavy row would spoil the light ones', async () => {
    const withHeavyEnd = (rows: number, cols: number) =>
      m.input(m.general(rows, cols)).set(rows - 1, 0, 2 ** 18);
    const [A, tall] = [withHeavyEnd(70, 70), withHeavyEnd(17_000, 7)];
    const b = new Float32Array(17_000).fill(1);
    expect(await takes('geqrt', () => la.qr(A))).toEqual([false, false]);
    const [on, off] = await onAndOff(() => la.lstsq(tall, b).x);
    m.expectClose(on, off, undefined, 1);
  });

  test('large problems are shared among threads', async () => {
    configure({ threads: 2 });
    const cells = new Float64Array(451 ** 2).map((_, at) => (at % 452 === 0 ? 2 : 1));
    const [A, H] = [la.array(cells, { dtype, shape: [451, 451] }), m.input(m.hermitian(203))];
    for (const [routine, action] of [
      ['getrf', () => la.lu(A)],
      ['potrf', () => la.cholesky(A)],
      ['gemm', () => la.matmul(H, H)],
      ['getrs', () => la.expm(la.divide(H, 8))],
    ] as const) {
      const [on, off] = await countOf(routine, action);
      expect([routine, on > 1, off]).toEqual([routine, true, 1]);
    }
    expect(await countOf('stedc', () => la.eigh(H))).toEqual([2, 0]);
    expect(await countOf('lasd0', () => la.svd(H))).toEqual([2, 0]);
    expect(await countOf('geqrt', () => la.qr(H))).toEqual([7, 0]);
  });
});

describe('the routines', () => {
  const ROWS = 'row-major';
  const numbers = (length: number) =>
    Float64Array.from({ length }, (_, at) => 3 + Math.sin(at * at));

  /** Each makes a call of size n on a layout that would have to be packed. */
  const CALLS: Record<string, (n: number) => unknown> = {
    dlaset: (n) => lapack.dlaset(ROWS, 'all', n, n, 1, 2, numbers(n * n), n),
    zlaset: (n) => lapack.zlaset(ROWS, 'all', n, n, 1, 2, numbers(2 * n * n), n),
    zlacpy: (n) =>
      lapack.zlacpy.ndarray(
        'all',
        n,
        n,
        numbers(4 * n * n),
        2 * n,
        2,
        0,
        numbers(2 * n * n),
        1,
        n,
        0,
      ),
    zlacgv: (n) => lapack.zlacgv(n * n, numbers(2 * n * n), -1),
    dlassq: (n) => lapack.dlassq(n * n, numbers(2 * n * n), 2, 1, 0),
    ...(process.arch === 'x64' && {
      dpttrf: (n) =>
        lapack.dpttrf.ndarray(n * n, numbers(2 * n * n), 2, 0, new Float64Array(n * n), 1, 0),
    }),
  };

  test.each(Object.keys(CALLS))(
    '%s is done in JavaScript if tiny, else on its strides',
    async (name) => {
      expect(await onAndOff(() => entersAddon(() => CALLS[name](3)))).toEqual([false, true]);
      const large = () => CALLS[name](30);
      // With WebAssembly, the copies would cost more than the work at any size.
      if (lapack.backend().target === 'wasm32')
        expect(await onAndOff(() => entersAddon(large))).toEqual([false, true]);
      else expect(await takes('strided', large)).toEqual([true, false]);
    },
  );

  test.each([
    ['dgesv', () => lapack.dgesv(ROWS, 5, 1, numbers(25), 5, new Int32Array(5), numbers(5), 1)],
    [
      'dlaswp',
      () => lapack.dlaswp.ndarray(3, numbers(18), 6, 2, 0, 0, 1, 1, Int32Array.of(2, 2), 1, 0),
    ],
    ['iladlc', () => lapack.iladlc.ndarray(3, 3, numbers(18), 6, 2, 0)],
    ['iladlr', () => lapack.iladlr.ndarray(3, 3, numbers(18), 6, 2, 0)],
  ])('%s works on its strides', async (_, action) => {
    expect(await takes('strided', action)).toEqual([true, false]);
  });
});
