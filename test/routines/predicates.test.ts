import * as lapack from 'lapack-native';
import { inChild } from '../support/child';

const EIGENVALUES = [2, -0.5, 0.25, -3];
const DRIVERS = ['gees', 'geesx', 'gges', 'gges3', 'ggesx'];

/** A call on a triangular matrix with the given diagonal, and a diagonal B where one is needed. */
function prepare(name: string, select: unknown, diagonal = EIGENVALUES, denominators?: number[]) {
  const N = diagonal.length;
  const parts = /^[cz]/.test(name) ? 2 : 1;
  const Numbers = /^[sc]/.test(name) ? Float32Array : Float64Array;
  const zeros = (length: number) => new Numbers(parts * length);
  const [A, B, alpha, beta, sdim] = [
    zeros(N * N),
    zeros(N * N),
    zeros(N),
    zeros(N),
    Int32Array.of(-1),
  ];
  diagonal.forEach((value, at) => {
    A[parts * at * (N + 1)] = value;
    B[parts * at * (N + 1)] = denominators?.[at] ?? 1;
    if (at > 0) A[parts * at] = value;
  });
  const generalized = name.includes('gges');
  const expert = name.endsWith('x');
  const values = parts === 2 ? [alpha] : [alpha, zeros(N)];
  const args = [
    ...['row-major', ...(generalized ? ['N', 'N'] : ['N']), 'S', select, ...(expert ? ['N'] : [])],
    ...(generalized
      ? [N, A, N, B, N, sdim, ...values, beta, null, 1, null, 1]
      : [N, A, N, sdim, ...values, null, 1]),
    ...(expert ? [null, null] : []),
  ];
  const selected = () =>
    Array.from(
      { length: sdim[0] },
      (_, at) => alpha[parts * at] / (generalized ? beta[parts * at] : 1),
    );
  return { args, A, sdim, selected };
}

const near = (values: number[]) => values.map((value) => expect.closeTo(value, 4));

describe.each(['sync', 'async'])('%s', (mode) => {
  const call = async (name: string, args: unknown[]) =>
    mode === 'sync' ? lapack[name](...args) : lapack[name].async(...args);

  async function selectedBy(...problem: Parameters<typeof prepare>) {
    const { args, selected } = prepare(...problem);
    expect(await call(problem[0], args)).toBe(0);
    return selected();
  }

  test.each([...'sdcz'].flatMap((letter) => DRIVERS.map((driver) => letter + driver)))(
    '%s puts each region, or what a function chooses, first',
    async (name) => {
      expect(await selectedBy(name, 'lhp')).toEqual(near([-0.5, -3]));
      expect(await selectedBy(name, 'rhp')).toEqual(near([2, 0.25]));
      expect(await selectedBy(name, 'iuc')).toEqual(near([-0.5, 0.25]));
      expect(await selectedBy(name, 'ouc')).toEqual(near([2, -3]));
      const belowOne = (first, ...rest) => {
        const beta = name.includes('gges') ? rest.at(-1) : 1;
        return (first.re ?? first) < (beta.re ?? beta);
      };
      expect(await selectedBy(name, belowOne)).toEqual(near([-0.5, 0.25, -3]));
    },
  );

  test('the half-planes are open, and the unit circle counts as inside', async () => {
    expect(await selectedBy('dgees', 'lhp', [0])).toEqual([]);
    expect(await selectedBy('dgees', 'rhp', [0])).toEqual([]);
    expect(await selectedBy('dgees', 'iuc', [-1])).toEqual([-1]);
    expect(await selectedBy('dgees', 'ouc', [-1])).toEqual([]);
  });

  test('an infinite eigenvalue is outside the unit circle, and in no other region', async () => {
    for (const region of ['lhp', 'rhp', 'iuc'])
      expect(await selectedBy('dgges', region, [1], [0])).toEqual([]);
    expect(await selectedBy('dgges', 'ouc', [1], [0])).toEqual([Infinity]);
  });

  test('an eigenvalue too small to represent still has a side', async () => {
    expect(await selectedBy('zgges', 'lhp', [-1e-200], [1e200])).toEqual([-0]);
  });

  test.each(['cgees', 'sgges', 'cgges', 'cgges3', 'cggesx'])(
    '%s selects by the true eigenvalues of a matrix that it rescales',
    async (name) => {
      for (const scale of [2 ** 70, 2 ** -70]) {
        const diagonal = EIGENVALUES.map((value) => value * scale);
        const isLarge = (first) => Math.abs(first.re ?? first) > scale;
        const found = await selectedBy(name, isLarge, diagonal);
        expect(found.map((value) => value / scale)).toEqual(near([2, -3]));
      }
    },
  );

  test.each([
    ['dgees', [3, 0]],
    ['zgees', [{ re: 3, im: 0 }]],
    ['dgges', [3, 0, 2]],
    [
      'zgges',
      [
        { re: 3, im: 0 },
        { re: 2, im: 0 },
      ],
    ],
  ])('%s gives a function %j', async (name, expected) => {
    const select = jest.fn();
    await selectedBy(name, select, [3], [2]);
    expect(select).toHaveBeenCalledWith(...expected);
  });

  test('either half of a conjugate pair selects both', async () => {
    const { args, A, selected } = prepare('dgees', (_, im) => im < 0, [0, 0, 0]);
    A.set([5, 1, 1, 0, 1, -2, 0, 2, 1]);
    expect(await call('dgees', args)).toBe(0);
    expect(selected()).toEqual(near([1, 1]));
  });

  test.each([0, 2, 6])(
    'a throw at question %i comes through, and nothing is written',
    async (at) => {
      const failure = new Error('undecided');
      let asked = 0;
      const { args, A, sdim } = prepare('dgges', (re) => {
        if (asked++ === at) throw failure;
        return re < 0;
      });
      const before = A.slice();
      await expect(call('dgges', args)).rejects.toBe(failure);
      expect([A, sdim[0], asked]).toEqual([before, -1, at + 1]);
      expect(await selectedBy('dgges', 'lhp')).toEqual(near([-0.5, -3]));
    },
  );

  test('a buffer that the function detaches is reported, and nothing is written', async () => {
    const { args, A, sdim } = prepare('dgees', () => {
      if (A.length > 0) structuredClone(A.buffer, { transfer: [A.buffer] });
    });
    await expect(call('dgees', args)).rejects.toMatchObject({
      code: 'ERR_LAPACK_DETACHED',
      message: 'dgees: A was detached or shrunk during the call',
    });
    expect(sdim[0]).toBe(-1);
  });

  test('what the function writes to the matrix does not reach the computation', async () => {
    const { args, A, selected } = prepare('dgees', (re) => A.fill(NaN) && re < 0);
    expect(await call('dgees', args)).toBe(0);
    expect(selected()).toEqual(near([-0.5, -3]));
    expect(A.every(Number.isFinite)).toBe(true);
  });

  test('the function may call the library, even this routine with another function', async () => {
    const pending: Promise<number>[] = [];
    const isNegative = (re) => {
      expect(() =>
        lapack.dgeev(
          'row-major',
          'N',
          'N',
          1,
          Float64Array.of(NaN),
          1,
          new Float64Array(1),
          new Float64Array(1),
          null,
          1,
          null,
          1,
        ),
      ).toThrow('finite');
      pending.push(
        (lapack.dgees.async as (...args) => Promise<number>)(...prepare('dgees', () => true).args),
      );
      const inner = prepare('dgees', (value) => value < 0, [re]);
      (lapack.dgees as (...args) => number)(...inner.args);
      return inner.sdim[0] === 1;
    };
    expect(await selectedBy('dgees', isNegative)).toEqual(near([-0.5, -3]));
    expect(new Set(await Promise.all(pending))).toEqual(new Set([0]));
  });

  test('a function that changes its mind gives the info N + 2', async () => {
    let asked = 0;
    const { args } = prepare('dgees', () => asked++ === 7);
    expect(await call('dgees', args)).toBe(6);
  });

  test.each([null, undefined, 'LHP', 1])('%p is refused', async (select) => {
    await expect(call('dgees', prepare('dgees', select).args)).rejects.toMatchObject({
      code: 'ERR_LAPACK_FLAG',
    });
  });
});

test('concurrent calls each ask their own function', async () => {
  const problems = EIGENVALUES.map((own) => prepare('zgees', ({ re }) => Math.abs(re - own) < 0.1));
  await Promise.all(problems.map(({ args }) => lapack['zgees' as string].async(...args)));
  expect(problems.flatMap(({ selected }) => selected())).toEqual(near(EIGENVALUES));
});

test('a function that aborts its own call is asked no more', async () => {
  const controller = new AbortController();
  const select = jest.fn(() => controller.abort('enough'));
  const { args, sdim } = prepare('dgees', select);
  const promise = lapack['dgees' as string].async(...args, { signal: controller.signal });
  await expect(promise).rejects.toBe('enough');
  expect([select.mock.calls.length, sdim[0]]).toEqual([1, -1]);
});

test.each(['sync', 'async'])('a %s function may end its worker or the process', (mode) => {
  const outcome = inChild(async (_, load, how) => {
    const source = `
        const { dgees } = require('lapack-native');
        const one = () => new Float64Array(1);
        (${how === 'sync' ? 'dgees' : 'dgees.async'})('row-major', 'N', 'S', () => process.exit(0),
          1, one(), 1, new Int32Array(1), one(), one(), null, 1);
        setInterval(() => {}, 1000);`;
    const worker = new (load('node:worker_threads').Worker)(source, { eval: true });
    await load('node:events').once(worker, 'exit');
    new Function('require', source)(load);
    return new Promise(() => {});
  }, mode);
  expect(outcome).toBeUndefined();
});
